package certificate

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// system is what a certificate is about, rebuilt from its statement alone.
type system struct {
	width       int // the number of columns
	keep        []int
	kept        []bool
	constraints []relation // the 0th is 1 ≥ 0 for a polyhedron, and 0 ≥ 0 otherwise

	// For a structure:
	names   []string
	parents []int // nil without a graph
}

type relation struct {
	form
	equality bool
}

// The limits that causalent has on its input.
const maxNodes, maxColumns = 16, 1 << 16

func rebuild(c *Certificate) (*system, error) {
	s := new(system)
	var constraints []Relation
	switch st, p := c.Structure, c.Polyhedron; {
	case (st == nil) == (p == nil):
		return nil, errors.New("it needs either a structure or a polyhedron")
	case p != nil && p.Variables >= 0 && p.Variables <= maxColumns:
		s.width, s.keep, constraints = p.Variables+1, append([]int{0}, p.Keep...), p.Constraints
		s.constraints = []relation{{form: form{{0, one}}}}
	case st != nil && len(st.Variables) > 0 && len(st.Variables) <= maxNodes && !slices.Contains(st.Keep, 0):
		s.width, s.keep, constraints = 1<<len(st.Variables), st.Keep, st.Constraints
		s.constraints, s.names = []relation{{}}, st.Variables
		if err := s.readGraph(st.Graph); err != nil {
			return nil, err
		}
	default:
		return nil, errors.New("its variables or kept columns are out of range")
	}
	s.kept = make([]bool, s.width)
	for _, col := range s.keep {
		if col < 0 || col >= s.width || s.kept[col] {
			return nil, fmt.Errorf("the kept column %d is out of range or repeated", col)
		}
		s.kept[col] = true
	}
	for k, r := range constraints {
		f, ok := readForm(r.Row, s.width)
		if !ok || s.names != nil && f.at(0).sign() != 0 {
			return nil, fmt.Errorf("constraint %d has an unknown column", k+1)
		}
		s.constraints = append(s.constraints, relation{f, r.Equality})
	}
	return s, nil
}

func (s *system) readGraph(g *Graph) error {
	if len(slices.Compact(slices.Sorted(slices.Values(s.names)))) < len(s.names) {
		return errors.New("two variables have one name")
	}
	if g == nil {
		return nil
	}
	s.parents = make([]int, len(s.names))
	for _, e := range g.Edges {
		if len(e) != 2 || !slices.Contains(s.names, e[0]) || !slices.Contains(s.names, e[1]) {
			return fmt.Errorf("the edge %q does not join two variables", e)
		}
		s.parents[slices.Index(s.names, e[1])] |= 1 << slices.Index(s.names, e[0])
	}
	for v, parents := range s.parents {
		if s.ancestors(parents)>>v&1 == 1 {
			return errors.New("the graph has a cycle")
		}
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
