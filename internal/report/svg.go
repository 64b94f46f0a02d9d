package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"strings"
	"unicode"

	"github.com/causalent/causalent/internal/structure"
)

//go:embed picture.svg
var pictureSource string

// newPictureTemplate returns the template "picture". One that has been executed cannot be added to, so none is shared.
func newPictureTemplate() *template.Template {
	return template.Must(template.New("picture").Parse(strings.TrimSpace(pictureSource)))
}

// SVG draws the graph of a spec, as a file that needs nothing else.
func SVG(spec *structure.Spec) []byte {
	var b bytes.Buffer
	if err := newPictureTemplate().Execute(&b, draw(spec)[0]); err != nil {
		panic(err) // the template is fixed, and a buffer takes everything
	}
	return append(bytes.Map(legalInXML, b.Bytes()), '\n')
}

// legalInXML replaces a character that would make a viewer refuse the whole file.
func legalInXML(r rune) rune {
	if r < ' ' && r != '\n' || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}
