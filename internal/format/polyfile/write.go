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

func (d Document) writeComments(b *bytes.Buffer, prefix string) {
	for _, comment := range d.Comments {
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
	// Those programs look for their keywords inside comments too, so a comment
	// that may hold users' text goes after the matrix, unless it must be seen.
	Document{Comments: d.Comments[:min(1, len(d.Comments))]}.writeComments(&b, "* ")
	b.WriteString("H-representation\n")
	if len(equalities) > 0 {
		writeList(&b, "linearity", equalities)
	}
	fmt.Fprintf(&b, "begin\n%d %d integer\n%send\n", len(d.Constraints), len(d.Variables)+1, &matrix)
	if d.Keep != nil {
		writeList(&b, "project", d.Keep)
	}
	Document{Comments: d.Comments[min(1, len(d.Comments)):]}.writeComments(&b, "* ")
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
	d.writeComments(&b, "COMMENT\n* ")
	names := d.Variables
	if len(names) < dim {
		kept := map[string]int{}
		for _, name := range names {
			kept[name] = 1
		}
		turns, turn := make([]string, dim), 0
		for i, name := range Numbered(dim) {
			turn += 1 - kept[name]
			turns[i] = strconv.Itoa(turn * (1 - kept[name]))
		}
		fmt.Fprintf(&b, "\nELIMINATION_ORDER\n%s\n", strings.Join(turns, " "))
	}
	b.WriteString("\nINEQUALITIES_SECTION\n")
	for k, c := range d.Constraints {
		var left strings.Builder
		for i, name := range names {
			if v := c.Row.At(i + 1); v.Sign() != 0 {
				left.WriteString([]string{"+", "", "-"}[v.Sign()+1] + multiple(v, "") + name)
			}
		}
		if left.Len() == 0 && dim > 0 {
			left.WriteString("0x1")
		}
		relation := "<="
		if c.Equality {
			relation = "=="
		}
		fmt.Fprintf(&b, "(%3d) %s %s %s\n", k+1, cmp.Or(left.String(), "0"), relation, c.Row.At(0))
	}
	b.WriteString("\nEND\n")
	return b.Bytes()
}

// multiple returns |v| as a factor, which is nothing for 1.
func multiple(v exact.Int, separator string) string {
	if text := v.Abs().String(); text != "1" {
		return text + separator
	}
	return ""
}

// Text writes one constraint a line, as in "8 x1 + x2 <= 2".
func (d Document) Text() []byte {
	var b bytes.Buffer
	d.writeComments(&b, "# ")
	for _, c := range d.Constraints {
		// The first coefficient is made positive.
		sign, relation := 1, ">="
		if _, terms := c.Row.Split(1); len(terms) == 0 {
			fmt.Fprintf(&b, "%s >= 0\n", c.Row.At(0))
			continue
		} else if terms[0].Val.Sign() < 0 {
			sign, relation = -1, "<="
		}
		if c.Equality {
			relation = "="
		}
		var left strings.Builder
		for i, name := range d.Variables {
			if v := c.Row.At(i + 1); v.Sign() != 0 {
				left.WriteString([]string{" - ", "", " + "}[sign*v.Sign()+1] + multiple(v, " ") + name)
			}
		}
		fmt.Fprintln(&b, strings.TrimPrefix(left.String(), " + "), relation, c.Row.At(0).Mul(exact.NewInt(int64(-sign))))
	}
	return b.Bytes()
}
