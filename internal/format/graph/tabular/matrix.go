package tabular

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/structure"
)

// Adjacency matrices: a row and a column for each node.

// A corner that starts with one of these words may say that the rows are the effects.
var effectsCorner = input.Pattern(`(?i)^(?:to|targets?|child|children|effects?|dst|destination|head)(?:\b|_)`)

// columnNames returns the header without its corner. R writes none, so its rows are one cell longer.
func columnNames(header row, body []row) (names []string, corner string) {
	isLonger := len(body[0].cells) > len(header.cells)
	if isLonger && header.cells[0] != "" {
		return header.cells, ""
	}
	return header.cells[1:], header.cells[0]
}

// namesItsRows reports whether the first row has the name of a column, and then numbers.
func namesItsRows(header row, body []row) bool {
	if len(body) == 0 {
		return false
	}
	names, _ := columnNames(header, body)
	isWord := func(cell string) bool {
		_, ok := weightOf(cell)
		return !ok && !isBlank(cell)
	}
	// In a list of numbered nodes, a row may start with a number of the row above.
	_, numbered := weightOf(header.cells[0])
	return len(names) > 1 && slices.Contains(names, body[0].cells[0]) &&
		!slices.ContainsFunc(body[0].cells[1:], isWord) && (!numbered || len(body[0].cells) > len(header.cells)) &&
		!isWeightedEdge(header)
}

// namesSomeRow is a weaker sign: some row starts with the name of a column, in any letter case, and has a number.
func namesSomeRow(header row, body []row) bool {
	return len(header.cells) > 2 && !numeral().MatchString(header.cells[0]) && !isWeightedEdge(header) &&
		slices.ContainsFunc(body[:min(len(body), maxTitle)], func(r row) bool {
			isName := func(cell string) bool { return cell != "" && strings.EqualFold(cell, r.cells[0]) }
			return slices.ContainsFunc(header.cells, isName) && slices.ContainsFunc(r.cells[1:], numeral().MatchString)
		})
}

// isWeightedEdge recognises a row such as "a b 0.5".
func isWeightedEdge(r row) bool {
	return len(r.cells) == 3 && r.cells[0] != "" && numeral().MatchString(r.cells[2]) &&
		!numeral().MatchString(r.cells[1])
}

// isBlank reports whether a cell has no value, as is usual on the diagonal.
func isBlank(cell string) bool {
	return slices.Contains([]string{"", "-", "na", "nan"}, strings.ToLower(cell))
}

func (s sheet) hasNamedRows() bool {
	_, _, found := s.findHeader(namesItsRows)
	return found
}

// matrix reads a table whose rows have the names of its columns, in any order.
func (s sheet) matrix() (*structure.Spec, error) {
	header, body, found := s.findHeader(namesItsRows)
	if !found {
		return nil, input.At("", 1, errNoGraph)
	}
	return namedMatrix(header, body)
}

func namedMatrix(header row, body []row) (*structure.Spec, error) {
	names, corner := columnNames(header, body)
	if effectsCorner().MatchString(corner) {
		return nil, input.At("", header.line, fmt.Errorf("the corner says %s, so the rows may be the effects; "+
			"give each cause a row, and leave the corner empty", input.Excerpt(corner)))
	}
	m, err := newMatrix(names, header.line)
	if err != nil {
		return nil, err
	}
	for _, r := range body {
		i := slices.Index(names, r.cells[0])
		switch {
		case i < 0:
			return nil, input.At("", r.line, fmt.Errorf("the row %s has no column of that name%s",
				input.Excerpt(r.cells[0]), input.Suggest(r.cells[0], names)))
		case m.rows[i].line > 0:
			return nil, input.At("", r.line, fmt.Errorf("%s has two rows", input.Quote(names[i])))
		}
		m.rows[i] = row{cells: r.cells[1:], line: r.line}
	}
	return m.read(header.line, "")
}

// unnumbered takes away a first column that only counts the rows, from 0 as pandas does or from 1 as R does.
func unnumbered(header row, body []row) (names []string, rows []row) {
	names = header.cells
	if names[0] == "" {
		names = names[1:]
	}
	for i, r := range body {
		first, _ := strconv.Atoi(body[0].cells[0])
		if len(r.cells) != len(names)+1 || r.cells[0] != strconv.Itoa(first+i) {
			return header.cells, body
		}
		rows = append(rows, row{cells: r.cells[1:], line: r.line})
	}
	return names, rows
}

