package structure

import (
	"errors"
	"fmt"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// quantumFault reports quantum nodes that cannot be, and terms that have no entropy.
func (s *Spec) quantumFault() error {
	if s.Quantum == 0 {
		return nil
	}
	latent := s.All() &^ s.Observed()
	written := s.Drawn().Quantum
	for v := range s.Variables {
		if s.Quantum&^latent != 0 || written>>s.Origin(v)&1 != s.Quantum>>v&1 {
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

// CoexistIn is [Spec.Coexist] for the terms of a relation.
func (s *Spec) CoexistIn(r entropy.Relation) error {
	sets := make([]entropy.Set, len(r.Terms))
	for i, t := range r.Terms {
		sets[i] = t.Set
	}
	return s.Coexist(sets...)
}

// Coexist returns an error if one of the sets has no joint entropy. To make a set,
// all its ancestors must be performed, and each uses up its quantum inputs.
func (s *Spec) Coexist(sets ...entropy.Set) error {
	if s.Quantum == 0 {
		return nil
	}
	edges := s.Graph.Edges()
	for _, set := range sets {
		if cause := s.conflict(set, edges); cause != "" {
			term := entropy.Information{A: set}.Text(s.Variables)
			return fmt.Errorf("the systems of %s never coexist: %s", term, cause)
		}
	}
	return nil
}

// conflict says why the systems of a set never coexist, or returns "" if they do.
func (s *Spec) conflict(set entropy.Set, edges []dag.Edge) string {
	// A quantum node has one part for each child as written, which that child's copies share.
	type part struct{ node, child int }
	user := map[part]int{}
	name := func(v int) string { return input.Quote(s.Variables[v]) }
	performed := ancestors(set, edges)
	for _, e := range edges {
		if s.Quantum>>e.From&1 == 0 || performed>>e.To&1 == 0 {
			continue
		}
		p := part{e.From, s.Origin(e.To)}
		if rival, used := user[p]; used {
			return fmt.Sprintf("%s and %s would use up the same part of the quantum node %s",
				name(rival), name(e.To), name(e.From))
		}
		if set>>e.From&1 == 1 {
			return fmt.Sprintf("%s uses up a part of the quantum node %s", name(e.To), name(e.From))
		}
		user[p] = e.To
	}
	return ""
}

// ancestors returns a set with all its ancestors.
func ancestors(set entropy.Set, edges []dag.Edge) entropy.Set {
	for before := entropy.Set(0); set != before; {
		before = set
		for _, e := range edges {
			if set>>e.To&1 == 1 {
				set |= 1 << e.From
			}
		}
	}
	return set
}
