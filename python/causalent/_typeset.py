"""Turning the command's plain formulas into HTML. All text passes through escape."""

import re

# Alone in an element, a dollar sign or a backslash opens no formula of MathJax or KaTeX.
_ESCAPES = str.maketrans({
    "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "$": "<span>$</span>", "\\": "<span>\\</span>",
})

_TOKEN = r'(?s)(?P<quoted>"(?:[^"\\]|\\.)*")|(?P<word>[^\W\d]\w*)|(?P<other> ?[<>]= | [=+-] |\A- |\w+|.)'
_INDEXED = r"([^\W\d_])(?:_(\w{1,12})|([0-9]{1,12}))"

# A line breaks after a sign, and neither after a bar nor after a coefficient.
_SIGNS = {
    " <= ": "&nbsp;≤ ", " >= ": "&nbsp;≥ ", "<= ": "≤&nbsp;", ">= ": "≥&nbsp;", " = ": "&nbsp;= ",
    " + ": "&nbsp;+ ", " - ": "&nbsp;− ", "- ": "−&nbsp;", "-": "−",
    "|": "&#8239;|&#8288;&#8239;", " ": "&#8239;",
}


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def typeset(formula: str) -> str:
    tokens = list(re.finditer(_TOKEN, formula))
    words = {token["word"] for token in tokens if token["word"]}
    return "".join(_token(token, words) for token in tokens)


def _token(token: re.Match[str], words: set[str]) -> str:
    word = token["word"]
    if word is None:
        return _SIGNS.get(token[0]) or escape(token[0])
    if word == "do" and token.string.startswith("(", token.end()):
        return word
    indexed = re.fullmatch(_INDEXED, word)
    if indexed:
        stem, index = indexed[1], indexed[2] or indexed[3]
        # X1 and X_1 must not look alike.
        if not {stem + index, f"{stem}_{index}"} <= words:
            return f"<i>{stem}</i><sub>{index}</sub>"
    return f"<i>{word}</i>"
