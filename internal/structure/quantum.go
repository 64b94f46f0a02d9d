package structure

import (
	"errors"
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

func (s *Spec) quantumFault() error {
	if s.Quantum == 0 {
		return nil
	}
	written := s.Drawn().Quantum
	for v := range s.Variables {
		if s.Quantum&^(s.All()&^s.Observed()) != 0 || written>>s.Origin(v)&1 != s.Quantum>>v&1 {
			return errors.New("only latent nodes can be quantum, each with all its copies")
		}
	}
	if err := s.Coexist(s.Keep...); err != nil {
		return err
	}
	for _, c := range s.Constraints {
		if err := s.CoexistIn(c); err != nil {
			return err
		}
	}
	return nil
}

// CoexistIn is Coexist for the terms of a relation.
func (s *Spec) CoexistIn(r entropy.Relation) error {
	sets := make([]entropy.Set, len(r.Terms))
	for i, t := range r.Terms {
		sets[i] = t.Set
	}
	return s.Coexist(sets...)
}

// Coexist says why one of the sets has no joint entropy, if that is so. To make
// a set, all its ancestors must be performed, and each uses up its quantum inputs.
func (s *Spec) Coexist(sets ...entropy.Set) error {
	if s.Quantum == 0 {
		return nil
	}
	edges, name := s.Graph.Edges(), func(v int) string { return input.Quote(s.Variables[v]) }
	for _, set := range sets {
		past := set
		for before := entropy.Set(0); past != before; {
			before = past
			for _, e := range edges {
				past |= past >> e.To & 1 << e.From
			}
		}
		users := map[[2]int]int{} // by quantum node and child as written
		for _, e := range edges {
			if s.Quantum>>e.From&1 == 0 || past>>e.To&1 == 0 {
				continue
			}
			part, cause := [2]int{e.From, s.Origin(e.To)}, ""
			if rival, used := users[part]; used {
				cause = name(rival) + " and " + name(e.To) + " would use up the same part of the quantum node " + name(e.From)
			} else if set>>e.From&1 == 1 {
				cause = name(e.To) + " uses up a part of the quantum node " + name(e.From)
			}
			if users[part] = e.To; cause != "" {
				return fmt.Errorf("the systems of %s never coexist: %s", entropy.Information{A: set}.Text(s.Variables), cause)
			}
		}
	}
	return nil
}
