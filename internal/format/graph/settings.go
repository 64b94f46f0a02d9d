package graph

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
)

// unfold applies the key settings, whose items are a name and a number.
func (s *Spec) unfold(f *field) (err error) {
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
	s.Variables = namesOf(s.Graph)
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

func namesOf(g *dag.Graph) (names []string) {
	for _, node := range g.Nodes() {
		names = append(names, node.Name)
	}
	return names
}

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

// inOneRun returns the sets of observed copies that agree on every setting.
func (s *Spec) inOneRun() ([]entropy.Set, error) {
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

// Origin returns the node of the graph as written that a variable is a copy of.
func (s *Spec) Origin(v int) int {
	if s.Settings == nil {
		return v
	}
	return s.Settings.Origin[v]
}

// Drawn is a spec's graph as its author wrote it, settings included.
type Drawn struct {
	Names           []string
	Edges           []dag.Edge
	Latent, Quantum entropy.Set
	// Values is how many values each node takes if it is a setting, and otherwise 0.
	Values []int
}

// Drawn returns the graph as written. It has no edges if the spec has no graph.
func (s *Spec) Drawn() Drawn {
	g, d := s.Graph, Drawn{Names: s.Variables, Values: make([]int, len(s.Variables))}
	if s.Settings != nil {
		g, d.Names, d.Values = s.Settings.Written, namesOf(s.Settings.Written), s.Settings.Values
	}
	if g != nil {
		d.Edges = g.Edges()
	}
	for v := range s.Variables {
		d.Latent |= ^s.Observed() >> v & 1 << s.Origin(v)
		d.Quantum |= s.Quantum >> v & 1 << s.Origin(v)
	}
	return d
}

// Children returns each node's children.
func (d Drawn) Children() []entropy.Set {
	children := make([]entropy.Set, len(d.Names))
	for _, e := range d.Edges {
		children[e.From] |= 1 << e.To
	}
	return children
}

// Settings writes each setting, as in "X = 2".
func (d Drawn) Settings(name func(string) string) (out []string) {
	for v, n := range d.Values {
		if n > 0 {
			out = append(out, name(d.Names[v])+" = "+strconv.Itoa(n))
		}
	}
	return out
}

// Arrows writes the edges from each node, as in "L -> A, B".
func (d Drawn) Arrows() (out []string) {
	for v, children := range d.Children() {
		if children != 0 {
			out = append(out, input.Quote(d.Names[v])+" -> "+input.QuoteAll(children.Names(d.Names), ", "))
		}
	}
	return out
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
