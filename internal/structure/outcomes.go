package structure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
)

// MaxOutcomes bounds the values of one node, as a table does.
const MaxOutcomes = 4096

// CheckOutcomes refuses a number of values that the node with a name cannot have.
func (s *Spec) CheckOutcomes(name string, count int) error {
	d := s.Drawn()
	v, err := input.Find(name, d.Names)
	switch {
	case err != nil:
		return err
	case d.Latent>>v&1 == 1:
		return fmt.Errorf("%s is latent, and may take any number of values", input.Quote(name))
	case count < 1 || count > MaxOutcomes:
		return fmt.Errorf("%s needs a number of values from 1 to %d", input.Quote(name), MaxOutcomes)
	case d.Values[v] > 0 && d.Values[v] != count:
		return fmt.Errorf("%s is a setting with %d values, not %d", input.Quote(name), d.Values[v], count)
	}
	return nil
}

func (s *Spec) outcomesFault() error {
	for _, name := range slices.Sorted(maps.Keys(s.Outcomes)) {
		if err := s.CheckOutcomes(name, s.Outcomes[name]); err != nil {
			return fmt.Errorf("in outcomes: %w", err)
		}
	}
	return nil
}

// Sizes returns how many values each node as written takes: as declared, or a
// setting's own count, or else 2.
func (s *Spec) Sizes() []int {
	d := s.Drawn()
	sizes := make([]int, len(d.Names))
	for v, name := range d.Names {
		sizes[v] = cmp.Or(s.Outcomes[name], d.Values[v], 2)
	}
	return sizes
}

// WrittenGraph returns the graph as written, with settings as ordinary nodes.
func (s *Spec) WrittenGraph() *dag.Graph {
	if s.Settings != nil {
		return s.Settings.Written
	}
	return s.Graph
}
