package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/polyhedron"
)

var ineStart = regexp.MustCompile(`(?mi)^\s*begin\b`)

// unknownCount stands for the number of rows in the output of lrs.
const unknownCount = "*****"

func isHeader(line string) bool {
	words := strings.Fields(line)
	return len(words) == 3 && slices.Contains([]string{"integer", "rational", "real"}, strings.ToLower(words[2]))
}

// words splits a line, without any comment at its end.
func words(line string) []string {
	all := strings.Fields(line)
	if i := slices.IndexFunc(all[1:], isComment); i >= 0 {
		return all[:i+1]
	}
	return all
}

// option is a keyword with a counted list, which is checked once the sizes are
// known.
type option struct {
	line    int
	indices []string
}

type ineReader struct {
	*reader
	options     map[string]option
	nonnegative bool
}

func readIne(lines *reader) (*Job, error) {
	r := ineReader{reader: lines, options: map[string]option{}}
	header, err := r.readOptions(true)
	if err != nil {
		return nil, err
	}
	job := new(Job)
	if job.System, err = r.readMatrix(header); err != nil {
		return nil, err
	}
	if _, err = r.readOptions(false); err != nil {
		return nil, err
	}
	n := len(job.Variables)
	equalities, err := r.indices("linearity", len(job.Constraints), "row")
	if err != nil {
		return nil, err
	}
	for _, k := range equalities {
		job.Constraints[k].Equality = true
	}
	if job.Keep, err = r.indices("project", n, "variable"); err != nil {
		return nil, err
	}
	if job.Eliminate, err = r.indices("eliminate", n, "variable"); err != nil {
		return nil, err
	}
	if job.Keep != nil && job.Eliminate != nil {
		return nil, input.At("", r.options["eliminate"].line, errors.New("project and eliminate cannot be used together"))
	}
	if r.nonnegative {
		if err := checkSize(len(job.Constraints)+n, n); err != nil {
			return nil, err
		}
		for i := range n {
			job.Constraints = append(job.Constraints, bound(i, nil, 1))
		}
	}
	return job, nil
}

// bound returns sign × (variable i - limit) ≥ 0.
func bound(i int, limit *big.Rat, sign int64) cone.Constraint {
	row := exact.Unit(i + 1)
	if limit != nil {
		row = exact.Combine(exact.FromBig(limit.Denom()), row, exact.FromBig(limit.Num()).Neg(), exact.Unit(0))
	}
	return cone.Constraint{Row: row.Scale(exact.NewInt(sign))}
}

func (r *ineReader) indices(keyword string, n int, noun string) ([]int, error) {
	o, ok := r.options[keyword]
	if !ok {
		return nil, nil
	}
	indices, err := Indices(o.indices, n, noun)
	if err != nil {
		err = fmt.Errorf("in %s: %w", keyword, err)
	}
	return indices, input.At("", o.line, err)
}

var listKeywords = []string{"linearity", "project", "eliminate"}

// readOptions reads up to begin, and returns the rest of that line; or else
// to the end of the file. Other programs' options and free text are skipped.
func (r *ineReader) readOptions(beforeBegin bool) ([]string, error) {
	for afterList := true; ; {
		line, ok := r.next()
		if !ok && beforeBegin && r.line == 0 {
			return nil, errors.New("the file is empty")
		} else if !ok && beforeBegin {
			return nil, errors.New("there is no line begin, so this is not an .ine file, and no DIM, so it is not an .ieq file")
		} else if !ok {
			return nil, nil
		}
		w := words(line)
		keyword := strings.NewReplacer("–", "-", "−", "-").Replace(strings.ToLower(w[0]))
		counted := len(w) > 1 && !slices.ContainsFunc(w[1:2], notInteger)
		if keyword == "equality" || keyword == "partial_enum" { // cdd's older spellings
			keyword = "linearity"
		}
		switch {
		case keyword == "begin" && beforeBegin && (len(w) == 1 || counted):
			return w[1:], nil
		case keyword == "begin" && !beforeBegin:
			return nil, errors.New("a second begin: a file holds one system")
		case keyword == "v-representation", keyword == "hull" && len(w) == 1:
			return nil, errors.New("this is a V-representation (points and rays); convert it to inequalities with cdd or lrs first")
		case keyword == "nonnegative" && len(w) == 1:
			r.nonnegative = true
		case slices.Contains(listKeywords, keyword) && (counted || !beforeBegin || keyword == "linearity"):
			if err := r.readList(keyword, w[1:]); err != nil {
				return nil, err
			}
		case counted && input.Suggest(keyword, listKeywords) != "":
			return nil, fmt.Errorf("unknown option %s%s", input.Excerpt(w[0]), input.Suggest(keyword, listKeywords))
		case !beforeBegin && afterList && !notInteger(w[0]):
			return nil, errors.New("numbers follow the line end: a list is longer than its count, or end comes too early")
		}
		// Numbers may follow another program's option, as they do maximize.
		afterList = slices.Contains(listKeywords, keyword)
	}
}

