package hull_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

func search(t rapid.TB, p *cone.Problem) hull.Search {
	reduced, err := cone.Reduce(context.Background(), p, lp.Backend{})
	testkit.Must(t, err)
	return hull.Search{Problem: reduced, Threads: 2, Log: hull.NewLog(hull.Findings{})}
}

var methods = map[string]func(hull.Search, context.Context) (*cone.Outcome, error){
	"outer": hull.Search.Outer,
	"inner": hull.Search.Inner,
	"walk": func(s hull.Search, ctx context.Context) (*cone.Outcome, error) {
		s.WalkFrom = 1
		return s.Outer(ctx)
	},
	"inner walk": func(s hull.Search, ctx context.Context) (*cone.Outcome, error) {
		s.WalkFrom = 1
		return s.Inner(ctx)
	},
	"climb": func(s hull.Search, ctx context.Context) (*cone.Outcome, error) {
		s.ClimbFrom = 3
		return s.Outer(ctx)
	},
	"inner climb": func(s hull.Search, ctx context.Context) (*cone.Outcome, error) {
		s.ClimbFrom = 3
		return s.Inner(ctx)
	},
}

func TestEachMethodAgreesWithPlainElimination(t *testing.T) {
	for name, method := range methods {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, 120, func(t *rapid.T) {
				rng := random.Source(t)
				p := oracle.Cone(rng, 5, 2+rng.IntN(8))
				out, err := method(search(t, p), context.Background())
				testkit.Must(t, err)
				if fault := oracle.Mismatch(p, out.Description()); fault != "" {
					t.Fatal(fault)
				}
				// By duality, a row holds at all generators exactly when it is valid.
				for range 20 {
					var row exact.Row
					for col := range out.Problem.Kept {
						row = exact.Combine(exact.One, row, exact.NewInt(rng.Int64N(5)-1), exact.Unit(col))
					}
					if holds := row.Dense(out.Problem.Kept).Satisfies(oracle.BothSigns(out.Lines, out.Rays)); holds != oracle.Implies(out.Facets, row, out.Problem.Kept) {
						t.Fatalf("%v holds at the generators: %v", row, holds)
					}
				}
			})
		})
	}
}

// The shadow of the lifted cross-polytope |xᵢ| ≤ yᵢ, Σ yᵢ ≤ t has a facet for each
// choice of signs, and two rays for each axis.
func TestCrossPolytope(t *testing.T) {
	const n = 6
	p := &cone.Problem{Names: make([]string, 2*n+1), Keep: make([]bool, 2*n+1)}
	total := exact.Unit(0)
	for i := 1; i <= n; i++ {
		p.Keep[0], p.Keep[i], total = true, true, exact.Combine(exact.One, total, exact.NewInt(-1), exact.Unit(n+i))
		for _, sign := range []int64{1, -1} {
			p.Inequalities = append(p.Inequalities, exact.Combine(exact.One, exact.Unit(n+i), exact.NewInt(sign), exact.Unit(i)))
		}
	}
	p.Inequalities = append(p.Inequalities, total)
	for name, method := range methods {
		if out, err := method(search(t, p), context.Background()); err != nil || len(out.Facets) != 1<<n || len(out.Rays) != 2*n {
			t.Errorf("%s: %d facets, %d rays, %v", name, len(out.Facets), len(out.Rays), err)
		}
	}
	if some, complete, err := search(t, p).Sample(context.Background(), 20); err != nil || complete || len(some) == 0 || len(some) > 20 {
		t.Errorf("20 LPs gave %d facets, complete %v, %v", len(some), complete, err)
	}
}

// Scaling the columns keeps the faces, and takes the numbers past a word.
func TestLargeNumbersAndSteadyProgress(t *testing.T) {
	for name, method := range methods {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, 40, func(t *rapid.T) {
				rng := random.Source(t)
				p := oracle.Cone(rng, 5, 2+rng.IntN(8))
				images, width := make([]exact.Row, len(p.Names)), rng.IntN(90)
				for col := range images {
					images[col] = exact.Unit(col).Scale(exact.One.Lsh(rng.IntN(width + 1)).Add(exact.NewInt(rng.Int64N(9))))
				}
				for i, row := range p.Inequalities {
					p.Inequalities[i] = exact.Sum(row, images)
				}
				s, last, steady := search(t, p), 0, true
				s.Report = func(confirmed, generators int) {
					last, steady = confirmed, steady && last <= confirmed && confirmed <= generators
				}
				out, err := method(s, context.Background())
				testkit.Must(t, err)
				if fault := oracle.Mismatch(p, out.Description()); fault != "" || !steady {
					t.Fatal(fault, "steady:", steady)
				}
			})
		})
	}
}

// A polygon with more sides than the walk scans in full, times a segment.
func TestWalkOnALargeTable(t *testing.T) {
	const sides = 2200
	rows := []exact.Row{exact.RowOf(0, 0, 0, 1), exact.RowOf(1, 0, 0, -1), exact.RowOf(sides*sides, 0, -1)}
	for x := int64(1); x < sides; x++ {
		rows = append(rows, exact.RowOf(x*x, -2*x, 1))
	}
	s := search(t, &cone.Problem{Names: make([]string, 4), Keep: []bool{true, true, true, true}, Inequalities: rows})
	s.WalkFrom = 1
	if out, err := s.Outer(context.Background()); err != nil || len(out.Facets) != sides+2 || len(out.Rays) != 2*sides {
		t.Fatalf("%d facets, %d rays, %v", len(out.Facets), len(out.Rays), err)
	}
}

// Hulls of a few points on a coarse grid are degenerate, and their walks end early.
func TestWalksAndClimbsMissNothingOnDegenerateHulls(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		rng := random.Source(t)
		dim, points := 3+rng.IntN(3), 6+rng.IntN(10)
		p := &cone.Problem{Names: make([]string, dim+points), Keep: make([]bool, dim+points)}
		for col := range dim {
			row := exact.Unit(col)
			for i := range points {
				entry := int64(1)
				if col > 0 {
					entry = rng.Int64N(4)
				}
				row = exact.Combine(exact.One, row, exact.NewInt(-entry), exact.Unit(dim+i))
			}
			p.Keep[col], p.Equalities = true, append(p.Equalities, row)
		}
		for i := range points {
			p.Inequalities = append(p.Inequalities, exact.Unit(dim+i))
		}
		want, err := methods["inner"](search(t, p), context.Background())
		testkit.Must(t, err)
		for _, name := range []string{"walk", "inner walk", "climb", "inner climb"} {
			got, err := methods[name](search(t, p), context.Background())
			testkit.Must(t, err)
			if len(got.Facets) != len(want.Facets) || len(got.Rays) != len(want.Rays) {
				t.Fatalf("%s: %d facets and %d rays, want %d and %d",
					name, len(got.Facets), len(got.Rays), len(want.Facets), len(want.Rays))
			}
		}
	})
}
