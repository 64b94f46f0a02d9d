package polyfile

// The .ext format of cddlib and lrslib. A row 1 v1 … vn is a point. A row 0 r1 … rn is a ray, or a line if linearity
// lists it.

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
)

// checkGenerator checks a row, counted from 1, if the matrix is a V-representation.
func (r *ineReader) checkGenerator(row []*big.Rat, number int) error {
	if !r.generators {
		return nil
	}
	switch first := row[0]; {
	case first == nil || first.Sign() == 0 || first.Cmp(big.NewRat(1, 1)) == 0:
	case first.Sign() < 0:
		return fmt.Errorf("row %d starts with a negative number: a point starts with 1, and a ray with 0", number)
	default:
		r.note(fmt.Sprintf("row %d starts with neither 0 nor 1: as in lrs and cdd, it is a point, "+
			"and is divided by its first entry", number))
	}
	// The header of lrs gives no number of rows to check.
	return checkGenerators(number, len(row)-1)
}

// hullJob returns the job of a V-representation, from its matrix, in which linearity has marked rows as equalities.
func (r *ineReader) hullJob(matrix polyhedron.System) (*Job, error) {
	generators := make([]generator, len(matrix.Constraints))
	for k, c := range matrix.Constraints {
		generators[k] = generator{row: c.Row, line: c.Equality}
		// This could mean a line in that direction, or a point whose weight may be negative.
		if c.Equality && generators[k].isPoint() {
			err := fmt.Errorf("in linearity: row %d is a point, but a line starts with 0", k+1)
			return nil, input.At("", r.lists["linearity"].line, err)
		}
	}
	return mixtures(generators, len(matrix.Variables)), nil
}

// Ext writes g, in d's variables, as a V-representation of cddlib and lrslib.
func (d Document) Ext(g *polyhedron.Generators) []byte {
	var b bytes.Buffer
	above, below := d.splitComments()
	writeComments(&b, "* ", above)
	b.WriteString("V-representation\n")
	if len(g.Lines) > 0 {
		writeList(&b, "linearity", perm.Identity(len(g.Lines)))
	}
	rows := slices.Concat(g.Lines, g.Vertices, g.Rays)
	fmt.Fprintf(&b, "begin\n%d %d rational\n", len(rows), len(d.Variables)+1)
	for _, row := range rows {
		fmt.Fprintf(&b, " %s\n", strings.Join(d.Coordinates(row), " "))
	}
	b.WriteString("end\n")
	writeComments(&b, "* ", below)
	return b.Bytes()
}

// ExtText writes one generator a line, as in "vertex (1/2, 0)".
func (d Document) ExtText(g *polyhedron.Generators) []byte {
	var b bytes.Buffer
	writeComments(&b, "# ", d.Comments)
	number := 0
	write := func(kind string, rows []exact.Row) {
		for _, row := range rows {
			fmt.Fprintf(&b, "%s (%s)%s\n", kind, strings.Join(d.Coordinates(row)[1:], ", "), d.remark(number))
			number++
		}
	}
	write("line", g.Lines)
	write("vertex", g.Vertices)
	write("ray", g.Rays)
	return b.Bytes()
}

// Coordinates returns 1 and then a point, or 0 and then a direction.
func (d Document) Coordinates(row exact.Row) []string {
	denominator := row.At(0)
	texts := make([]string, len(d.Variables)+1)
	for i, v := range row.Dense(len(texts)) {
		if v.IsZero() || denominator.IsZero() || denominator.IsOne() {
			texts[i] = v.String()
		} else {
			texts[i] = new(big.Rat).SetFrac(v.Big(), denominator.Big()).RatString()
		}
	}
	return texts
}
