package dd_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/project/dd"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func orderOf(t rapid.TB, values [][]float64, constraints, breadth int) (order []int32, flag []int) {
	var incidence dd.Incidence
	incidence.Reset(constraints)
	for _, ray := range values {
		incidence.Add(ray, 0)
	}
	order, flag, err := incidence.Order(context.Background(), breadth)
	testkit.Must(t, err)
	return order, flag
}

func TestEachFaceOfTheFlagComesBeforeTheOtherConstraints(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := random.Source(t)
		constraints := rng.IntN(200)
		values := make([][]float64, rng.IntN(20))
		for i := range values {
			for range constraints {
				values[i] = append(values[i], float64(rng.IntN(4)/3))
			}
		}
		order, flag := orderOf(t, values, constraints, 1+rng.IntN(3))
		for k, constraint := range slices.Sorted(slices.Values(order)) {
			if int(constraint) != k || len(order) != constraints {
				t.Fatalf("%v is no order of %d constraints", order, constraints)
			}
		}
		face := order
		for _, ray := range flag {
			inner := slices.DeleteFunc(slices.Clone(face), func(k int32) bool { return values[ray][k] > 0 })
			if len(inner) == len(face) || !slices.Equal(inner, order[:len(inner)]) {
				t.Fatalf("the face %v is not a smaller start of %v", inner, order)
			}
			face = inner
		}
	})
}

func TestLookingAheadPassesOverALargeFaceWithOnlySmallOnesBelow(t *testing.T) {
	values := [][]float64{
		{1, 1, 1, 0, 0, 0, 0, 0, 0, 0},
		{0, 0, 0, 0, 0, 0, 1, 1, 1, 1},
		{0, 0, 0, 0, 0, 1, 1, 1, 1, 1},
		{0, 0, 0, 0, 1, 1, 1, 1, 1, 1},
	}
	if _, flag := orderOf(t, values, 10, 1); flag[0] != 0 {
		t.Errorf("the greedy flag is %v", flag)
	}
	if _, flag := orderOf(t, values, 10, 2); !slices.Equal(flag, []int{1, 2, 3, 0}) {
		t.Errorf("looking ahead gives %v", flag)
	}
}
