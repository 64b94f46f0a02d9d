package checker

import (
	"errors"
	"fmt"
	"iter"
)

// system is what a certificate is about, rebuilt from its statement alone.
type system struct {
	width       int // the number of columns
	keep        []int
	kept        []bool
	constraints []relation // the 0th is 1 ≥ 0 for a polyhedron, and 0 ≥ 0 otherwise

	// For a structure:
	names   []string // of the nodes
	parents []int    // nil without a graph
	written written
	copied  bool
	axioms  []axiom
	quantum *quantum // nil if all variables are classical
	stated  int      // the constraints from here on are the normal form's functions
}

type relation struct {
	form
	equality bool
}

// The limits that causalent has on its input.
const maxVariables, maxNodes, maxColumns = 32, 16, 1 << 16

var errRange = errors.New("its variables or kept columns are out of range")

func rebuild(c *Certificate) (s *system, err error) {
	s = new(system)
	switch st, p := c.Structure, c.Polyhedron; {
	case (st == nil) == (p == nil):
		err = errors.New("it needs either a structure or a polyhedron")
	case p != nil:
		err = s.readPolyhedron(p)
	default:
		err = s.readStructure(st)
	}
	if err != nil {
		return nil, err
	}
	s.kept = make([]bool, s.width)
	for k, col := range s.keep {
		if col < 0 || col >= s.width || s.kept[col] {
			if c.Structure != nil {
				col = c.Structure.Keep[k]
			}
			return nil, fmt.Errorf("the kept column %d is out of range or repeated", col)
		}
		s.kept[col] = true
	}
	return s, nil
}

func (s *system) readPolyhedron(p *Polyhedron) error {
	if p.Variables < 0 || p.Variables > maxColumns {
		return errRange
	}
	s.width, s.keep = p.Variables+1, append([]int{0}, p.Keep...)
	s.constraints = []relation{{form: form{{0, one}}}}
	for k, r := range p.Constraints {
		f, ok := readForm(r.Row, s.width)
		if !ok {
			return fmt.Errorf("constraint %d has an unknown column", k+1)
		}
		s.constraints = append(s.constraints, relation{f, r.Equality})
	}
	return nil
}

// ancestors returns a set of nodes with all their ancestors.
func (s *system) ancestors(set int) int {
	for before := 0; set != before; {
		before = set
		for v, parents := range s.parents {
			set |= parents & -(set >> v & 1)
		}
	}
	return set
}

// information is I(a;b|given), or H(a|given) if b is 0.
type information struct{ a, b, given int }

// separated is the moral-graph criterion: among the ancestors of all three
// sets, join each node with its parents, and these with each other. Then every
// path from a to b must pass through given.
func (s *system) separated(m information) bool {
	if s.parents == nil || m.b == 0 {
		return false
	}
	relevant, reached := s.ancestors(m.a|m.b|m.given), m.a
	for before := 0; reached != before; {
		before = reached
		for v, parents := range s.parents {
			if family := (parents | 1<<v) &^ m.given; relevant>>v&1 == 1 && family&reached != 0 {
				reached |= family
			}
		}
	}
	return reached&m.b == 0
}

// onto appends the terms of k×m. H of the empty set is 0.
func (m information) onto(terms []term, k Number) []term {
	add := func(set int, val Number) {
		if set != 0 {
			terms = append(terms, term{set, val})
		}
	}
	add(m.a|m.given, k)
	add(m.given, k.neg())
	if m.b != 0 {
		add(m.b|m.given, k)
		add(m.a|m.b|m.given, k.neg())
	}
	return terms
}

// relations yields the whole system: the constraints and, for a structure, each
// elemental inequality, as an equality if it is a d-separation. These imply all
// other Shannon inequalities and d-separations. A form is valid until the next.
func (s *system) relations() iter.Seq[relation] {
	return func(yield func(relation) bool) {
		var terms []term
		elemental := func(m information) bool {
			terms = m.onto(terms[:0], one)
			return yield(relation{collect(terms), s.separated(m)})
		}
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
			return
		}
		for i := range s.names {
			if !elemental(information{1 << i, 0, (s.width - 1) &^ (1 << i)}) {
				return
			}
			for j := range i {
				for given := range s.width {
					if given&(1<<i|1<<j) == 0 && !elemental(information{1 << i, 1 << j, given}) {
						return
					}
				}
			}
		}
	}
}
