package implied

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
)

// view is a graph of which some nodes are observed together.
type view struct {
	model.Lineage
	graph    *dag.Graph
	observed entropy.Set
	// order is a causal order of the observed nodes.
	order []int
	// latentFree caches the result of withoutLatents, by set of observed ancestors.
	latentFree map[entropy.Set]model.Lineage
}

func newView(g *dag.Graph, observed entropy.Set) *view {
	v := &view{Lineage: model.NewLineage(g), graph: g, observed: observed, latentFree: map[entropy.Set]model.Lineage{}}
	v.order = slices.DeleteFunc(slices.Clone(v.Order), func(x int) bool { return observed>>x&1 == 0 })
	return v
}

// connected returns the nodes that given does not d-separate from the set.
func (v *view) connected(set, given entropy.Set) entropy.Set {
	return entropy.Set(v.graph.Connected(dag.Mask(set), dag.Mask(given)))
}

// separable reports whether some observed nodes d-separate a from b. If any do, so
// do the observed ancestors of the two.
func (v *view) separable(a, b int) bool {
	pair := entropy.Set(1)<<a | 1<<b
	return v.connected(1<<a, v.Ancestors(pair)&v.observed&^pair)>>b&1 == 0
}

// blanket returns the Markov blanket of x among some nodes: the least subset of them
// that d-separates x from the rest.
func (v *view) blanket(x int, among entropy.Set) entropy.Set {
	blanket := among
	for w := range among.Members() {
		if v.connected(1<<x, blanket&^(1<<w))>>w&1 == 0 {
			blanket &^= 1 << w
		}
	}
	return blanket
}

// withoutLatents returns a graph with no latent node on the observed ancestors of a
// set. Each of its d-separations is one of the real graph, and it implies nothing
// else: so whatever it implies follows from the independences.
func (v *view) withoutLatents(set entropy.Set) model.Lineage {
	ancestors := v.Ancestors(set) & v.observed
	if l, ok := v.latentFree[ancestors]; ok {
		return l
	}
	// The parents of a node are its blanket among the earlier ones.
	parents := make([]entropy.Set, len(v.Parents))
	var earlier entropy.Set
	for _, x := range v.order {
		if ancestors>>x&1 == 1 {
			parents[x] = v.blanket(x, earlier)
			earlier |= 1 << x
		}
	}
	l := model.LineageOf(parents)
	v.latentFree[ancestors] = l
	return l
}
