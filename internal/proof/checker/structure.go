package checker

import (
	"errors"
	"fmt"
	"slices"
)

// written is a structure in its own variables, which may be too many to have a
// column for each set. Sets are unsigned because an int may have only 32 bits.
type written struct {
	names   []string
	parents []uint32 // nil without a graph
	named   []int    // the variable of each of the system's first nodes, in order
}

// readStructure builds the nodes, graph and constraints that the proofs are about.
func (s *system) readStructure(st *Structure) error {
	limit := maxNodes
	if st.Normal {
		limit = maxVariables
	}
	if len(st.Variables) == 0 || len(st.Variables) > limit || slices.Contains(st.Keep, 0) {
		return errRange
	}
	w := &s.written
	w.names = st.Variables
	if err := w.readGraph(st.Graph); err != nil {
		return err
	}
	mentioned, err := st.mentioned()
	if err != nil {
		return err
	}
	var graph facedGraph
	if len(st.Quantum)+len(st.Alternatives) > 0 {
		if err := s.readQuantum(st); err != nil {
			return err
		}
	} else {
		s.names = []string{}
		for v, name := range w.names {
			if !st.Normal || mentioned>>v&1 == 1 {
				w.named, s.names = append(w.named, v), append(s.names, name)
			}
		}
		// When every variable is named, this leaves the graph as it is.
		graph = w.project().peel()
	}
	nodes := len(w.named) + len(graph.faces)
	if nodes > maxNodes {
		return fmt.Errorf("its normal form has %d nodes, and the limit is %d", nodes, maxNodes)
	}
	s.width, s.constraints = 1<<nodes, []relation{{}}
	for _, set := range st.Keep {
		s.keep = append(s.keep, int(w.renumber(uint32(set))))
	}
	for _, r := range st.Constraints {
		var terms []term
		for _, pair := range r.Row {
			set, _ := pair[0].set()
			terms = append(terms, term{int(w.renumber(set)), pair[1]})
		}
		s.constraints = append(s.constraints, relation{collect(terms), r.Equality})
	}
	s.stated = len(s.constraints)
	if k := slices.IndexFunc(s.constraints, func(r relation) bool { return r.at(0).sign() != 0 }); k >= 0 {
		return fmt.Errorf("constraint %d has an unknown column", k)
	}
	if len(st.Axioms)+len(st.Copies) > 0 && (st.Normal || s.quantum != nil) {
		return errors.New("axioms and copies need classical variables, as written")
	} else if s.quantum != nil {
		return s.checkCoexistence()
	} else if st.Graph != nil {
		s.adopt(graph)
	}
	return errors.Join(s.readAxioms(st.Axioms), s.addCopies(st.Copies))
}

// mentioned checks the columns of st, and returns the variables in them.
func (st *Structure) mentioned() (all uint32, err error) {
	for _, col := range st.Keep {
		set := uint32(col)
		if int(set) != col || set>>len(st.Variables) != 0 {
			return 0, fmt.Errorf("the kept column %d is out of range or repeated", col)
		}
		all |= set
	}
	for k, r := range st.Constraints {
		for _, pair := range r.Row {
			set, ok := pair[0].set()
			if !ok || set>>len(st.Variables) != 0 {
				return 0, fmt.Errorf("constraint %d has an unknown column", k+1)
			}
			all |= set
		}
	}
	return all, nil
}

func (w *written) readGraph(g *Graph) error {
	if len(slices.Compact(slices.Sorted(slices.Values(w.names)))) < len(w.names) {
		return errors.New("two variables have one name")
	}
	if g == nil {
		return nil
	}
	w.parents = make([]uint32, len(w.names))
	for _, e := range g.Edges {
		if len(e) != 2 || !slices.Contains(w.names, e[0]) || !slices.Contains(w.names, e[1]) {
			return fmt.Errorf("the edge %q does not join two variables", e)
		}
		w.parents[slices.Index(w.names, e[1])] |= 1 << slices.Index(w.names, e[0])
	}
	for v := range w.parents {
		if w.reach(v, ^uint32(0))>>v&1 == 1 {
			return errors.New("the graph has a cycle")
		}
	}
	return nil
}

// reach returns the ends of the paths from v whose inner variables lie in inside.
func (w *written) reach(v int, inside uint32) (ends uint32) {
	for tails, before := uint32(1)<<v, uint32(0); tails != before; tails |= ends & inside {
		before = tails
		for child, parents := range w.parents {
			if parents&tails != 0 {
				ends |= 1 << child
			}
		}
	}
	return ends
}

// renumber returns the named variables of a set, as nodes.
func (w *written) renumber(set uint32) (nodes uint32) {
	for node, v := range w.named {
		nodes |= set >> v & 1 << node
	}
	return nodes
}
