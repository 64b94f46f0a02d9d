package stats

import (
	"cmp"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
)

// Pair is an independence of two nodes, which a missing edge between them would break.
// A test of one node against all its non-descendants drowns in empty cells, and one of a
// pair does not. But pairs miss a parity, so both are made.
type Pair struct {
	*Finding
	Nodes [2]string
	Given []string
}

// pairsOf returns a test for each two present nodes that other present nodes separate,
// if some row measures them all.
func pairsOf(g *dag.Graph, l *layout) (pairs []Pair) {
	s := separator{graph: g, lineage: model.NewLineage(g), layout: l}
	present := l.nodes.present()
	for b := range present.Members() {
		for a := range (present & (1<<b - 1)).Members() {
			given, separable := s.between(a, b)
			if !separable || !l.measures(given|1<<a|1<<b) {
				continue
			}
			info := entropy.Information{A: 1 << a, B: 1 << b, Given: given}
			pairs = append(pairs, Pair{
				Finding: newFinding(info.Formula(true), l.nodes),
				Nodes:   [2]string{l.nodes.names[a], l.nodes.names[b]},
				Given:   given.Names(l.nodes.names),
			})
		}
	}
	return pairs
}

type separator struct {
	graph   *dag.Graph
	lineage model.Lineage
	layout  *layout
}

func (s separator) separates(a, b int, given entropy.Set) bool {
	return s.graph.Separated(1<<a, 1<<b, dag.Mask(given))
}

// between returns a minimal separating set with few combinations of values. Each
// combination is a stratum, and fewer strata give more power.
func (s separator) between(a, b int) (given entropy.Set, separable bool) {
	// If any set separates the two, their ancestors do.
	ends := entropy.Set(1<<a | 1<<b)
	ancestors := s.lineage.Ancestors(ends) & s.layout.nodes.present() &^ ends
	if !s.separates(a, b, ancestors) {
		return 0, false
	}
	// The candidates are the set nearest to either node, and one that sheds the nodes with most values first.
	byValues := slices.Collect(ancestors.Members())
	slices.SortStableFunc(byValues, func(u, v int) int { return cmp.Compare(s.strata(1<<v), s.strata(1<<u)) })
	candidates := []entropy.Set{
		s.shed(a, b, s.nearest(a, ancestors), byValues),
		s.shed(a, b, s.nearest(b, ancestors), byValues),
		s.shed(a, b, ancestors, byValues),
	}
	return slices.MinFunc(candidates, func(x, y entropy.Set) int { return cmp.Compare(s.strata(x), s.strata(y)) }), true
}

// nearest returns those of the nodes that the others do not separate from v. They shield v from the rest.
func (s separator) nearest(v int, nodes entropy.Set) (near entropy.Set) {
	for u := range nodes.Members() {
		if !s.separates(v, u, nodes&^(1<<u)) {
			near |= 1 << u
		}
	}
	return near
}

// shed takes nodes out of a separating set, in the given order, as long as it separates.
// Among ancestors, a node that is needed once stays needed, so one pass is enough.
func (s separator) shed(a, b int, given entropy.Set, order []int) entropy.Set {
	if !s.separates(a, b, given) {
		given = 0
		for _, v := range order {
			given |= 1 << v
		}
	}
	for _, v := range order {
		if smaller := given &^ (1 << v); s.separates(a, b, smaller) {
			given = smaller
		}
	}
	return given
}

func (s separator) strata(given entropy.Set) float64 {
	product := 1.0
	for v := range given.Members() {
		product *= possibleValues(s.layout.Table, s.layout.nodes.columns[v])
	}
	return product
}
