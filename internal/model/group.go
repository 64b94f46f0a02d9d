package model

// The relabellings that a section averages over.
//
// Call two sums of entropies congruent if they differ by equalities of the system: zeros,
// and assumptions that vanish. A relabelling of the nodes is accepted if it
//
//   - keeps the spare nodes, and the table of zeros,
//   - carries each assumption that vanishes to a sum that is congruent to 0,
//   - carries each other constraint to a sum that is congruent to a constraint, and
//   - carries each sum that the question reads to one that is congruent to itself.
//
// It then carries solutions to solutions, however the constraints were written. The search
// proposes by hashes, and verify decides in integers. A relabelling that is missed, by
// the hashes or for want of budget, only leaves the section larger.
//
// Nodes are assigned one by one, along a stabiliser chain, and the hashes of colours.go reject
// most wrong assignments early. The budget is counted and not timed, so every machine finds the
// same group.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// group is some verified relabellings, with all their products.
type group struct {
	// unmerged is the system that they act on, without its inequalities.
	unmerged   *System
	generators []relabelling
	// basis has the places of some of its equalities that span them all.
	basis []int
}

// relabelling is a symmetry, with what it does to the premises.
type relabelling struct {
	nodes perm.Perm
	// constraints has, for the Number of each inequality, that of the first one that is
	// congruent to its image.
	constraints map[int]int
}

// duty is a sum of entropies whose image must be congruent to something.
type duty struct {
	premise Premise // the zero value, for a sum that is read
	terms   []entropy.Term
}

// groupSearch is the state of findGroup.
type groupSearch struct {
	*System
	equalities exact.Echelon
	// value has the entropy of each set at a generic point where the equalities hold.
	// Congruent sums have equal values, and others hardly ever.
	value exact.Vector
	// inequalities has, by the hash of its value, the first constraint that is not an equality.
	inequalities map[uint64]duty

	// The nodes are assigned in this order, and duties[k] can be checked once order[k] is.
	order  []int
	duties [][]duty
	// colour is alike for two sets that a relabelling exchanges.
	colour []uint64
	// from and to have each subset of the assigned nodes, and its image.
	from, to []entropy.Set

	budget int // in visits to a set
	found  []relabelling
}

// The budget of a search is twice what it takes to find and verify the symmetric group on n nodes:
// about n²·2ⁿ visits to sets, and 2n to each term of a duty. With no symmetry to find, the
// searches take 1.5 ms of a proof's 480 ms on ten free variables, and 0.6 ms of 90 ms on `pairs`.
const (
	budgetFactor = 2
	// minBudget lets a search among few nodes go astray too.
	minBudget = 1 << 15
	// A term, and a call of fits, each take about as long as this many visits.
	visitsPerTerm = 16
)

// findGroup returns relabellings of a system that fix the sums that are read, or nil if it finds none.
func findGroup(ctx context.Context, s *System, read []entropy.Relation) (*group, error) {
	// Each set gets a value, a colour, a class, and its image under up to n generators.
	perSet := int64(72 + 4*len(s.Model.Names))
	if err := pace.Hold(ctx, s.bytes+s.tableBytes()+perSet*int64(len(s.Forms))); err != nil {
		return nil, err
	}
	g := &group{unmerged: s}
	search := &groupSearch{System: s}
	var duties []duty
	for k, p := range s.Equalities {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if !search.equalities.Add(s.Problem.Equalities[k]) {
			continue
		}
		g.basis = append(g.basis, k)
		if p.Kind != Shannon { // the table of zeros is compared as a whole
			duties = append(duties, duty{p, s.Model.Terms(p)})
		}
	}
	for i, c := range s.Model.Constraints {
		if !c.Equality {
			duties = append(duties, duty{Premise{Kind: Constraint, Number: i + 1}, c.Terms})
		}
	}
	for _, r := range read {
		duties = append(duties, duty{terms: r.Terms})
	}
	search.choosePoint()
	search.schedule(duties)
	// The first colours hide no relabelling. The second may, but cut short a search among long sums.
	if !search.run(duties, asEquivalent) {
		search.run(duties, asWritten)
	}
	if len(search.found) == 0 {
		return nil, pace.Check(ctx)
	}
	g.generators = search.found
	return g, pace.Check(ctx)
}

