package draft

import (
	"errors"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// maxKept bounds the kept coordinates, since one short marginal brings up to
// 65,535 of them.
const maxKept = 1 << 18

var errTooManyKept = fmt.Errorf("more coordinates are kept than the limit of %d; keep fewer or smaller sets", maxKept)

// readKeep returns the coordinates to keep: those that marginals or keep give, or else all that can be observed.
func readKeep(s *structure.Spec, doc Document, names []string) ([]entropy.Set, error) {
	switch {
	case doc["marginals"] != nil:
		return readMarginals(s, doc["marginals"], names)
	case doc["keep"] != nil:
		return readCoordinates(s, doc["keep"], names)
	case s.Settings != nil:
		sets, err := InOneRun(s)
		return sets, input.At("", doc["settings"].Line, err)
	case s.Observed().Len() > entropy.MaxVariables:
		return nil, nil // which stands for all the subsets
	}
	return structure.SubsetsOf(s.Observed()), nil
}

// readMarginals returns the subsets of all the marginals.
func readMarginals(s *structure.Spec, marginals *Field, names []string) ([]entropy.Set, error) {
	kept := structure.Coordinates{}
	observed := s.Observed()
	for _, it := range marginals.Items {
		set, err := readMarginal(it, names, observed)
		if err != nil {
			return nil, input.At("", it.Line, err)
		}
		if err := s.Coexist(set); err != nil {
			return nil, input.At("", it.Line, err)
		}
		kept.AddSubsets(set)
		if len(kept) > maxKept {
			return nil, input.At("", it.Line, errTooManyKept)
		}
	}
	return kept.Sorted(), nil
}

// readCoordinates returns just the sets that are listed.
func readCoordinates(s *structure.Spec, keep *Field, names []string) ([]entropy.Set, error) {
	kept := structure.Coordinates{}
	for _, entry := range keep.strings() {
		set, err := readCoordinate(entry.Text, names)
		if err != nil {
			err = fmt.Errorf("keep takes joint entropies such as H(A,B): in %s: %w", input.Excerpt(entry.Text), err)
			return nil, input.At("", entry.Line, err)
		}
		if err := s.Coexist(set); err != nil {
			return nil, input.At("", entry.Line, err)
		}
		kept[set] = true
		if len(kept) > maxKept {
			return nil, input.At("", entry.Line, errTooManyKept)
		}
	}
	return kept.Sorted(), nil
}

func readMarginal(it Item, names []string, observed entropy.Set) (entropy.Set, error) {
	var set entropy.Set
	for _, name := range it.Texts {
		i, err := input.Find(name.Text, names)
		if err != nil {
			return 0, input.At("", name.Line, err)
		}
		if observed>>i&1 == 0 {
			return 0, fmt.Errorf("%s is latent, so it cannot be in a marginal; keep allows latent coordinates",
				input.Quote(name.Text))
		}
		set |= 1 << i
	}
	if set == 0 {
		return 0, errors.New("a marginal is empty")
	}
	if n := set.Len(); n > entropy.MaxVariables {
		return 0, fmt.Errorf("a marginal has %d nodes, more than the limit of %d: "+
			"its subsets would be %d coordinates; "+
			"split it, or leave out marginals to mean all the observed nodes",
			n, entropy.MaxVariables, uint64(1)<<n-1)
	}
	return set, nil
}

func readCoordinate(text string, names []string) (entropy.Set, error) {
	s := input.Scanner{Rest: text}
	if !s.Take("H") || !s.Take("(") {
		return 0, s.Expected("H(")
	}
	members, err := readGroup(&s, names)
	if err != nil {
		return 0, err
	}
	if !s.Take(")") {
		return 0, s.Expected(")")
	}
	if !s.Done() {
		return 0, s.Expected("nothing more")
	}
	return members, nil
}

// InOneRun returns the sets of observed copies that agree on every setting.
func InOneRun(s *structure.Spec) ([]entropy.Set, error) {
	// The sets grow a copy at a time: v joins each set so far that holds no copy with another value of a setting.
	sets := []entropy.Set{0}
	for v := range s.Observed().Members() {
		var rivals entropy.Set
		for w := range v {
			if !s.Settings.Agree(v, w) {
				rivals |= 1 << w
			}
		}
		for _, set := range sets {
			if set&rivals == 0 {
				sets = append(sets, set|1<<v)
			}
		}
		if len(sets) > maxKept {
			return nil, errTooManyKept
		}
	}
	slices.SortFunc(sets, entropy.Set.Compare)
	return sets[1:], nil // without the empty set
}
