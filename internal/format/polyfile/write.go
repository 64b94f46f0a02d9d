package polyfile

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polyhedron"
)

// Document is a system to be written, with remarks for its reader.
type Document struct {
	polyhedron.System
	Comments []string
	// Keep, if not nil, is written as the job, in the .ine format only.
	Keep []int
	// Valid, if not empty, is written as the VALID point, in the .ieq format only.
	Valid []*big.Rat
}

// splitComments returns the comments that go above the matrix, and those that go below. cdd and lrs look for their
// keywords inside comments too, so all that may hold users' text go below. The first stays, since it must be seen.
func (d Document) splitComments() (above, below []string) {
	first := min(1, len(d.Comments))
	return d.Comments[:first], d.Comments[first:]
}

func writeComments(b *bytes.Buffer, prefix string, comments []string) {
	for _, comment := range comments {
		fmt.Fprintln(b, prefix+input.OneLine(comment))
	}
}

func writeList(b *bytes.Buffer, keyword string, indices []int) {
	fmt.Fprint(b, keyword, " ", len(indices))
	for _, i := range indices {
		fmt.Fprint(b, " ", i+1)
	}
	b.WriteByte('\n')
}

// Ine writes the format of cddlib and lrslib.
func (d Document) Ine() []byte {
	var b, matrix bytes.Buffer
	var equalities []int
	for k, c := range d.Constraints {
		if c.Equality {
			equalities = append(equalities, k)
		}
		for _, v := range c.Row.Dense(len(d.Variables) + 1) {
			matrix.WriteString(" " + v.String())
		}
		matrix.WriteByte('\n')
	}
	above, below := d.splitComments()
	writeComments(&b, "* ", above)
	b.WriteString("H-representation\n")
	if len(equalities) > 0 {
		writeList(&b, "linearity", equalities)
	}
	fmt.Fprintf(&b, "begin\n%d %d integer\n%send\n", len(d.Constraints), len(d.Variables)+1, &matrix)
	if d.Keep != nil {
		writeList(&b, "project", d.Keep)
	}
	writeComments(&b, "* ", below)
	return b.Bytes()
}

// Ieq writes the format of PORTA, for a system whose variables are among the
// dim of its input. As in PORTA they keep their numbers; the others are listed
// for elimination, so that reading the file gives the same set.
func (d Document) Ieq(dim int) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "DIM = %d\n\n", dim)
	if len(d.Valid) > 0 {
		values := make([]string, len(d.Valid))
		for i, v := range d.Valid {
			values[i] = v.RatString()
		}
		fmt.Fprintf(&b, "VALID\n%s\n\n", strings.Join(values, " "))
	}
	writeComments(&b, "COMMENT\n* ", d.Comments)
	if len(d.Variables) < dim {
		fmt.Fprintf(&b, "\nELIMINATION_ORDER\n%s\n", strings.Join(d.turns(dim), " "))
	}
	b.WriteString("\nINEQUALITIES_SECTION\n")
	for k, c := range d.Constraints {
		// b + ax ≥ 0 is written as -ax <= b.
		left := d.linearPart(c.Row.Neg(), "")
		if left == "" && dim > 0 {
			left = "0x1"
		}
		relation := "<="
		if c.Equality {
			relation = "=="
		}
		fmt.Fprintf(&b, "(%3d) %s %s %s\n", k+1, cmp.Or(left, "0"), relation, c.Row.At(0))
	}
	b.WriteString("\nEND\n")
	return b.Bytes()
}

// turns returns, for each of x1 to x<dim>, 0 if d has it, and otherwise its turn to be eliminated.
func (d Document) turns(dim int) []string {
	kept := map[string]bool{}
	for _, name := range d.Variables {
		kept[name] = true
	}
	turns := make([]string, dim)
	eliminated := 0
	for i, name := range Numbered(dim) {
		if kept[name] {
			turns[i] = "0"
			continue
		}
		eliminated++
		turns[i] = strconv.Itoa(eliminated)
	}
	return turns
}

// linearPart writes a row without its constant, with a sign before every term and space between all the parts.
func (d Document) linearPart(row exact.Row, space string) string {
	var b strings.Builder
	for i, name := range d.Variables {
		v := row.At(i + 1)
		if v.IsZero() {
			continue
		}
		sign := "+"
		if v.Sign() < 0 {
			sign = "-"
		}
		b.WriteString(space + sign + space)
		if factor := v.Abs().String(); factor != "1" {
			b.WriteString(factor + space)
		}
		b.WriteString(name)
	}
	return b.String()
}

// Text writes one constraint a line, as in "8 x1 + x2 <= 2".
func (d Document) Text() []byte {
	var b bytes.Buffer
	writeComments(&b, "# ", d.Comments)
	for _, c := range d.Constraints {
		row := c.Row
		_, terms := row.Split(1)
		if len(terms) == 0 {
			fmt.Fprintf(&b, "%s >= 0\n", row.At(0))
			continue
		}
		// The first coefficient is made positive, and the constant goes to the right.
		relation := ">="
		if terms[0].Val.Sign() < 0 {
			row = row.Neg()
			relation = "<="
		}
		if c.Equality {
			relation = "="
		}
		fmt.Fprintln(&b, strings.TrimPrefix(d.linearPart(row, " "), " + "), relation, row.At(0).Neg())
	}
	return b.Bytes()
}