// isSquare reports whether a header has a row of numbers for each name, with zeros on the diagonal.
func isSquare(header row, body []row) bool {
	names, rows := unnumbered(header, body)
	for i, r := range rows {
		if len(rows) != len(names) || len(r.cells) != len(names) {
			return false
		}
		if nonzero, ok := weightOf(r.cells[i]); nonzero || !ok {
			return false
		}
	}
	return len(rows) > 1
}

// unnamedMatrix reads a table for which isSquare holds.
func (s sheet) unnamedMatrix() (*structure.Spec, error) {
	header, body, _ := s.findHeader(isSquare)
	names, rows := unnumbered(header, body)
	m, err := newMatrix(names, header.line)
	if err != nil {
		return nil, err
	}
	m.rows = rows
	return m.read(header.line, " whose rows are in the order of its columns,")
}

// matrix has a row for each node, in the order of the columns.
type matrix struct {
	*draft.Network
	rows []row
}

func newMatrix(names []string, line int) (*matrix, error) {
	if err := structure.CheckSize(len(names)); err != nil {
		return nil, input.At("", line, err)
	}
	m := &matrix{Network: draft.NewNetwork(), rows: make([]row, len(names))}
	for _, name := range names {
		if err := m.Declare(name, draft.NewRecord(line)); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *matrix) name(i int) string { return input.Quote(m.Nodes[i].Text) }

// read draws an edge from row to column for each entry that is not zero. The remark goes into the note.
func (m *matrix) read(first int, remark string) (*structure.Spec, error) {
	for i, r := range m.rows {
		if r.line == 0 {
			return nil, input.At("", first, fmt.Errorf("the column %s has no row; a matrix is square", m.name(i)))
		}
		if err := m.checkRow(i); err != nil {
			return nil, input.At("", r.line, err)
		}
	}
	example := ""
	for i, r := range m.rows {
		for j := range m.rows {
			if !m.isSet(i, j) {
				continue
			}
			if m.isSet(j, i) {
				return nil, input.At("", r.line, m.bothWays(i, j))
			}
			m.Link(1<<i, draft.Forward, 1<<j, r.line)
			if example == "" {
				example = ", as in " + m.name(i) + " -> " + m.name(j)
			}
		}
	}
	m.Notes = []string{"read as an adjacency matrix" + remark + " from row to column" + example +
		"; if the columns are the causes, as in pcalg and LiNGAM, transpose it"}
	return m.Finish(first)
}

func (m *matrix) isSet(i, j int) bool {
	nonzero, _ := weightOf(m.rows[i].cells[j])
	return nonzero
}

func (m *matrix) checkRow(i int) error {
	cells := m.rows[i].cells
	if len(cells) < len(m.rows) || len(withoutEmptyEnd(cells)) > len(m.rows) {
		return fmt.Errorf("the row %s needs %d entries, but has %d", m.name(i), len(m.rows), len(cells))
	}
	for j := range m.rows {
		if _, ok := weightOf(cells[j]); !ok && cells[j] != "" && (i != j || !isBlank(cells[j])) {
			return fmt.Errorf("the entry for %s and %s is %s; write 0 for no edge, and any other number for an edge",
				m.name(i), m.name(j), input.Excerpt(cells[j]))
		}
	}
	if m.isSet(i, i) {
		return fmt.Errorf("the diagonal is not 0 at %s, but no node causes itself; "+
			"a matrix of correlations or counts is no graph", m.name(i))
	}
	return nil
}

// bothWays refuses a pair of nodes with two entries. Some tools use those for the marks at the two ends of one edge.
func (m *matrix) bothWays(i, j int) error {
	a, _ := strconv.ParseFloat(m.rows[i].cells[j], 64) // what is no number is no mark
	b, _ := strconv.ParseFloat(m.rows[j].cells[i], 64)
	isMark := func(x float64) bool { return x == 1 || x == 2 || x == 3 }
	cause := draft.ErrUndirected
	switch {
	case a == -b && max(a, b) == 1:
		cause = errors.New("that is how causal-learn marks the ends of an edge; save the text of str(G) instead")
	case isMark(a) && isMark(b) && max(a, b) > 1:
		cause = errors.New("that is how pcalg and causal-learn mark the ends of an edge in a MAG or PAG, " +
			"which describes many structures, not one")
	}
	return fmt.Errorf("%s and %s have an entry each way, and %w", m.name(i), m.name(j), cause)
}
