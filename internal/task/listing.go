package task

import (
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
var ListFormats = []Format{Text, JSON, LaTeX, Ine, HTML}

// WriteListing writes a list in one of the ListFormats.
func WriteListing(l report.Listing, format Format) ([]byte, error) {
	return writers{Text: l.Text, JSON: l.JSON, LaTeX: l.LaTeX, Ine: l.Ine, HTML: l.HTML}.write(format, Text)
}
