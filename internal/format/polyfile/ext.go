package polyfile

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
)

// Ext writes g, in d's variables, as a V-representation of cddlib and lrslib.
func (d Document) Ext(g *polyhedron.Generators) []byte {
	var b bytes.Buffer
	first := min(1, len(d.Comments)) // as in Ine
	Document{Comments: d.Comments[:first]}.writeComments(&b, "* ")
	b.WriteString("V-representation\n")
	if len(g.Lines) > 0 {
		writeList(&b, "linearity", perm.Identity(len(g.Lines)))
	}
	rows := slices.Concat(g.Lines, g.Vertices, g.Rays)
	fmt.Fprintf(&b, "begin\n%d %d rational\n", len(rows), len(d.Variables)+1)
	for _, row := range rows {
		fmt.Fprintf(&b, " %s\n", strings.Join(d.coordinates(row), " "))
	}
	b.WriteString("end\n")
	Document{Comments: d.Comments[first:]}.writeComments(&b, "* ")
	return b.Bytes()
}

// ExtText writes one generator a line, as in "vertex (1/2, 0)".
func (d Document) ExtText(g *polyhedron.Generators) []byte {
	var b bytes.Buffer
	d.writeComments(&b, "# ")
	for i, rows := range [][]exact.Row{g.Lines, g.Vertices, g.Rays} {
		for _, row := range rows {
			fmt.Fprintf(&b, "%s (%s)\n", []string{"line", "vertex", "ray"}[i], strings.Join(d.coordinates(row)[1:], ", "))
		}
	}
	return b.Bytes()
}

// coordinates returns 1 and then a point, or 0 and then a direction.
func (d Document) coordinates(row exact.Row) []string {
	denominator := row.At(0)
	texts := make([]string, len(d.Variables)+1)
	for i, v := range row.Dense(len(texts)) {
		if v.IsZero() || denominator.IsZero() {
			texts[i] = v.String()
		} else {
			texts[i] = new(big.Rat).SetFrac(v.Big(), denominator.Big()).RatString()
		}
	}
	return texts
}
