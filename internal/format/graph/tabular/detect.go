package tabular

import (
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/structure"
)

// Which kind of table a text holds, and at which delimiter.

// delimiters has first those that a name is least likely to contain.
const delimiters = "\t;, "

// tableKinds has the tables that show what they are, the surest first.
var tableKinds = []struct {
	shows func(sheet) bool
	read  func(sheet) (*structure.Spec, error)
}{
	{sheet.hasNamedRows, sheet.matrix},
	{sheet.hasEdgeHeader, sheet.edgeList},
	{sheet.hasDictionaries, sheet.bareEdgeList},
}

// ReaderOf returns the reader of an edge list or a matrix that shows what it is, or nil.
func ReaderOf(text string) draft.Reader {
	for _, delimiter := range delimiters {
		top := readSheet(text, delimiter, 2*maxTitle)
		for _, kind := range tableKinds {
			if kind.shows(top) {
				return readerOfSheet(delimiter, kind.read)
			}
		}
	}
	return nil
}

// PlainReaderOf returns a reader for any other text whose first rows have equally many cells, or nil.
func PlainReaderOf(text string) draft.Reader {
	for _, delimiter := range delimiters {
		rows := readSheet(text, delimiter, 2*maxTitle).rows
		rows = slices.DeleteFunc(rows, func(r row) bool { return r.start == '#' })
		if len(rows) < 2 || len(rows[0].cells) < 2 {
			continue
		}
		// The lines of TOML or of a script are no rows.
		if rows[0].hasAny("=") || rows[1].hasAny("=(") {
			continue
		}
		// R gives the column of row names no heading.
		if more := len(rows[1].cells) - len(rows[0].cells); more == 0 || more == 1 && rows[1].start == '"' {
			return readerOfSheet(delimiter, sheet.plainTable)
		}
	}
	return nil
}

func readerOfSheet(delimiter rune, read func(sheet) (*structure.Spec, error)) draft.Reader {
	return func(text string) (*structure.Spec, error) {
		s := readSheet(text, delimiter, draft.MaxEntries)
		if s.fault != nil {
			return nil, s.fault
		}
		return read(s)
	}
}

var errNoGraph = errors.New("this table is no graph: if it is data, it goes after the spec. An edge list needs the " +
	"header source,target, and an adjacency matrix a header of names, with one row for each")

// plainTable reads a matrix whose rows have no names, or a list without a header. Either needs more evidence than
// that it can be read, since data look much the same. A faulty matrix gets its own messages.
func (s sheet) plainTable() (*structure.Spec, error) {
	if _, _, found := s.findHeader(isSquare); found {
		return s.unnamedMatrix()
	}
	if rows := s.below(0); isBareEdgeList(rows) {
		return s.bareEdgeList()
	}
	if header, body, found := s.findHeader(namesSomeRow); found {
		return namedMatrix(header, body)
	}
	return nil, input.At("", s.rows[0].line, errNoGraph)
}
