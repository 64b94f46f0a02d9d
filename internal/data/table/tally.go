package table

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
)

// tally adds up the rows of a sheet.
type tally struct {
	*Table
	sheet   *sheet
	options Options
	columns []column
	weigher weigher
	totals  totals
	cells   map[string]int // the place in Cells of each key
	key     []byte         // the levels of the current row, two bytes each

	rows    int // that were counted
	dropped int // for a missing value
	newest  int // the line on which the last of the Cells first occurs
}

func newTally(s *sheet, cuts [][]float64, options Options) *tally {
	t := &tally{
		Table:   &Table{Ignored: s.ignored, RowNames: s.rowNames},
		sheet:   s,
		options: options,
		weigher: weigher{decimalComma: s.decimalComma},
		totals:  newTotals(s, options),
		cells:   map[string]int{},
		key:     make([]byte, 2*len(s.names)),
	}
	for _, name := range s.names {
		t.columns = append(t.columns, column{
			name:         name,
			decimalComma: s.decimalComma,
			byText:       map[string]uint16{},
			byValue:      map[string]uint16{},
		})
	}
	for i := range cuts {
		t.columns[i].cuts = cuts[i]
	}
	return t
}

// rowsPerCheck is how many rows are read between two looks at whether to stop.
const rowsPerCheck = 4096

// addAll adds every row. It reads on after a bad one, to report the first with how many there are.
func (t *tally) addAll(ctx context.Context) error {
	var first error
	read, bad := 0, 0
	for ; ; read++ {
		record, err := t.sheet.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = t.add(record)
		}
		if read%rowsPerCheck == 0 {
			if err := pace.Check(ctx); err != nil {
				return err
			}
		}
		if err == nil {
			continue
		}
		if first == nil {
			first = input.At("", t.sheet.line(), err)
		}
		if !isBadRow(err) {
			return first
		}
		bad++
	}
	// Totals often have empty cells, and are then the cause of the bad rows.
	if err := t.totals.fault(t.Table, t.weigher.fractional || t.options.Probabilities); err != nil {
		return err
	}
	if t.endsInSums() {
		return input.At("", t.newest, errors.New("this is a row of totals, since each value is the sum of its column; "+
			"remove it"))
	}
	if e, ok := errors.AsType[*input.Error](first); ok {
		e.Cause += fmt.Sprintf(" (bad rows: %d of %d)", bad, read)
	}
	return first
}

// firstGap returns the fault of the first variable that has no value in a row, or nil.
func (t *tally) firstGap(record []string) error {
	for i := range t.columns {
		if err := t.columns[i].gap(record[t.sheet.places[i]]); err != nil {
			return err
		}
	}
	return nil
}

// add adds the weight of a row to its cell.
func (t *tally) add(record []string) (err error) {
	word := t.totals.note(record)
	if !t.options.Gaps {
		gap := t.firstGap(record)
		if gap != nil && t.options.DropMissing {
			t.dropped++
			return nil
		}
		if gap != nil && word != "" {
			return badRow{fmt.Errorf("the row has %s, and may be one of totals, to be removed; if not, %w",
				input.Excerpt(word), gap)}
		}
		if gap != nil {
			return gap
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
		if weight, err = t.weigher.read(record[t.sheet.weight], k, t.sheet.line()); err != nil {
			return badRow{err}
		}
		t.totals.count(record, k, weight)
	}
	t.rows++
	if known {
		t.Weights[k] += weight
		return nil
	}
	if k == MaxCells {
		return fmt.Errorf("there are more than %d distinct outcomes", MaxCells)
	}
	cell := make([]uint16, len(t.columns))
	for i := range cell {
		cell[i] = binary.LittleEndian.Uint16(t.key[2*i:])
	}
	t.cells[string(t.key)] = k
	t.newest = t.sheet.line()
	t.Cells = append(t.Cells, cell)
	t.Weights = append(t.Weights, weight)
	return nil
}

// finish makes the checks that need all the rows, and completes the table.
func (t *tally) finish() (*Table, error) {
	t.Changes = t.changes()
	t.MayBeCounts = t.mayBeCounts()
	t.Doubts = t.doubts()
	if err := t.settleWeights(); err != nil {
		return nil, err
	}
	// A weight of 0 may be the rounding of a positive one, and then its cell must stay.
	if t.Rounding == nil {
		t.dropEmptyCells()
	}
	for i, c := range t.columns {
		// Exact probabilities are no sample, so their values need not repeat.
		if !t.Exact && c.looksContinuous(t.Total) {
			return nil, c.continuous()
		}
		t.Names = append(t.Names, c.name)
		t.Cut = append(t.Cut, c.cuts != nil)
		t.Headers = append(t.Headers, t.sheet.header[t.sheet.places[i]])
		t.Levels = append(t.Levels, len(c.byValue))
		t.Values = append(t.Values, c.values())
	}
	return t.Table, nil
}

// settleWeights sets Total, Exact and Rounding.
func (t *tally) settleWeights() error {
	for _, w := range t.Weights {
		t.Total += w
	}
	if t.rows == 0 && t.dropped > 0 {
		return errors.New("every row lacks a value in some column that is used, so none is left")
	}
	if t.Total == 0 || math.IsInf(t.Total, 0) {
		return errors.New("there are no rows of data, or their weights do not have a positive sum")
	}
	t.Exact = t.options.Probabilities
	if t.sheet.weight < 0 {
		return nil
	}
	if err := t.weigher.settleMarks(t.options); err != nil {
		return err
	}
	if t.dropped > 0 && t.weigher.fractional && !t.Exact {
		return fmt.Errorf("without the dropped rows the weights are not probabilities; "+
			"if they are proportional to those, use %v", option.Probabilities)
	}
	return t.weigher.classify(t.Table, t.rows, t.options)
}

// doubts returns what is counted as it is written, but may not have been meant so.
func (t *tally) doubts() (out []string) {
	for _, c := range t.columns {
		out = append(out, c.doubts()...)
	}
	if t.MayBeCounts {
		out = append(out, "Each outcome has one row, and counts as one sample. "+
			"If a column holds counts, name it with "+option.Weight.String()+".")
	}
	return out
}

// mayBeCounts reports rows that never repeat, as samples would. Their counts may be in a column with an unusual name.
func (t *tally) mayBeCounts() bool {
	mayHaveWeights := t.sheet.weight < 0 && !t.options.Unweighted && len(t.Ignored) > 0
	return mayHaveWeights && t.rows > 1 && len(t.Cells) == t.rows
}

// changes says what was done to the data, and what that assumes.
func (t *tally) changes() (out []string) {
	if t.dropped > 0 {
		out = append(out, fmt.Sprintf("Dropped for a missing value: %d of %d rows. "+
			"That assumes that whether a value is missing depends on none of the variables.",
			t.dropped, t.dropped+t.rows))
	}
	var cut []string
	for _, c := range t.columns {
		if c.cuts != nil {
			values := make([]string, len(c.cuts))
			for i, v := range c.cuts {
				values[i] = fmt.Sprintf("%.6g", v)
			}
			cut = append(cut, input.Quote(c.name)+" after "+strings.Join(values, ", "))
		}
	}
	if cut != nil {
		out = append(out, "Cut into bins at their quantiles: "+strings.Join(cut, "; ")+". "+
			"That assumes the structure for the values before binning, so each such node counts as latent, "+
			"with its bin as an observed child. That graph may imply much less.")
	} else if t.options.Bins > 0 {
		out = append(out, "No column is continuous, so none was cut into bins.")
	}
	return out
}
