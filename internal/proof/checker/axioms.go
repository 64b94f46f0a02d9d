package checker

// Axioms. The checker takes one on trust, and shows it in the statement.

import (
	"errors"
	"fmt"
)

// maxLetters is the format's limit. An axiom has about (letters + 1)^nodes instances.
const maxLetters = 6

// axiom is a form whose columns are sets of letters.
type axiom struct {
	letters int
	form
}

func (s *system) readAxioms(axioms []Axiom) error {
	for k, given := range axioms {
		a, ok := readAxiom(given)
		if !ok {
			return fmt.Errorf("axiom %d has an unknown column", k+1)
		}
		s.axioms = append(s.axioms, a)
	}
	return nil
}

func readAxiom(a Axiom) (axiom, bool) {
	if a.Letters < 1 || a.Letters > maxLetters {
		return axiom{}, false
	}
	f, ok := readForm(a.Row, 1<<a.Letters)
	return axiom{a.Letters, f}, ok && !f.hasEmptySet()
}

// onto appends k times the instance in which the letters stand for the sets.
func (a axiom) onto(terms []term, sets []int, k Number) []term {
	for _, t := range a.form {
		terms = append(terms, term{union(sets, t.col), t.val.times(k)})
	}
	return terms
}

var errInstance = errors.New("its proof uses an unknown axiom, sets that are empty or overlap, or a negative weight")

// axiomSteps appends those of a proof.
func (s *system) axiomSteps(terms []term, p *Proof) ([]term, error) {
	for _, use := range p.Axioms {
		if !s.isInstance(use) || use.Weight.sign() < 0 {
			return nil, errInstance
		}
		terms = s.axioms[use.Axiom-1].onto(terms, use.Sets, use.Weight)
	}
	return terms, nil
}

// isInstance reports whether use gives the letters of a known axiom disjoint, non-empty sets of nodes.
func (s *system) isInstance(use Instance) bool {
	if use.Axiom < 1 || use.Axiom > len(s.axioms) {
		return false
	}
	taken := 0
	for _, set := range use.Sets {
		if set <= 0 || set >= s.width || set&taken != 0 {
			return false
		}
		taken |= set
	}
	return len(use.Sets) == s.axioms[use.Axiom-1].letters
}

// instances yields those of an axiom whose first letters stand for the sets.
func (s *system) instances(a axiom, sets []int, yield func(relation) bool) bool {
	if len(sets) == a.letters {
		return yield(relation{form: collect(a.onto(nil, sets, one))})
	}
	// The next letter takes each non-empty subset of the nodes that are left.
	const everyLetter = -1
	free := s.allBut(union(sets, everyLetter))
	for set := free; set != 0; set = (set - 1) & free {
		if !s.instances(a, append(sets, set), yield) {
			return false
		}
	}
	return true
}
