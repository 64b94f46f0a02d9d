package axiom

import (
	"errors"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// Copy is a step of the copy lemma: each new variable copies one set of earlier ones.
type Copy struct {
	New  []string
	Old  []entropy.Set
	Over entropy.Set
}

// A step has about 4ᴺ · 2ᴷ exchange equalities, for N new variables over K.
const maxExchangeBits = 18

// ReadCopy reads a step such as "R,T = C,(D,E) over A,B", given the variables so far.
func ReadCopy(text string, names []string) (Copy, error) {
	c, err := readCopy(&input.Scanner{Rest: text}, names)
	if err != nil {
		return c, fmt.Errorf("in the copy %s: %w", input.Excerpt(text), err)
	}
	return c, nil
}

func readCopy(s *input.Scanner, names []string) (c Copy, err error) {
	for len(c.New) == 0 || s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return c, err
		} else if slices.Contains(names, name) || slices.Contains(c.New, name) {
			return c, fmt.Errorf("%s exists already; a copy needs a new name", input.Quote(name))
		}
		if c.New = append(c.New, name); len(names)+len(c.New) > entropy.MaxVariables {
			return c, fmt.Errorf("with their copies, the nodes are more than the limit of %d", entropy.MaxVariables)
		}
	}
	if !s.Take("=") {
		return c, s.Expected("=")
	}
	for len(c.Old) == 0 || s.Take(",") {
		grouped := s.Take("(")
		set, err := readSet(s, names, grouped)
		if err != nil {
			return c, err
		} else if grouped && !s.Take(")") {
			return c, s.Expected(")")
		}
		c.Old = append(c.Old, set)
	}
	if ahead := *s; !s.Done() {
		if word, _ := s.Name(); word != "over" {
			return c, ahead.Expected("over")
		}
		if c.Over, err = readSet(s, names, true); err != nil {
			return c, err
		}
	}
	switch {
	case !s.Done():
		return c, s.Expected("nothing more")
	case len(c.New) != len(c.Old):
		return c, errors.New("each new variable needs one old one; for a copy of several together, write T = (C,R) over A")
	case 2*len(c.New)+c.Over.Len() > maxExchangeBits:
		return c, fmt.Errorf("it has more than 2^%d exchange equalities; take smaller steps", maxExchangeBits)
	}
	return c, nil
}

func readSet(s *input.Scanner, names []string, several bool) (set entropy.Set, err error) {
	for set == 0 || several && s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return 0, err
		}
		v := slices.Index(names, name)
		if v < 0 {
			return 0, fmt.Errorf("%s does not exist at this step; the variables so far are %s", input.Quote(name), input.QuoteAll(names, ", "))
		}
		set |= 1 << v
	}
	return set, nil
}
