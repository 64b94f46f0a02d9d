package project

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

func project(t rapid.TB, p *cone.Problem, o Options) cone.Description {
	t.Helper()
	outcome, err := Run(context.Background(), p, o)
	testkit.Must(t, err)
	return outcome.Description()
}

func requireSame(t rapid.TB, got, want cone.Description) {
	t.Helper()
	if !slices.EqualFunc(got.Equalities, want.Equalities, exact.Row.Equal) || !slices.EqualFunc(got.Inequalities, want.Inequalities, exact.Row.Equal) {
		t.Fatalf("got  %v\nwant %v", got, want)
	}
}

// Shearing the kept columns by a huge factor commutes with the projection, and
// makes rows that no float tells apart.
func TestHugeCoefficients(t *testing.T) {
	huge, sawBig := exact.One.Lsh(100).Add(exact.One), false
	shear := func(rows []exact.Row) (out []exact.Row) {
		for _, r := range rows {
			out = append(out, exact.Combine(exact.One, r, huge.Mul(r.At(1)), exact.Unit(0)))
		}
		return out
	}
	testkit.Check(t, 40, func(t *rapid.T) {
		p := oracle.Cone(random.Source(t), 6, 12)
		plain := project(t, p, Options{})
		sheared := &cone.Problem{Names: p.Names, Keep: p.Keep, Equalities: shear(p.Equalities), Inequalities: shear(p.Inequalities)}
		got := project(t, sheared, Options{Engine: Elimination})
		requireSame(t, got, project(t, &cone.Problem{Names: p.Names, Keep: p.Keep, Equalities: shear(plain.Equalities), Inequalities: shear(plain.Inequalities)}, Options{}))
		for _, d := range eachHull(t, sheared, lp.Backend{}) {
			requireSame(t, d, got)
		}
		sawBig = sawBig || slices.ContainsFunc(got.Inequalities, func(r exact.Row) bool { return r.At(0).BitLen() > 64 })
	})
	if !sawBig {
		t.Error("no result needed math/big")
	}
}

// liar gives plausible advice that has nothing to do with the question.
type liar struct {
	m   *lp.Matrix
	rng *rand.Rand
}

func (l liar) Close() {}

func (l liar) Advise(context.Context, lp.Question) (lp.Advice, error) {
	a := lp.Advice{Member: l.rng.IntN(2) == 0}
	value := func() float64 { return []float64{0, 1, 1, -1, 0.5, 2, 1e-12, math.NaN(), math.Inf(1)}[l.rng.IntN(9)] }
	for k := range l.m.Rows {
		if l.rng.IntN(3) == 0 {
			a.Support, a.Weights = append(a.Support, k), append(a.Weights, value())
		}
	}
	for range l.m.Dim {
		a.Point = append(a.Point, value())
	}
	return a, nil
}

// lyingProgram does the same for the hull methods.
type lyingProgram struct{ liar }

func (l lyingProgram) Solve(ctx context.Context, _, _ []float64) (lp.Optimum, error) {
	a, err := l.Advise(ctx, lp.Question{})
	return lp.Optimum{Found: l.rng.IntN(5) > 0, Basis: a.Support, Weights: a.Weights, Dual: a.Point}, err
}

func TestWrongAdviceChangesNothing(t *testing.T) {
	newLiar := func(m *lp.Matrix) liar { return liar{m, rand.New(rand.NewPCG(1, uint64(len(m.Rows))))} }
	lying := lp.Backend{
		NewAdviser: func(m *lp.Matrix) lp.Adviser { return newLiar(m) },
		NewProgram: func(columns []lp.Sparse, height int) lp.Program {
			return lyingProgram{newLiar(&lp.Matrix{Rows: make([]exact.Row, len(columns)), Dim: height})}
		},
	}
	testkit.Check(t, 60, func(t *rapid.T) {
		p := oracle.Cone(random.Source(t), 7, 14)
		want := project(t, p, Options{})
		for _, o := range []Options{{Prune: elimination.PruneAdjacency}, {Prune: elimination.PruneLP}} {
			outcome, err := findWith(context.Background(), p, o, lying)
			testkit.Must(t, err)
			requireSame(t, outcome.Description(), want)
		}
		for _, got := range eachHull(t, p, lying) {
			requireSame(t, got, want)
		}
	})
}

// eachHull runs each hull method to the end, which a race would not.
func eachHull(t rapid.TB, p *cone.Problem, backend lp.Backend) (results []cone.Description) {
	reduced, err := cone.Reduce(context.Background(), p, backend)
	testkit.Must(t, err)
	for i, method := range []func(hull.Search, context.Context) (*cone.Outcome, error){hull.Search.Outer, hull.Search.Outer, hull.Search.Inner} {
		outcome, err := method(hull.Search{Problem: reduced, Backend: backend, Threads: 2, WalkFrom: i, Log: hull.NewLog(hull.Findings{})}, context.Background())
		testkit.Must(t, err)
		results = append(results, outcome.Description())
	}
	return results
}

// The cases include lines, flat projections, the whole space and the origin.
func TestEnginesAgree(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		rng := random.Source(t)
		p := oracle.Cone(rng, 1+rng.IntN(9), rng.IntN(22))
		want := project(t, p, Options{Engine: Elimination})
		for _, got := range append(eachHull(t, p, lp.Backend{}), project(t, p, Options{Threads: 1})) {
			requireSame(t, got, want)
		}
	})
}
