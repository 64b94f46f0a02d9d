package model

// An axiom has an instance for each choice of disjoint, non-empty sets of nodes
// for its letters. They are too many to list, so they are sought where a point
// breaks them.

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
		if n := math.Pow(float64(len(a.Letters)+1), float64(len(m.Names))); n > maxChoices {
			return input.Fault(fmt.Errorf("on %d nodes the axiom %s has about %.1g instances, more than the limit of %.1g; leave out the nodes that do not matter",
				len(m.Names), input.Excerpt(a.Name), n, maxChoices))
		}
	}
	return nil
}

// breach is an instance that a point breaks. Its depth only ranks it.
type breach struct {
	Premise
	depth float64
	size  int
}

// scan tries every instance of the axioms that have one number of letters.
type scan struct {
	h       exact.Vector
	words   []int64 // h, if no sum of an axiom can overflow
	axioms  []dense
	letters Letters
	unions  []entropy.Set // by set of letters
	values  []int64       // words at the unions

	found []breach
	most  int
	floor float64
}

// dense is an axiom with a coefficient for each set of letters.
type dense struct {
	number int
	row    exact.Vector
	words  []int64
	weight float64
}

// Violated returns up to most instances that are negative at h, which has the
// entropy of each set, the worst first. If it returns none, there is none.
func (m *Model) Violated(ctx context.Context, h exact.Vector, most int) ([]Premise, error) {
	// At most 2⁶ products of 2³⁶ and 2²⁰ fit in a word.
	s := scan{h: h, words: wordsOf(h, 36), most: most}
	for k := 1; k <= axiom.MaxLetters; k++ {
		s.axioms, s.letters = nil, Letters{}
		for i, a := range m.Axioms {
			if len(a.Letters) != k {
				continue
			}
			d := dense{number: i + 1, row: make(exact.Vector, 1<<k)}
			for _, t := range a.Terms {
				d.row[t.Set] = exact.FromBig(t.Coefficient)
				d.weight += math.Abs(d.row[t.Set].Float(0))
			}
			d.words = wordsOf(d.row, 20)
			s.axioms = append(s.axioms, d)
		}
		if s.unions, s.values = make([]entropy.Set, 1<<k), make([]int64, 1<<k); s.axioms != nil {
			if err := s.choose(ctx, 0, entropy.Set(len(h)-1)); err != nil {
				return nil, err
			}
		}
	}
	s.prune()
	instances := make([]Premise, len(s.found))
	for i, b := range s.found {
		instances[i] = b.Premise
	}
	return instances, nil
}

// wordsOf returns nil if an entry has more than so many bits.
func wordsOf(v exact.Vector, bits int) []int64 {
	words := make([]int64, len(v))
	for i, entry := range v {
		if words[i], _ = entry.Int64(); entry.BitLen() > bits {
			return nil
		}
	}
	return words
}

// choose gives a letter and all later ones their sets, from the free nodes.
func (s *scan) choose(ctx context.Context, letter int, free entropy.Set) error {
	half := 1 << letter
	if half == len(s.unions) {
		s.try(entropy.Set(len(s.h)-1) &^ free)
		return nil
	}
	for set := free; set != 0; set = (set - 1) & free {
		s.letters[letter] = uint16(set)
		for i, union := range s.unions[:half] {
			if s.unions[half+i] = union | set; s.words != nil {
				s.values[half+i] = s.words[union|set]
			}
		}
		if err := s.choose(ctx, letter+1, free&^set); err != nil {
			return err
		}
	}
	if letter > 2 {
		return nil
	}
	return pace.Check(ctx)
}

func (s *scan) try(used entropy.Set) {
	for i := range s.axioms {
		a, value := &s.axioms[i], 0.0
		if s.words != nil && a.words != nil {
			var sum int64
			for k, c := range a.words {
				sum += c * s.values[k]
			}
			if value = float64(sum); sum >= 0 {
				continue
			}
		} else {
			var sum exact.Int
			for k, c := range a.row {
				sum = sum.Add(c.Mul(s.h[s.unions[k]]))
			}
			if value = sum.Float(0); sum.Sign() >= 0 {
				continue
			}
		}
		if depth := value / a.weight; !(depth > s.floor) {
			if s.found = append(s.found, breach{Premise{Kind: Axiom, Number: a.number, Letters: s.letters}, depth, used.Len()}); len(s.found) >= 4*s.most {
				s.prune()
				s.floor = s.found[len(s.found)-1].depth
			}
		}
	}
}

func (s *scan) prune() {
	slices.SortStableFunc(s.found, func(a, b breach) int { return cmp.Or(cmp.Compare(a.depth, b.depth), a.size-b.size) })
	s.found = s.found[:min(len(s.found), s.most)]
}

// Assume adds instances of axioms, with their images under the symmetries.
func (s *System) Assume(instances []Premise, symmetries [][]int) {
	var rows exact.RowSet
	for _, row := range s.Problem.Inequalities {
		rows.Add(row)
	}
	seen := map[Premise]bool{}
	for ; len(instances) > 0; instances = instances[1:] {
		p := instances[0]
		if seen[p] {
			continue
		}
		seen[p] = true
		row := s.Substitute(s.Model.Terms(p))
		if _, fresh := rows.Add(row); fresh {
			s.add(row, false, p)
		}
		for _, to := range symmetries {
			instances = append(instances, Premise{Kind: Axiom, Number: p.Number, Letters: p.Letters.Rename(to)})
		}
	}
}
