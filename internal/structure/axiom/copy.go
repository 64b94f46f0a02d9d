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
	New []string
	Old []entropy.Set // what each new variable copies
	// Over is the set given which the new variables are independent of all earlier ones.
	Over entropy.Set
}

// maxExchangeBits bounds the exchange equalities of a step, which are all listed.
// With N new variables over K, there are about 4ᴺ · 2ᴷ.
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
	if c.New, err = readNew(s, names); err != nil {
		return c, err
	}
	if !s.Take("=") {
		return c, s.Expected("=")
	}
	if c.Old, err = readOld(s, names); err != nil {
		return c, err
	}
	if c.Over, err = readOver(s, names); err != nil {
		return c, err
	}
	switch {
	case !s.Done():
		return c, s.Expected("nothing more")
	case len(c.New) != len(c.Old):
		return c, errors.New(
			"each new variable needs one old one; for a copy of several together, write T = (C,R) over A")
	case 2*len(c.New)+c.Over.Len() > maxExchangeBits:
		return c, fmt.Errorf("it has more than 2^%d exchange equalities; take smaller steps", maxExchangeBits)
	}
	return c, nil
}

// readNew reads the names before the = sign.
func readNew(s *input.Scanner, names []string) (added []string, err error) {
	for len(added) == 0 || s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return nil, err
		}
		if slices.Contains(names, name) || slices.Contains(added, name) {
			return nil, fmt.Errorf("%s exists already; a copy needs a new name", input.Quote(name))
		}
		added = append(added, name)
		if len(names)+len(added) > entropy.MaxVariables {
			return nil, fmt.Errorf("with their copies, the nodes are more than the limit of %d", entropy.MaxVariables)
		}
	}
	return added, nil
}

// readOld reads what is copied: single variables, and groups in brackets.
func readOld(s *input.Scanner, names []string) (old []entropy.Set, err error) {
	for len(old) == 0 || s.Take(",") {
		grouped := s.Take("(")
		set, err := readSet(s, names, grouped)
		if err != nil {
			return nil, err
		}
		if grouped && !s.Take(")") {
			return nil, s.Expected(")")
		}
		old = append(old, set)
	}
	return old, nil
}

// readOver reads the word "over" and its set, unless the text has ended.
func readOver(s *input.Scanner, names []string) (entropy.Set, error) {
	before := *s // so that an error shows the wrong word
	if s.Done() {
		return 0, nil
	}
	if word, _ := s.Name(); word != "over" {
		return 0, before.Expected("over")
	}
	return readSet(s, names, true)
}

// readSet reads one variable or, if several is set, a list of them.
func readSet(s *input.Scanner, names []string, several bool) (set entropy.Set, err error) {
	for set == 0 || several && s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return 0, err
		}
		v := slices.Index(names, name)
		if v < 0 {
			return 0, fmt.Errorf("%s does not exist at this step; the variables so far are %s",
				input.Quote(name), input.QuoteAll(names, ", "))
		}
		set |= 1 << v
	}
	return set, nil
}
