package implied

// e-separation (Finkelstein, Zjawin, Wolfe, Shpitser and Spekkens, 2021).
//
// Let C d-separate A from B once D is deleted, and let no node of C descend from
// D. Then I(A;B|C,D) ≤ H(D|C), and if no node of A descends from D either,
// I(A;B,D|C) ≤ H(D|C). docs/internals/proofs.md has the proof.

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
)

// separations returns the lines for one deleted node, and for two where one is
// not enough, with conditions from which no node can be left out.
func (v *view) separations(ctx context.Context) (lines []line) {
	// Pairs of nodes are held as a set of partners for each node. Only pairs with no
	// edge, which no condition separates, can give something new.
	pairs := make([]entropy.Set, len(v.Parents))
	for a := range v.observed.Members() {
		for b := range (v.observed &^ (1<<a | v.Parents[a] | v.Children[a])).Members() {
			if !v.separable(a, b) {
				pairs[a] |= 1 << b
			}
		}
	}
	left := slices.Clone(pairs) // those that no single deletion separates
	for d := range v.observed.Members() {
		found := v.separatedWithout(1<<d, pairs)
		for _, m := range found {
			for x := range (m.A | m.B).Members() {
				left[x] &^= m.A | m.B
			}
		}
		lines = append(lines, v.bounds(1<<d, found)...)
	}
	for d := range v.observed.Members() {
		for e := range (v.observed & (1<<d - 1)).Members() {
			if ctx.Err() != nil {
				return lines
			}
			deleted := entropy.Set(1)<<d | 1<<e
			lines = append(lines, v.bounds(deleted, v.separatedWithout(deleted, left))...)
		}
	}
	return lines
}

// separatedWithout returns I(a;b|C) for each of the pairs that some C separates once
// nodes are deleted. No node of C descends from those, and none can be left out.
func (v *view) separatedWithout(deleted entropy.Set, pairs []entropy.Set) (found []entropy.Information) {
	if model.Union(pairs) == 0 {
		return nil
	}
	// The deleted nodes keep their numbers, and lose their edges.
	parents := make([]entropy.Set, len(v.Parents))
	for x := range parents {
		if deleted>>x&1 == 0 {
			parents[x] = v.Parents[x] &^ deleted
		}
	}
	cut := model.LineageOf(parents)
	g := cut.Graph(nil, 0)
	allowed := v.observed &^ v.Descendants(deleted)
	for a := range (v.observed &^ deleted).Members() {
		for b := range (pairs[a] &^ deleted & (1<<a - 1)).Members() {
			// If any allowed condition separates the pair, so do its allowed ancestors.
			m := entropy.Information{A: 1 << a, B: 1 << b}
			m.Given = cut.Ancestors(m.A|m.B) & allowed &^ (m.A | m.B)
			if !model.Separated(g, m) {
				continue
			}
			for c := range m.Given.Members() {
				if g.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given&^(1<<c))) {
					m.Given &^= 1 << c
				}
			}
			found = append(found, m)
		}
	}
	return found
}

// bounds returns the inequalities for the separations that deleting some nodes gives.
func (v *view) bounds(deleted entropy.Set, separations []entropy.Information) (lines []line) {
	// An end with no descendant of the deleted nodes gives the stronger inequality.
	// Joining it with a separation of the other kind would lose that.
	below := v.Descendants(deleted)
	var strong, weak []entropy.Information
	for _, m := range separations {
		if m.A&below == 0 || m.B&below == 0 {
			strong = append(strong, m)
		} else {
			weak = append(weak, m)
		}
	}
	always := func(entropy.Information) bool { return true } // every subset of a view is kept
	for _, m := range slices.Concat(strongest(strong, always), strongest(weak, always)) {
		bound := entropy.Information{A: deleted, Given: m.Given}
		switch {
		case m.A&below == 0:
			m.B |= deleted
		case m.B&below == 0:
			m.A |= deleted
		default:
			m.Given |= deleted
		}
		lines = append(lines, newLine(entropy.Formula{Summands: []entropy.Summand{
			{Information: m, Coefficient: big.NewInt(-1)},
			{Information: bound, Coefficient: big.NewInt(1)},
		}}))
	}
	return lines
}
