package structure

import (
	"errors"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
)

// settingsFault reports an unfolding that is not that of the spec's graph.
func (s *Spec) settingsFault() error {
	if s.Settings != nil && !unfoldsTo(s.Settings, s.Graph) {
		return errors.New("the graph is not the unfolding of the settings")
	}
	return nil
}

// unfoldsTo unfolds the graph as written again, and reports whether that gives u and g.
func unfoldsTo(u *dag.Unfolding, g *dag.Graph) bool {
	if u.Written == nil || g == nil {
		return false
	}
	unfolded, again, err := u.Written.Unfold(u.Values)
	return err == nil &&
		slices.Equal(unfolded.Nodes(), g.Nodes()) &&
		slices.Equal(unfolded.Edges(), g.Edges()) &&
		slices.Equal(again.Origin, u.Origin) &&
		slices.EqualFunc(again.Choice, u.Choice, slices.Equal)
}

// Origin returns the node of the graph as written that a variable is a copy of.
func (s *Spec) Origin(v int) int {
	if s.Settings == nil {
		return v
	}
	return s.Settings.Origin[v]
}

// AcrossRuns reports whether one of the sets has copies that disagree on a setting,
// as A_0 and A_1 do. No run of an experiment measures those together.
func (s *Spec) AcrossRuns(sets ...entropy.Set) bool {
	if s.Settings == nil {
		return false
	}
	for _, set := range sets {
		for v := range set.Members() {
			for w := range set.Members() {
				if !s.Settings.Agree(v, w) {
					return true
				}
			}
		}
	}
	return false
}
