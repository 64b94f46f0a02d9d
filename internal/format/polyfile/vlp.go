package polyfile

// The .vlp format of Bensolve and inner. The first letter of a line says what it gives:
//
//	c  a comment
//	p  the direction and the sizes
//	a  an entry of the constraint matrix
//	o  an entry of an objective
//	k  an entry of a generator of the ordering cone, or of its dual
//	i  the range of a row of the matrix, which is free without one
//	j  the range of a column, which is 0 without one
//	e  the end
//
// This file reads the lines into a program; image.go turns that into a projection.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	vlpStart = input.Pattern(`(?mi)^[ \t]*p[ \t]+vlp\b`)

	errProblemLine = errors.New("the first line that is no comment must be: " +
		"p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES ENTRIES [cone|dualcone GENERATORS ENTRIES]")
)

// vlpReader reads the multi-objective linear programs of Bensolve and inner.
type vlpReader struct {
	*reader
	program
}

func readVlp(lines *reader) (*Job, error) {
	r := vlpReader{reader: lines}
	if err := r.readProblemLine(r.fields()); err != nil {
		return nil, err
	}
	for {
		fields := r.fields()
		if fields == nil {
			return nil, errors.New("the file stops before the line e")
		}
		if fields[0] == "e" || fields[0] == "end" {
			r.finish(fields[1:])
			return r.job(), nil
		}
		if err := r.readLine(fields); err != nil {
			return nil, err
		}
	}
}

func (r *vlpReader) readLine(fields []string) error {
	switch fields[0] {
	case "a":
		return r.readEntry(fields, &r.matrix)
	case "o":
		return r.readEntry(fields, &r.objectives)
	case "k":
		if r.order == "" {
			return errors.New("a k line needs cone or dualcone on the p line")
		}
		return r.readEntry(fields, &r.generators)
	case "i":
		return r.readRange(fields, r.matrix.rows, r.rowRanges)
	case "j":
		return r.readRange(fields, r.matrix.columns, r.columnRanges)
	case "p":
		return errors.New("a second p line: a file holds one problem")
	}
	return fmt.Errorf("a line starts with c, i, j, a, o, k or e and a space, not with %s", input.Excerpt(fields[0]))
}

// fields returns the words of the next line that is no comment, or nil. As in
// inner, capitals make no difference.
func (r *vlpReader) fields() []string {
	for {
		line, ok := r.nextText()
		if !ok {
			return nil
		}
		if line[0] != 'c' && line[0] != 'C' {
			return strings.Fields(strings.ToLower(line))
		}
	}
}

// The places of the words on the p line, after "p vlp". The last three are optional.
const (
	directionAt = iota + 2
	rowsAt
	columnsAt
	matrixEntriesAt
	objectivesAt
	objectiveEntriesAt
	orderAt
	generatorsAt
	generatorEntriesAt
	problemFields
)

func isProblemLine(fields []string) bool {
	hasOrder := len(fields) == problemFields && (fields[orderAt] == "cone" || fields[orderAt] == "dualcone")
	if len(fields) != orderAt && !hasOrder {
		return false
	}
	return fields[0] == "p" && fields[1] == "vlp" && (fields[directionAt] == "min" || fields[directionAt] == "max")
}

func (r *vlpReader) readProblemLine(fields []string) error {
	if !isProblemLine(fields) {
		return errProblemLine
	}
	var counts [problemFields]int
	for i := rowsAt; i < len(fields); i++ {
		if i == orderAt {
			r.order = fields[i]
			continue
		}
		n, err := strconv.ParseInt(fields[i], 10, 32)
		if err != nil || n < 0 {
			return fmt.Errorf("%s is not a count from 0 to %d", input.Excerpt(fields[i]), math.MaxInt32)
		}
		counts[i] = int(n)
	}
	rows := axis{"row", counts[rowsAt]}
	columns := axis{"column", counts[columnsAt]}
	objectives := axis{"objective", counts[objectivesAt]}
	generators := axis{"generator", counts[generatorsAt]}
	r.maximise = fields[directionAt] == "max"
	r.matrix = newTable(rows, columns, counts[matrixEntriesAt])
	r.objectives = newTable(objectives, columns, counts[objectiveEntriesAt])
	r.generators = newTable(objectives, generators, counts[generatorEntriesAt])
	r.rowRanges = map[int]interval{}
	r.columnRanges = map[int]interval{}

	if objectives.size == 0 {
		return errors.New("there must be at least 1 objective")
	}
	// The parts are checked as well as their sum, which could overflow an int of 32 bits.
	variables := objectives.size + columns.size + r.auxiliaries()
	if max(columns.size, objectives.size, generators.size, variables) > MaxVariables {
		return fmt.Errorf("the problem is beyond the limit of %d variables", MaxVariables)
	}
	return nil
}

