package task

import (
	"bytes"
	"io"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/report"
)

// Notation says in which quantities a list is written.
type Notation string

// The notations.
const (
	JointEntropies Notation = "h"
	Informations   Notation = "i"
)

func (n Notation) validate() error { return oneOf(option.Notation, n, JointEntropies, Informations) }

// ListFormats are those of a list of relations, with the default first.
var ListFormats = []Format{Text, JSON, LaTeX, Ine, HTML, CSV, Mathematica, Align}

// WriteListing writes a list in one of the ListFormats.
func WriteListing(l report.Listing, format Format) ([]byte, error) {
	formats := writers{Text: l.Text, JSON: l.JSON, LaTeX: l.LaTeX, Ine: l.Ine, HTML: l.HTML}
	for name, write := range outlineFormats {
		formats[name] = func() []byte {
			var b bytes.Buffer
			_ = write(l.Outline(), &b) // a buffer takes everything
			return b.Bytes()
		}
	}
	return formats.write(format, Text)
}

// outlineFormats are written in the same way for entropies and for probabilities.
var outlineFormats = map[Format]func(report.Outline, io.Writer) error{
	CSV:         report.Outline.WriteCSV,
	Mathematica: report.Outline.WriteMathematica,
	Align:       report.Outline.WriteAlign,
}
