package checker

// information is I(a;b|given), or H(a|given) if b is 0. The sets are sets of nodes.
type information struct{ a, b, given int }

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

func (m information) form() form { return collect(m.onto(nil, one)) }

// neverNegative reports whether m ≥ 0 is a premise. Among classical variables it always is.
func (s *system) neverNegative(m information) bool {
	return s.quantum == nil || s.quantum.neverNegative(m)
}

// separated decides d-separation by the moral-graph criterion: among the ancestors
// of all three sets, join each node with its parents, and these with each other.
// Then every path from a to b must pass through given.
func (s *system) separated(m information) bool {
	if s.parents == nil || m.b == 0 {
		return false
	}
	relevant := s.ancestors(m.a | m.b | m.given)
	// A node and its parents are a clique, so a path that reaches one of them reaches all.
	reached := m.a
	for before := 0; reached != before; {
		before = reached
		for v, parents := range s.parents {
			family := (parents | 1<<v) &^ m.given
			if has(relevant, v) && family&reached != 0 {
				reached |= family
			}
		}
	}
	return reached&m.b == 0
}

// ancestors returns a set of nodes with all their ancestors.
func (s *system) ancestors(set int) int {
	for before := 0; set != before; {
		before = set
		set |= union(s.parents, set)
	}
	return set
}
