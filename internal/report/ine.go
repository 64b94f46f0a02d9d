package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/polyfile"
)

// Ine writes the list for cddlib and lrslib, with a column for each coordinate.
func (l Listing) Ine() []byte {
	d := polyfile.Document{System: fm.System{Variables: l.coordinateNames()}}
	d.Comments = slices.Concat([]string{l.mark() + l.summary, Title(l.spec)}, l.remarks, Columns(d.Variables))
	for _, s := range l.sections {
		for _, shown := range s.lines {
			row := fm.Constraint{Coefficients: make([]*big.Rat, len(d.Variables)), Equality: shown.joint.Equality}
			for _, t := range shown.joint.Summands {
				i, _ := slices.BinarySearchFunc(l.coordinates, t.A, entropy.Set.Compare)
				row.Coefficients[i] = new(big.Rat).SetInt(t.Coefficient)
			}
			d.Constraints = append(d.Constraints, row)
		}
	}
	for _, r := range l.shownRays() {
		d.Comments = append(d.Comments, fmt.Sprintf("ray of class %d: %s", r.Class, strings.Join(r.entries(), " ")))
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
