package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
)

// unknownCount stands for the number of rows in the output of lrs.
const unknownCount = "*****"

// isHeader reports whether w starts with the sizes and the type of the numbers.
func isHeader(w []string) bool {
	return len(w) >= 3 && (w[0] == unknownCount || !notInteger(w[0])) && !notInteger(w[1]) &&
		slices.Contains([]string{"integer", "rational", "real"}, strings.ToLower(w[2]))
}

type ineReader struct {
	*reader
	options     map[string]option
	nonnegative bool
	begun       bool
	hullLine    int      // of a word hull that no H-representation has overruled
	numbersFree bool     // numbers may follow another program's option, as they do maximize
	left        []string // the words of this line that are still to be read
}

func readIne(lines *reader) (*Job, error) {
	r := ineReader{reader: lines, options: map[string]option{}}
	err := r.readOptions()
	if err != nil {
		return nil, err
	}
	job := new(Job)
	if job.System, err = r.readMatrix(); err != nil {
		return nil, err
	}
	if err = r.readOptions(); err != nil {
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

// fill makes sure that words are left, and reports false at the end of the file.
func (r *ineReader) fill() bool {
	if len(r.left) == 0 {
		line, _ := r.next()
		r.left = words(line)
	}
	return len(r.left) > 0
}

// readHeader returns the numbers of rows, or -1 if unknown, and of columns.
func (r *ineReader) readHeader() (rows, columns int, err error) {
	var header []string
	for len(header) < 3 && r.fill() {
		header, r.left = append(header, r.left[0]), r.left[1:]
	}
	if !isHeader(header) {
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
func (r *ineReader) readMatrix() (s polyhedron.System, err error) {
	rows, columns, err := r.readHeader()
	if err != nil {
		return s, err
	}
	headerLine, rowLine := r.line, 0
	var row []*big.Rat
	wrongLength := func(n int) error {
		return input.At("", rowLine, fmt.Errorf("row %d has %d entries, not %d", len(s.Constraints)+1, n, columns))
	}
	for {
		if !r.fill() {
			return s, errors.New("the file stops before the line end")
		}
		w := r.left
		end := slices.IndexFunc(w, func(word string) bool { return strings.EqualFold(word, "end") })
		ended := end >= 0
		if r.left = nil; ended {
			w, r.left = w[:end], w[end+1:]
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