// run adds generators to those found, and reports whether its budget was enough.
func (s *groupSearch) run(duties []duty, r reading) bool {
	n := len(s.order)
	visits := n * n << n
	for _, d := range duties {
		visits += 2 * n * visitsPerTerm * len(d.terms)
	}
	s.budget = minBudget + budgetFactor*visits
	s.colour = s.colours(duties, r)
	perm.Generators(n, s.fits) // fits records each complete relabelling that it accepts
	return s.budget >= 0
}

func (s *groupSearch) choosePoint() {
	// With 48 bits, 2¹⁶ sets seldom share a value by chance, and sums stay in machine words.
	const droppedBits = 16
	x := make(exact.Vector, len(s.Sets))
	for col := range x {
		x[col] = exact.NewInt(int64(exact.Scramble(uint64(col)) >> droppedBits))
	}
	s.value = s.Entropies(s.equalities.Complete(x))
}

// schedule orders the nodes, and gives each duty to the last of its own.
func (s *groupSearch) schedule(duties []duty) {
	// A spare node is told from the others only by the constraints that tie it to the core.
	s.order = slices.AppendSeq(slices.Collect(s.core().Members()), s.section.spare.Members())
	s.duties = make([][]duty, len(s.order))
	s.inequalities = map[uint64]duty{}
	for _, d := range duties {
		last := 0
		nodes := Mentioned(entropy.Relation{Terms: d.terms})
		for k, node := range s.order {
			if nodes>>node&1 == 1 {
				last = k
			}
		}
		s.duties[last] = append(s.duties[last], d)
		if key := s.hashOf(d.terms); s.isInequality(d) && s.inequalities[key].premise.Number == 0 {
			s.inequalities[key] = d
		}
	}
	s.from = make([]entropy.Set, len(s.Forms))
	s.to = make([]entropy.Set, len(s.Forms))
}

func (d duty) isRead() bool { return d.premise == Premise{} }

func (s *groupSearch) isInequality(d duty) bool { return !d.isRead() && !s.Model.Vanishes(d.premise) }

// hashOf hashes the value of a sum at the generic point. It is 0 for the value 0.
func (s *groupSearch) hashOf(terms []entropy.Term) uint64 {
	var sum exact.Int
	for _, t := range terms {
		sum = sum.Add(exact.FromBig(t.Coefficient).Mul(s.value[t.Set]))
	}
	return hashOf(sum)
}

func hashOf(v exact.Int) uint64 { return exact.Row{{Val: v}}.Hash() }

// goal returns the sum that the image of a duty must be congruent to. For an inequality
// that matches none, it returns the sum 0 with no premise.
func (s *groupSearch) goal(d duty, image []entropy.Term) duty {
	switch {
	case d.isRead():
		return d
	case s.isInequality(d):
		return s.inequalities[s.hashOf(image)]
	}
	return duty{}
}

// fits reports whether sending each order[k] to order[prefix[k]] may be the start of a
// symmetry. It looks only at what the last of these nodes adds, unless it is the last of all.
func (s *groupSearch) fits(prefix perm.Perm) bool {
	s.budget -= visitsPerTerm
	if s.budget < 0 || !s.keepsColours(prefix) {
		return false
	}
	nodes := make(perm.Perm, len(s.order))
	for k, image := range prefix {
		nodes[s.order[k]] = s.order[image]
	}
	for _, d := range s.duties[len(prefix)-1] {
		s.budget -= visitsPerTerm * len(d.terms)
		image := renamed(d.terms, nodes)
		if s.hashOf(image) != s.hashOf(s.goal(d, image).terms) {
			return false
		}
	}
	if len(prefix) < len(s.order) {
		return true
	}
	r, ok := s.verify(nodes)
	if ok {
		s.found = append(s.found, r)
	}
	return ok
}

