package table

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// The header is looked for in this many lines, below any title.
const maxTitleLines = 50

// headerSearch looks for the header among the first lines of a file.
type headerSearch struct {
	text    *bufio.Reader
	lines   [][]byte // read so far
	names   []string
	options Options

	// The line that comes nearest to a header, and how many names it has. If none will do, the error is about it.
	nearest   *sheet
	mostFound int
}

// openSheet finds the header: the first line that, under some separator, has all the wanted names.
func openSheet(r io.Reader, names []string, options Options) (*sheet, error) {
	h := headerSearch{text: bufio.NewReaderSize(input.NewReader(r), maxLine), names: names, options: options}
	s, err := h.search()
	if err != nil {
		return nil, err
	}
	if s == nil {
		return nil, input.At("", 1, errors.New("the file is empty; it needs a header that names the columns"))
	}
	s.names = slices.Clone(names)
	for _, name := range options.Optional {
		if len(s.find(name, slices.Concat(names, options.Optional))) > 0 && name != options.Weight {
			s.names = append(s.names, name)
		}
	}
	if err := s.choose(s.names, options); err != nil {
		return nil, input.At("", s.skipped, err)
	}
	return s, nil
}

// search returns the sheet below the header or, failing that, the nearest miss, which choose will refuse.
func (h *headerSearch) search() (*sheet, error) {
	for len(h.lines) < maxTitleLines {
		line, err := h.text.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return nil, input.At("", len(h.lines)+1, errLongLine)
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if len(line) == 0 {
			break
		}
		h.lines = append(h.lines, bytes.Clone(line))
		for _, separator := range ",;\t|" {
			if s := h.try(len(h.lines)-1, separator); s != nil {
				return s, nil
			}
		}
	}
	// Spaces are tried last, since a title has them too.
	for i := range h.lines {
		if s := h.try(i, ' '); s != nil {
			return s, nil
		}
	}
	return h.nearest, nil
}

// try returns the sheet below line i, if that is the header under the separator, and otherwise nil.
func (h *headerSearch) try(i int, separator rune) *sheet {
	s := headerOf(h.lines[i], separator)
	if s == nil {
		return nil
	}
	s.skipped = i + 1
	found := 0
	for _, name := range h.names {
		if len(s.find(name, h.names)) > 0 {
			found++
		}
	}
	// Any spare column will do for the weight: if its name is wrong, choose says so.
	weight := h.options.Weight
	hasWeight := weight == "" || len(s.find(weight, h.names)) > 0 || len(s.header) > len(h.names)
	if found == len(h.names) && hasWeight {
		rest := io.MultiReader(bytes.NewReader(slices.Concat(h.lines[i+1:]...)), h.text)
		sample, below := sampleOf(&quoteDoubler{source: bufio.NewReaderSize(rest, maxLine), separator: separator})
		if s.hasRowNames(sample, separator, slices.Concat(h.names, h.options.Optional)) {
			s.rowNames = true
			s.header = slices.Insert(s.header, 0, "")
		}
		s.Reader = newReader(&bounded{reader: below}, separator)
		return s
	}
	// Of two readings of one line with as many names, that with more cells likely has the right separator.
	finer := h.nearest != nil && s.skipped == h.nearest.skipped && len(s.header) > len(h.nearest.header)
	// A row of the data may have a value that is spelled like a name, as when a basis is called x.
	isNumber := func(cell string) bool {
		_, ok := parseNumber(cell, s.decimalComma)
		return ok
	}
	if h.nearest != nil && len(s.header) == len(h.nearest.header) && slices.ContainsFunc(s.header, isNumber) {
		return nil
	}
	if h.nearest == nil || found > h.mostFound || found == h.mostFound && finer && separator != ' ' {
		h.nearest, h.mostFound = s, found
	}
	return nil
}

// headerOf returns nil if the line is not valid with that separator.
func headerOf(line []byte, separator rune) *sheet {
	// NumPy writes the header as a comment.
	line = withDoubledQuotes(bytes.TrimLeft(line, "#"), separator)
	record, malformed := newReader(bytes.NewReader(line), separator).Read()
	if malformed != nil {
		return nil
	}
	s := &sheet{decimalComma: separator != ',', quoted: line[0] == '"'}
	for _, cell := range record {
		s.header = append(s.header, strings.TrimSpace(cell))
	}
	return s
}

// find returns the places of the columns with a name: spelled just so or else,
// unless that is another variable's name, in any letter case.
func (s *sheet) find(name string, names []string) []int {
	exact := s.where(func(cell string) bool { return cell == name || cell == input.Cell(name) })
	if len(exact) > 0 {
		return exact
	}
	if slices.ContainsFunc(names, func(other string) bool { return other != name && strings.EqualFold(other, name) }) {
		return nil
	}
	return s.where(func(cell string) bool { return strings.EqualFold(cell, name) })
}

// where returns the places of the header's cells that match.
func (s *sheet) where(matches func(cell string) bool) (places []int) {
	for i, cell := range s.header {
		if matches(cell) {
			places = append(places, i)
		}
	}
	return places
}

// A column with one of these names is neither used nor ignored unless the user says which.
var weightNames = []string{
	"weight", "weights", "w", "p", "prob", "probability", "count", "counts", "n", "freq", "frequency", "_freq",
}

// choose settles which column is which.
func (s *sheet) choose(names []string, options Options) error {
	wanted := names
	if options.Weight != "" {
		wanted = append(slices.Clone(names), options.Weight)
	}
	for _, name := range wanted {
		places := s.find(name, names)
		switch {
		case len(places) == 0:
			return s.lacks(name, options.Weight)
		case slices.Contains(s.places, places[0]):
			return fmt.Errorf("the column %s is a variable, so it cannot be the weight too", input.Quote(name))
		case len(places) > 1:
			return fmt.Errorf("the column %s is named twice", input.Quote(name))
		}
		s.places = append(s.places, places[0])
	}
	s.weight = -1
	if options.Weight != "" {
		s.weight = s.places[len(names)]
	}
	for i, cell := range s.header {
		if cell == "" || slices.Contains(s.places, i) {
			continue
		}
		if s.weight < 0 && !options.Unweighted && slices.Contains(weightNames, strings.ToLower(cell)) {
			return fmt.Errorf("the column %s looks like weights; say %s to use it, or %s to ignore it",
				cell, option.Weight.Set(cell), option.Weight.Set(""))
		}
		s.ignored = append(s.ignored, cell)
	}
	return nil
}

// lacks is the fault of a header without some column.
func (s *sheet) lacks(name, weight string) error {
	hint := ". If it has another name there, use " + option.Columns.String()
	if name == weight {
		hint = ""
	}
	if last := s.header[len(s.header)-1]; isTotal(last) {
		hint = ". If " + input.Excerpt(last) + " is a column of totals in a cross table, " +
			"write one row for each outcome instead, with its count and without margins"
	}
	return fmt.Errorf("there is no column %s; the header has %s%s",
		input.Quote(name), input.Excerpt(strings.Join(s.header, ", ")), hint)
}
