package checker

import (
	"errors"
	"fmt"
	"iter"
)

// system is what a certificate is about, rebuilt from its statement alone.
//
// A structure has variables as written, and nodes, which its proofs are about. The
// two differ in the normal form, with quantum variables, and with copies. Column S
// is the entropy of the set S of nodes.
type system struct {
	width       int        // the number of columns
	keep        []int      // the kept columns
	kept        []bool     // by column
	constraints []relation // the 0th is 1 ≥ 0 for a polyhedron, and 0 ≥ 0 otherwise

	// For a structure:
	names   []string // of the nodes
	parents []int    // by node; nil without a graph, or with quantum variables
	written written
	copied  bool // some nodes are copies
	axioms  []axiom
	quantum *quantum // nil if all variables are classical
	stated  int      // the constraints from here on are the normal form's functions, or the copies' exchanges
}

func (s *system) isStructure() bool { return s.names != nil }

// The limits that causalent has on its input.
const (
	maxVariables = 32 // as written, before a normal form
	maxNodes     = 16
	maxColumns   = 1 << maxNodes
)

var errRange = errors.New("its variables or kept columns are out of range")

func errKept(col int) error { return fmt.Errorf("the kept column %d is out of range or repeated", col) }

func errConstraintColumn(number int) error {
	return fmt.Errorf("constraint %d has an unknown column", number)
}

// rebuild checks the statement of a certificate, and returns its system.
func rebuild(c *Certificate) (s *system, err error) {
	s = new(system)
	switch {
	case c.Probabilities != nil:
		err = errors.New("its lines are about probabilities, and cannot be held against a list")
	case (c.Structure == nil) == (c.Polyhedron == nil):
		err = errors.New("it needs either a structure or a polyhedron")
	case c.Polyhedron != nil:
		err = s.readPolyhedron(c.Polyhedron)
	default:
		err = s.readStructure(c.Structure)
	}
	if err != nil {
		return nil, err
	}
	s.kept = make([]bool, s.width)
	for k, col := range s.keep {
		if col < 0 || col >= s.width || s.kept[col] {
			if c.Structure != nil {
				col = c.Structure.Keep[k] // as the file has it
			}
			return nil, errKept(col)
		}
		s.kept[col] = true
	}
	return s, nil
}

func (s *system) readPolyhedron(p *Polyhedron) error {
	if p.Variables < 0 || p.Variables > maxColumns {
		return errRange
	}
	// Column 0 is the constant. It is always kept, and not negative.
	s.width = p.Variables + 1
	s.keep = append([]int{0}, p.Keep...)
	s.constraints = []relation{{form: form{{0, one}}}}
	for k, r := range p.Constraints {
		f, ok := readForm(r.Row, s.width)
		if !ok {
			return errConstraintColumn(k + 1)
		}
		s.constraints = append(s.constraints, relation{f, r.Equality})
	}
	return nil
}

// relations yields the whole system, against which completeness is checked. A form
// is valid only until the next is yielded.
func (s *system) relations() iter.Seq[relation] {
	return func(yield func(relation) bool) {
		for _, r := range s.constraints {
			if !yield(r) {
				return
			}
		}
		for _, a := range s.axioms {
			if !s.instances(a, nil, yield) {
				return
			}
		}
		if s.quantum != nil {
			s.quantumRelations(yield)
		} else {
			s.elementalRelations(yield)
		}
	}
}

// elementalRelations yields H(i | the rest) ≥ 0 and I(i;j|K) ≥ 0, as an equality if
// it is a d-separation. These imply all other Shannon inequalities and d-separations.
// A polyhedron has no nodes, and so none of them.
func (s *system) elementalRelations(yield func(relation) bool) {
	var terms []term
	elemental := func(m information) bool {
		terms = m.onto(terms[:0], one)
		return yield(relation{collect(terms), s.separated(m)})
	}
	for i := range s.names {
		if !elemental(information{a: 1 << i, given: s.allBut(1 << i)}) {
			return
		}
		for j := range i {
			for given := range s.width {
				if has(given, i) || has(given, j) {
					continue
				}
				if !elemental(information{a: 1 << i, b: 1 << j, given: given}) {
					return
				}
			}
		}
	}
}

// allBut returns the nodes outside a set.
func (s *system) allBut(set int) int { return (s.width - 1) &^ set }
