package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// sheet is a CSV file, positioned after its header.
type sheet struct {
	*csv.Reader
	skipped      int      // lines up to and including the header
	names        []string // of the columns to read
	header       []string
	quoted       bool  // the header starts with a quote
	rowNames     bool  // the header has been given an empty first cell for them
	places       []int // of the variables' columns, and then of the weight's
	weight       int   // the place of the weight's column, or -1
	ignored      []string
	decimalComma bool // commas do not separate cells, so one in a number is its point
	lastLine     int  // where the last row started, counted from the header
}

// maxLine bounds a row, so that a file with no line ends cannot fill memory.
const maxLine = 1 << 20

func newReader(r io.Reader, separator rune) *csv.Reader {
	c := csv.NewReader(r)
	c.Comma = separator
	c.FieldsPerRecord = -1 // next checks the length of a row
	c.ReuseRecord = true
	c.TrimLeadingSpace = separator != '\t' // trimming tabs would swallow empty cells
	return c
}

// badRow is a fault after which the next row can still be read.
type badRow struct{ error }

func isBadRow(err error) bool {
	_, ok := errors.AsType[badRow](err)
	return ok
}

// line returns the number of the line where the last row started.
func (s *sheet) line() int { return s.skipped + s.lastLine }

// next returns the next row that is not blank.
func (s *sheet) next() ([]string, error) {
	for {
		record, err := s.Read()
		if e, ok := errors.AsType[*csv.ParseError](err); ok {
			s.lastLine = e.StartLine
			return nil, badRow{fmt.Errorf("not valid CSV: %w; a cell that has a quote must be in quotes", e.Err)}
		}
		if err != nil {
			s.lastLine++
			return nil, err
		}
		s.lastLine, _ = s.FieldPos(0)
		filled := unpadded(record)
		if len(filled) == 0 || s.isMarkdownRule(record) {
			continue
		}
		if err := s.checkLength(len(record), len(filled)); err != nil {
			return nil, badRow{err}
		}
		if s.repeatsHeader(record, len(filled)) {
			return nil, badRow{errors.New("the header is repeated here; remove it, or rename the values")}
		}
		return record, nil
	}
}

// unpadded returns a row without the empty cells at its end, with which spreadsheets pad it.
func unpadded(record []string) []string {
	for len(record) > 0 && strings.TrimSpace(record[len(record)-1]) == "" {
		record = record[:len(record)-1]
	}
	return record
}

// isMarkdownRule reports whether a row is the line |---|:--| below the header of a table in Markdown.
func (s *sheet) isMarkdownRule(record []string) bool {
	return s.Comma == '|' && strings.Trim(strings.Join(record, ""), "-: ") == ""
}

// checkLength refuses a row that does not fit the header, since its values may be in the wrong columns. It has so many
// cells, of which all after the first filled are empty. Only columns with no name may be left off.
func (s *sheet) checkLength(cells, filled int) error {
	tooLong := filled > len(s.header)
	tooShort := cells <= slices.Max(s.places) || cells < len(s.header) && s.header[cells] != ""
	if !tooLong && !tooShort {
		return nil
	}
	hint := "a cell is missing or extra"
	switch {
	case s.rowNames:
		return fmt.Errorf("the row has %d cells, and the others a name and %d; write a missing value as NA",
			cells, len(s.header)-1)
	case s.Comma == ',' && tooLong:
		hint = "a decimal comma needs quotes or semicolons"
	}
	if filled == len(s.header)+1 {
		hint += "; if R wrote row names, say row.names = FALSE"
	}
	return fmt.Errorf("the row has %d cells and the header %d; %s", cells, len(s.header), hint)
}

// repeatsHeader spots the seam in a file that was joined from several.
func (s *sheet) repeatsHeader(record []string, filled int) bool {
	if s.rowNames {
		return false // the header is too short for a row
	}
	same := func(cell, name string) bool { return strings.TrimSpace(cell) == name }
	first := s.places[0]
	return same(record[first], s.header[first]) && slices.EqualFunc(record[:filled], s.header[:filled], same)
}

var errLongLine = fmt.Errorf("a row is longer than the limit of %d MiB", maxLine>>20)

// bounded fails where a line, or a quoted cell, goes on for too long.
type bounded struct {
	reader io.Reader
	length int  // of the row so far
	quoted bool // an odd number of quotes has been read
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.reader.Read(p)
	b.quoted = b.quoted != (bytes.Count(p[:n], []byte{'"'})%2 == 1)
	// A line end counts if an even number of quotes lies before it. Only the last one matters, so the search runs
	// backwards.
	quoted := b.quoted
	for i := n - 1; i >= 0; i-- {
		if p[i] == '\n' && !quoted {
			b.length = n - i
			return n, err
		}
		quoted = quoted != (p[i] == '"')
	}
	b.length += n
	if b.length > maxLine {
		return n, errLongLine
	}
	return n, err
}
