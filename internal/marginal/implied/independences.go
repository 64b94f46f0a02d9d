package implied

// The ordered local Markov property (T. Richardson, 2003).
//
// In an ancestral set where x comes last, x is independent of everything outside
// its blanket, given that. By the chain rule these statements imply every
// d-separation, and one for each blanket is enough: that of the largest set.

import (
	"cmp"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
)

// maxBlankets bounds the search at one node. A large district can have
// exponentially many.
const maxBlankets = 2000

// independences returns statements that imply all the view's d-separations, and
// whether the search reached them all.
func (v *view) independences() (found []entropy.Information, all bool) {
	form, names := v.Project(v.observed), slices.Collect(v.observed.Members())
	spouses := make([]entropy.Set, len(v.Parents))
	for _, face := range form.Faces {
		for x := range face.Members.Rename(names).Members() {
			spouses[x] |= face.Members.Rename(names)
		}
	}
	all = true
	var earlier entropy.Set
	for _, x := range v.confoundedFirst(spouses) {
		statements, reached := v.statementsOf(x, earlier, spouses)
		found, all, earlier = append(found, statements...), all && reached, earlier|1<<x
	}
	return found, all
}

// confoundedFirst returns a causal order in which unconfounded nodes come as late
// as they can. Each then has one statement, which covers many of the others'.
func (v *view) confoundedFirst(spouses []entropy.Set) []int {
	var confounded entropy.Set
	for _, s := range spouses {
		confounded |= s
	}
	early := v.Ancestors(confounded)
	return slices.SortedStableFunc(slices.Values(v.order), func(a, b int) int { return cmp.Compare(early>>b&1, early>>a&1) })
}

func (v *view) statementsOf(x int, earlier entropy.Set, spouses []entropy.Set) (found []entropy.Information, all bool) {
	var separable entropy.Set
	for w := range earlier.Members() {
		if pair := entropy.Set(1<<x | 1<<w); v.connected(1<<x, v.Ancestors(pair)&v.observed&^pair)>>w&1 == 0 {
			separable |= 1 << w
		}
	}
	seen := map[entropy.Set]bool{}
	for queue := []entropy.Set{1 << x}; len(queue) > 0 && separable != 0; queue = queue[1:] {
		ancestral := v.Ancestors(queue[0]) & v.observed
		district, border := entropy.Set(0), entropy.Set(1)<<x
		for district != border&ancestral {
			district = border & ancestral
			for w := range district.Members() {
				border |= spouses[w]
			}
		}
		if seen[district] {
			continue
		} else if seen[district] = true; len(seen) > maxBlankets {
			return found, false
		}
		blanket := v.blanket(x, ancestral&^(1<<x))
		if apart := earlier &^ blanket &^ v.connected(1<<x, blanket); apart != 0 {
			found = append(found, entropy.Information{A: 1 << x, B: apart, Given: blanket})
		}
		// Blankets only grow, so there is nothing more once one holds all that could be apart.
		for w := range (border & earlier &^ district).Members() {
			if separable&^blanket != 0 {
				queue = append(queue, district|1<<w)
			}
		}
	}
	return found, true
}

// strongest joins statements by the chain rule, and drops those that are part
// of another.
func strongest(statements []entropy.Information) []entropy.Information {
	var kept []entropy.Information
	for _, m := range statements {
		if slices.ContainsFunc(kept, func(k entropy.Information) bool { return covers(k, m) }) {
			continue
		}
		for i := 0; i < len(kept); i++ {
			if both, ok := joined(kept[i], m); ok {
				m, kept, i = both, slices.Delete(kept, i, i+1), -1
			}
		}
		kept = append(slices.DeleteFunc(kept, func(k entropy.Information) bool { return covers(m, k) }), m)
	}
	for i, m := range kept {
		if m.B.Compare(m.A) < 0 {
			kept[i] = mirrored(m)
		}
	}
	slices.SortStableFunc(kept, func(a, b entropy.Information) int {
		return cmp.Or(cmp.Compare(a.Given.Len(), b.Given.Len()), (a.A | a.B).Compare(b.A|b.B))
	})
	return kept
}

func mirrored(m entropy.Information) entropy.Information {
	return entropy.Information{A: m.B, B: m.A, Given: m.Given}
}

// covers reports whether part is a term in some expansion of whole.
func covers(whole, part entropy.Information) bool {
	within := func(w entropy.Information) bool { return part.A&^w.A == 0 && part.B&^w.B == 0 }
	return whole.Given&^part.Given == 0 && part.Given&^(whole.A|whole.B|whole.Given) == 0 && (within(whole) || within(mirrored(whole)))
}

// joined returns one statement that says just what two say. d-separations, unlike
// independences in general, with one end and one condition always join.
func joined(a, b entropy.Information) (entropy.Information, bool) {
	for _, f := range [2]entropy.Information{a, mirrored(a)} {
		for _, g := range [2]entropy.Information{b, mirrored(b)} {
			if f.A == g.A && g.Given&^f.B == f.Given {
				return entropy.Information{A: f.A, B: f.B | g.B, Given: f.Given}, true
			}
		}
	}
	return a, false
}

// vanishing returns the elemental d-separations among a few nodes, numbered in order.
func (v *view) vanishing(nodes entropy.Set) (out []entropy.Information) {
	names := slices.Collect(nodes.Members())
	for m := range model.Elemental(1<<len(names) - 1) {
		if model.Separated(v.graph, model.Rename(m, names)) {
			out = append(out, m)
		}
	}
	return out
}
