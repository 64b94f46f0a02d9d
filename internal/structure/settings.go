package structure

import (
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// settingsFault reports an unfolding that is not that of the spec's graph.
func (s *Spec) settingsFault() error {
	u := s.Settings
	if u == nil {
		return nil
	}
	if u.Written != nil && s.Graph != nil {
		g, again, err := u.Written.Unfold(u.Values)
		if err == nil && slices.Equal(g.Nodes(), s.Graph.Nodes()) && slices.Equal(g.Edges(), s.Graph.Edges()) &&
			slices.Equal(again.Origin, u.Origin) && slices.EqualFunc(again.Choice, u.Choice, slices.Equal) {
			return nil
		}
	}
	return errors.New("the graph is not the unfolding of the settings")
}

// Origin returns the node of the graph as written that a variable is a copy of.
func (s *Spec) Origin(v int) int {
	if s.Settings == nil {
		return v
	}
	return s.Settings.Origin[v]
}

// AcrossRuns reports whether one of the sets has copies that disagree on a setting.
func (s *Spec) AcrossRuns(sets ...entropy.Set) bool {
	return s.Settings != nil && slices.ContainsFunc(sets, func(set entropy.Set) bool {
		for v := range set.Members() {
			for w := range set.Members() {
				if !s.Settings.Agree(v, w) {
					return true
				}
			}
		}
		return false
	})
}
