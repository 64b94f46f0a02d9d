package checker

import (
	"errors"
	"fmt"
	"slices"
)

// readLines returns the lines, once each is shown to follow from the system.
func (c *audit) readLines(lines []Line) ([]relation, error) {
	out := make([]relation, len(lines))
	unproved := map[string]bool{}
	var proved []relation
	for k, l := range lines {
		f, ok := readForm(l.Row, c.width)
		out[k] = relation{f, l.Equality}
		err := c.ctx.Err()
		switch {
		case err != nil:
		case !ok || slices.ContainsFunc(f, func(t term) bool { return !c.kept[t.col] }):
			err = errors.New("it uses a column that is not kept")
		case l.Text != "" && l.Text != c.text(out[k]):
			err = errors.New("its text is not its row")
		case l.Proof == nil:
			unproved[out[k].key()] = true
		default:
			if err = c.follows(f, l.Proof); err == nil && l.Equality {
				err = c.follows(f.neg(), l.Converse)
			}
			proved = append(proved, out[k])
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", k+1, err)
		}
	}
	for i := 0; i < len(proved); i++ {
		for _, p := range c.symmetries {
			if image := (relation{p.apply(proved[i].form), proved[i].equality}); unproved[image.key()] {
				delete(unproved, image.key())
				proved = append(proved, image)
			}
		}
	}
	if k := slices.IndexFunc(out, func(r relation) bool { return unproved[r.key()] }); k >= 0 {
		return nil, fmt.Errorf("line %d: it has no proof, and is not the image of a line that has", k+1)
	}
	return out, nil
}

// follows checks that p shows f ≥ 0.
func (s *system) follows(f form, p *Proof) error {
	if p == nil || p.Scale.sign() <= 0 {
		return errors.New("a proof is missing, or its scale is not positive")
	}
	terms := f.scaledOnto(nil, p.Scale.neg())
	for k, entry := range slices.Concat(p.Shannon, p.Separations) {
		a, okA := entry[0].index(s.width)
		b, okB := entry[1].index(s.width)
		given, okGiven := entry[2].index(s.width)
		m := information{a, b, given}
		switch {
		case s.names == nil || !okA || !okB || !okGiven || a&b|a&given|b&given != 0:
			return errors.New("its proof has an information whose sets are not disjoint sets of variables")
		case k < len(p.Shannon) && entry[3].sign() < 0:
			return errors.New("its proof gives a Shannon inequality a negative weight")
		case s.quantum != nil && !s.quantum.neverNegative(m):
			return errors.New("its proof has an information that can be negative, or whose systems never coexist")
		case k >= len(p.Shannon) && !s.separated(m):
			return errors.New("its proof uses a d-separation that the graph does not have")
		}
		terms = m.onto(terms, entry[3])
	}
	for _, entry := range p.Constraints {
		k, ok := entry[0].index(len(s.constraints))
		if !ok || entry[1].sign() < 0 && !s.constraints[k].equality {
			return errors.New("its proof uses an unknown constraint, or gives an inequality a negative weight")
		}
		terms = s.constraints[k].scaledOnto(terms, entry[1])
	}
	terms, err := s.quantumSteps(terms, p)
	if err == nil {
		terms, err = s.axiomSteps(terms, p)
	}
	if err != nil {
		return err
	}
	if len(collect(terms)) > 0 {
		return errors.New("its proof does not add up to it")
	}
	return nil
}
