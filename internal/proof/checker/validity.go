package checker

// Validity.
//
// A line is valid if a positive multiple of it is a sum of premises, in which only
// those that are 0 have negative weights. The checker confirms that each premise
// holds in the system, and adds them up. A symmetry carries valid lines to valid
// lines, so one proof serves a whole class.

import (
	"errors"
	"fmt"
	"slices"
)

// checkLines returns the lines, once each is shown to follow from the system.
func (a *audit) checkLines(lines []Line) ([]relation, error) {
	all := make([]relation, len(lines))
	err := a.forEach(len(lines), func(_, k int) (err error) {
		all[k], err = a.checkLine(lines[k])
		if err != nil {
			return fmt.Errorf("line %d: %w", k+1, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var proved []relation
	unproved := map[string]bool{}
	for k, r := range all {
		if lines[k].Proof != nil {
			proved = append(proved, r)
		} else {
			unproved[r.key()] = true
		}
	}
	// The list grows as it is read, so that images of images are reached too.
	for i := 0; i < len(proved); i++ {
		for _, p := range a.symmetries {
			image := p.relation(proved[i])
			if key := image.key(); unproved[key] {
				delete(unproved, key)
				proved = append(proved, image)
			}
		}
	}
	for k, r := range all {
		if unproved[r.key()] {
			return nil, fmt.Errorf("line %d: it has no proof, and is not the image of a line that has", k+1)
		}
	}
	return all, nil
}

// checkLine reads a line, and checks its text and proofs if it has them.
func (a *audit) checkLine(line Line) (relation, error) {
	f, ok := a.readKeptForm(line.Row)
	if !ok {
		return relation{}, errors.New("it uses a column that is not kept")
	}
	r := relation{f, line.Equality}
	// People read the text, and the proof is about the row.
	if line.Text != "" && line.Text != a.text(r) {
		return r, errors.New("its text is not its row")
	}
	if line.Proof == nil {
		return r, nil
	}
	if err := a.follows(f, line.Proof); err != nil {
		return r, err
	}
	if line.Equality {
		return r, a.follows(f.neg(), line.Converse)
	}
	return r, nil
}

// readKeptForm checks that a row has only kept columns.
func (s *system) readKeptForm(row Pairs) (form, bool) {
	f, ok := readForm(row, s.width)
	return f, ok && !slices.ContainsFunc(f, func(t term) bool { return !s.kept[t.col] })
}

// follows checks that p shows f ≥ 0.
func (s *system) follows(f form, p *Proof) error {
	if p == nil || p.Scale.sign() <= 0 {
		return errors.New("a proof is missing, or its scale is not positive")
	}
	// Start from -scale × f. Each kind of step appends its terms, and all must cancel.
	terms := f.scaledOnto(nil, p.Scale.neg())
	for _, appendSteps := range []func([]term, *Proof) ([]term, error){
		s.shannonSteps, s.separationSteps, s.constraintSteps, s.quantumSteps, s.axiomSteps,
	} {
		var err error
		terms, err = appendSteps(terms, p)
		if err != nil {
			return err
		}
	}
	if len(collect(terms)) > 0 {
		return errors.New("its proof does not add up to it")
	}
	return nil
}

var errCanBeNegative = errors.New("its proof has an information that can be negative, or whose systems never coexist")

func (s *system) shannonSteps(terms []term, p *Proof) ([]term, error) {
	for _, entry := range p.Shannon {
		info, weight, err := s.readInformation(entry)
		if err != nil {
			return nil, err
		}
		if weight.sign() < 0 {
			return nil, errors.New("its proof gives a Shannon inequality a negative weight")
		}
		if !s.neverNegative(info) {
			return nil, errCanBeNegative
		}
		terms = info.onto(terms, weight)
	}
	return terms, nil
}

// separationSteps allows weights of either sign, as a d-separation is 0.
func (s *system) separationSteps(terms []term, p *Proof) ([]term, error) {
	for _, entry := range p.Separations {
		info, weight, err := s.readInformation(entry)
		if err != nil {
			return nil, err
		}
		if !s.neverNegative(info) {
			return nil, errCanBeNegative
		}
		if !s.separated(info) {
			return nil, errors.New("its proof uses a d-separation that the graph does not have")
		}
		terms = info.onto(terms, weight)
	}
	return terms, nil
}

func (s *system) constraintSteps(terms []term, p *Proof) ([]term, error) {
	errConstraint := errors.New("its proof uses an unknown constraint, or gives an inequality a negative weight")
	for _, entry := range p.Constraints {
		k, ok := entry[0].index(len(s.constraints))
		if !ok {
			return nil, errConstraint
		}
		constraint, weight := s.constraints[k], entry[1]
		if weight.sign() < 0 && !constraint.equality {
			return nil, errConstraint
		}
		terms = constraint.scaledOnto(terms, weight)
	}
	return terms, nil
}

// readInformation reads (A, B, given, weight). A polyhedron has no informations.
func (s *system) readInformation(entry [4]Number) (information, Number, error) {
	a, b, given, inRange := s.readSets(entry)
	overlap := a&b | a&given | b&given
	if !s.isStructure() || !inRange || overlap != 0 {
		err := errors.New("its proof has an information whose sets are not disjoint sets of variables")
		return information{}, Number{}, err
	}
	return information{a: a, b: b, given: given}, entry[3], nil
}

// readSets returns the first three numbers of an entry, and whether all are sets of nodes.
func (s *system) readSets(entry [4]Number) (first, second, third int, ok bool) {
	first, okFirst := entry[0].index(s.width)
	second, okSecond := entry[1].index(s.width)
	third, okThird := entry[2].index(s.width)
	return first, second, third, okFirst && okSecond && okThird
}
