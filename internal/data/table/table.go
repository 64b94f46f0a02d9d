// Package table reads a CSV file of discrete data into a joint distribution. It
// streams: memory grows with the distinct outcomes, not with the rows.
package table

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/pace"
)

// Options say how to read the weights.
type Options struct {
	// Weight names the column of weights. If it is empty each row counts once.
	Weight string
	// Unweighted says that a column that looks like weights is not.
	Unweighted bool
	// Probabilities says that the weights are proportional to probabilities,
	// even if they are whole numbers.
	Probabilities bool
	// Unrounded says that probabilities are just as they are written.
	Unrounded bool
	// Gaps says that an empty or missing cell was not measured, and is no error.
	Gaps bool
}

// Table is a joint distribution of some columns.
type Table struct {
	Levels  []int      // by column: how many values it takes
	Values  [][]string // by column: each value, by its number
	Cells   [][]uint16 // the outcomes that have, or may have, a weight: a value's number for each column
	Weights []float64
	Total   float64
	// Exact says that the weights are probabilities, and not counts of samples.
	Exact bool
	// Rounding, unless nil, is how far each weight may be from the one that was meant.
	Rounding []float64
	Headers  []string // by column: its name in the file
	Doubts   []string // about values that may be slips
	Ignored  []string // the file's other columns
}

// Absent is the number in a cell that was not measured.
const Absent = math.MaxUint16

// Limits far above what an entropy can be estimated for.
const (
	MaxLevels = 4096
	MaxCells  = 1 << 22
)

// Read reads the columns with the given names. file labels errors.
func Read(ctx context.Context, file string, r io.Reader, names []string, options Options) (*Table, error) {
	t, err := read(ctx, r, names, options)
	if err != nil && ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return t, input.FileError(file, err)
}

func read(ctx context.Context, r io.Reader, names []string, options Options) (*Table, error) {
	sheet, err := openSheet(r, names, options)
	if err != nil {
		return nil, err
	}
	columns := make([]column, len(names))
	for i, name := range names {
		columns[i] = column{name: name, gaps: options.Gaps, decimalComma: sheet.decimalComma, byText: map[string]uint16{}, byValue: map[string]uint16{}}
	}
	t, scale := &Table{Ignored: sheet.ignored}, weigher{decimalComma: sheet.decimalComma}
	cells, key, rows := map[string]int{}, make([]byte, 2*len(names)), 0
	lastLine := 0
	for ; ; rows++ {
		record, err := sheet.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err == nil && rows%4096 == 0 {
			err = pace.Check(ctx)
		}
		for i := 0; i < len(columns) && err == nil; i++ {
			var level uint16
			level, err = columns[i].level(record[sheet.places[i]])
			binary.LittleEndian.PutUint16(key[2*i:], level)
		}
		k, ok := cells[string(key)]
		if !ok {
			k = len(cells)
		}
		weight := 1.0
		if err == nil && sheet.weight >= 0 {
			weight, err = scale.read(record[sheet.weight], k)
		}
		if lastLine = sheet.line(); err != nil {
			return nil, input.At("", lastLine, err)
		}
		if ok {
			t.Weights[k] += weight
		} else {
			if len(cells) == MaxCells {
				return nil, input.At("", sheet.line(), fmt.Errorf("there are more than %d distinct outcomes", MaxCells))
			}
			cell := make([]uint16, len(names))
			for i := range cell {
				cell[i] = binary.LittleEndian.Uint16(key[2*i:])
			}
			cells[string(key)], t.Cells, t.Weights = len(t.Cells), append(t.Cells, cell), append(t.Weights, weight)
		}
	}
	for _, c := range columns {
		if t.Doubts = append(t.Doubts, c.doubts()...); c.total != "" {
			return nil, input.At("", lastLine, fmt.Errorf("the last row, with %s, looks like a row of totals; remove it", input.Excerpt(c.total)))
		}
	}
	if sheet.weight < 0 && !options.Unweighted && len(t.Ignored) > 0 && rows > 1 && len(t.Cells) == rows {
		t.Doubts = append(t.Doubts, "Each outcome has one row, and counts as one sample. If a column holds counts, name it with --weight.")
	}
	for _, w := range t.Weights {
		t.Total += w
	}
	if t.Total == 0 || math.IsInf(t.Total, 0) {
		return nil, errors.New("there are no rows of data, or their weights do not have a positive sum")
	}
	if t.Exact = options.Probabilities; sheet.weight >= 0 {
		if err := scale.classify(t, rows, options); err != nil {
			return nil, err
		}
	}
	if t.Rounding == nil {
		t.dropEmptyCells()
	}
	for i, c := range columns {
		t.Headers = append(t.Headers, sheet.header[sheet.places[i]])
		if !t.Exact && c.looksContinuous(t.Total) {
			return nil, c.continuous()
		}
		t.Levels = append(t.Levels, len(c.byValue))
		t.Values = append(t.Values, make([]string, len(c.byValue)))
		for value, level := range c.byValue {
			t.Values[i][level] = value
		}
	}
	return t, nil
}

func (t *Table) dropEmptyCells() {
	n := 0
	for k, w := range t.Weights {
		if w > 0 {
			t.Cells[n], t.Weights[n], n = t.Cells[k], w, n+1
		}
	}
	t.Cells, t.Weights = t.Cells[:n], t.Weights[:n]
}
