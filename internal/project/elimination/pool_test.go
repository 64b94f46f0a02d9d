package elimination

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/pool"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

// degenerateCone has short rows of 1 and -1, as an entropic cone has, and one column to eliminate.
// Its columns lie on both sides of the end of a machine word.
func degenerateCone(rng *rand.Rand) *cone.Problem {
	const first, dim = 61, 67
	p := &cone.Problem{Names: make([]string, dim), Keep: make([]bool, dim)}
	for c := range dim - 1 {
		p.Keep[c] = true
	}
	for range 14 {
		var terms []exact.Term
		for _, sign := range []int64{1, 1, -1} {
			terms = append(terms, exact.Term{Col: first + rng.IntN(dim-first), Val: exact.NewInt(sign)})
		}
		p.Inequalities = append(p.Inequalities, exact.NewRow(terms))
	}
	return p
}

// checkPairs holds the pool's verdicts on some pairs against the definition, adding rays as it goes.
func checkPairs(t *rapid.T, rng *rand.Rand, s *adjacencyStage, verdicts map[bool]int) {
	for range min(6, len(s.system)-1) {
		pair := rng.Perm(len(s.system))
		i, j := int32(pair[0]), int32(pair[1])
		both := exact.Combine(exact.One, s.system[i], exact.One, s.system[j])
		testkit.Must(t, s.pool.Grow(context.Background(), s.team().Prover(0), both, s.pool.OfPair(i, j, nil)))
		third, decided, err := s.thirdFacetsByPool(context.Background(), 0, i, j)
		testkit.Must(t, err)
		if !decided {
			t.Fatalf("no verdict on %d and %d", i, j)
		}
		verdicts[len(third) == 0]++
		// A third facet is one that cannot be positive where the two are 0.
		face := oracle.BothSigns([]exact.Row{s.system[i], s.system[j]}, s.system)
		isThird := func(k int) bool { return oracle.Implies(face, s.system[k].Neg(), s.problem.Dim) }
		for _, k := range third {
			if k == i || k == j || !isThird(int(k)) {
				t.Fatalf("%d is no third facet of %d and %d", k, i, j)
			}
		}
		for _, k := range pair[2:] {
			if len(third) == 0 && isThird(k) {
				t.Fatalf("%d and %d are called adjacent, but meet in %d", i, j, k)
			}
		}
	}
}

func TestPoolFindsTheThirdFacets(t *testing.T) {
	verdicts, inherited := map[bool]int{}, 0
	testkit.Check(t, 25, func(t *rapid.T) {
		ctx, rng := context.Background(), random.Source(t)
		e := newSearch(t, degenerateCone(rng))
		first, err := e.first(ctx, e.problem.Rows)
		testkit.Must(t, err)
		checkPairs(t, rng, first.(*adjacencyStage), verdicts)
		next, err := e.advance(ctx, first)
		testkit.Must(t, err)
		defer next.close()
		inherited += next.(*adjacencyStage).pool.Len()
		checkPairs(t, rng, next.(*adjacencyStage), verdicts)
	})
	if !testing.Short() && min(verdicts[true], verdicts[false], inherited) < 20 {
		t.Errorf("the verdicts were %v, and %d rays were inherited", verdicts, inherited)
	}
}

// Ray r is positive on facet r alone, so the rays clear one suspect each, past the end of a word.
func TestPoolKeepsEveryRay(t *testing.T) {
	const dim = 70
	var facets []exact.Row
	for c := range dim {
		facets = append(facets, exact.Unit(c))
	}
	p := pool.New(facets)
	for r := range dim - 2 {
		p.Add(exact.Unit(r).Dense(dim))
		left := p.OfPair(dim-2, dim-1, nil)
		if len(left) != dim-3-r || len(left) > 0 && int(left[0]) != r+1 {
			t.Fatalf("after ray %d the suspects are %v", r, left)
		}
		// A row's own facets are among its suspects.
		ofRow := p.OfRow(exact.Combine(exact.One, facets[dim-2], exact.One, facets[dim-1]), nil)
		if !slices.Equal(ofRow, append(left, dim-2, dim-1)) {
			t.Fatalf("after ray %d the suspects of a row are %v", r, ofRow)
		}
	}
}
