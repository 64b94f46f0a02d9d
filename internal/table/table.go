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
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/input"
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
}

// Table is a joint distribution of some columns.
type Table struct {
	Levels  []int      // by column: how many values it takes
	Cells   [][]uint16 // the outcomes with positive weight: a value's number for each column
	Weights []float64
	Total   float64
	// Exact says that the weights are probabilities, and not counts of samples.
	Exact bool
	// Rounding is how far each probability may be from the one that was meant.
	Rounding float64
	Ignored  []string // the file's other columns
}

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
		columns[i] = column{name: name, decimalComma: sheet.decimalComma, byText: map[string]uint16{}, byValue: map[string]uint16{}}
	}
	t, scale := &Table{Ignored: sheet.ignored}, weigher{decimalComma: sheet.decimalComma}
	cells, key, rows := map[string]int{}, make([]byte, 2*len(names)), 0
	for ; ; rows++ {
		record, err := sheet.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err == nil && rows%4096 == 0 {
			err = pace.Check(ctx)
		}
		weight := 1.0
		if err == nil && sheet.weight >= 0 {
			weight, err = scale.read(record[sheet.weight])
		}
		for i := 0; i < len(columns) && err == nil; i++ {
			var level uint16
			level, err = columns[i].level(record[sheet.places[i]])
			binary.LittleEndian.PutUint16(key[2*i:], level)
		}
		if err != nil {
			return nil, input.At("", sheet.line(), err)
		}
		if k, ok := cells[string(key)]; ok {
			t.Weights[k] += weight
		} else if weight > 0 {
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
	for _, w := range t.Weights {
		t.Total += w
	}
	if t.Total == 0 || math.IsInf(t.Total, 0) {
		return nil, errors.New("there are no rows of data, or their weights do not have a positive sum")
	}
	if t.Exact = options.Probabilities; sheet.weight >= 0 {
		if err := scale.classify(t, rows); err != nil {
			return nil, err
		}
	}
	for _, c := range columns {
		if !t.Exact && c.looksContinuous(t.Total) {
			return nil, c.continuous()
		}
		t.Levels = append(t.Levels, len(c.byValue))
	}
	return t, nil
}

// column numbers the values of one variable.
type column struct {
	name         string
	decimalComma bool
	byText       map[string]uint16 // a cache: 1 and 1.0 are two texts of one value
	byValue      map[string]uint16
	fractions    int // values that are numbers, but not whole ones
}

var missing = []string{"NA", "N/A", "NAN", "NULL", "#N/A", "<NA>", "?"}

func (c *column) level(text string) (uint16, error) {
	if level, ok := c.byText[text]; ok {
		return level, nil
	}
	value := strings.TrimSpace(text)
	switch {
	case value == "":
		return 0, fmt.Errorf("the cell of %s is empty; remove the row, or give the missing value a name", input.Quote(c.name))
	case slices.Contains(missing, strings.ToUpper(value)):
		return 0, fmt.Errorf("the cell of %s is %s, a missing value; remove the row, or give the value another name", input.Quote(c.name), value)
	}
	number, _, isNumber := parseNumber(value, c.decimalComma)
	if isNumber {
		value = number.RatString()
	}
	level, ok := c.byValue[value]
	if !ok {
		if level = uint16(len(c.byValue)); level == MaxLevels {
			return 0, c.continuous()
		}
		if c.byValue[strings.Clone(value)] = level; isNumber && !number.IsInt() {
			c.fractions++
		}
	}
	if len(c.byText) < 4*MaxLevels {
		c.byText[strings.Clone(text)] = level
	}
	return level, nil
}

// looksContinuous spots measurements and identifiers: many fractional values,
// or values that hardly repeat.
func (c *column) looksContinuous(samples float64) bool {
	n := len(c.byValue)
	return c.fractions > 50 || float64(n) > samples/2 && (n > 20 || c.fractions > 5)
}

func (c *column) continuous() error {
	return fmt.Errorf("the column %s looks continuous: it has %d or more distinct values; put them into a few bins first", input.Quote(c.name), len(c.byValue))
}
