package polyfile

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
)

// Document is a system to be written, with remarks for its reader.
type Document struct {
	polyhedron.System
	Comments []string
	// Keep, if not nil, is written as the job, in the .ine format only.
	Keep []int
	// Valid, if not empty, is written as the VALID point, in the .ieq format only.
	Valid []*big.Rat
	// More, if set, writes MoreCount rows that follow the Constraints, and returns the first error. After one, the
	// document breaks off with a comment that says so.
	More      func(write func(exact.Row) error) error
	MoreCount exact.Int
	// MoreEqualities numbers, from 1, those of them that are equalities. Only the .ine format may have any.
	MoreEqualities []exact.Int
	// Remarks, if set, has one for each line of a text, to be written beside it. The other formats leave them out.
	Remarks []string
}

// BreaksOff ends a list whose writing was stopped.
const BreaksOff = "INCOMPLETE: the run was stopped here, before the end of the list"

// writeRows calls line to append the text of each constraint, and writes it. comment starts a comment.
func (d Document) writeRows(w io.Writer, comment string, line func(text []byte, c cone.Constraint) []byte) error {
	var text []byte
	write := func(c cone.Constraint) error {
		text = append(line(text[:0], c), '\n')
		_, err := w.Write(text)
		return err
	}
	for _, c := range d.Constraints {
		if err := write(c); err != nil {
			return err
		}
	}
	if d.More == nil {
		return nil
	}
	if err := d.More(func(row exact.Row) error { return write(cone.Constraint{Row: row}) }); err != nil {
		return cmp.Or(put(w, comment+BreaksOff+"\n"), err)
	}
	return nil
}

func put(w io.Writer, text string) error {
	_, err := io.WriteString(w, text)
	return err
}

// inMemory returns what a function writes. It is for documents with no More, whose writing cannot fail.
func inMemory(write func(io.Writer) error) []byte {
	var b bytes.Buffer
	_ = write(&b)
	return b.Bytes()
}

func appendInt(text []byte, v exact.Int) []byte {
	if small, fits := v.Int64(); fits {
		return strconv.AppendInt(text, small, 10)
	}
	return append(text, v.String()...)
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

// Ine returns what WriteIne writes.
func (d Document) Ine() []byte { return inMemory(d.WriteIne) }

// WriteIne writes the format of cddlib and lrslib.
func (d Document) WriteIne(w io.Writer) error {
	var equalities []string
	for k, c := range d.Constraints {
		if c.Equality {
			equalities = append(equalities, strconv.Itoa(k+1))
		}
	}
	held := exact.NewInt(int64(len(d.Constraints)))
	for _, number := range d.MoreEqualities {
		equalities = append(equalities, held.Add(number).String())
	}
	var head, tail bytes.Buffer
	above, below := d.splitComments()
	writeComments(&head, "* ", above)
	head.WriteString("H-representation\n")
	if len(equalities) > 0 {
		fmt.Fprintln(&head, "linearity", len(equalities), strings.Join(equalities, " "))
	}
	fmt.Fprintf(&head, "begin\n%s %d integer\n", held.Add(d.MoreCount), len(d.Variables)+1)
	tail.WriteString("end\n")
	if d.Keep != nil {
		writeList(&tail, "project", d.Keep)
	}
	writeComments(&tail, "* ", below)

	if err := put(w, head.String()); err != nil {
		return err
	}
	if err := d.writeRows(w, "* ", d.appendDense); err != nil {
		return err
	}
	return put(w, tail.String())
}

func (d Document) appendDense(text []byte, c cone.Constraint) []byte {
	terms := c.Row
	for col := range len(d.Variables) + 1 {
		if len(terms) == 0 || terms[0].Col > col {
			text = append(text, " 0"...)
			continue
		}
		text = appendInt(append(text, ' '), terms[0].Val)
		terms = terms[1:]
	}
	return text
}

// WriteIeq writes the format of PORTA, for a system whose variables are among the
// dim of its input. As in PORTA they keep their numbers; the others are listed
// for elimination, so that reading the file gives the same set.
func (d Document) WriteIeq(w io.Writer, dim int) error {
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
	if err := put(w, b.String()); err != nil {
		return err
	}
	number := 0
	err := d.writeRows(w, "COMMENT\n* ", func(text []byte, c cone.Constraint) []byte {
		// b + ax ≥ 0 is written as -ax <= b.
		left := d.linearPart(c.Row.Neg(), "")
		if left == "" && dim > 0 {
			left = "0x1"
		}
		relation := "<="
		if c.Equality {
			relation = "=="
		}
		number++
		return fmt.Appendf(text, "(%3d) %s %s %s", number, cmp.Or(left, "0"), relation, c.Row.At(0))
	})
	if err != nil {
		return err
	}
	return put(w, "\nEND\n")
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
	var text []byte
	_, terms := row.Split(1)
	for _, t := range terms {
		sign := byte('+')
		if t.Val.Sign() < 0 {
			sign = '-'
		}
		text = append(text, space...)
		text = append(text, sign)
		text = append(text, space...)
		if factor := t.Val.Abs(); !factor.IsOne() {
			text = append(appendInt(text, factor), space...)
		}
		text = append(text, d.Variables[t.Col-1]...)
	}
	return string(text)
}

// Text returns what WriteText writes.
func (d Document) Text() []byte { return inMemory(d.WriteText) }

// WriteText writes one constraint a line, as in "8 x1 + x2 <= 2".
func (d Document) WriteText(w io.Writer) error {
	var head bytes.Buffer
	writeComments(&head, "# ", d.Comments)
	if err := put(w, head.String()); err != nil {
		return err
	}
	number := 0
	return d.writeRows(w, "# ", func(text []byte, c cone.Constraint) []byte {
		number++
		return append(d.AppendText(text, c), d.remark(number-1)...)
	})
}

// remark returns the comment that ends line k of a text, if it has one.
func (d Document) remark(k int) string {
	if k >= len(d.Remarks) || d.Remarks[k] == "" {
		return ""
	}
	return "    # " + d.Remarks[k]
}

// AppendText appends a constraint, as WriteText has it.
func (d Document) AppendText(text []byte, c cone.Constraint) []byte {
	row := c.Row
	_, terms := row.Split(1)
	if len(terms) == 0 {
		return fmt.Appendf(text, "%s >= 0", row.At(0))
	}
	// The first coefficient is made positive, and the constant goes to the right.
	relation := " >= "
	if terms[0].Val.Sign() < 0 {
		row = row.Neg()
		relation = " <= "
	}
	if c.Equality {
		relation = " = "
	}
	text = append(text, strings.TrimPrefix(d.linearPart(row, " "), " + ")...)
	return appendInt(append(text, relation...), row.At(0).Neg())
}
