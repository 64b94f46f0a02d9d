package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
)

// Ine writes the list for cddlib and lrslib, with a column for each coordinate.
func (l Listing) Ine() []byte {
	d := polyfile.Document{System: polyhedron.System{Variables: l.coordinateNames()}}
	d.Comments = slices.Concat([]string{l.mark() + l.summary, Title(l.spec)}, l.remarks, Columns(d.Variables))
	// The empty set stands in column 0, which has the constant of a row.
	columns := model.NewCoordinates(append([]entropy.Set{0}, l.coordinates...))
	for _, s := range l.sections {
		for _, shown := range s.lines {
			row := columns.Row(shown.joint.Relation())
			d.Constraints = append(d.Constraints, cone.Constraint{Row: row, Equality: shown.joint.Equality})
		}
	}
	for _, r := range l.shownRays() {
		d.Comments = append(d.Comments, fmt.Sprintf("ray of class %d: %s", r.Class, strings.Join(r.entries(), " ")))
		if r.note != "" {
			d.Comments = append(d.Comments, "  "+r.note)
		}
	}
	return d.Ine()
}

// Columns returns a comment for each column that says what it stands for.
func Columns(names []string) []string {
	out := make([]string, len(names))
	for i, name := range names {
		out[i] = fmt.Sprintf("column %d: %s", i+1, name)
	}
	return out
}
