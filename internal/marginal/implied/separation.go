package implied

// e-separation (Finkelstein, Zjawin, Wolfe, Shpitser and Spekkens, 2021).
//
// Let C d-separate A from B once D is deleted, and let no node of C descend from
// D. Then I(A;B|C,D) ≤ H(D|C), and if no node of A descends from D either,
// I(A;B,D|C) ≤ H(D|C). docs/method.md has the proof.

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
func (c *census) separations(ctx context.Context) (lines []line) {
	for _, v := range c.views {
		// open holds, by node, those that no condition and no deletion so far separates from it.
		open := make([]entropy.Set, len(v.Parents))
		for a := range v.observed.Members() {
			for b := range (v.observed &^ (1<<a | v.Parents[a] | v.Children[a])).Members() {
				if pair := entropy.Set(1<<a | 1<<b); v.connected(1<<a, v.Ancestors(pair)&v.observed&^pair)>>b&1 == 1 {
					open[a] |= 1 << b
				}
			}
		}
		var pairs []entropy.Set
		left := slices.Clone(open)
		for d := range v.observed.Members() {
			lines = append(lines, v.deleting(1<<d, open, left)...)
			for e := range (v.observed & (1<<d - 1)).Members() {
				pairs = append(pairs, 1<<d|1<<e)
			}
		}
		for i := 0; i < len(pairs) && ctx.Err() == nil; i++ {
			lines = append(lines, v.deleting(pairs[i], left, make([]entropy.Set, len(left)))...)
		}
	}
	return lines
}

// deleting returns the lines for the open pairs that deleting some nodes lets
// a condition separate, and strikes those pairs from left.
func (v *view) deleting(deleted entropy.Set, open, left []entropy.Set) (lines []line) {
	if model.Union(open) == 0 {
		return nil
	}
	parents := slices.Clone(v.Parents)
	for x := range parents {
		if parents[x] &^= deleted; deleted>>x&1 == 1 {
			parents[x] = 0
		}
	}
	cut, below := model.LineageOf(parents), v.Descendants(deleted)
	g := cut.Graph(nil, 0)
	var found []entropy.Information
	for a := range (v.observed &^ deleted).Members() {
		for b := range (open[a] &^ deleted & (1<<a - 1)).Members() {
			m := entropy.Information{A: 1 << a, B: 1 << b}
			if m.Given = cut.Ancestors(m.A|m.B) & v.observed &^ below &^ (m.A | m.B); !model.Separated(g, m) {
				continue
			}
			for c := range m.Given.Members() {
				if g.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given&^(1<<c))) {
					m.Given &^= 1 << c
				}
			}
			found, left[a], left[b] = append(found, m), left[a]&^m.B, left[b]&^m.A
		}
	}
	// An end with no descendant gives the stronger line, so it is joined with no other.
	upstream := func(m entropy.Information) bool { return m.A&below == 0 || m.B&below == 0 }
	strong := strongest(slices.DeleteFunc(slices.Clone(found), func(m entropy.Information) bool { return !upstream(m) }))
	for _, m := range append(strong, strongest(slices.DeleteFunc(found, upstream))...) {
		bound := entropy.Information{A: deleted, Given: m.Given}
		switch {
		case m.A&below == 0:
			m.B |= deleted
		case m.B&below == 0:
			m.A |= deleted
		default:
			m.Given |= deleted
		}
		lines = append(lines, newLine(entropy.Formula{Summands: []entropy.Summand{{Information: m, Coefficient: big.NewInt(-1)}, {Information: bound, Coefficient: big.NewInt(1)}}}))
	}
	return lines
}
