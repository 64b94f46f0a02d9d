package table

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// sheet is a CSV file, positioned after its header.
type sheet struct {
	*csv.Reader
	skipped      int // lines above the header
	header       []string
	places       []int // of the wanted columns
	weight       int   // or -1
	ignored      []string
	decimalComma bool
	lastLine     int
}

// The header is looked for in this many lines, below any title.
const maxTitleLines = 50

// maxLine bounds a row, so that a file with no line ends cannot fill memory.
const maxLine = 1 << 20

func newReader(r io.Reader, separator rune) *csv.Reader {
	c := csv.NewReader(r)
	c.Comma, c.FieldsPerRecord, c.ReuseRecord, c.TrimLeadingSpace = separator, -1, true, separator != '\t'
	return c
}

// openSheet finds the header: the first line that, under some separator, has all
// the wanted names. Spaces are tried last, since a title has them too.
func openSheet(r io.Reader, names []string, options Options) (*sheet, error) {
	text := bufio.NewReaderSize(input.NewReader(r), maxLine)
	var lines [][]byte
	var nearest *sheet
	mostFound := -1
	for _, separators := range []string{",;\t|", " "} {
		for number := 0; number < maxTitleLines && (number < len(lines) || separators != " "); number++ {
			if number == len(lines) {
				line, err := text.ReadSlice('\n')
				if errors.Is(err, bufio.ErrBufferFull) {
					return nil, input.At("", number+1, errLongLine)
				} else if err != nil && !errors.Is(err, io.EOF) {
					return nil, err
				} else if len(line) == 0 {
					break
				}
				lines = append(lines, bytes.Clone(line))
			}
			for _, separator := range separators {
				s := headerOf(lines[number], separator)
				if s == nil {
					continue
				}
				s.skipped = number + 1
				found := len(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return len(s.find(name, names)) == 0 }))
				if found == len(names) && (options.Weight == "" || len(s.find(options.Weight, names)) > 0 || len(s.header) > len(names)) {
					s.Reader = newReader(&bounded{reader: io.MultiReader(bytes.NewReader(slices.Concat(lines[number+1:]...)), text)}, separator)
					return s, input.At("", s.skipped, s.choose(names, options))
				}
				if found > mostFound || found == mostFound && len(s.header) > len(nearest.header) && s.skipped == nearest.skipped && separator != ' ' {
					nearest, mostFound = s, found
				}
			}
		}
	}
	if nearest == nil {
		return nil, input.At("", 1, errors.New("the file is empty; it needs a header that names the columns"))
	}
	return nil, input.At("", nearest.skipped, nearest.choose(names, options))
}

// headerOf returns nil if the line is not valid with that separator.
func headerOf(line []byte, separator rune) *sheet {
	record, malformed := newReader(bytes.NewReader(bytes.TrimLeft(line, "#")), separator).Read()
	if malformed != nil {
		return nil
	}
	s := &sheet{decimalComma: separator != ','}
	for _, cell := range record {
		s.header = append(s.header, strings.TrimSpace(cell))
	}
	return s
}

// find returns the places of the columns with a name: spelled just so or else,
// unless that is another variable's name, in any letter case.
func (s *sheet) find(name string, names []string) (places []int) {
	for _, same := range []func(string) bool{
		func(cell string) bool { return cell == name || cell == input.Cell(name) },
		func(cell string) bool {
			return strings.EqualFold(cell, name) && !slices.ContainsFunc(names, func(other string) bool { return other != name && strings.EqualFold(other, cell) })
		},
	} {
		for i, cell := range s.header {
			if same(cell) {
				places = append(places, i)
			}
		}
		if len(places) > 0 {
			break
		}
	}
	return places
}

var weightNames = []string{"weight", "weights", "w", "p", "prob", "probability", "count", "counts", "n", "freq", "frequency"}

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
			return fmt.Errorf("there is no column %s; the header has %s", input.Quote(name), input.Excerpt(strings.Join(s.header, ", ")))
		case slices.Contains(s.places, places[0]):
			return fmt.Errorf("the column %s is a variable, so it cannot be the weight too", input.Quote(name))
		case len(places) > 1:
			return fmt.Errorf("the column %s is named twice", input.Quote(name))
		}
		s.places = append(s.places, places[0])
	}
	if s.weight = -1; options.Weight != "" {
		s.weight = s.places[len(names)]
	}
	for i, cell := range s.header {
		if cell == "" || slices.Contains(s.places, i) {
			continue
		}
		if s.weight < 0 && !options.Unweighted && slices.Contains(weightNames, strings.ToLower(cell)) {
			return fmt.Errorf("the column %s looks like weights; say %s to use it, or %s to ignore it", cell, option.Weight.Set(cell), option.Weight.Set(""))
		}
		s.ignored = append(s.ignored, cell)
	}
	return nil
}

// badRow is a fault after which the next row can still be read.
type badRow struct{ error }

// line returns the number of the line where the last row started.
func (s *sheet) line() int { return s.skipped + s.lastLine }

// next returns the next row that is not blank.
func (s *sheet) next() ([]string, error) {
	for {
		record, err := s.Read()
		if e, ok := errors.AsType[*csv.ParseError](err); ok {
			s.lastLine = e.StartLine
			return nil, badRow{fmt.Errorf("not valid CSV: %w", e.Err)}
		} else if err != nil {
			s.lastLine++
			return nil, err
		}
		s.lastLine, _ = s.FieldPos(0)
		used := len(record)
		for used > 0 && strings.TrimSpace(record[used-1]) == "" {
			used--
		}
		switch {
		case used == 0 || s.Comma == '|' && strings.Trim(strings.Join(record, ""), "-: ") == "": // blank, or Markdown's rule
		case used > len(s.header) || len(record) <= slices.Max(s.places) || len(record) < len(s.header) && s.header[len(record)] != "":
			hint := ""
			if s.Comma == ',' && used > len(s.header) {
				hint = "a decimal comma needs quotes or semicolons"
			} else if s.Comma == ' ' && used == len(s.header)+1 {
				hint = "if R wrote row names, say row.names = FALSE"
			}
			return nil, badRow{fmt.Errorf("the row has %d cells and the header %d; %s", len(record), len(s.header), cmp.Or(hint, "a cell is missing or extra"))}
		case strings.TrimSpace(record[s.places[0]]) == s.header[s.places[0]] && slices.EqualFunc(record[:used], s.header[:used], func(a, b string) bool { return strings.TrimSpace(a) == b }):
			return nil, badRow{errors.New("the header is repeated here; remove it, or rename the values")}
		default:
			return record, nil
		}
	}
}

var errLongLine = fmt.Errorf("a row is longer than the limit of %d MiB", maxLine>>20)

// bounded fails where a line, or a quoted cell, goes on for too long.
type bounded struct {
	reader io.Reader
	length int
	quoted bool
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.reader.Read(p)
	b.quoted = b.quoted != (bytes.Count(p[:n], []byte{'"'})%2 == 1)
	// A line end counts if an even number of quotes lies before it.
	quoted := b.quoted
	for i := n - 1; i >= 0; i-- {
		if p[i] == '\n' && !quoted {
			b.length = n - i
			return n, err
		}
		quoted = quoted != (p[i] == '"')
	}
	if b.length += n; b.length > maxLine {
		return n, errLongLine
	}
	return n, err
}
