// Package table reads a CSV file of discrete data into a joint distribution. It
// streams: memory grows with the distinct outcomes, not with the rows.
//
// A file becomes a [Table] in these steps:
//
//	header.go    finds the header and the separator, below any title
//	dialect.go   allows for R's row names and escaped quotes
//	sheet.go     hands out the rows that fit the header
//	bins.go      if asked, finds in a first pass where to cut continuous columns
//	column.go    numbers the values of each column; such a number is a level
//	tally.go     adds up the weights of the rows with the same levels; such an outcome is a cell
//	totals.go    refuses rows of totals
//	weights.go   tells counts from probabilities
//	rounding.go  bounds how far probabilities were rounded
package table

import (
	"bytes"
	"context"
	"io"
	"math"

	"github.com/causalent/causalent/internal/file/input"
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
	// Optional names further columns, which are read if the file has them.
	Optional []string
}

// Table is a joint distribution of some columns.
type Table struct {
	Names   []string   // by column: the name that it was asked for by
	Cut     []bool     // by column: whether it was cut into bins
	Levels  []int      // by column: how many values it takes
	Values  [][]string // by column: each value, by its number
	Cells   [][]uint16 // the outcomes that have, or may have, a weight: a value's number for each column
	Weights []float64
	Total   float64
	// Exact says that the weights are probabilities, and not counts of samples.
	Exact bool
	// MayBeCounts says that each row was taken as a sample, although the file looks like a table of counts.
	MayBeCounts bool
	// Rounding, unless nil, is how far each weight may be from the one that was meant.
	Rounding []float64
	Headers  []string // by column: its name in the file
	Doubts   []string // about values that may be slips
	Changes  []string // what was done to the data, and what that assumes
	Ignored  []string // the file's other columns
	RowNames bool     // each row starts with its name, for which the header has no cell
}

// Absent is the number in a cell that was not measured.
const Absent = math.MaxUint16

// Limits far above what an entropy can be estimated for.
const (
	MaxLevels = 4096
	MaxCells  = 1 << 22
)

// maxUnpacked bounds a compressed table, which may stand for a thousand times its size.
const maxUnpacked = 1 << 30

// Read reads the columns with the given names. file labels errors.
func Read(ctx context.Context, file string, r io.Reader, names []string, options Options) (*Table, error) {
	t, err := read(ctx, r, names, options)
	if err != nil && ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return t, input.FileError(file, err)
}

func read(ctx context.Context, r io.Reader, names []string, options Options) (*Table, error) {
	r, err := input.Unpacking(r, maxUnpacked)
	if err != nil {
		return nil, err
	}
	var cuts [][]float64
	if options.Bins > 0 {
		// Quantiles take a pass of their own, and r may be a pipe, which cannot be read twice.
		data, err := io.ReadAll(r)
		if err != nil {
			return nil, err
		}
		if cuts, err = findCuts(ctx, bytes.NewReader(data), names, options); err != nil {
			return nil, err
		}
		r = bytes.NewReader(data)
	}
	sheet, err := openSheet(r, names, options)
	if err != nil {
		return nil, err
	}
	tally := newTally(sheet, cuts, options)
	if err := tally.addAll(ctx); err != nil {
		return nil, err
	}
	return tally.finish()
}

func (t *Table) dropEmptyCells() {
	n := 0
	for k, w := range t.Weights {
		if w > 0 {
			t.Cells[n], t.Weights[n] = t.Cells[k], w
			n++
		}
	}
	t.Cells, t.Weights = t.Cells[:n], t.Weights[:n]
}
