package random

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/structure"
)

// Copies draws a spec on a few variables, with steps of the copy lemma that bring it to so
// many nodes. Most steps are over a set that an earlier symmetry has a chance to keep.
func Copies(rng *rand.Rand, nodes int) *structure.Spec {
	spec := Structure(rng, 3, 0)
	if rng.IntN(4) > 0 {
		spec.Graph = nil
	}
	names := slices.Clone(spec.Variables)
	over := entropy.Set(1)
	for len(names) < nodes {
		earlier := len(names)
		switch rng.IntN(3) {
		case 0:
			over = entropy.Set(rng.IntN(1<<earlier) & rng.IntN(1<<earlier))
		case 1:
			over ^= 1 << rng.IntN(earlier)
		}
		var old []string
		for range min(1+rng.IntN(2), nodes-earlier) {
			group := entropy.Set(1) << rng.IntN(earlier)
			if rng.IntN(3) == 0 {
				group |= 1 << rng.IntN(earlier)
			}
			old = append(old, "("+strings.Join(group.Names(names), ",")+")")
			names = append(names, "n"+string(rune('a'+len(names))))
		}
		step := strings.Join(names[earlier:], ",") + " = " + strings.Join(old, ",")
		if over != 0 {
			step += " over " + strings.Join(over.Names(names), ",")
		}
		spec.Copies = append(spec.Copies, step)
	}
	return spec
}