// index reads a number from 1, and returns it from 0.
func (a axis) index(word string) (int, error) {
	i, err := strconv.Atoi(word)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is no %s number", input.Excerpt(word), a.noun)
	case i < 1 || i > a.size:
		return 0, fmt.Errorf("%s %.30s is out of range: they run from 1 to %d", a.noun, word, a.size)
	}
	return i - 1, nil
}

// readEntry reads an a, o or k line: the letter, a row, a column and a value.
func (r *vlpReader) readEntry(fields []string, t *table) error {
	if len(fields) != 4 {
		return fmt.Errorf("expected %s %s VALUE", fields[0], strings.ToUpper(t.rows.noun+" "+t.columns.noun))
	}
	row, err := t.rows.index(fields[1])
	if err != nil {
		return err
	}
	v, err := r.number(fields[3])
	if err != nil {
		return err
	}
	if fields[0] == "k" && fields[2] == "0" {
		r.note("generator 0 is skipped: it is Bensolve's duality parameter, which does not change the image")
		return nil
	}
	column, err := t.columns.index(fields[2])
	if err != nil {
		return err
	}
	// inner takes the last of two values, and Bensolve hands both to GLPK.
	place := [2]int{row, column}
	if earlier := t.lines[place]; earlier > 0 {
		return fmt.Errorf("%s %d, %s %d is given twice, first on line %d",
			t.rows.noun, row+1, t.columns.noun, column+1, earlier)
	}
	t.lines[place] = r.line
	t.entries[row] = append(t.entries[row], entry{column, v})
	return nil
}

// valuesOfBound says how many numbers follow each kind of range: free, lower, upper, fixed and double.
var valuesOfBound = map[string]int{"f": 0, "l": 1, "u": 1, "s": 1, "d": 2}

// readRange reads an i or j line: the letter, a row or column, the kind of range, and its numbers.
func (r *vlpReader) readRange(fields []string, a axis, ranges map[int]interval) error {
	values, known := 0, false
	if len(fields) >= 3 {
		values, known = valuesOfBound[fields[2]]
	}
	if !known || len(fields) != 3+values {
		return fmt.Errorf("expected %s %s and then f, l LOWER, u UPPER, d LOWER UPPER or s VALUE",
			fields[0], strings.ToUpper(a.noun))
	}
	i, err := a.index(fields[1])
	if err != nil {
		return err
	}
	if earlier, twice := ranges[i]; twice {
		return fmt.Errorf("%s %d is bounded twice, first on line %d: write two bounds as d LOWER UPPER",
			a.noun, i+1, earlier.line)
	}
	limits := make([]*big.Rat, values)
	for k := range limits {
		limit, err := r.number(fields[3+k])
		if err != nil {
			return err
		}
		// number gives nil for 0, which an interval would take for no bound.
		limits[k] = cmp.Or(limit, new(big.Rat))
	}
	in := interval{line: r.line}
	switch fields[2] {
	case "l":
		in.lower = limits[0]
	case "u":
		in.upper = limits[0]
	case "d", "s":
		in.lower, in.upper = limits[0], limits[values-1]
		if in.lower.Cmp(in.upper) > 0 {
			return fmt.Errorf("the lower bound of %s %d is above its upper bound", a.noun, i+1)
		}
	}
	ranges[i] = in
	return nil
}

// finish remarks on what the writer of the file may not have meant.
func (r *vlpReader) finish(rest []string) {
	// A wrong number of entries is no error: inner ignores it, and some of its own examples have one.
	for i, t := range []table{r.matrix, r.objectives, r.generators} {
		if len(t.lines) != t.promised {
			r.note(fmt.Sprintf("the p line gives %d as the number of %c lines, but there are %d; all are read",
				t.promised, "aok"[i], len(t.lines)))
		}
	}
	if missing := r.matrix.columns.size - len(r.columnRanges); missing > 0 {
		r.note(fmt.Sprintf("as in Bensolve and inner, a column with no j line is fixed at 0; that is %d of the %d",
			missing, r.matrix.columns.size))
	}
	if len(rest) == 0 {
		rest = r.fields()
	}
	if len(rest) > 0 {
		r.note("everything after e is skipped, from " + input.Excerpt(strings.Join(rest, " ")))
	}
}
