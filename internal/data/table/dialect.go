package table

// What R's write.table does unlike other writers of CSV: it puts a backslash before a quote in a cell, and it starts
// each row with a name, for which the header has no cell.

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

var escapedQuote = []byte(`\"`)

// withDoubledQuotes returns a line with "" for each \", if it is valid only so.
func withDoubledQuotes(line []byte, separator rune) []byte {
	isValid := func(line []byte) bool {
		_, err := newReader(bytes.NewReader(line), separator).Read()
		return err == nil
	}
	if !bytes.Contains(line, escapedQuote) || isValid(line) {
		return line
	}
	if doubled := bytes.ReplaceAll(line, escapedQuote, []byte(`""`)); isValid(doubled) {
		return doubled
	}
	return line
}

// quoteDoubler applies withDoubledQuotes to each line of a stream.
type quoteDoubler struct {
	source    *bufio.Reader
	separator rune
	ready     []byte
	err       error // to be returned once ready is empty
}

func (q *quoteDoubler) Read(p []byte) (int, error) {
	if len(q.ready) == 0 && q.err == nil {
		q.refill()
	}
	if len(q.ready) == 0 {
		return 0, q.err
	}
	n := copy(p, q.ready)
	q.ready = q.ready[n:]
	return n, nil
}

// refill takes all the whole lines that need no change, or else one line.
func (q *quoteDoubler) refill() {
	held, _ := q.source.Peek(q.source.Buffered())
	plain, _, _ := bytes.Cut(held, escapedQuote)
	if end := bytes.LastIndexByte(plain, '\n') + 1; end > 0 {
		q.ready = plain[:end]
		_, q.err = q.source.Discard(end)
		return
	}
	q.ready, q.err = q.source.ReadSlice('\n')
	if errors.Is(q.err, bufio.ErrBufferFull) {
		q.err = errLongLine
	}
	q.ready = withDoubledQuotes(q.ready, q.separator)
}

// sampleSize is how much of a file is looked at for row names.
const sampleSize = 1 << 16

// sampleOf returns the first whole lines of a text, and a reader that still has them.
func sampleOf(text io.Reader) ([]byte, io.Reader) {
	sample, err := io.ReadAll(io.LimitReader(text, sampleSize))
	whole := io.MultiReader(bytes.NewReader(sample), text) // an error comes again
	if err != nil || len(sample) == sampleSize {
		sample = sample[:bytes.LastIndexByte(sample, '\n')+1]
	}
	return sample, whole
}

// hasRowNames reports whether the rows in a sample start with names. A row may have a cell too many for other reasons,
// and would then be misread, so the first cells must be such as no variable has.
func (s *sheet) hasRowNames(sample []byte, separator rune, variables []string) bool {
	names, padded := s.extraFirstCells(sample, separator)
	if len(names) == 0 || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return false
	}
	quoted := s.quoted && bytes.HasPrefix(sample, []byte{'"'})
	if quoted && !padded {
		return true
	}
	numbered := len(names) >= 3
	for i, name := range names {
		if number, ok := parseNumber(name, s.decimalComma); ok && !number.IsInt() {
			return false
		}
		numbered = numbered && name == strconv.Itoa(i+1)
	}
	startsWithVariable := slices.ContainsFunc(variables, func(name string) bool {
		return slices.Contains(s.find(name, variables), 0)
	})
	many := len(names) > fewValues
	switch {
	case padded: // either the last column is empty, or each row ends with a separator
		return quoted && startsWithVariable && numbered && many
	case separator == ',': // a decimal comma may have split a later cell, in a table that starts with identifiers
		return startsWithVariable && numbered
	case separator == ' ': // and so may a space
		return startsWithVariable && (numbered || many)
	}
	return numbered || many
}

// extraFirstCells returns the first cell of each row that is a cell longer than the header, if most rows are. It also
// reports whether the extra cell is always an empty one at the end.
func (s *sheet) extraFirstCells(sample []byte, separator rune) (cells []string, padded bool) {
	rows := newReader(bytes.NewReader(sample), separator)
	rows.LazyQuotes = true // a stray quote is a fault of its own row only
	named := len(unpadded(s.header))
	others := 0
	padded = true
	for {
		record, err := rows.Read()
		if err != nil {
			break
		}
		switch filled := len(unpadded(record)); {
		case filled == 0:
		case len(record) > len(s.header) && filled <= named+1:
			cells = append(cells, strings.TrimSpace(record[0]))
			padded = padded && filled <= named
		default:
			others++
		}
	}
	if others >= len(cells) {
		return nil, false
	}
	return cells, padded
}
