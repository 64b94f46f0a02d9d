package graph

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// unfold applies the key settings, whose items are a name and a number.
func unfold(s *structure.Spec, f *field) (err error) {
	if f == nil || len(f.items) == 0 {
		return nil
	} else if s.Graph == nil {
		return input.At("", f.line, errors.New("settings need a graph: use observed and edges"))
	}
	values := make([]int, len(s.Variables))
	for _, it := range f.items {
		v, err := input.Find(it.texts[0].text, s.Variables)
		if err != nil {
			return input.At("", it.line, fmt.Errorf("in settings: %w", err))
		}
		n, err := strconv.Atoi(it.texts[1].text)
		if err != nil || n < 1 || values[v] != 0 {
			return input.At("", it.line, fmt.Errorf("the setting %s needs one number of values, from 1 up", input.Quote(s.Variables[v])))
		}
		values[v] = n
	}
	if s.Graph, s.Settings, err = s.Graph.Unfold(values); err != nil {
		return input.At("", f.line, err)
	}
	s.Variables = structure.NamesOf(s.Graph)
	for _, name := range s.Variables {
		if err := input.CheckName(name); err != nil {
			return input.At("", f.line, err)
		}
	}
	if s.Observed() == 0 {
		return input.At("", f.line, errors.New("every observed node is a setting, so nothing is left to observe"))
	}
	return nil
}

// inOneRun returns the sets of observed copies that agree on every setting.
func inOneRun(s *structure.Spec) ([]entropy.Set, error) {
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
	return sets[1:], nil
}
