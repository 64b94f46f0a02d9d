package elimination

import (
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// Two witnesses show adjacency only if a sum of them is strictly negative on both facets.
// Opposite ones add up to 0, which shows nothing.
func TestWitnessesOfAdjacencyAreStrict(t *testing.T) {
	for value, want := range []bool{true, true, false, false} {
		facets := []exact.Row{exact.Unit(0), exact.Unit(1)}
		s := newAdjacency(&Search{problem: new(cone.Reduced)}, facets, newVerdicts(2))
		s.addWitness(0, exact.RowOf(-2, int64(value)).Dense(2))
		s.addWitness(1, exact.RowOf(1, -1).Dense(2))
		if got := s.witnessed(0, 1); got != want {
			t.Errorf("(-2, %d) and (1, -1): got %v", value, got)
		}
	}
}
