package polyfile

// The .ine format of cddlib and lrslib: options, a matrix between begin and end, and more options. A row b a1 … an
// stands for b + a1 x1 + … + an xn ≥ 0. This file reads the matrix; options.go reads what is around it. An .ext file
// has the same layout, and ext.go says what its rows stand for.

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

// isHeader reports whether the words start with the sizes of a matrix and the type of its numbers.
func isHeader(words []string) bool {
	return len(words) >= 3 &&
		(words[0] == unknownCount || isInteger(words[0])) &&
		isInteger(words[1]) &&
		slices.Contains([]string{"integer", "rational", "real"}, strings.ToLower(words[2]))
}

// ineReader reads an .ine or .ext file word by word.
type ineReader struct {
	*reader
	unread []string // the rest of the current line, without its comment
	begun  bool     // the word begin has been read

	// What the options have said so far.
	lists       map[string]list // by keyword
	nonnegative bool
	afterText   bool // the last word outside the matrix was free text, on whatever line
	representation

	generators bool // the rows are points, rays and lines; settled at begin
}

func readIne(lines *reader) (*Job, error) {
	r := ineReader{reader: lines, lists: map[string]list{}}
	if err := r.readOptionsBefore(); err != nil {
		return nil, err
	}
	system, err := r.readMatrix()
	if err != nil {
		return nil, err
	}
	if err := r.readOptionsAfter(); err != nil {
		return nil, err
	}
	return r.applyOptions(system)
}

// applyOptions returns the job that the options make of the matrix.
func (r *ineReader) applyOptions(system polyhedron.System) (*Job, error) {
	n := len(system.Variables)
	linearity, err := r.indices("linearity", len(system.Constraints), "row")
	if err != nil {
		return nil, err
	}
	for _, k := range linearity {
		system.Constraints[k].Equality = true
	}
	job := &Job{System: system}
	if r.generators {
		if job, err = r.hullJob(system); err != nil {
			return nil, err
		}
	}
	if job.Keep, err = r.indices("project", n, "variable"); err != nil {
		return nil, err
	}
	if job.Eliminate, err = r.indices("eliminate", n, "variable"); err != nil {
		return nil, err
	}
	if job.Keep != nil && job.Eliminate != nil {
		return nil, input.At("", r.lists["eliminate"].line, errors.New("project and eliminate cannot be used together"))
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

// fill makes sure that there is an unread word, and reports false at the end of the file.
func (r *ineReader) fill() bool {
	if len(r.unread) == 0 {
		line, _ := r.next()
		r.unread = words(line)
	}
	return len(r.unread) > 0
}

// take consumes the first unread word.
func (r *ineReader) take() string {
	word := r.unread[0]
	r.unread = r.unread[1:]
	return word
}

// takeEntries consumes the rest of the line, or of the matrix if that ends on this line.
func (r *ineReader) takeEntries() (entries []string, ended bool) {
	line := r.unread
	end := slices.IndexFunc(line, func(word string) bool { return strings.EqualFold(word, "end") })
	if end < 0 {
		r.unread = nil
		return line, false
	}
	r.unread = line[end+1:]
	return line[:end], true
}

// readHeader returns the numbers of rows, or -1 if unknown, and of columns.
func (r *ineReader) readHeader() (rows, columns int, err error) {
	var header []string
	for len(header) < 3 && r.fill() {
		header = append(header, r.take())
	}
	if !isHeader(header) {
		return 0, 0, errors.New("after begin comes: the number of rows, the number of columns, " +
			"and integer, rational or real")
	}
	// Too large a number reads as the largest, which checkSize refuses, and unknownCount reads as 0.
	rows, _ = strconv.Atoi(header[0])
	columns, _ = strconv.Atoi(header[1])
	if rows < 0 || columns < 1 {
		return 0, 0, errors.New("there must be at least 0 rows and 1 column")
	}
	check := checkSize
	if r.generators {
		check = checkGenerators
	}
	if err := check(rows, columns-1); err != nil {
		return 0, 0, err
	}
	if header[0] == unknownCount {
		rows = -1
	}
	return rows, columns, nil
}

// readMatrix reads from just after begin through the word end.
func (r *ineReader) readMatrix() (polyhedron.System, error) {
	promised, columns, err := r.readHeader()
	if err != nil {
		return polyhedron.System{}, err
	}
	headerLine := r.line
	rows, err := r.readRows(columns)
	if err != nil {
		return polyhedron.System{}, err
	}
	if promised >= 0 && promised != len(rows) {
		err := fmt.Errorf("the header promises %d rows, but there are %d", promised, len(rows))
		return polyhedron.System{}, input.At("", headerLine, err)
	}
	return polyhedron.System{Variables: Numbered(columns - 1), Constraints: rows}, nil
}

// readRows reads through the word end. A row may wrap over lines and a line may hold whole rows, but a line that ends
// one row and goes on is taken for a row of the wrong length: otherwise a short row and a long one could cancel unseen.
func (r *ineReader) readRows(columns int) ([]cone.Constraint, error) {
	var rows []cone.Constraint
	var row []*big.Rat // the entries so far of the row that is being read
	rowLine := 0       // where it starts
	wrongLength := func(n int) error {
		return input.At("", rowLine, fmt.Errorf("row %d has %d entries, not %d", len(rows)+1, n, columns))
	}
	for r.fill() {
		entries, ended := r.takeEntries()
		if len(row) == 0 {
			rowLine = r.line
			if len(entries) > columns && len(entries)%columns != 0 {
				return nil, wrongLength(len(entries))
			}
		} else if len(row)+len(entries) > columns {
			return nil, wrongLength(len(row))
		}
		for _, word := range entries {
			v, err := r.number(word)
			if err != nil {
				return nil, err
			}
			row = append(row, v)
			if len(row) == columns {
				if err := r.checkGenerator(row, len(rows)+1); err != nil {
					return nil, input.At("", rowLine, err)
				}
				rows = append(rows, cone.Constraint{Row: exact.FromRats(row)})
				row = row[:0]
			}
		}
		if ended && len(row) > 0 {
			return nil, wrongLength(len(row))
		}
		if ended {
			return rows, nil
		}
	}
	return nil, errors.New("the file stops before the line end")
}