// keepsColours compares each subset of the assigned nodes that has the last one with its image.
func (s *groupSearch) keepsColours(prefix perm.Perm) bool {
	last := len(prefix) - 1
	node, image := entropy.Set(1)<<s.order[last], entropy.Set(1)<<s.order[prefix[last]]
	if s.colour[node] != s.colour[image] {
		return false
	}
	// Each subset of the earlier nodes is a smaller one with its last node added.
	for k := range last {
		s.budget -= 1 << k
		earlier, itsImage := entropy.Set(1)<<s.order[k], entropy.Set(1)<<s.order[prefix[k]]
		for i := range 1 << k {
			from, to := s.from[i]|earlier, s.to[i]|itsImage
			if s.colour[from|node] != s.colour[to|image] {
				return false
			}
			s.from[i|1<<k], s.to[i|1<<k] = from, to
		}
	}
	return true
}

// verify decides exactly whether a relabelling has the properties at the top of this file.
func (s *groupSearch) verify(nodes perm.Perm) (relabelling, bool) {
	s.budget -= len(nodes) << s.core().Len()
	r := relabelling{nodes: nodes, constraints: map[int]int{}}
	if s.section.spare.Rename(nodes) != s.section.spare || !s.keepsZeros(onSets(nodes)) {
		return r, false
	}
	for _, d := range slices.Concat(s.duties...) {
		s.budget -= visitsPerTerm * len(d.terms)
		image := renamed(d.terms, nodes)
		goal := s.goal(d, image)
		difference := exact.Combine(exact.One, s.Substitute(image), exact.NewInt(-1), s.Substitute(goal.terms))
		if len(s.equalities.Reduce(difference)) > 0 {
			return r, false
		}
		if s.isInequality(d) {
			if goal.isRead() { // no constraint matches
				return r, false
			}
			r.constraints[d.premise.Number] = goal.premise.Number
		}
	}
	return r, true
}

// keepsZeros reports whether a map of the sets keeps the zeros that the system is built from.
func (s *System) keepsZeros(image []entropy.Set) bool {
	core := s.core()
	for given := range subsets(core) {
		for a := range (core &^ given).Members() {
			if image[s.zeros.at(a, given)&core] != s.zeros.at(lowest(image[1<<a]), image[given])&core {
				return false
			}
		}
	}
	for a := range s.section.spare.Members() {
		if s.zeros.has(entropy.Information{A: 1 << a}) != s.zeros.has(entropy.Information{A: image[1<<a]}) {
			return false
		}
	}
	return true
}

// renamed returns the image of a sum, with the very same coefficients.
func renamed(terms []entropy.Term, to []int) []entropy.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		terms[i].Set = t.Set.Rename(to)
	}
	return terms
}

// onSets returns the image of each set under a permutation of the nodes.
func onSets(nodes perm.Perm) []entropy.Set {
	image := make([]entropy.Set, 1<<len(nodes))
	for node, to := range nodes {
		for set := range 1 << node {
			image[set|1<<node] = image[set] | 1<<to
		}
	}
	return image
}

// firstOfOrbits returns, for each set, the least of its orbit.
func (g *group) firstOfOrbits() []entropy.Set {
	var images [][]entropy.Set
	for _, r := range g.generators {
		images = append(images, onSets(r.nodes))
	}
	first := make([]entropy.Set, len(g.unmerged.Forms))
	var stack []entropy.Set
	for set := entropy.Set(1); int(set) < len(first); set++ {
		for stack = append(stack, set); len(stack) > 0; {
			member := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if first[member] != 0 {
				continue
			}
			first[member] = set
			for _, image := range images {
				stack = append(stack, image[member])
			}
		}
	}
	return first
}
