package graph

import (
	"errors"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/format/axiom"
	"github.com/causalent/causalent/internal/format/input"
)

// readAxioms applies the keys axioms and copies, so that an error has its line.
func (s *Spec) readAxioms(doc map[string]*field) error {
	for _, key := range []struct {
		name string
		list *[]string
	}{{"axioms", &s.Axioms}, {"copies", &s.Copies}} {
		for _, entry := range doc[key.name].strings() {
			if *key.list = append(*key.list, strings.TrimSpace(entry.text)); len(*key.list) > maxAxioms {
				return input.At("", entry.line, errors.New("there are more than 500 entries"))
			}
			latest := Spec{Variables: s.Variables, Quantum: s.Quantum, Axioms: s.Axioms[max(len(s.Axioms)-1, 0):], Copies: s.Copies}
			if _, _, err := latest.Extensions(); err != nil {
				return input.At("", entry.line, err)
			}
		}
	}
	return nil
}

const maxAxioms = 500

// Extensions returns the spec's axioms, each once, and its copies.
func (s *Spec) Extensions() (axioms []axiom.Axiom, copies []axiom.Copy, err error) {
	if s.Quantum != 0 && len(s.Axioms)+len(s.Copies) > 0 {
		return nil, nil, errors.New("axioms and copies are for classical variables, and cannot be used with quantum nodes")
	}
	for _, text := range s.Axioms {
		more, err := axiom.Read(text)
		if err != nil {
			return nil, nil, err
		}
		for _, a := range more {
			if !slices.ContainsFunc(axioms, func(b axiom.Axiom) bool { return a.Name == b.Name }) {
				axioms = append(axioms, a)
			}
		}
	}
	names := s.Variables
	for _, text := range s.Copies {
		c, err := axiom.ReadCopy(text, names)
		if err != nil {
			return nil, nil, err
		}
		names, copies = slices.Concat(names, c.New), append(copies, c)
	}
	return axioms, copies, nil
}
