package elimination

import (
	"context"
	"slices"
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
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

// onePoint answers every question with no, and the same point.
type onePoint []float64

func (onePoint) Close() {}

func (p onePoint) Advise(context.Context, lp.Question) (lp.Advice, error) {
	return lp.Advice{Point: slices.Clone(p)}, nil
}

// Opposite sides of a square are not adjacent. A point beyond one of them is a true
// witness of it, but it is far from the other, and so says nothing about the pair.
func TestAWitnessOffTheOtherFacetShowsNoAdjacency(t *testing.T) {
	square := []exact.Row{exact.RowOf(1, -1), exact.RowOf(1, 1), exact.RowOf(1, 0, -1), exact.RowOf(1, 0, 1)}
	backend := lp.Backend{NewAdviser: func(*lp.Matrix) lp.Adviser { return onePoint{1, -2, 0} }}
	search := &Search{
		Rules:   Rules{Threads: 1, Backend: backend},
		problem: &cone.Reduced{Dim: 3, Interior: exact.Unit(0).Dense(3)},
	}
	s := newAdjacency(search, square, newVerdicts(len(square)))
	defer s.close()
	third, err := s.thirdFacetsByLP(context.Background(), 0, 0, 1)
	if err != nil || len(third) != 2 {
		t.Errorf("the third facets are %v, %v", third, err)
	}
}
