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
	names := s.extraFirstCells(sample, separator)
	if len(names) == 0 || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return false
	}
	if s.quoted && bytes.HasPrefix(sample, []byte{'"'}) {
		return true
	}
	numbered := len(names) >= 3
	for i, name := range names {
		if number, ok := parseNumber(name, s.decimalComma); ok && !number.IsInt() {
			return false
		}
		numbered = numbered && name == strconv.Itoa(i+1)
	}
	// Without quotes, a decimal comma or a space may have split a later cell, in a table that starts with identifiers.
	startsWithVariable := slices.ContainsFunc(variables, func(name string) bool {
		return slices.Contains(s.find(name, variables), 0)
	})
	switch separator {
	case ',':
		return startsWithVariable && numbered
	case ' ':
		return startsWithVariable && (numbered || len(names) > fewValues)
	}
	return numbered || len(names) > fewValues
}

// extraFirstCells returns the first cell of each row with one more cell than the header, if most rows have that.
func (s *sheet) extraFirstCells(sample []byte, separator rune) (cells []string) {
	rows := newReader(bytes.NewReader(sample), separator)
	rows.LazyQuotes = true // a stray quote is a fault of its own row only
	others := 0
	padded := true // the extra cell is always an empty one at the end
	for {
		record, err := rows.Read()
		if err != nil {
			break
		}
		switch {
		case strings.TrimSpace(strings.Join(record, "")) == "":
		case len(record) == len(s.header)+1:
			cells = append(cells, strings.TrimSpace(record[0]))
			padded = padded && strings.TrimSpace(record[len(record)-1]) == ""
		default:
			others++
		}
	}
	if padded || others >= len(cells) {
		return nil
	}
	return cells
}
