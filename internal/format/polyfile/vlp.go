package polyfile

import (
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

	errProblemLine = errors.New("the first line that is no comment must be: p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES ENTRIES [cone|dualcone GENERATORS ENTRIES]")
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
		var err error
		switch w := r.fields(); {
		case w == nil:
			err = errors.New("the file stops before the line e")
		case w[0] == "a":
			err = r.readEntry(w, &r.matrix)
		case w[0] == "o":
			err = r.readEntry(w, &r.objectives)
		case w[0] == "k" && r.order == "":
			err = errors.New("a k line needs cone or dualcone on the p line")
		case w[0] == "k":
			err = r.readEntry(w, &r.generators)
		case w[0] == "i":
			err = r.readRange(w, r.matrix.rows, r.rowRanges)
		case w[0] == "j":
			err = r.readRange(w, r.matrix.columns, r.columnRanges)
		case w[0] == "p":
			err = errors.New("a second p line: a file holds one problem")
		case w[0] == "e" || w[0] == "end":
			r.finish(w[1:])
			return r.job(), nil
		default:
			err = fmt.Errorf("a line starts with c, i, j, a, o, k or e and a space, not with %s", input.Excerpt(w[0]))
		}
		if err != nil {
			return nil, err
		}
	}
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

func (r *vlpReader) readProblemLine(w []string) error {
	ordered := len(w) == 11 && (w[8] == "cone" || w[8] == "dualcone")
	if len(w) != 8 && !ordered || w[0] != "p" || w[1] != "vlp" || w[2] != "min" && w[2] != "max" {
		return errProblemLine
	}
	var counts [11]int
	for i := 3; i < len(w); i++ {
		if i == 8 {
			r.order = w[i]
			continue
		}
		n, err := strconv.ParseInt(w[i], 10, 32)
		if err != nil || n < 0 {
			return fmt.Errorf("%s is not a count from 0 to %d", input.Excerpt(w[i]), math.MaxInt32)
		}
		counts[i] = int(n)
	}
	columns, objectives, generators := axis{"column", counts[4]}, axis{"objective", counts[6]}, axis{"generator", counts[9]}
	r.maximise = w[2] == "max"
	r.matrix = newTable(axis{"row", counts[3]}, columns, counts[5])
	r.objectives = newTable(objectives, columns, counts[7])
	r.generators = newTable(objectives, generators, counts[10])
	r.rowRanges, r.columnRanges = map[int]interval{}, map[int]interval{}
	switch {
	case objectives.size == 0:
		return errors.New("there must be at least 1 objective")
	case max(columns.size, objectives.size, generators.size) > MaxVariables || objectives.size+columns.size+r.auxiliaries() > MaxVariables:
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

func (r *vlpReader) readEntry(w []string, t *table) error {
	if len(w) != 4 {
		return fmt.Errorf("expected %s %s VALUE", w[0], strings.ToUpper(t.rows.noun+" "+t.columns.noun))
	}
	row, err := t.rows.index(w[1])
	if err != nil {
		return err
	}
	v, err := r.number(w[3])
	if err != nil {
		return err
	}
	if w[0] == "k" && w[2] == "0" {
		r.note("generator 0 is skipped: it is Bensolve's duality parameter, which does not change the image")
		return nil
	}
	column, err := t.columns.index(w[2])
	if err != nil {
		return err
	}
	// inner takes the last of two values, and Bensolve hands both to GLPK.
	place := [2]int{row, column}
	if earlier := t.lines[place]; earlier > 0 {
		return fmt.Errorf("%s %d, %s %d is given twice, first on line %d", t.rows.noun, row+1, t.columns.noun, column+1, earlier)
	}
	t.lines[place], t.entries[row] = r.line, append(t.entries[row], entry{column, v})
	return nil
}

var valuesOfBound = map[string]int{"f": 0, "l": 1, "u": 1, "s": 1, "d": 2}

func (r *vlpReader) readRange(w []string, a axis, ranges map[int]interval) error {
	values, known := 0, false
	if len(w) >= 3 {
		values, known = valuesOfBound[w[2]]
	}
	if !known || len(w) != 3+values {
		return fmt.Errorf("expected %s %s and then f, l LOWER, u UPPER, d LOWER UPPER or s VALUE", w[0], strings.ToUpper(a.noun))
	}
	i, err := a.index(w[1])
	if err != nil {
		return err
	}
	if earlier, twice := ranges[i]; twice {
		return fmt.Errorf("%s %d is bounded twice, first on line %d: write two bounds as d LOWER UPPER", a.noun, i+1, earlier.line)
	}
	limits := make([]*big.Rat, values)
	for k := range limits {
		if limits[k], err = r.number(w[3+k]); err != nil {
			return err
		} else if limits[k] == nil {
			limits[k] = new(big.Rat)
		}
	}
	in := interval{line: r.line}
	switch w[2] {
	case "l":
		in.lower = limits[0]
	case "u":
		in.upper = limits[0]
	case "d", "s":
		if in.lower, in.upper = limits[0], limits[values-1]; in.lower.Cmp(in.upper) > 0 {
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
			r.note(fmt.Sprintf("the p line gives %d as the number of %c lines, but there are %d; all are read", t.promised, "aok"[i], len(t.lines)))
		}
	}
	if missing := r.matrix.columns.size - len(r.columnRanges); missing > 0 {
		r.note(fmt.Sprintf("as in Bensolve and inner, a column with no j line is fixed at 0; that is %d of the %d", missing, r.matrix.columns.size))
	}
	if len(rest) == 0 {
		rest = r.fields()
	}
	if len(rest) > 0 {
		r.note("everything after e is skipped, from " + input.Excerpt(strings.Join(rest, " ")))
	}
}
