package implied

// The ordered local Markov property (T. Richardson, 2003).
//
// In an ancestral set where x comes last, x is independent of everything outside
// its blanket, given that. By the chain rule these statements imply every
// d-separation, and one for each blanket is enough: that of the largest set.
//
// A set is ancestral if it has the observed ancestors of its members. Two nodes are
// spouses if they share a hidden cause, and the district of x is all that a chain of
// spouses joins to x inside the set. The blanket is that district with its parents,
// so the search goes through the districts and not through the sets.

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
	spouses := v.spouses()
	all = true
	var earlier entropy.Set
	for _, x := range v.confoundedFirst(spouses) {
		statements, reached := v.statementsOf(x, earlier, spouses)
		found = append(found, statements...)
		all = all && reached
		earlier |= 1 << x
	}
	return found, all
}

// spouses returns, for each node, the members of all its faces.
func (v *view) spouses() []entropy.Set {
	nodes := slices.Collect(v.observed.Members())
	spouses := make([]entropy.Set, len(v.Parents))
	for _, face := range v.Project(v.observed).Faces {
		members := face.Members.Rename(nodes)
		for x := range members.Members() {
			spouses[x] |= members
		}
	}
	return spouses
}

// confoundedFirst returns a causal order in which unconfounded nodes come as late
// as they can. Each then has one statement, which covers many of the others'.
func (v *view) confoundedFirst(spouses []entropy.Set) []int {
	early := v.Ancestors(model.Union(spouses))
	earlyFirst := func(a, b int) int { return cmp.Compare(early>>b&1, early>>a&1) }
	return slices.SortedStableFunc(slices.Values(v.order), earlyFirst)
}

// statementsOf returns what x is independent of among the earlier nodes, given each
// of its blankets, and whether the search reached them all.
func (v *view) statementsOf(x int, earlier entropy.Set, spouses []entropy.Set) (found []entropy.Information, all bool) {
	var separable entropy.Set
	for w := range earlier.Members() {
		if v.separable(x, w) {
			separable |= 1 << w
		}
	}
	if separable == 0 {
		return nil, true
	}
	// The search starts from x alone, and grows each district by one spouse at a time.
	seen := map[entropy.Set]bool{}
	for queue := []entropy.Set{1 << x}; len(queue) > 0; queue = queue[1:] {
		ancestral := v.Ancestors(queue[0]) & v.observed
		district, outside := districtOf(x, ancestral, spouses)
		if seen[district] {
			continue
		}
		seen[district] = true
		if len(seen) > maxBlankets {
			return found, false
		}
		blanket := v.blanket(x, ancestral&^(1<<x))
		if apart := earlier &^ blanket &^ v.connected(1<<x, blanket); apart != 0 {
			found = append(found, entropy.Information{A: 1 << x, B: apart, Given: blanket})
		}
		// Blankets only grow, so there is nothing more once one holds all that could be apart.
		if separable&^blanket == 0 {
			continue
		}
		for w := range (outside & earlier).Members() {
			queue = append(queue, district|1<<w)
		}
	}
	return found, true
}

// districtOf returns the district of x in a set, and its spouses outside the set.
func districtOf(x int, set entropy.Set, spouses []entropy.Set) (district, outside entropy.Set) {
	reached := entropy.Set(1) << x
	for district != reached&set {
		district = reached & set
		for w := range district.Members() {
			reached |= spouses[w]
		}
	}
	return district, reached &^ district
}

// strongest joins statements by the chain rule, and drops those that are part
// of another. It makes only statements that are allowed.
func strongest(statements []entropy.Information, allowed func(entropy.Information) bool) []entropy.Information {
	var kept []entropy.Information
	for _, m := range statements {
		if slices.ContainsFunc(kept, func(k entropy.Information) bool { return covers(k, m) }) {
			continue
		}
		// Once m has grown it may join one that it has passed, so the scan starts again.
		for i := 0; i < len(kept); {
			both, ok := joined(kept[i], m)
			if !ok || !allowed(both) {
				i++
				continue
			}
			m = both
			kept = slices.Delete(kept, i, i+1)
			i = 0
		}
		kept = slices.DeleteFunc(kept, func(k entropy.Information) bool { return covers(m, k) })
		kept = append(kept, m)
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
	// The chain rule keeps the condition, and moves into it only nodes from the two ends.
	if whole.Given&^part.Given != 0 || part.Given&^(whole.A|whole.B|whole.Given) != 0 {
		return false
	}
	within := func(w entropy.Information) bool { return part.A&^w.A == 0 && part.B&^w.B == 0 }
	return within(whole) || within(mirrored(whole))
}

// joined returns one statement that says just what two say: I(A;B|K) = 0 and
// I(A;C|K,B′) = 0, for a part B′ of B, give I(A;B,C|K) = 0. That holds for
// d-separations, though for independences in general only if B′ is all of B.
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
