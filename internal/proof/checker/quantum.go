package checker

// Quantum variables.
//
// The systems are the classical variables and, for each quantum one, a part for
// each child, where alternatives count as one child. To make some systems, their
// variables and all the ancestors must be performed, and each uses up the parts
// that it receives. The systems coexist if that takes none of them, and no part twice.
//
// The nodes are the systems, and only a set that coexists has an entropy.

import (
	"errors"
	"fmt"
	"slices"
)

type quantum struct {
	variables uint32 // those that are quantum
	parts     int    // the systems that are
	group     []int  // by variable: the first of its alternatives
	// By variable: the classical systems that it reads, and those that it uses up and makes.
	reads, uses, makes []int
	// needs has, by variable, the systems that cannot exist before it is performed.
	needs []int
}

// readQuantum makes a node for each system.
func (s *system) readQuantum(st *Structure) error {
	w := &s.written
	if st.Normal || w.parents == nil {
		return errors.New("quantum variables need a graph, and have no normal form")
	}
	for _, name := range slices.Concat(st.Quantum, slices.Concat(st.Alternatives...)) {
		if !slices.Contains(w.names, name) {
			return fmt.Errorf("%q is not a variable", name)
		}
	}
	n := len(w.names)
	q := &quantum{
		group: make([]int, n),
		reads: make([]int, n),
		uses:  make([]int, n),
		makes: make([]int, n),
		needs: make([]int, n),
	}
	for v, name := range w.names {
		q.group[v] = w.firstAlternative(v, st.Alternatives)
		if slices.Contains(st.Quantum, name) {
			q.variables |= 1 << v
		}
	}
	for v, name := range w.names {
		for range q.handOut(w, v) {
			if len(w.named) == maxNodes {
				return fmt.Errorf("it has more systems than the limit of %d", maxNodes)
			}
			q.makes[v] |= 1 << len(w.named)
			w.named = append(w.named, v)
			s.names = append(s.names, name)
		}
		if has(q.variables, v) {
			q.parts |= q.makes[v]
		}
	}
	for v := range w.names {
		q.needs[v] = int(w.renumber(w.descendants(v) | 1<<v))
	}
	s.quantum = q
	return nil
}

// firstAlternative returns the lowest variable of the first list that names v, or else v.
func (w *written) firstAlternative(v int, alternatives [][]string) int {
	for _, list := range alternatives {
		if slices.Contains(list, w.names[v]) {
			return slices.IndexFunc(w.names, func(name string) bool { return slices.Contains(list, name) })
		}
	}
	return v
}

// handOut records what each child of v receives from it, and returns the number of
// v's systems. They are to be the next nodes.
func (q *quantum) handOut(w *written, v int) int {
	first := len(w.named)
	var groups []int // of the children; each gets one part
	for child, parents := range w.parents {
		switch {
		case !has(parents, v):
		case !has(q.variables, v):
			q.reads[child] |= 1 << first
		default:
			if !slices.Contains(groups, q.group[child]) {
				groups = append(groups, q.group[child])
			}
			q.uses[child] |= 1 << (first + slices.Index(groups, q.group[child]))
		}
	}
	return max(len(groups), 1)
}

func (q *quantum) coexist(set int) bool {
	taken := set
	for v, parts := range q.uses {
		if set&q.needs[v] == 0 {
			continue // v need not be performed
		}
		if taken&parts != 0 {
			return false
		}
		taken |= parts
	}
	return true
}

// checkCoexistence checks that the statement speaks only of entropies that exist.
func (s *system) checkCoexistence() error {
	columns := slices.Clone(s.keep)
	for _, r := range s.constraints {
		for _, t := range r.form {
			columns = append(columns, t.col)
		}
	}
	for _, col := range columns {
		if !s.quantum.coexist(col) {
			return errors.New("it has a column whose systems never coexist")
		}
	}
	return nil
}

// keptBy reports whether a permutation of the variables keeps which are quantum
// and which are alternatives.
func (q *quantum) keptBy(to []int) bool {
	for v := range to {
		for w := range to {
			if (q.group[v] == q.group[w]) != (q.group[to[v]] == q.group[to[w]]) {
				return false
			}
		}
	}
	return image(q.variables, to) == q.variables
}
