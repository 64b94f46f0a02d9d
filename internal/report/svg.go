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

// Aligned returns copies of two specs whose positions give nodes of the same name one place.
func Aligned(a, b *structure.Spec) []*structure.Spec {
	aligned := []*structure.Spec{new(*a), new(*b)}
	for k, p := range draw(a, b) {
		aligned[k].Positions = map[string][2]float64{}
		for _, node := range p.Nodes {
			aligned[k].Positions[node.Name] = [2]float64{float64(node.X * p.RY / p.RX), float64(node.Y)}
		}
	}
	return aligned
}

// legalInXML replaces a character that would make a viewer refuse the whole file.
func legalInXML(r rune) rune {
	if r < ' ' && r != '\n' || r == 0xfffe || r == 0xffff {
		return unicode.ReplacementChar
	}
	return r
}
