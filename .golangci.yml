version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - unconvert
    - unparam
  settings:
    misspell:
      mode: default
formatters:
  enable:
    - gofmt
