package elimination

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// candidate is a column with the rows sorted by their sign in it: the paper's
// I⁺, I⁻ and the size of I⁰.
type candidate struct {
	col                int
	positive, negative []int32
	zero               int
}

// produced is the paper's ν: the size of the step's output before pruning.
func (c candidate) produced() int { return len(c.positive)*len(c.negative) + c.zero }

// candidates returns the given columns of rows in greedy order: by ν, then by
// falling column. All rules break ties by this order.
func candidates(rows []exact.Row, columns []int) []candidate {
	out := make([]candidate, len(columns))
	place := make([]*candidate, slices.Max(columns)+1)
	for i, col := range columns {
		out[i] = candidate{col: col, zero: len(rows)}
		place[col] = &out[i]
	}
	// One pass over the terms serves all the columns.
	for k, row := range rows {
		for _, t := range row {
			if t.Col >= len(place) || place[t.Col] == nil {
				continue
			}
			c := place[t.Col]
			c.zero--
			if t.Val.Sign() > 0 {
				c.positive = append(c.positive, int32(k))
			} else {
				c.negative = append(c.negative, int32(k))
			}
		}
	}
	slices.SortFunc(out, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.produced(), b.produced()), cmp.Compare(b.col, a.col))
	})
	return out
}

// without returns the numbers of the rows that do not use col.
func without(rows []exact.Row, col int) []int32 {
	var zero []int32
	for k, row := range rows {
		if row.At(col).IsZero() {
			zero = append(zero, int32(k))
		}
	}
	return zero
}

// step is the elimination step with no pruning: the rows without the column,
// and one row for each pair of opposite signs.
func step(ctx context.Context, rows []exact.Row, c candidate) ([]exact.Row, error) {
	var out []exact.Row
	if len(rows) > 0 {
		// A row also has a floating-point image, an index entry and a witness.
		if err := pace.Hold(ctx, 4*footprint(rows)/int64(len(rows))*int64(c.produced())); err != nil {
			return nil, err
		}
	}
	for _, k := range without(rows, c.col) {
		out = append(out, rows[k])
	}
	for _, i := range c.positive {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		for _, j := range c.negative {
			out = append(out, exact.Cancel(rows[i], rows[j], c.col))
		}
	}
	return out, nil
}

// footprint estimates the memory that rows hold.
func footprint(rows []exact.Row) (bytes int64) {
	for _, row := range rows {
		bytes += row.Bytes()
	}
	return bytes
}
