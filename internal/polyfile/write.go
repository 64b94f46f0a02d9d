package polyfile

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/input"
)

// Document is a system to be written, with remarks for its reader.
type Document struct {
	fm.System
	Comments []string
	// Keep, if not nil, is written as the job, in the .ine format only.
	Keep []int
}

func entry(c fm.Constraint, i int) *big.Rat {
	if i < len(c.Coefficients) && c.Coefficients[i] != nil {
		return c.Coefficients[i]
	}
	return zero
}

var zero = new(big.Rat)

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
	kind := "integer"
	for k, c := range d.Constraints {
		if c.Equality {
			equalities = append(equalities, k)
		}
		for i := -1; i < len(d.Variables); i++ {
			v := cmp.Or(c.Constant, zero)
			if i >= 0 {
				v = entry(c, i)
			}
			if v.Sign() == 0 {
				matrix.WriteString(" 0")
			} else if matrix.WriteString(" " + v.RatString()); !v.IsInt() {
				kind = "rational"
			}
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
	fmt.Fprintf(&b, "begin\n%d %d %s\n%send\n", len(d.Constraints), len(d.Variables)+1, kind, &matrix)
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
			if v := entry(c, i); v.Sign() != 0 {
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
		fmt.Fprintf(&b, "(%3d) %s %s %s\n", k+1, cmp.Or(left.String(), "0"), relation, cmp.Or(c.Constant, zero).RatString())
	}
	b.WriteString("\nEND\n")
	return b.Bytes()
}

// multiple returns |v| as a factor, which is nothing for 1.
func multiple(v *big.Rat, separator string) string {
	if text := strings.TrimPrefix(v.RatString(), "-"); text != "1" {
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
		if i := slices.IndexFunc(c.Coefficients, func(v *big.Rat) bool { return v != nil && v.Sign() != 0 }); i < 0 {
			fmt.Fprintf(&b, "%s >= 0\n", cmp.Or(c.Constant, zero).RatString())
			continue
		} else if c.Coefficients[i].Sign() < 0 {
			sign, relation = -1, "<="
		}
		if c.Equality {
			relation = "="
		}
		var left strings.Builder
		for i, name := range d.Variables {
			if v := entry(c, i); v.Sign() != 0 {
				left.WriteString([]string{" - ", "", " + "}[sign*v.Sign()+1] + multiple(v, " ") + name)
			}
		}
		right := new(big.Rat).Mul(cmp.Or(c.Constant, zero), big.NewRat(int64(-sign), 1))
		fmt.Fprintln(&b, strings.TrimPrefix(left.String(), " + "), relation, right.RatString())
	}
	return b.Bytes()
}
