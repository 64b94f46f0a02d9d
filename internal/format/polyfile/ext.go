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
	above, below := d.splitComments()
	writeComments(&b, "* ", above)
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
	writeComments(&b, "* ", below)
	return b.Bytes()
}

// ExtText writes one generator a line, as in "vertex (1/2, 0)".
func (d Document) ExtText(g *polyhedron.Generators) []byte {
	var b bytes.Buffer
	writeComments(&b, "# ", d.Comments)
	write := func(kind string, rows []exact.Row) {
		for _, row := range rows {
			fmt.Fprintf(&b, "%s (%s)\n", kind, strings.Join(d.coordinates(row)[1:], ", "))
		}
	}
	write("line", g.Lines)
	write("vertex", g.Vertices)
	write("ray", g.Rays)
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