func notInteger(word string) bool {
	_, err := strconv.Atoi(word)
	return err != nil && !errors.Is(err, strconv.ErrRange)
}

// readList reads a count and that many numbers, which may go on over lines.
func (r *ineReader) readList(keyword string, w []string) error {
	if _, twice := r.options[keyword]; twice {
		return fmt.Errorf("%s is given twice", keyword)
	}
	start := r.line
	if len(w) == 0 || notInteger(w[0]) {
		return fmt.Errorf("%s needs a count and then that many numbers", keyword)
	}
	count, _ := strconv.Atoi(w[0])
	for len(w)-1 < count {
		line, ok := r.next()
		if !ok || notInteger(words(line)[0]) {
			break
		}
		w = append(w, words(line)...)
	}
	if len(w)-1 != count {
		return input.At("", start, fmt.Errorf("%s promises %.30s numbers after the count, but has %d", keyword, w[0], len(w)-1))
	}
	r.options[keyword] = option{start, w[1:]}
	return nil
}

// readHeader returns the numbers of rows, or -1 if unknown, and of columns.
func (r *ineReader) readHeader(header []string) (rows, columns int, err error) {
	if len(header) == 0 {
		if line, ok := r.next(); ok {
			header = words(line)
		}
	}
	if !isHeader(strings.Join(header, " ")) || header[0] != unknownCount && notInteger(header[0]) || notInteger(header[1]) {
		return 0, 0, errors.New("after begin comes: the number of rows, the number of columns, and integer, rational or real")
	}
	rows, _ = strconv.Atoi(header[0])
	if columns, _ = strconv.Atoi(header[1]); rows < 0 || columns < 1 {
		return 0, 0, errors.New("there must be at least 0 rows and 1 column")
	}
	if err = checkSize(rows, columns-1); header[0] == unknownCount {
		rows = -1
	}
	return rows, columns, err
}

// readMatrix reads through the line end. A row may wrap over lines and a line
// may hold whole rows, but a line that ends one row and goes on is taken for a
// row of the wrong length: otherwise two such faults could cancel unseen.
func (r *ineReader) readMatrix(header []string) (s polyhedron.System, err error) {
	rows, columns, err := r.readHeader(header)
	if err != nil {
		return s, err
	}
	headerLine, rowLine := r.line, 0
	var row []*big.Rat
	wrongLength := func(n int) error {
		return input.At("", rowLine, fmt.Errorf("row %d has %d entries, not %d", len(s.Constraints)+1, n, columns))
	}
	for {
		line, ok := r.next()
		if !ok {
			return s, errors.New("the file stops before the line end")
		}
		w := words(line)
		ended := strings.EqualFold(w[len(w)-1], "end")
		if ended {
			w = w[:len(w)-1]
		}
		if len(row) == 0 {
			if rowLine = r.line; len(w) > columns && len(w)%columns != 0 {
				return s, wrongLength(len(w))
			}
		} else if len(row)+len(w) > columns {
			return s, wrongLength(len(row))
		}
		for _, word := range w {
			v, err := r.number(word)
			if err != nil {
				return s, err
			}
			if row = append(row, v); len(row) == columns {
				s.Constraints, row = append(s.Constraints, cone.Constraint{Row: exact.FromRats(row)}), row[:0]
			}
		}
		switch {
		case !ended:
		case len(row) > 0:
			return s, wrongLength(len(row))
		case rows >= 0 && rows != len(s.Constraints):
			return s, input.At("", headerLine, fmt.Errorf("the header promises %d rows, but there are %d", rows, len(s.Constraints)))
		default:
			s.Variables = Numbered(columns - 1)
			return s, nil
		}
	}
}
