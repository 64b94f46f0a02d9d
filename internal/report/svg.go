package report

import (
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

// SVG draws each spec's graph as a file that needs nothing else. Nodes of the same name get one place.
func SVG(specs ...*structure.Spec) (files []string) {
	for _, p := range draw(specs...) {
		var b strings.Builder
		if err := newPictureTemplate().Execute(&b, p); err != nil {
			panic(err) // the template is fixed, and a buffer takes everything
		}
		files = append(files, strings.Map(legalInXML, b.String())+"\n")
	}
	return files
}

// legalInXML replaces a character that would make a viewer refuse the whole file.
func legalInXML(r rune) rune {
	if r < ' ' && r != '\n' || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}
