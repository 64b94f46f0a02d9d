package graph

import (
	"errors"
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
)

// readQuantum applies the key quantum. A name as written, or that of one copy,
// stands for all the node's copies.
func (s *Spec) readQuantum(f *field) error {
	written := s.Drawn().Names
	for _, name := range f.strings() {
		origin, err := input.Find(name.text, written)
		if v, unknown := input.Find(name.text, s.Variables); unknown == nil {
			origin, err = s.Origin(v), nil
		}
		if err != nil {
			return input.At("", name.line, fmt.Errorf("in quantum: %w", err))
		} else if s.Drawn().Latent>>origin&1 == 0 {
			return input.At("", name.line, fmt.Errorf("%s is observed, so it is classical; only a latent node can be quantum", input.Quote(name.text)))
		}
		for v := range s.Variables {
			if s.Origin(v) == origin {
				s.Quantum |= 1 << v
			}
		}
	}
	return nil
}

func (s *Spec) quantumFault() error {
	if s.Quantum == 0 {
		return nil
	}
	written := s.Drawn().Quantum
	for v := range s.Variables {
		if s.Quantum&^(s.all()&^s.Observed()) != 0 || written>>s.Origin(v)&1 != s.Quantum>>v&1 {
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
