package district

import (
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/perm"
)

// Relabellings that carry strategies to strategies.
//
// The values of a node may be permuted, and differently for each value of some other
// nodes, if all who use the node know those too: its children in the district, and the
// node itself if it is one of the district's. In a Bell test that permutes the settings,
// and each setting's outcomes. Besides, the graph may have symmetries of its own.

// Symmetries returns permutations of the cells that generate those relabellings. The
// contexts must be all that there are at one value of the strata, which are left alone.
func (p *Polytope) Symmetries() (permutations [][]int) {
	r := newRelabeller(p)
	for u, size := range r.sizes {
		if size == 1 {
			continue
		}
		known := slices.Collect(r.knownToUsersOf(u).Members())
		for _, condition := range AllContexts(Pick(r.sizes, known)) {
			// An exchange and a cycle generate all permutations.
			for _, cycle := range slices.Compact([]int{2, size}) {
				permutations = append(permutations, r.permutation(func(values []int) {
					if values[u] < cycle && slices.Equal(Pick(values, known), condition) {
						values[u] = (values[u] + 1) % cycle
					}
				}))
			}
		}
	}
	for _, images := range perm.Generators(len(r.sizes), r.keepsGraph) {
		permutations = append(permutations, r.permutation(func(values []int) {
			for u, value := range slices.Clone(values) {
				values[images[u]] = value
			}
		}))
	}
	return permutations
}

// relabeller numbers the given nodes from 0, and the district's own after them.
type relabeller struct {
	*Polytope
	// sizes is 1 for a stratum node.
	sizes   []int
	parents []entropy.Set
}

func newRelabeller(p *Polytope) relabeller {
	r := relabeller{Polytope: p, parents: make([]entropy.Set, len(p.Given))}
	for _, v := range p.Given {
		r.sizes = append(r.sizes, p.ContextsBy(1<<v).Count)
	}
	r.sizes = append(r.sizes, p.Sizes...)
	toLocal := make([]int, dag.MaxNodes)
	for u, v := range slices.Concat(p.Given, p.Nodes) {
		toLocal[v] = u
	}
	for _, parents := range p.Parents {
		r.parents = append(r.parents, (parents &^ p.Strata()).Rename(toLocal))
	}
	return r
}

func (r relabeller) isOwn(u int) bool { return u >= len(r.Given) }

func (r relabeller) knownToUsersOf(u int) entropy.Set {
	known := (entropy.Set(1)<<len(r.sizes) - 1) &^ (1 << u)
	if r.isOwn(u) {
		known &= r.parents[u]
	}
	for _, parents := range r.parents {
		if parents>>u&1 == 1 {
			known &= parents
		}
	}
	return known
}

// keepsGraph checks the last node of a partial permutation against those before it.
func (r relabeller) keepsGraph(images perm.Perm) bool {
	u := len(images) - 1
	image := images[u]
	// Exchanging nodes with one value changes no cell.
	if r.sizes[u] != r.sizes[image] || r.isOwn(u) != r.isOwn(image) || r.sizes[u] == 1 && image != u {
		return false
	}
	for v, imageOfV := range images {
		if r.parents[u]>>v&1 != r.parents[image]>>imageOfV&1 || r.parents[v]>>u&1 != r.parents[imageOfV]>>image&1 {
			return false
		}
	}
	return true
}

// permutation returns where each cell goes when change is applied to its values.
func (r relabeller) permutation(change func(values []int)) []int {
	to := make([]int, r.Cells())
	for cell := range to {
		values := slices.Clone(r.Contexts[cell/r.Outcomes])
		for place := range r.Nodes {
			values = append(values, r.Value(cell%r.Outcomes, place))
		}
		change(values)
		context, _ := slices.BinarySearchFunc(r.Contexts, values[:len(r.Given)], slices.Compare)
		to[cell] = r.Cell(context, r.Outcome(values[len(r.Given):]))
	}
	return to
}
