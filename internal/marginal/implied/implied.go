// Package implied lists what a graph of any size implies: its independences,
// the inequalities of each small set of observed nodes, and those from
// e-separation. The list is valid, but it is not the whole cone.
package implied

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// DefaultSize and MaxSize bound the sets of nodes whose cones are computed. At
// six, most cones are out of reach already.
const DefaultSize, MaxSize = 4, 6

// List is what a graph implies for the coordinates that a spec keeps.
type List struct {
	Spec *structure.Spec
	Size int // of the largest sets examined

	// Independences imply all the graph's others, unless Truncated.
	Independences []entropy.Information
	Truncated     bool
	// Inequalities has the simplest first.
	Inequalities []entropy.Formula
	// Unfinished has, for each form whose cone is past the budget, its sets.
	Unfinished [][]entropy.Set
	// Stopped says that the context ended first. All lines are valid even so.
	Stopped bool
}

// Find lists the implications, with sets of at most size nodes. If ctx ends, it
// returns the error together with what it has.
func Find(ctx context.Context, spec *structure.Spec, size, threads int) (*List, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	} else if size < 1 || size > MaxSize {
		return nil, input.Fault(fmt.Errorf("the sets have 1 to %d nodes, not %d", MaxSize, size))
	}
	list := &List{Spec: spec, Size: size}
	if spec.Graph == nil {
		return list, nil
	}
	var views []*view
	for _, observed := range jointlyKept(spec) {
		v := newView(spec.Graph, observed)
		found, all := v.independences()
		views, list.Independences, list.Truncated = append(views, v), append(list.Independences, found...), list.Truncated || !all
	}
	list.Independences = strongest(list.Independences)

	c := newCensus(views)
	err := c.take(ctx, size)
	lines := c.separations(ctx)
	err = cmp.Or(err, c.solve(ctx, threads))
	// The inequalities are classical, so they stand only where no cause is quantum.
	lineage := model.NewLineage(spec.Graph)
	lines = simplestFirst(slices.DeleteFunc(append(lines, c.lines()...), func(l line) bool { return lineage.Ancestors(l.nodes)&spec.Quantum != 0 }))
	if err == nil {
		lines, err = c.sift(ctx, lines, threads)
	}
	for _, l := range lines {
		list.Inequalities = append(list.Inequalities, l.Formula)
	}
	list.Unfinished, list.Stopped = c.unfinished(), err != nil
	return list, err
}

// jointlyKept returns the largest sets all of whose subsets are kept.
func jointlyKept(spec *structure.Spec) (largest []entropy.Set) {
	if spec.Keep == nil {
		return []entropy.Set{spec.Observed()}
	}
	closed, inner := map[entropy.Set]bool{0: true}, map[entropy.Set]bool{}
	for _, set := range spec.Keep {
		closed[set] = true
		for v := range set.Members() {
			closed[set] = closed[set] && closed[set&^(1<<v)]
		}
		for v := range set.Members() {
			inner[set&^(1<<v)] = inner[set&^(1<<v)] || closed[set]
		}
	}
	return slices.DeleteFunc(slices.Clone(spec.Keep), func(set entropy.Set) bool { return !closed[set] || inner[set] })
}

// view is a graph of which some nodes are observed together.
type view struct {
	model.Lineage
	graph    *dag.Graph
	observed entropy.Set
	// order is a causal order of the observed nodes.
	order    []int
	standIns map[entropy.Set]model.Lineage
}

func newView(g *dag.Graph, observed entropy.Set) *view {
	v := &view{Lineage: model.NewLineage(g), graph: g, observed: observed, standIns: map[entropy.Set]model.Lineage{}}
	v.order = slices.DeleteFunc(slices.Clone(v.Order), func(x int) bool { return observed>>x&1 == 0 })
	return v
}

// connected returns the nodes that given does not d-separate from the set.
func (v *view) connected(set, given entropy.Set) entropy.Set {
	return entropy.Set(v.graph.Connected(dag.Mask(set), dag.Mask(given)))
}

// blanket returns the least subset of among that d-separates x from the rest.
func (v *view) blanket(x int, among entropy.Set) entropy.Set {
	blanket := among
	for w := range among.Members() {
		if v.connected(1<<x, blanket&^(1<<w))>>w&1 == 0 {
			blanket &^= 1 << w
		}
	}
	return blanket
}

// standIn returns a graph with no latent node on the observed ancestors of a
// set. Each of its d-separations is one of the real graph, and it implies nothing
// else: so whatever it implies follows from the independences.
func (v *view) standIn(set entropy.Set) model.Lineage {
	ancestors := v.Ancestors(set) & v.observed
	l, ok := v.standIns[ancestors]
	if !ok {
		parents, earlier := make([]entropy.Set, len(v.Parents)), entropy.Set(0)
		for _, x := range v.order {
			if ancestors>>x&1 == 1 {
				parents[x], earlier = v.blanket(x, earlier), earlier|1<<x
			}
		}
		l = model.LineageOf(parents)
		v.standIns[ancestors] = l
	}
	return l
}

// line is an inequality, with what it is ranked by.
type line struct {
	entropy.Formula
	relation entropy.Relation
	nodes    entropy.Set
}

func newLine(f entropy.Formula) line {
	l := line{Formula: f, relation: f.Relation()}
	for _, t := range l.relation.Terms {
		l.nodes |= t.Set
	}
	return l
}

// burden compares what two lines ask of a reader.
func burden(a, b line) int {
	return cmp.Or(cmp.Compare(len(a.Summands), len(b.Summands)), cmp.Compare(a.nodes.Len(), b.nodes.Len()))
}

func simplestFirst(lines []line) []line {
	// Of two ways to write one relation, the shorter stays.
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Or(a.relation.Compare(b.relation), burden(a, b)) })
	lines = slices.CompactFunc(lines, func(a, b line) bool { return a.relation.Compare(b.relation) == 0 })
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Or(burden(a, b), a.nodes.Compare(b.nodes)) })
	return lines
}
