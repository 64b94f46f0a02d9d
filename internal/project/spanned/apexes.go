package spanned

// Cones that are pyramids.
//
// An apex is a generator outside the span of the others. Any permutation of the apexes is a symmetry, but all
// the facets but one have each of them, so such symmetries save nothing. They would only slow the canonical
// images: the 15 apexes of the dual of the holographic cone of five parties took most of its time. So a walk's
// group fixes the apexes, and the facets opposite them are put together only when classes are shown.

import (
	"maps"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// findApexes needs the basis, which has them all.
func (c *configuration) findApexes() {
	c.apexes = nil
	for k, chosen := range c.basis.chosen {
		dual := c.basis.duals[k].Dense(c.dim)
		reaches := func(point exact.Row) bool { return point.SignAt(dual) != 0 }
		if !slices.ContainsFunc(c.points[:chosen], reaches) && !slices.ContainsFunc(c.points[chosen+1:], reaches) {
			c.apexes = append(c.apexes, chosen)
		}
	}
}

// withApexesFree returns the classes of a walk on the whole cone, under all the permutations of
// apexes with one mark too.
func (w *walk) withApexesFree() cone.Classes {
	found := cone.Classes{Order: w.face.group.Order()}
	opposite := map[string][]exact.Row{} // by the mark of the apex
	for _, own := range w.classes {
		apex := slices.IndexFunc(w.apexes, func(i int) bool { return !own.set.Has(i) })
		// Only stated symmetries move an apex, and those have made its class already.
		if apex < 0 || !own.size.IsOne() {
			found.List = append(found.List, cone.Class{Row: own.normal.Sparse(), Size: own.size})
			continue
		}
		mark := w.markOf(w.apexes[apex]).String()
		opposite[mark] = append(opposite[mark], own.normal.Sparse())
		found.Order = found.Order.Mul(exact.NewInt(int64(len(opposite[mark]))))
	}
	for _, mark := range slices.Sorted(maps.Keys(opposite)) {
		size := exact.NewInt(int64(len(opposite[mark])))
		found.List = append(found.List, cone.Class{Row: slices.MinFunc(opposite[mark], exact.Compare), Size: size})
	}
	return found
}
