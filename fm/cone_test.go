package fm

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/hull"
	"github.com/causalent/causalent/internal/lp"
	"github.com/causalent/causalent/internal/property"
	"github.com/causalent/causalent/internal/sample"
)

// randomCone draws a cone that usually has an interior, but may have
// equalities, stated or hidden, and lines.
func randomCone(rng *rand.Rand, dim, rows int) *cone.Problem {
	p := &cone.Problem{}
	for c := range dim {
		p.Names, p.Keep = append(p.Names, fmt.Sprint("x", c)), append(p.Keep, c < dim/2 || rng.IntN(4) == 0)
	}
	draw := func(lowest int64) exact.Row {
		v := make([]int64, dim)
		for range 3 {
			v[rng.IntN(dim)] = rng.Int64N(7) - 3
		}
		v[0] = lowest + rng.Int64N(3)
		return exact.RowOf(v...)
	}
	lowest := rng.Int64N(2)
	for range rows {
		p.Inequalities = append(p.Inequalities, draw(lowest))
	}
	switch e := draw(0); rng.IntN(6) {
	case 0:
		p.Equalities = append(p.Equalities, e)
	case 1:
		f := draw(0)
		p.Inequalities = append(p.Inequalities, e, f, exact.Combine(exact.NewInt(-2), e, exact.NewInt(-3), f))
	}
	return p
}

func project(t rapid.TB, p *cone.Problem, o Options) cone.Description {
	t.Helper()
	outcome, err := ProjectCone(context.Background(), p, o)
	property.Must(t, err)
	return outcome.Description()
}

func requireSame(t rapid.TB, got, want cone.Description) {
	t.Helper()
	if !slices.EqualFunc(got.Equalities, want.Equalities, exact.Row.Equal) || !slices.EqualFunc(got.Inequalities, want.Inequalities, exact.Row.Equal) {
		t.Fatalf("got  %v\nwant %v", got, want)
	}
}

// implies uses only the integer simplex method.
func implies(t rapid.TB, rows []exact.Row, target exact.Row) bool {
	const dim = 5
	v, err := lp.Backend{}.NewSolver(lp.NewMatrix(rows, dim, nil)).Exact(context.Background(), target, lp.NoFreeRow, nil)
	property.Must(t, err)
	return v.Member
}

func bothSigns(equalities, inequalities []exact.Row) []exact.Row {
	rows := slices.Clone(inequalities)
	for _, e := range equalities {
		rows = append(rows, e, e.Neg())
	}
	return rows
}

func TestAgreesWithPlainElimination(t *testing.T) {
	property.Check(t, 300, func(t *rapid.T) {
		rng := sample.Source(t)
		p := randomCone(rng, 5, 2+rng.IntN(7))
		plain := bothSigns(p.Equalities, p.Inequalities)
		for col, kept := range p.Keep {
			if !kept {
				plain, _ = step(context.Background(), plain, candidates(plain, []int{col})[0])
				plain = exact.Distinct(plain)
			}
		}
		d := project(t, p, Options{Engine: Elimination})
		got := bothSigns(d.Equalities, d.Inequalities)
		for _, row := range plain {
			if !implies(t, got, row) {
				t.Fatalf("%v is lost", row)
			}
		}
		for k, row := range got {
			if !implies(t, plain, row) {
				t.Fatalf("%v is not valid", row)
			}
			if k < len(d.Inequalities) && (implies(t, slices.Delete(slices.Clone(got), k, k+1), row) || implies(t, got, row.Neg())) {
				t.Fatalf("%v is not a facet", row)
			}
		}
	})
}

func TestPruningModesTakeTheSameSteps(t *testing.T) {
	property.Check(t, 60, func(t *rapid.T) {
		p := randomCone(sample.Source(t), 8, 18)
		var steps [2][]string
		var results [2]cone.Description
		for i, prune := range []Prune{PruneAdjacency, PruneLP} {
			results[i] = project(t, p, Options{Engine: Elimination, Prune: prune, Threads: 3, OnStep: func(s Step) {
				steps[i] = append(steps[i], fmt.Sprint(s.Variable, s.Produced, s.Kept))
			}})
		}
		requireSame(t, results[0], results[1])
		if !slices.Equal(steps[0], steps[1]) {
			t.Fatalf("steps %v and %v", steps[0], steps[1])
		}
	})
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
	property.Check(t, 40, func(t *rapid.T) {
		p := randomCone(sample.Source(t), 6, 12)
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
	property.Check(t, 60, func(t *rapid.T) {
		p := randomCone(sample.Source(t), 7, 14)
		want := project(t, p, Options{})
		for _, o := range []Options{{Prune: PruneAdjacency}, {Prune: PruneLP}} {
			o.backend = lying
			requireSame(t, project(t, p, o), want)
		}
		for _, got := range eachHull(t, p, lying) {
			requireSame(t, got, want)
		}
	})
}

// eachHull runs each hull method to the end, which a race would not.
func eachHull(t rapid.TB, p *cone.Problem, backend lp.Backend) (results []cone.Description) {
	reduced, err := cone.Reduce(context.Background(), p, backend)
	property.Must(t, err)
	for i, method := range []func(hull.Search, context.Context) (*cone.Outcome, error){hull.Search.Outer, hull.Search.Outer, hull.Search.Inner} {
		outcome, err := method(hull.Search{Problem: reduced, Backend: backend, Threads: 2, WalkFrom: i, Log: hull.NewLog(hull.Findings{})}, context.Background())
		property.Must(t, err)
		results = append(results, outcome.Description())
	}
	return results
}

// The cases include lines, flat projections, the whole space and the origin.
func TestEnginesAgree(t *testing.T) {
	property.Check(t, 500, func(t *rapid.T) {
		rng := sample.Source(t)
		p := randomCone(rng, 1+rng.IntN(9), rng.IntN(22))
		want := project(t, p, Options{Engine: Elimination})
		for _, got := range append(eachHull(t, p, lp.Backend{}), project(t, p, Options{Threads: 1})) {
			requireSame(t, got, want)
		}
	})
}
