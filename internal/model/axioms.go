package model

// An axiom has an instance for each choice of disjoint, non-empty sets of nodes
// for its letters. They are too many to list, so they are sought where a point
// breaks them: a scan tries them all at that point, and keeps the worst few.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// Letters has the set of nodes that each letter of an axiom stands for.
type Letters [axiom.MaxLetters]uint16

// Nodes returns those that some letters stand for.
func (l Letters) Nodes(letters entropy.Set) (nodes entropy.Set) {
	for i := range letters.Members() {
		nodes |= entropy.Set(l[i])
	}
	return nodes
}

// Rename moves node i to place to[i].
func (l Letters) Rename(to []int) Letters {
	for i, set := range l {
		l[i] = uint16(entropy.Set(set).Rename(to))
	}
	return l
}

// maxChoices bounds one search for instances: four letters on eleven nodes.
const maxChoices = 50e6

func (m *Model) checkInstances() error {
	for _, a := range m.Axioms {
		// Each node goes to one of the letters, or to none.
		n := math.Pow(float64(len(a.Letters)+1), float64(len(m.Names)))
		if n > maxChoices {
			return input.Fault(fmt.Errorf("on %d nodes the axiom %s has about %.1g instances, "+
				"more than the limit of %.1g; leave out the nodes that do not matter",
				len(m.Names), input.Excerpt(a.Name), n, maxChoices))
		}
	}
	return nil
}

// An instance is a sum of at most 2⁶ products of an entropy and a coefficient. With
// factors of at most these sizes the sum is below 2⁶², and is taken in machine words.
const (
	maxEntropyBits     = 36
	maxCoefficientBits = 20
)

// violation is an instance that is negative at a point.
type violation struct {
	Premise
	// depth is its value over the size of its coefficients. It only ranks it; the
	// sign is decided in integers.
	depth float64
	nodes int // how many it uses; of equal depths, the smaller instance is preferred
}

// scan seeks the worst violations at one point.
type scan struct {
	h     exact.Vector
	words []int64 // h, or nil if an entry is too large

	// The axioms in hand, which have the same number of letters, and the instance
	// that is being built.
	axioms  []denseAxiom
	letters Letters
	unions  []entropy.Set // by set of letters: their nodes
	values  []int64       // by set of letters: words at the union

	found []violation
	most  int
	// cutoff is the depth that a violation must reach to be among the worst so far.
	cutoff float64
}

// denseAxiom is an axiom with a coefficient for each set of letters.
type denseAxiom struct {
	number int
	row    exact.Vector
	words  []int64 // row, or nil if an entry is too large
	norm   float64 // the sum of its absolute values
}

func newDenseAxiom(number int, a axiom.Axiom) denseAxiom {
	d := denseAxiom{number: number, row: make(exact.Vector, 1<<len(a.Letters))}
	for _, t := range a.Terms {
		d.row[t.Set] = exact.FromBig(t.Coefficient)
		d.norm += math.Abs(d.row[t.Set].Float(0))
	}
	d.words = wordsOf(d.row, maxCoefficientBits)
	return d
}

// Violated returns up to most instances that are negative at h, which has the
// entropy of each set, the worst first. If it returns none, there is none.
func (m *Model) Violated(ctx context.Context, h exact.Vector, most int) ([]Premise, error) {
	s := scan{h: h, words: wordsOf(h, maxEntropyBits), most: most}
	// Axioms with the same number of letters share one pass through the choices.
	for letters := 1; letters <= axiom.MaxLetters; letters++ {
		s.axioms = nil
		for i, a := range m.Axioms {
			if len(a.Letters) == letters {
				s.axioms = append(s.axioms, newDenseAxiom(i+1, a))
			}
		}
		if s.axioms == nil {
			continue
		}
		s.letters = Letters{}
		s.unions = make([]entropy.Set, 1<<letters)
		s.values = make([]int64, 1<<letters)
		if err := s.choose(ctx, 0, entropy.Set(len(h)-1)); err != nil {
			return nil, err
		}
	}
	s.prune()
	instances := make([]Premise, len(s.found))
	for i, v := range s.found {
		instances[i] = v.Premise
	}
	return instances, nil
}

// wordsOf returns v in machine words, or nil if an entry has more than so many bits.
func wordsOf(v exact.Vector, bits int) []int64 {
	words := make([]int64, len(v))
	for i, entry := range v {
		if entry.BitLen() > bits {
			return nil
		}
		words[i], _ = entry.Int64()
	}
	return words
}

// choose gives a letter and all later ones their sets, from the free nodes.
func (s *scan) choose(ctx context.Context, letter int, free entropy.Set) error {
	// The unions of the earlier letters are in place. This letter doubles their number.
	filled := 1 << letter
	if filled == len(s.unions) {
		s.try()
		return nil
	}
	for set := free; set != 0; set = (set - 1) & free {
		s.letters[letter] = uint16(set)
		for i, union := range s.unions[:filled] {
			s.unions[filled+i] = union | set
			if s.words != nil {
				s.values[filled+i] = s.words[union|set]
			}
		}
		if err := s.choose(ctx, letter+1, free&^set); err != nil {
			return err
		}
	}
	// Deeper calls are many and short, so only the first three letters look for a stop.
	if letter > 2 {
		return nil
	}
	return pace.Check(ctx)
}

// try evaluates each axiom at the chosen sets.
func (s *scan) try() {
	for i := range s.axioms {
		a := &s.axioms[i]
		if s.words != nil && a.words != nil {
			var sum int64
			for k, c := range a.words {
				sum += c * s.values[k]
			}
			if sum < 0 {
				s.record(a, float64(sum))
			}
			continue
		}
		var sum exact.Int
		for k, c := range a.row {
			sum = sum.Add(c.Mul(s.h[s.unions[k]]))
		}
		if sum.Sign() < 0 {
			s.record(a, sum.Float(0))
		}
	}
}

// record notes that the instance in hand has a negative value.
func (s *scan) record(a *denseAxiom, value float64) {
	// Huge numbers can make the depth NaN, which this test lets through, as it must.
	depth := value / a.norm
	if depth > s.cutoff {
		return
	}
	s.found = append(s.found, violation{
		Premise: Premise{Kind: Axiom, Number: a.number, Letters: s.letters},
		depth:   depth,
		nodes:   s.unions[len(s.unions)-1].Len(),
	})
	// Letting the list grow to a multiple of its size spreads the cost of sorting.
	if len(s.found) >= 4*s.most {
		s.prune()
		s.cutoff = s.found[len(s.found)-1].depth
	}
}

// prune keeps the worst violations, in order.
func (s *scan) prune() {
	slices.SortStableFunc(s.found, func(a, b violation) int {
		return cmp.Or(cmp.Compare(a.depth, b.depth), a.nodes-b.nodes)
	})
	s.found = s.found[:min(len(s.found), s.most)]
}

// Assume adds instances of axioms, with their images under the symmetries.
func (s *System) Assume(instances []Premise, symmetries [][]int) {
	var rows exact.RowSet
	for _, row := range s.Problem.Inequalities {
		rows.Add(row)
	}
	// An instance puts its images at the back of the queue, until the orbits are closed.
	seen := map[Premise]bool{}
	for queue := slices.Clip(instances); len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if seen[p] {
			continue
		}
		seen[p] = true
		row := s.Substitute(s.Model.Terms(p))
		if _, fresh := rows.Add(row); fresh {
			s.add(row, false, p)
		}
		for _, to := range symmetries {
			queue = append(queue, Premise{Kind: Axiom, Number: p.Number, Letters: p.Letters.Rename(to)})
		}
	}
}
