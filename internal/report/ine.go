package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/polyfile"
	"github.com/causalent/causalent/shannon"
)

// Ine writes a cone for cddlib and lrslib, with a column for each coordinate.
func Ine(c *shannon.Cone, o Options) []byte {
	d := polyfile.Document{System: fm.System{Variables: coordinateNames(c.Spec)}}
	d.Comments = slices.Concat([]string{mark(c) + Counts(c), Title(c.Spec)}, remarks(c, o), Columns(d.Variables))
	for _, s := range sections(c, o) {
		for _, l := range s.lines {
			row := fm.Constraint{Coefficients: make([]*big.Rat, len(d.Variables)), Equality: l.joint.Equality}
			for _, t := range l.joint.Summands {
				i, _ := slices.BinarySearchFunc(c.Spec.Keep, t.A, entropy.Set.Compare)
				row.Coefficients[i] = new(big.Rat).SetInt(t.Coefficient)
			}
			d.Constraints = append(d.Constraints, row)
		}
	}
	for _, r := range shownRays(o) {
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
