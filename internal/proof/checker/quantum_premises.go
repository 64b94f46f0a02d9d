package checker

// The premises that hold among quantum systems, in place of Shannon's inequalities
// and d-separation. docs/internals/proofs.md has the reasons.

import "errors"

// neverNegative allows a mutual information, by strong subadditivity, and a
// conditional entropy with a classical side. Entanglement can make any other negative.
func (q *quantum) neverNegative(m information) bool {
	if !q.coexist(m.a | m.b | m.given) {
		return false
	}
	return m.b != 0 || m.a&q.parts == 0 || m.given&q.parts == 0
}

// weak appends k × (H(a|left) + H(a|right)), if that is weak monotonicity.
func (q *quantum) weak(terms []term, a, left, right int, k Number) ([]term, bool) {
	switch {
	case a&(left|right) != 0,
		left&right&q.parts != 0, // only what is classical can be on both sides
		!q.coexist(a | left | right):
		return terms, false
	}
	terms = information{a: a, given: left}.onto(terms, k)
	return information{a: a, given: right}.onto(terms, k), true
}

// processing appends k × (I(x; what v uses | given) - I(x; what v makes | given)),
// if that is data processing. For a v that uses no part, it says that v is independent of x.
func (q *quantum) processing(terms []term, v, x, given int, k Number) ([]term, bool) {
	if v >= len(q.uses) || x&given != 0 {
		return terms, false
	}
	bystanders := x | given
	switch {
	case q.reads[v]&^given != 0, // v could pass on what it reads
		bystanders&q.uses[v] != 0,  // they would be gone afterwards
		bystanders&q.needs[v] != 0, // they would not exist before
		!q.coexist(bystanders | q.uses[v]):
		return terms, false
	}
	if q.uses[v] != 0 {
		terms = information{a: x, b: q.uses[v], given: given}.onto(terms, k)
	}
	return information{a: x, b: q.makes[v], given: given}.onto(terms, k.neg()), true
}

// quantumSteps appends those of a proof.
func (s *system) quantumSteps(terms []term, p *Proof) ([]term, error) {
	terms, ok := s.appendQuantum(terms, p.Weak, (*quantum).weak)
	if ok {
		terms, ok = s.appendQuantum(terms, p.Processing, (*quantum).processing)
	}
	if !ok {
		return nil, errors.New("its proof has a quantum premise that does not hold, or gives one a negative weight")
	}
	return terms, nil
}

// quantumPremise is weak or processing.
type quantumPremise func(q *quantum, terms []term, first, second, third int, k Number) ([]term, bool)

func (s *system) appendQuantum(terms []term, entries [][4]Number, premise quantumPremise) ([]term, bool) {
	for _, entry := range entries {
		first, second, third, inRange := s.readSets(entry)
		weight := entry[3]
		if s.quantum == nil || !inRange || weight.sign() < 0 {
			return nil, false
		}
		var holds bool
		terms, holds = premise(s.quantum, terms, first, second, third, weight)
		if !holds {
			return nil, false
		}
	}
	return terms, true
}

// quantumRelations yields the elemental premises, which imply the others.
func (s *system) quantumRelations(yield func(relation) bool) {
	for set := 1; set < s.width; set++ {
		if !s.quantum.coexist(set) {
			continue
		}
		maximal := true
		for i := range s.names {
			if !has(set, i) && s.quantum.coexist(set|1<<i) {
				maximal = false
				break
			}
		}
		for i := range s.names {
			if has(set, i) && !s.quantum.elemental(1<<i, set&^(1<<i), maximal, yield) {
				return
			}
		}
	}
}

// elemental yields the premises that set one system, a, against the rest of a set
// that coexists. It returns false if yield does.
func (q *quantum) elemental(a, rest int, maximal bool, yield func(relation) bool) bool {
	emit := func(terms []term) bool { return yield(relation{form: collect(terms)}) }
	for b := 1; b < a; b <<= 1 {
		if rest&b != 0 && !emit(information{a: a, b: b, given: rest &^ b}.onto(nil, one)) {
			return false
		}
	}
	for v := range q.uses {
		if terms, holds := q.processing(nil, v, a, rest, one); holds && !emit(terms) {
			return false
		}
	}
	// Conditioning only lowers an entropy, so monotonicity is needed only in the maximal sets.
	if !maximal {
		return true
	}
	if a&q.parts == 0 {
		return emit(information{a: a, given: rest}.onto(nil, one))
	}
	// Split the other quantum parts between two sides that both have all that is classical.
	// The subsets come in falling order, and from halfway on they repeat the splits.
	parts, classical := rest&q.parts, rest&^q.parts
	for half := parts; half >= parts&^half; half = (half - 1) & parts {
		if terms, holds := q.weak(nil, a, rest&^half, classical|half, one); holds && !emit(terms) {
			return false
		}
		if half == 0 {
			break
		}
	}
	return true
}
