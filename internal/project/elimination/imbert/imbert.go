// Package imbert eliminates variables under Imbert's redundancy test.
//
// The test shows that a row is redundant among all the rows derived from one
// root system. If any other rule deletes one of those, even a duplicate, the
// test may later delete the only copy of a facet. So an Epoch offers no way to
// delete a row or to set a record: to prune by other means, take its Rows and
// make them a new Root.
package imbert

import (
	"context"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Epoch is an immutable system with the records of its derivation.
type Epoch struct {
	root    []exact.Row
	records []record
	steps   int
}

// record is a row with its derivation from the root.
type record struct {
	row     exact.Row
	history []int32 // the paper's H: rows of the root, increasing
	// One bit for each step whose variable occurs in a row of the history. That
	// is the paper's E ∪ (I ∩ O), since the row itself has lost them all.
	met []uint64
}

// Root starts an epoch.
func Root(rows []exact.Row) Epoch {
	e := Epoch{root: rows, records: make([]record, len(rows))}
	for k, row := range rows {
		e.records[k] = record{row: row, history: []int32{int32(k)}}
	}
	return e
}

// Steps returns the number of steps since the root.
func (e Epoch) Steps() int { return e.steps }

// Rows returns the current system.
func (e Epoch) Rows() []exact.Row {
	rows := make([]exact.Row, len(e.records))
	for k, r := range e.records {
		rows[k] = r.row
	}
	return rows
}

// Eliminate returns the system without col, less the rows that the test flags.
func (e Epoch) Eliminate(ctx context.Context, col int) (Epoch, error) {
	positive, negative, zero := e.bySign(col)
	next := Epoch{root: e.root, records: zero, steps: e.steps + 1}
	var history []int32
	var bytes int64
	// Two derivations with one history are the same needed row, or both
	// unneeded. That is the only kind of duplicate that may go.
	var seen exact.RowSet
	for _, p := range positive {
		// The LP test that ends the epoch will hold several copies of each row.
		if err := pace.Hold(ctx, 4*bytes); err != nil {
			return Epoch{}, err
		}
		for _, n := range negative {
			// Imbert's test: a needed row comes from at most one more row of the root than
			// it has lost variables.
			history = union(history[:0], p.history, n.history)
			if len(history) > 1+variablesMet(p, n) {
				continue
			}
			r := record{row: exact.Cancel(p.row, n.row, col), history: slices.Clone(history), met: slices.Clone(p.met)}
			for w := range r.met {
				r.met[w] |= n.met[w]
			}
			// A zero row takes part in no later pair.
			_, fresh := seen.Add(key(history))
			if fresh && len(r.row) > 0 {
				next.records = append(next.records, r)
				bytes += r.row.Bytes() + recordBytes
			}
		}
	}
	return next, nil
}

// recordBytes estimates what a record holds beside its row.
const recordBytes = 200

// bySign sorts copies of the records by their sign in col, with the bit of the next step
// set in those that have met the column.
func (e Epoch) bySign(col int) (positive, negative, zero []record) {
	usesColumn := func(k int32) bool { return !e.root[k].At(col).IsZero() }
	for _, r := range e.records {
		met := make([]uint64, e.steps/64+1)
		copy(met, r.met)
		if slices.ContainsFunc(r.history, usesColumn) {
			met[e.steps/64] |= 1 << (e.steps % 64)
		}
		r.met = met
		switch r.row.At(col).Sign() {
		case 1:
			positive = append(positive, r)
		case -1:
			negative = append(negative, r)
		default:
			zero = append(zero, r)
		}
	}
	return positive, negative, zero
}

// variablesMet counts the eliminated variables that occur in either history.
func variablesMet(a, b record) int {
	n := 0
	for w := range a.met {
		n += bits.OnesCount64(a.met[w] | b.met[w])
	}
	return n
}

// key writes a history as a row, for a RowSet to hold.
func key(history []int32) exact.Row {
	row := make(exact.Row, len(history))
	for i, k := range history {
		row[i] = exact.Term{Col: int(k), Val: exact.One}
	}
	return row
}

// union appends the members of two increasing lists to out, in order and once each.
func union(out, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		least := min(a[0], b[0])
		out = append(out, least)
		if a[0] == least {
			a = a[1:]
		}
		if b[0] == least {
			b = b[1:]
		}
	}
	return append(append(out, a...), b...)
}
