// Package table reads a CSV file of discrete data into a joint distribution. It
// streams: memory grows with the distinct outcomes, not with the rows.
package table

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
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
	// DropMissing skips a row with such a cell instead.
	DropMissing bool
	// Bins, unless 0, cuts the continuous columns into so many. The file is then held in memory.
	Bins int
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
	Changes  []string // what was done to the data, and what that assumes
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
	cuts := make([][]float64, len(names))
	if options.Bins > 0 {
		data, err := io.ReadAll(r)
		if err == nil {
			cuts, err = findCuts(ctx, bytes.NewReader(data), names, options)
		}
		if r = bytes.NewReader(data); err != nil {
			return nil, err
		}
	}
	sheet, err := openSheet(r, names, options)
	if err != nil {
		return nil, err
	}
	tally := newTally(sheet, names, cuts, options)
	if err := tally.addAll(ctx); err != nil {
		return nil, err
	}
	t, columns, scale, rows, lastLine := tally.Table, tally.columns, tally.scale, tally.rows, tally.lastLine
	t.Changes = tally.changes()
	for _, c := range columns {
		if t.Doubts = append(t.Doubts, c.doubts()...); c.total != "" {
			return nil, input.At("", lastLine, fmt.Errorf("the last row, with %s, looks like a row of totals; remove it", input.Excerpt(c.total)))
		}
	}
	if sheet.weight < 0 && !options.Unweighted && len(t.Ignored) > 0 && rows > 1 && len(t.Cells) == rows {
		t.Doubts = append(t.Doubts, "Each outcome has one row, and counts as one sample. If a column holds counts, name it with "+option.Weight.String()+".")
	}
	for _, w := range t.Weights {
		t.Total += w
	}
	if t.Total == 0 || math.IsInf(t.Total, 0) {
		return nil, errors.New("there are no rows of data, or their weights do not have a positive sum")
	}
	if t.Exact = options.Probabilities; sheet.weight >= 0 {
		if tally.dropped > 0 && scale.fractional && !t.Exact {
			return nil, fmt.Errorf("without the dropped rows the weights are not probabilities; if they are proportional to those, use %v", option.Probabilities)
		}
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
