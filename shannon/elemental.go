package shannon

import (
	"context"
	"iter"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// elemental yields the elemental quantities of the variables in all: each
// H(i | the others), then each I(i;j|K). Their being non-negative implies every
// Shannon inequality.
func elemental(all entropy.Set) iter.Seq[entropy.Information] {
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
// an equality if the graph makes it vanish, else an inequality.
func (s *system) addElemental(ctx context.Context) error {
	hashes := make([]uint64, len(s.forms))
	for set, form := range s.forms {
		hashes[set] = form.Hash()
	}
	tally := scratch{values: make([]int64, len(s.sets))}
	var seenEqualities, seenInequalities exact.RowSet
	count := 0
	for m := range elemental(entropy.Set(len(s.forms) - 1)) {
		if count++; count%1024 == 0 {
			if err := pace.Check(ctx); err != nil {
				return err
			}
		}
		// For H(A|Given), the second and third cancel.
		plus, minus := [2]entropy.Set{m.A | m.Given, m.B | m.Given}, [2]entropy.Set{m.A | m.B | m.Given, m.Given}
		if m.B == 0 {
			plus[1], minus[0] = 0, 0
		}
		equality, seen := s.independent(m), &seenInequalities
		if equality {
			seen = &seenEqualities
		}
		// Nearly all images are repeats. The hash proposes which, and the tally
		// confirms it without building a row.
		var twin exact.Row
		if k := seen.WithHash(hashes[plus[0]] + hashes[plus[1]] - hashes[minus[0]] - hashes[minus[1]]); k >= 0 {
			twin = seen.Rows()[k]
		}
		a, b, c, d := s.forms[plus[0]], s.forms[plus[1]], s.forms[minus[0]], s.forms[minus[1]]
		if tally.balanced([]exact.Row{a, b}, []exact.Row{c, d, twin}) {
			continue
		}
		row := exact.Combine(exact.One, exact.Combine(exact.One, a, exact.One, b), exact.NewInt(-1), exact.Combine(exact.One, c, exact.One, d))
		if _, fresh := seen.Add(row); fresh {
			s.add(row, equality, premise{Information: m})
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

// maxPairwise bounds the kept coordinates whose pairs are all examined.
const maxPairwise = 2000

// basic returns informations that use only the kept coordinates and are never
// negative: the elemental ones of each jointly observable set, and, if some
// kept set has a subset that is not kept, all that two kept sets make.
func basic(c coordinates) []entropy.Information {
	kept := c.has
	var out []entropy.Information
	var all entropy.Set
	for _, s := range c.sets {
		all |= s
	}
	closed := true
	for _, s := range c.sets {
		maximal := true
		for i := range (all &^ s).Members() {
			maximal = maximal && !kept(s|1<<i)
		}
		for j := range s.Members() {
			if closed = closed && kept(s&^(1<<j)); !kept(s &^ (1 << j)) {
				continue
			}
			if maximal {
				out = append(out, entropy.Information{A: 1 << j, Given: s &^ (1 << j)})
			}
			for i := range (s & (1<<j - 1)).Members() {
				if given := s &^ (1<<i | 1<<j); kept(given) && kept(given|1<<j) {
					out = append(out, entropy.Information{A: 1 << i, B: 1 << j, Given: given})
				}
			}
		}
	}
	if closed || len(c.sets) > maxPairwise {
		return out
	}
	return append(out, pairwise(c)...)
}

// pairwise returns every entropy, conditional entropy and conditional mutual
// information that has only c's coordinates.
func pairwise(c coordinates) (out []entropy.Information) {
	for k, t := range c.sets {
		out = append(out, entropy.Information{A: t})
		for _, s := range c.sets[:k] {
			if s&^t == 0 {
				out = append(out, entropy.Information{A: t &^ s, Given: s})
			} else if c.has(s|t) && c.has(s&t) {
				out = append(out, entropy.Information{A: s &^ t, B: t &^ s, Given: s & t})
			}
		}
	}
	return out
}
