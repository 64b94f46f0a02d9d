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
		for given := range subsets(all) {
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

// elemental yields the quantities that are known to vanish, or else the others, in the
// order of Elemental. In a section it leaves out many whose rows would be repeats.
func (s *System) elemental(equality bool) iter.Seq[entropy.Information] {
	return func(yield func(entropy.Information) bool) {
		core := s.core()
		for i := range s.Model.all().Members() {
			m := entropy.Information{A: 1 << i}
			if core&m.A != 0 {
				m.Given = core &^ m.A
			}
			if s.zeros.has(m) == equality && !yield(m) {
				return
			}
		}
		for given := range subsets(core) {
			// Each orbit of quantities has a member whose condition is the first of its own orbit.
			if !s.section.keeps(given) {
				continue
			}
			rest := core &^ given
			for j := range rest.Members() {
				partners := s.zeros.at(j, given)
				if !equality {
					partners = ^partners
				}
				for i := range (partners & rest & (1<<j - 1)).Members() {
					if !yield(entropy.Information{A: 1 << i, B: 1 << j, Given: given}) {
						return
					}
				}
			}
		}
	}
}

// addElemental adds one row for each distinct image of an elemental quantity: the
// equalities of those that are known to vanish, or the inequalities of the others.
//
// There are up to two million quantities, and after the substitution nearly all are
// 0 or repeats. So a row is built only once it is known to be new. The hash of a row
// is linear, so that of an image follows from those of its four forms. It proposes
// an earlier row, and a sum in machine words confirms it.
func (s *System) addElemental(ctx context.Context, equality bool) error {
	const (
		checkEvery  = 1024 // quantities; a check on each would cost more than a repeat does
		rowOverhead = 96   // bytes for a row's entry in the set, and its premise
	)
	hashes := make([]uint64, len(s.Forms))
	tables := s.tableBytes()
	for set, form := range s.Forms {
		hashes[set] = form.Hash()
	}
	sums := make(tally, len(s.Sets))
	var seen exact.RowSet
	count := 0
	for m := range s.elemental(equality) {
		count++
		if count%checkEvery == 0 {
			if err := pace.Hold(ctx, tables+s.bytes); err != nil {
				return err
			}
		}
		// m is H(a) + H(b) - H(c) - H(d). The empty set has the form 0.
		a, b, c, d := m.A|m.Given, m.B|m.Given, m.A|m.B|m.Given, m.Given
		if m.B == 0 {
			b, c = 0, 0
		}
		// With no proposal, earlier stays empty, and the test is whether the image is 0.
		var earlier exact.Row
		if k := seen.WithHash(hashes[a] + hashes[b] - hashes[c] - hashes[d]); k >= 0 {
			earlier = seen.Rows()[k]
		}
		if sums.equal([]exact.Row{s.Forms[a], s.Forms[b]}, []exact.Row{s.Forms[c], s.Forms[d], earlier}) {
			continue
		}
		added := exact.Combine(exact.One, s.Forms[a], exact.One, s.Forms[b])
		subtracted := exact.Combine(exact.One, s.Forms[c], exact.One, s.Forms[d])
		row := exact.Combine(exact.One, added, exact.NewInt(-1), subtracted)
		if _, fresh := seen.Add(row); fresh {
			s.bytes += row.Bytes() + rowOverhead
			s.add(row, equality, Premise{Information: m})
		}
	}
	return nil
}

// tally sums forms in machine words, one for each column. All are 0 between uses.
// A form is made of at most 16 levels of three smaller ones, so its entries stay
// below 3¹⁶, and no sum overflows.
type tally []int64

// equal reports whether two lists of rows have the same sum.
func (t tally) equal(left, right []exact.Row) bool {
	t.add(left, 1)
	t.add(right, -1)
	return t.clear(left)|t.clear(right) == 0
}

func (t tally) add(rows []exact.Row, sign int64) {
	for _, row := range rows {
		for _, e := range row {
			v, _ := e.Val.Int64()
			t[e.Col] += sign * v
		}
	}
}

// clear sets the columns of the rows to 0. The result is 0 only if they all were.
func (t tally) clear(rows []exact.Row) (found int64) {
	for _, row := range rows {
		for _, e := range row {
			found |= t[e.Col]
			t[e.Col] = 0
		}
	}
	return found
}
