package model

// Symmetries that copies inherit.
//
// A step of the copy lemma is symmetric under the exchange of its new nodes with their
// originals. A later step that is over a set which such a symmetry keeps does not break
// it, so the symmetry extends to the later copies. docs/internals/proofs.md has the three
// rules and their proof.

import (
	"slices"

	"github.com/causalent/causalent/entropy"
)

// Likeness is a relabelling of some nodes that keeps their joint distribution.
type Likeness struct {
	// Fixed are the nodes that keep their very values. That is more than a move of a node to
	// itself: the copy of a pair stays in its place when the two halves are exchanged.
	Fixed entropy.Set
	Moves []Move
}

// Move puts the values of one set of nodes in the place of another's.
type Move struct{ From, To entropy.Set }

// maxLikenesses is part of the format of certificates. A step can double the number of
// likenesses, and each costs a pass over all sets.
const maxLikenesses = 64

// image returns where a set goes, if it is made of fixed nodes and whole moves.
func (l Likeness) image(set entropy.Set) (image entropy.Set, ok bool) {
	covered := set & l.Fixed
	image = covered
	for _, move := range l.Moves {
		if move.From&^set == 0 {
			covered |= move.From
			image |= move.To
		}
	}
	return image, covered == set
}

// findLikenesses follows the steps in order. The graph has the copies already.
func (m *Model) findLikenesses(steps []copyStep) (all []Likeness) {
	for _, s := range steps {
		var next []Likeness
		for _, l := range all {
			next = append(next, s.inherit(l)...)
		}
		next = append(next, m.exchangeOf(s))
		all = next[:min(len(next), maxLikenesses)]
	}
	return all
}

// exchangeOf returns a step's own symmetry. Given what the step is over, the copies and
// the originals are independent and alike. So a node that is independent of both stays put.
func (m *Model) exchangeOf(s copyStep) Likeness {
	l := Likeness{Fixed: s.Over}
	originals := s.originals(s.every()) &^ s.Over
	earlier := entropy.Set(1)<<s.first - 1
	for v := range (earlier &^ s.Over &^ originals).Members() {
		if originals == 0 || Separated(m.Graph, entropy.Information{A: originals, B: 1 << v, Given: s.Over}) {
			l.Fixed |= 1 << v
		}
	}
	for i, old := range s.Old {
		copied := s.copies(1 << i)
		l.Moves = append(l.Moves, Move{old, copied}, Move{copied, old})
	}
	return l
}

// inherit returns what a likeness of the earlier nodes becomes after the step.
func (s copyStep) inherit(l Likeness) []Likeness {
	if image, ok := l.image(s.Over); !ok || image != s.Over {
		return []Likeness{l}
	}
	followed := s.follow(l)
	if s.Over&^l.Fixed != 0 {
		return []Likeness{followed}
	}
	// The copies depend on fixed nodes alone, so they may also stay where they are.
	stayed := Likeness{Fixed: l.Fixed | s.copies(s.every()), Moves: l.Moves}
	if len(followed.Moves) == len(l.Moves) {
		return []Likeness{stayed} // which says all that the other does
	}
	return []Likeness{followed, stayed}
}

// follow extends a likeness so that the copies move as their originals do.
func (s copyStep) follow(l Likeness) Likeness {
	extended := Likeness{Fixed: l.Fixed | s.copies(s.within(l.Fixed)), Moves: slices.Clone(l.Moves)}
	// Subsets come first, so a set gets a move only if smaller ones do not cover it.
	for chosen := range subsets(s.every()) {
		if _, covered := extended.image(s.copies(chosen)); covered {
			continue
		}
		image, ok := l.image(s.originals(chosen))
		if ok && s.originals(s.within(image)) == image {
			extended.Moves = append(extended.Moves, Move{s.copies(chosen), s.copies(s.within(image))})
		}
	}
	return extended
}

// addInherited lists the equalities that the likenesses add to the steps' own exchanges, in
// the order that certificates number them.
func (m *Model) addInherited(likenesses []Likeness) {
	classes := newSetClasses(len(m.Names))
	for _, e := range m.Exchanges {
		classes.join(e.From, e.To)
	}
	exchanged := slices.Clone(classes)
	for _, l := range likenesses {
		adds := false
		for set := range m.all() + 1 {
			if image, ok := l.image(set); ok && classes.join(set, image) {
				adds = true
			}
		}
		if adds {
			m.Inherited = append(m.Inherited, l)
		}
	}
	for set := range m.all() + 1 {
		if least := classes.least(set); least != set && exchanged.least(set) == set {
			m.Exchanges = append(m.Exchanges, Swap{Inherited: true, From: set, To: least})
		}
	}
}

// Disinherited returns the model without its inherited symmetries.
func (m *Model) Disinherited() *Model {
	bare := *m
	bare.Inherited = nil
	bare.Exchanges = slices.DeleteFunc(slices.Clone(m.Exchanges), func(e Swap) bool { return e.Inherited })
	return &bare
}

// setClasses is a partition of all sets of nodes. Each set points to a lower one of its
// class, or to itself if it is the least.
type setClasses []entropy.Set

func newSetClasses(nodes int) setClasses {
	c := make(setClasses, 1<<nodes)
	for set := range c {
		c[set] = entropy.Set(set)
	}
	return c
}

func (c setClasses) least(set entropy.Set) entropy.Set {
	for c[set] != set {
		c[set] = c[c[set]]
		set = c[set]
	}
	return set
}

// join merges two classes, and reports whether they were two.
func (c setClasses) join(a, b entropy.Set) bool {
	a, b = c.least(a), c.least(b)
	c[max(a, b)] = min(a, b)
	return a != b
}
