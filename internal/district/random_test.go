package district_test

import (
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/testkit/random"
)

// randomPolytope draws that of a district with some constraint, in some of its contexts. Listing
// its strategies takes at most about so many steps.
func randomPolytope(rng *rand.Rand, steps float64) *district.Polytope {
	for {
		observed := 3 + rng.IntN(3)
		g := random.Graph(rng, observed, 1+rng.IntN(2))
		for _, d := range district.Of(g, 1<<observed-1, 0) {
			if d.Trivial() {
				continue
			}
			var sizes []int
			for range d.Nodes {
				sizes = append(sizes, []int{1, 2, 2, 2, 2, 3}[rng.IntN(6)])
			}
			p := district.NewPolytope(d, sizes, contexts(rng, len(d.Given)))
			if p.Outcomes > 1 && len(p.Contexts) > 1 && p.SearchCost()*float64(p.Cells()) < 4*steps {
				return p
			}
		}
	}
}

// contexts gives each node two or three values, and half the time leaves some contexts out.
func contexts(rng *rand.Rand, nodes int) [][]int {
	all := [][]int{nil}
	for range nodes {
		var longer [][]int
		values := 2 + rng.IntN(4)/3
		for _, context := range all {
			for value := range values {
				longer = append(longer, append(slices.Clip(context), value))
			}
		}
		all = longer
	}
	if rng.IntN(2) == 0 {
		return all
	}
	return slices.DeleteFunc(all, func([]int) bool { return rng.IntN(4) == 0 })
}
