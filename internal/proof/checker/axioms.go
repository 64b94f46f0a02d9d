package checker

// Axioms and copies. The checker takes an axiom on trust, and shows it in the
// statement. That copies exist is the copy lemma.

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

const maxLetters, maxExchangeBits = 6, 18

// axiom is a form whose columns are sets of letters.
type axiom struct {
	letters int
	form
}

func (s *system) readAxioms(axioms []Axiom) error {
	for k, a := range axioms {
		f, ok := readForm(a.Row, 1<<min(max(a.Letters, 0), maxLetters))
		if !ok || a.Letters < 1 || a.Letters > maxLetters || f.at(0).sign() != 0 {
			return fmt.Errorf("axiom %d has an unknown column", k+1)
		}
		s.axioms = append(s.axioms, axiom{a.Letters, f})
	}
	return nil
}

// addCopies appends the new nodes. Each is a child of what it is over and of those
// before it in its step; without a graph, the variables get a complete one. The
// exchange equalities are numbered on from the constraints.
func (s *system) addCopies(copies []Copy) error {
	if s.copied = len(copies) > 0; s.copied && s.parents == nil {
		for v := range s.names {
			s.parents = append(s.parents, 1<<v-1)
		}
	}
	for k, c := range copies {
		first := len(s.names)
		unknown := func(set int) bool { return set < 0 || set>>first != 0 }
		if len(c.New) != len(c.Old) || first+len(c.New) > maxNodes || unknown(c.Over) || slices.ContainsFunc(c.Old, unknown) ||
			2*len(c.New)+bits.OnesCount(uint(c.Over)) > maxExchangeBits {
			return fmt.Errorf("copy %d is too large, or uses a variable before it exists", k+1)
		}
		for i, name := range c.New {
			if slices.Contains(s.names, name) {
				return errors.New("two variables have one name")
			}
			s.names, s.parents = append(s.names, name), append(s.parents, c.Over|(1<<i-1)<<first)
		}
		for i := range 1 << len(c.New) {
			for j := range i {
				for over := range 1 << first {
					if over&^c.Over == 0 {
						s.addExchange(i<<first|union(c.Old, j)|over, j<<first|union(c.Old, i)|over)
					}
				}
			}
		}
	}
	s.width = 1 << len(s.names)
	return nil
}

func (s *system) addExchange(from, to int) {
	terms := information{a: to}.onto(information{a: from}.onto(nil, one), minusOne)
	s.constraints = append(s.constraints, relation{collect(terms), true})
}

// union returns that of the chosen sets.
func union(sets []int, chosen int) (all int) {
	for i, set := range sets {
		all |= set & -(chosen >> i & 1)
	}
	return all
}

// onto appends k times the instance in which the letters stand for the sets.
func (a axiom) onto(terms []term, sets []int, k Number) []term {
	for _, t := range a.form {
		terms = append(terms, term{union(sets, t.col), t.val.times(k)})
	}
	return terms
}

// axiomSteps appends those of a proof.
func (s *system) axiomSteps(terms []term, p *Proof) ([]term, error) {
	for _, use := range p.Axioms {
		ok := use.Axiom >= 1 && use.Axiom <= len(s.axioms) && len(use.Sets) == s.axioms[use.Axiom-1].letters && use.Weight.sign() >= 0
		for i, set := range use.Sets {
			ok = ok && set > 0 && set < s.width && set&union(use.Sets, 1<<i-1) == 0
		}
		if !ok {
			return nil, errors.New("its proof uses an unknown axiom, sets that are empty or overlap, or a negative weight")
		}
		terms = s.axioms[use.Axiom-1].onto(terms, use.Sets, use.Weight)
	}
	return terms, nil
}

// instances yields those of an axiom whose first letters stand for the sets.
func (s *system) instances(a axiom, sets []int, yield func(relation) bool) bool {
	if len(sets) == a.letters {
		return yield(relation{form: collect(a.onto(nil, sets, one))})
	}
	free := (s.width - 1) &^ union(sets, -1)
	for set := free; set != 0; set = (set - 1) & free {
		if !s.instances(a, append(sets, set), yield) {
			return false
		}
	}
	return true
}
