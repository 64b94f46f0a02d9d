package checker

// Quantum variables.
//
// The systems are the classical variables and, for each quantum one, a part for
// each child, where alternatives count as one child. To make some systems, their
// variables and all the ancestors must be performed, and each uses up the parts
// that it receives. The systems coexist if that takes none of them, and no part twice.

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

func (s *system) readQuantum(st *Structure) error {
	w, n := &s.written, len(st.Variables)
	if st.Normal || w.parents == nil {
		return errors.New("quantum variables need a graph, and have no normal form")
	}
	q := &quantum{group: make([]int, n), reads: make([]int, n), uses: make([]int, n), makes: make([]int, n), needs: make([]int, n)}
	for _, name := range slices.Concat(append([][]string{st.Quantum}, st.Alternatives...)...) {
		if !slices.Contains(w.names, name) {
			return fmt.Errorf("%q is not a variable", name)
		}
	}
	for v, name := range w.names {
		q.group[v] = v
		if k := slices.IndexFunc(st.Alternatives, func(copies []string) bool { return slices.Contains(copies, name) }); k >= 0 {
			q.group[v] = slices.IndexFunc(w.names, func(other string) bool { return slices.Contains(st.Alternatives[k], other) })
		}
		if slices.Contains(st.Quantum, name) {
			q.variables |= 1 << v
		}
	}
	for v, name := range w.names {
		first, isQuantum := len(w.named), q.variables>>v&1 == 1
		var groups []int
		for child, parents := range w.parents {
			if parents>>v&1 == 0 {
				continue
			} else if !isQuantum {
				q.reads[child] |= 1 << first
				continue
			} else if !slices.Contains(groups, q.group[child]) {
				groups = append(groups, q.group[child])
			}
			q.uses[child] |= 1 << (first + slices.Index(groups, q.group[child]))
		}
		for range max(len(groups), 1) {
			if len(w.named) == maxNodes {
				return fmt.Errorf("it has more systems than the limit of %d", maxNodes)
			}
			q.makes[v] |= 1 << len(w.named)
			w.named, s.names = append(w.named, v), append(s.names, name)
		}
		if isQuantum {
			q.parts |= q.makes[v]
		}
	}
	for v := range w.names {
		q.needs[v] = int(w.renumber(w.reach(v, ^uint32(0)) | 1<<v))
	}
	s.quantum = q
	return nil
}

func (q *quantum) coexist(set int) bool {
	taken := set
	for v, part := range q.uses {
		if set&q.needs[v] == 0 {
			continue
		} else if taken&part != 0 {
			return false
		}
		taken |= part
	}
	return true
}

func (s *system) checkCoexistence() error {
	absent := func(t term) bool { return !s.quantum.coexist(t.col) }
	if slices.ContainsFunc(s.keep, func(col int) bool { return absent(term{col: col}) }) ||
		slices.ContainsFunc(s.constraints, func(r relation) bool { return slices.ContainsFunc(r.form, absent) }) {
		return errors.New("it has a column whose systems never coexist")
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
	return symmetry(to).image(q.variables) == q.variables
}

func (q *quantum) neverNegative(m information) bool {
	return q.coexist(m.a|m.b|m.given) && (m.b != 0 || m.a&q.parts == 0 || m.given&q.parts == 0)
}

// weak appends k × (H(a|one) + H(a|other)), if that is weak monotonicity.
func (q *quantum) weak(terms []term, a, one, other int, k Number) ([]term, bool) {
	if a&(one|other) != 0 || one&other&q.parts != 0 || !q.coexist(a|one|other) {
		return terms, false
	}
	return information{a, 0, other}.onto(information{a, 0, one}.onto(terms, k), k), true
}

// processing appends k × (I(x; what v uses | given) - I(x; what v makes | given)),
// if v can be performed beside x and given, and given has all that v reads.
func (q *quantum) processing(terms []term, v, x, given int, k Number) ([]term, bool) {
	if v >= len(q.uses) || x&given != 0 || q.reads[v]&^given != 0 || (x|given)&(q.uses[v]|q.needs[v]) != 0 || !q.coexist(x|given|q.uses[v]) {
		return terms, false
	}
	if q.uses[v] != 0 {
		terms = information{x, q.uses[v], given}.onto(terms, k)
	}
	return information{x, q.makes[v], given}.onto(terms, k.neg()), true
}

// quantumSteps appends those of a proof.
func (s *system) quantumSteps(terms []term, p *Proof) ([]term, error) {
	for k, entry := range slices.Concat(p.Weak, p.Processing) {
		a, okA := entry[0].index(s.width)
		b, okB := entry[1].index(s.width)
		c, okC := entry[2].index(s.width)
		ok := okA && okB && okC && s.quantum != nil && entry[3].sign() >= 0
		if ok && k < len(p.Weak) {
			terms, ok = s.quantum.weak(terms, a, b, c, entry[3])
		} else if ok {
			terms, ok = s.quantum.processing(terms, a, b, c, entry[3])
		}
		if !ok {
			return nil, errors.New("its proof has a quantum premise that does not hold, or gives one a negative weight")
		}
	}
	return terms, nil
}

// quantumRelations yields the elemental premises, which imply the others.
func (s *system) quantumRelations(yield func(relation) bool) {
	q, going := s.quantum, true
	emit := func(terms []term, holds bool) {
		going = going && (!holds || yield(relation{form: collect(terms)}))
	}
	for set := 1; set < s.width && going; set++ {
		if !q.coexist(set) {
			continue
		}
		maximal := true
		for i := range s.names {
			maximal = maximal && (set>>i&1 == 1 || !q.coexist(set|1<<i))
		}
		for i := range s.names {
			a, rest := 1<<i, set&^(1<<i)
			if set&a == 0 {
				continue
			}
			for j := range i {
				if b := 1 << j; rest&b != 0 {
					emit(information{a, b, rest &^ b}.onto(nil, one), true)
				}
			}
			for v := range q.uses {
				emit(q.processing(nil, v, a, rest, one))
			}
			if others := rest & q.parts; maximal && a&q.parts == 0 {
				emit(information{a, 0, rest}.onto(nil, one), true)
			} else if maximal {
				for half := others; half >= others&^half; half = (half - 1) & others {
					if emit(q.weak(nil, a, rest&^half, rest&^others|half, one)); half == 0 {
						break
					}
				}
			}
		}
	}
}
