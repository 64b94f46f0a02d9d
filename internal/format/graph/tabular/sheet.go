package tabular

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
)

// Tables of cells, which may hold an edge list or an adjacency matrix.

// row is a line of a table that is not blank.
type row struct {
	cells []string
	line  int
	start byte // the first character, which shows a quote or a comment
	// data is the dictionary of Python that networkx puts after an edge, braces included.
	data string
}

// filled counts the cells that are not empty.
func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// hasAny reports whether a cell has one of some characters.
func (r row) hasAny(characters string) bool {
	return strings.ContainsAny(strings.Join(r.cells, ""), characters)
}

// sheet is a text cut into cells at one delimiter.
type sheet struct {
	rows      []row
	delimiter rune
	// fault is what ended the rows before the end of the text, if anything did.
	fault error
}

// maxTitle bounds the rows above a header. A table shows its kind within twice as many.
const maxTitle = 20

// maxRow bounds the bytes of a row. The longest names of the largest graph fit.
const maxRow = 256 << 10

// readSheet reads at most limit rows. Columns that are empty throughout are dropped from both sides.
func readSheet(text string, delimiter rune, limit int) sheet {
	s := sheet{delimiter: delimiter}
	buffer := bufio.NewReader(nil)
	for line := 1; text != "" && s.fault == nil; {
		r := row{line: line}
		var whole string
		whole, text = cutRow(text)
		line += 1 + strings.Count(whole, "\n")
		if strings.Trim(whole, " \t"+string(delimiter)) == "" {
			continue
		}
		switch err := r.split(whole, delimiter, buffer); {
		case err != nil:
			s.fault = input.At("", r.line, err)
		case len(s.rows) == limit:
			s.fault = input.At("", r.line, fmt.Errorf("%w; data go after the spec", draft.ErrTooLong("rows")))
		case r.filled() > 0:
			s.rows = append(s.rows, r)
		}
	}
	s.trim()
	return s
}

// cutRow cuts at the first line end that is outside quotes. In a comment, quotes need not pair.
func cutRow(text string) (first, rest string) {
	quoted := false
	for i := range len(text) {
		switch {
		case text[i] == '"' && text[0] != '#':
			quoted = !quoted
		case text[i] == '\n' && !quoted:
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

// split fills in the cells. The buffer saves making one for each row.
func (r *row) split(text string, delimiter rune, buffer *bufio.Reader) error {
	if len(text) > maxRow {
		return fmt.Errorf("the row is longer than the limit of %d KiB", maxRow>>10)
	}
	text = strings.Trim(text, " ")
	r.start = text[0]
	if i := strings.Index(text, string(delimiter)+"{"); i > 0 && strings.HasSuffix(text, "}") {
		text, r.data = text[:i], text[i+1:]
	}
	buffer.Reset(strings.NewReader(text))
	reader := csv.NewReader(buffer)
	reader.Comma = delimiter
	reader.TrimLeadingSpace = delimiter != '\t'
	reader.LazyQuotes = r.start == '#'
	cells, err := reader.Read()
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		return fmt.Errorf("not a valid table: %w", fault.Err)
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	r.cells = cells
	return nil
}

func (s sheet) trim() {
	isFilled := func(cell string) bool { return cell != "" }
	first, end := math.MaxInt, 0
	for _, r := range s.rows {
		first = min(first, slices.IndexFunc(r.cells, isFilled))
		end = max(end, len(withoutEmptyEnd(r.cells)))
	}
	for i, r := range s.rows {
		s.rows[i].cells = r.cells[first:min(end, len(r.cells))]
	}
}

func withoutEmptyEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isComment reports whether a row starts with # and cannot be one of the table.
func (s sheet) isComment(r row) bool { return r.start == '#' && (s.delimiter == ' ' || r.filled() < 2) }

// below returns the rows from one on, without the comments.
func (s sheet) below(first int) []row {
	return slices.DeleteFunc(slices.Clone(s.rows[first:]), s.isComment)
}

// findHeader returns the first header that passes a test, and the rows below it. Only comments, and titles of one cell,
// may stand above it. The header may be a comment itself, as numpy writes it.
func (s sheet) findHeader(test func(header row, body []row) bool) (header row, body []row, found bool) {
	for i, header := range s.rows[:min(len(s.rows), maxTitle)] {
		header.cells = slices.Clone(withoutEmptyEnd(header.cells))
		switch {
		case header.cells[0] == "#" && s.delimiter == ' ':
			header.cells = header.cells[1:]
		case strings.HasPrefix(header.cells[0], "# ") && header.start == '#' &&
			!slices.ContainsFunc(s.rows[i+1:], header.startsLike):
			header.cells[0] = strings.TrimSpace(header.cells[0][1:])
		}
		if body := s.below(i + 1); len(header.cells) > 1 && header.data == "" && test(header, body) {
			return header, body, true
		}
		if header.start != '#' && header.filled() > 1 {
			break
		}
	}
	return row{}, nil, false
}

// startsLike reports whether two rows have the same first cell.
func (r row) startsLike(other row) bool { return r.cells[0] == other.cells[0] }

// A number may have a decimal comma. The group is its digits, without the exponent.
var numeral = input.Pattern(`^[-+−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?$`)

// weightOf reads a number or a truth value. It looks at the digits, so no small weight is rounded to zero.
func weightOf(cell string) (nonzero, ok bool) {
	if m := numeral().FindStringSubmatch(cell); m != nil {
		return strings.ContainsAny(m[1], "123456789"), true
	}
	if cell == "T" || cell == "F" {
		return cell == "T", true
	}
	return draft.TruthOf(cell)
}
