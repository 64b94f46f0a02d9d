package structure

import (
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/structure/axiom"
)

// Extensions returns the spec's axioms, each once, and its copies.
func (s *Spec) Extensions() (axioms []axiom.Axiom, copies []axiom.Copy, err error) {
	if s.Quantum != 0 && len(s.Axioms)+len(s.Copies) > 0 {
		return nil, nil, errors.New(
			"axioms and copies are for classical variables, and cannot be used with quantum nodes",
		)
	}
	for _, text := range s.Axioms {
		more, err := axiom.Read(text)
		if err != nil {
			return nil, nil, err
		}
		// The entries can overlap: dfz includes zhang-yeung.
		for _, a := range more {
			if !slices.ContainsFunc(axioms, func(b axiom.Axiom) bool { return a.Name == b.Name }) {
				axioms = append(axioms, a)
			}
		}
	}
	// A step may copy the variables of earlier steps.
	names := s.Variables
	for _, text := range s.Copies {
		c, err := axiom.ReadCopy(text, names)
		if err != nil {
			return nil, nil, err
		}
		names = slices.Concat(names, c.New)
		copies = append(copies, c)
	}
	return axioms, copies, nil
}
