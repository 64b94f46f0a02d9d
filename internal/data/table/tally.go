package table

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/pace"
)

// tally adds up the rows of a sheet.
type tally struct {
	*Table
	sheet   *sheet
	options Options
	columns []column
	scale   weigher
	cells   map[string]int
	key     []byte

	rows, dropped, lastLine int
}

func newTally(s *sheet, names []string, cuts [][]float64, options Options) *tally {
	t := &tally{Table: &Table{Ignored: s.ignored}, sheet: s, options: options, scale: weigher{decimalComma: s.decimalComma}, cells: map[string]int{}, key: make([]byte, 2*len(names))}
	for i, name := range names {
		t.columns = append(t.columns, column{name: name, decimalComma: s.decimalComma, cuts: cuts[i], byText: map[string]uint16{}, byValue: map[string]uint16{}})
	}
	return t
}

// addAll reads on after a bad row, to say how many there are.
func (t *tally) addAll(ctx context.Context) error {
	var first error
	for read, bad := 0, 0; ; read++ {
		record, err := t.sheet.next()
		if errors.Is(err, io.EOF) && bad > 0 {
			e, _ := errors.AsType[*input.Error](first)
			e.Cause += fmt.Sprintf(" (bad rows: %d of %d)", bad, read)
			return e
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = t.add(record)
		}
		if t.lastLine = t.sheet.line(); read%4096 == 0 && pace.Check(ctx) != nil {
			return ctx.Err()
		} else if err == nil {
			continue
		}
		if first == nil {
			first = input.At("", t.lastLine, err)
		}
		if _, goesOn := errors.AsType[badRow](err); !goesOn {
			return first
		}
		bad++
	}
}

func (t *tally) add(record []string) (err error) {
	for i := 0; i < len(t.columns) && !t.options.Gaps; i++ {
		if err := t.columns[i].gap(record[t.sheet.places[i]]); err != nil && !t.options.DropMissing {
			return err
		} else if err != nil {
			t.dropped++
			return nil
		}
	}
	for i := range t.columns {
		level, err := t.columns[i].level(record[t.sheet.places[i]])
		if err != nil {
			return err
		}
		binary.LittleEndian.PutUint16(t.key[2*i:], level)
	}
	k, known := t.cells[string(t.key)]
	if !known {
		k = len(t.cells)
	}
	weight := 1.0
	if t.sheet.weight >= 0 {
		if weight, err = t.scale.read(record[t.sheet.weight], k); err != nil {
			return badRow{err}
		}
	}
	if t.rows++; known {
		t.Weights[k] += weight
		return nil
	} else if k == MaxCells {
		return fmt.Errorf("there are more than %d distinct outcomes", MaxCells)
	}
	cell := make([]uint16, len(t.columns))
	for i := range cell {
		cell[i] = binary.LittleEndian.Uint16(t.key[2*i:])
	}
	t.cells[string(t.key)], t.Cells, t.Weights = k, append(t.Cells, cell), append(t.Weights, weight)
	return nil
}

func (t *tally) changes() (out []string) {
	if t.dropped > 0 {
		out = append(out, fmt.Sprintf("Dropped for a missing value: %d of %d rows. That assumes that whether a value is missing depends on none of the variables.", t.dropped, t.dropped+t.rows))
	}
	var cut []string
	for _, c := range t.columns {
		if c.cuts != nil {
			cut = append(cut, input.Quote(c.name)+" after "+strings.ReplaceAll(strings.Trim(fmt.Sprintf("%.6g", c.cuts), "[]"), " ", ", "))
		}
	}
	if cut != nil {
		out = append(out, "Cut into bins at their quantiles: "+strings.Join(cut, "; ")+". That assumes the structure for the binned variables: binning a node with children can by itself break a line.")
	} else if t.options.Bins > 0 {
		out = append(out, "No column is continuous, so none was cut into bins.")
	}
	return out
}
