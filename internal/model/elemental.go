package model

import (
	"context"
	"iter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Elemental yields the elemental quantities of the variables in all: each
// H(i | the others), then each I(i;j|K). Their being non-negative implies every
// Shannon inequality.
func Elemental(all entropy.Set) iter.Seq[entropy.Information] {
	return func(yield func(entropy.Information) bool) {
		for i := range all.Members() {
			if !yield(entropy.Information{A: 1 << i, Given: all &^ (1 << i)}) {
				return
			}
		}
		for given := entropy.Set(0); given != all; given = (given - all) & all {
			rest := all &^ given
			for j := range rest.Members() {
				for i := range (rest & (1<<j - 1)).Members() {
					if !yield(entropy.Information{A: 1 << i, B: 1 << j, Given: given}) {
						return
					}
				}
			}
		}
	}
}

// addElemental adds one row for each distinct image of an elemental quantity:
// an equality if it is known to vanish, else an inequality.
func (s *System) addElemental(ctx context.Context) error {
	hashes := make([]uint64, len(s.Forms))
	for set, form := range s.Forms {
		hashes[set] = form.Hash()
	}
	tally := scratch{values: make([]int64, len(s.Sets))}
	var seenEqualities, seenInequalities exact.RowSet
	count, bytes := 0, int64(len(s.Forms))*int64(64+2*len(s.Model.Names))
	for _, form := range s.Forms {
		bytes += form.Bytes()
	}
	for m := range Elemental(entropy.Set(len(s.Forms) - 1)) {
		if count++; count%1024 == 0 {
			if err := pace.Hold(ctx, bytes); err != nil {
				return err
			}
		}
		// For H(A|Given), the second and third cancel.
		plus, minus := [2]entropy.Set{m.A | m.Given, m.B | m.Given}, [2]entropy.Set{m.A | m.B | m.Given, m.Given}
		if m.B == 0 {
			plus[1], minus[0] = 0, 0
		}
		equality, seen := s.zeros.has(m), &seenInequalities
		if equality {
			seen = &seenEqualities
		}
		// Nearly all images are repeats. The hash proposes which, and the tally
		// confirms it without building a row.
		var twin exact.Row
		if k := seen.WithHash(hashes[plus[0]] + hashes[plus[1]] - hashes[minus[0]] - hashes[minus[1]]); k >= 0 {
			twin = seen.Rows()[k]
		}
		a, b, c, d := s.Forms[plus[0]], s.Forms[plus[1]], s.Forms[minus[0]], s.Forms[minus[1]]
		if tally.balanced([]exact.Row{a, b}, []exact.Row{c, d, twin}) {
			continue
		}
		row := exact.Combine(exact.One, exact.Combine(exact.One, a, exact.One, b), exact.NewInt(-1), exact.Combine(exact.One, c, exact.One, d))
		if _, fresh := seen.Add(row); fresh {
			bytes += row.Bytes() + 96 // its entry in the set, and its name
			s.add(row, equality, Premise{Information: m})
		}
	}
	return nil
}

// scratch sums forms in machine words. A form is made of at most 16 levels of
// three smaller ones, so its entries stay below 3¹⁶.
type scratch struct {
	values []int64 // all 0 between uses
}

// balanced reports whether the two lists have the same sum.
func (t scratch) balanced(plus, minus []exact.Row) bool {
	sides := [2][]exact.Row{plus, minus}
	for side, rows := range sides {
		for _, row := range rows {
			for _, e := range row {
				v, _ := e.Val.Int64()
				t.values[e.Col] += v * int64(1-2*side)
			}
		}
	}
	var left int64
	for _, rows := range sides {
		for _, row := range rows {
			for _, e := range row {
				left, t.values[e.Col] = left|t.values[e.Col], 0
			}
		}
	}
	return left == 0
}
