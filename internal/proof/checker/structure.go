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

var errSameName = errors.New("two variables have one name")

func (st *Structure) hasQuantum() bool { return len(st.Quantum) > 0 || len(st.Alternatives) > 0 }

func (st *Structure) hasAxiomsOrCopies() bool { return len(st.Axioms) > 0 || len(st.Copies) > 0 }

// readStructure builds the nodes, graph and constraints that the proofs are about.
func (s *system) readStructure(st *Structure) error {
	if err := s.written.read(st); err != nil {
		return err
	}
	mentioned, err := st.mentioned()
	if err != nil {
		return err
	}
	var graph facedGraph
	if st.hasQuantum() {
		err = s.readQuantum(st)
	} else {
		graph = s.readClassical(st.Normal, mentioned)
	}
	if err != nil {
		return err
	}
	// Each face gets a root, which is one more node.
	nodes := len(s.written.named) + len(graph.faces)
	if nodes > maxNodes {
		return fmt.Errorf("its normal form has %d nodes, and the limit is %d", nodes, maxNodes)
	}
	s.width = 1 << nodes
	if err := s.readColumns(st); err != nil {
		return err
	}

	if st.hasAxiomsOrCopies() && (st.Normal || s.quantum != nil) {
		return errors.New("axioms and copies need classical variables, as written")
	}
	if s.quantum != nil {
		// The system gets no graph: data processing takes the place of d-separation.
		return s.checkCoexistence()
	}
	if st.Graph != nil {
		s.adopt(graph)
	}
	return errors.Join(s.readAxioms(st.Axioms), s.addCopies(st.Copies, st.Inherit))
}

// readClassical makes a node for each variable or, in the normal form, for each that
// is mentioned. It returns the graph on those nodes.
func (s *system) readClassical(normal bool, mentioned uint32) facedGraph {
	w := &s.written
	s.names = []string{} // not nil even with no node, for isStructure
	for v, name := range w.names {
		if !normal || has(mentioned, v) {
			w.named = append(w.named, v)
			s.names = append(s.names, name)
		}
	}
	// When every variable is named, this leaves the graph as it is.
	return w.project().peel()
}

// readColumns puts the kept columns and the constraints into the nodes. Their sets
// have been checked by mentioned.
func (s *system) readColumns(st *Structure) error {
	for _, set := range st.Keep {
		s.keep = append(s.keep, int(s.written.renumber(uint32(set))))
	}
	s.constraints = []relation{{}}
	for k, r := range st.Constraints {
		var terms []term
		for _, pair := range r.Row {
			set, _ := pair[0].set()
			terms = append(terms, term{int(s.written.renumber(set)), pair[1]})
		}
		f := collect(terms)
		if f.hasEmptySet() {
			return errConstraintColumn(k + 1)
		}
		s.constraints = append(s.constraints, relation{f, r.Equality})
	}
	s.stated = len(s.constraints)
	return nil
}

// mentioned checks the columns of st, and returns the variables in them.
func (st *Structure) mentioned() (all uint32, err error) {
	for _, col := range st.Keep {
		set := uint32(col)
		if int(set) != col || set>>len(st.Variables) != 0 {
			return 0, errKept(col)
		}
		all |= set
	}
	for k, r := range st.Constraints {
		for _, pair := range r.Row {
			set, ok := pair[0].set()
			if !ok || set>>len(st.Variables) != 0 {
				return 0, errConstraintColumn(k + 1)
			}
			all |= set
		}
	}
	return all, nil
}

// read checks the variables of st and their graph.
func (w *written) read(st *Structure) error {
	limit := maxNodes
	if st.Normal {
		limit = maxVariables
	}
	if len(st.Variables) == 0 || len(st.Variables) > limit || slices.Contains(st.Keep, 0) {
		return errRange
	}
	return w.readVariables(st.Variables, st.Graph)
}

// readVariables takes at most maxVariables names, and a graph or nil.
func (w *written) readVariables(names []string, g *Graph) error {
	w.names = names
	if distinct := slices.Compact(slices.Sorted(slices.Values(w.names))); len(distinct) < len(w.names) {
		return errSameName
	}
	if g == nil {
		return nil
	}
	return w.readGraph(g)
}

func (w *written) readGraph(g *Graph) error {
	w.parents = make([]uint32, len(w.names))
	for _, e := range g.Edges {
		if len(e) != 2 || !slices.Contains(w.names, e[0]) || !slices.Contains(w.names, e[1]) {
			return fmt.Errorf("the edge %q does not join two variables", e)
		}
		tail, head := slices.Index(w.names, e[0]), slices.Index(w.names, e[1])
		w.parents[head] |= 1 << tail
	}
	for v := range w.parents {
		if has(w.descendants(v), v) {
			return errors.New("the graph has a cycle")
		}
	}
	return nil
}

// reach returns the ends of the paths from v whose inner variables lie in inside.
func (w *written) reach(v int, inside uint32) (ends uint32) {
	// The tails are the variables from which a path may go on.
	tails := uint32(1) << v
	for before := uint32(0); tails != before; {
		before = tails
		for child, parents := range w.parents {
			if parents&tails != 0 {
				ends |= 1 << child
			}
		}
		tails |= ends & inside
	}
	return ends
}

// descendants leaves out v itself, unless it lies on a cycle.
func (w *written) descendants(v int) uint32 { return w.reach(v, ^uint32(0)) }

// renumber returns the named variables of a set, as nodes.
func (w *written) renumber(set uint32) (nodes uint32) {
	for node, v := range w.named {
		if has(set, v) {
			nodes |= 1 << node
		}
	}
	return nodes
}
