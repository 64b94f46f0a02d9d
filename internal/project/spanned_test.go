package project

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/spanned"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

// symmetricPoints draws a few points with their images under some permutations of the columns. Column 0 is positive.
func symmetricPoints(rng *rand.Rand, dim int) []exact.Row {
	points, _ := pointsAndMoves(rng, dim)
	return points
}

func pointsAndMoves(rng *rand.Rand, dim int) (points []exact.Row, moves [][]int) {
	for range rng.IntN(3) {
		move := []int{0}
		for _, col := range rng.Perm(dim) {
			move = append(move, col+1)
		}
		moves = append(moves, move)
	}
	for range 1 + rng.IntN(6) {
		entries := []int64{1 + rng.Int64N(8)/7}
		for range dim {
			entries = append(entries, []int64{0, 0, 0, 1, 1, 1, -1, 2}[rng.IntN(8)])
		}
		orbit := perm.Orbit(exact.RowOf(entries...), moves, exact.Row.Rename, exact.Row.Hash)
		if len(points) == 0 || len(points)+len(orbit) <= 40 {
			points = append(points, orbit...)
		}
	}
	return points, moves
}

// mixtureOf states the cone of some points, with each equality times a factor. Some columns are not kept.
func mixtureOf(rng *rand.Rand, points []exact.Row, width int) *cone.Problem {
	p := &cone.Problem{Names: make([]string, width+len(points)), Keep: make([]bool, width+len(points))}
	for col, entries := range exact.Transpose(points, width) {
		p.Keep[col] = col == 0 || rng.IntN(12) > 0
		terms := []exact.Term{{Col: col, Val: exact.NewInt(-1 - rng.Int64N(2))}}
		for _, t := range entries {
			terms = append(terms, exact.Term{Col: width + t.Col, Val: t.Val})
		}
		p.Equalities = append(p.Equalities, exact.NewRow(terms).Scale(exact.NewInt(3-6*rng.Int64N(2))))
	}
	for k := range points {
		p.Inequalities = append(p.Inequalities, exact.Unit(width+k))
	}
	return p
}

func sorted(rows []exact.Row) []exact.Row {
	return slices.SortedFunc(slices.Values(rows), exact.Compare)
}

func finished(t rapid.TB, p *cone.Problem, decomposeFrom int) *spanned.Search {
	search := spanned.New(p, lp.Backend{}, 2)
	search.DecomposeFrom = decomposeFrom
	testkit.Must(t, search.Run(context.Background()))
	return search
}

func listed(t rapid.TB, p *cone.Problem, search *spanned.Search) *cone.Outcome {
	r := Result{Outcome: spannedOutcome(p, search, lp.Backend{}), generators: search, unlisted: true}
	r.Threads = 2
	testkit.Must(t, r.List(context.Background()))
	if search.Count().Cmp(exact.NewInt(int64(len(r.Facets)))) != 0 {
		t.Fatalf("%s facets are counted, and %d listed", search.Count(), len(r.Facets))
	}
	return r.Outcome
}

func TestGeneratorsGiveWhatTheHullMethodsDo(t *testing.T) {
	ctx, walks := context.Background(), 0
	testkit.Check(t, 150, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 1 + rng.IntN(5)
		points := symmetricPoints(rng, dim)
		// A shear by a huge factor keeps the symmetries, and needs big integers.
		if rng.IntN(8) == 0 {
			for i, point := range points {
				points[i] = exact.Combine(exact.One, point, point.At(0).Lsh(70), exact.Unit(1))
			}
		}
		p := mixtureOf(rng, points, 1+dim)
		want, err := Run(ctx, p, Options{Engine: Hull})
		testkit.Must(t, err)
		want, err = hull.Generators(ctx, want, 1)
		testkit.Must(t, err)
		for _, decomposeFrom := range []int{0, 1, 6} {
			search := finished(t, p, decomposeFrom)
			got := listed(t, p, search)
			requireSame(t, got.Description(), want.Description())
			if !slices.EqualFunc(sorted(got.Rays), sorted(want.Rays), exact.Row.Equal) {
				t.Fatalf("the rays are %v, and not %v", got.Rays, want.Rays)
			}
			if search.Walked() && 2*search.Parts() < len(got.Facets) {
				walks++
			}
		}
	})
	if !testing.Short() && walks < 20 {
		t.Errorf("only %d walks used symmetries", walks)
	}
}

// Whatever is taken for a mixture must be one, also with free weights, further bounds and shared columns.
func TestNearMixtures(t *testing.T) {
	taken, refused := 0, 0
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := random.Source(t)
		points := symmetricPoints(rng, 3)
		p := mixtureOf(rng, points[:min(len(points), 5)], 4)
		col := rng.IntN(len(p.Keep))
		switch rng.IntN(5) {
		case 0:
			p.Inequalities = p.Inequalities[1:]
		case 1:
			p.Inequalities = append(p.Inequalities, exact.Unit(col))
		case 2:
			p.Keep[col] = !p.Keep[col]
		case 3:
			p.Equalities[1] = exact.Combine(exact.One, p.Equalities[1], exact.One, exact.Unit(col))
		case 4:
			p.Equalities = slices.Delete(p.Equalities, col%4, col%4+1)
		}
		if spanned.New(p, lp.Backend{}, 1) != nil {
			taken++
			requireSame(t, project(t, p, Options{}), project(t, p, Options{Engine: Elimination}))
		} else {
			refused++
		}
	})
	if !testing.Short() && (taken < 60 || refused < 60) {
		t.Errorf("%d problems were taken for mixtures, and %d were not", taken, refused)
	}
}

func TestRaysFromFacets(t *testing.T) {
	ctx, tried := context.Background(), 0
	testkit.Check(t, 100, func(t *rapid.T) {
		o, err := Run(ctx, oracle.Cone(random.Source(t), 6, 12), Options{Engine: Elimination})
		testkit.Must(t, err)
		dual := spanned.Dual(o)
		if dual == nil {
			return
		}
		tried++
		testkit.Must(t, dual.Run(ctx))
		got, err := dual.Facets(ctx)
		testkit.Must(t, err)
		want, err := hull.Generators(ctx, o, 1)
		testkit.Must(t, err)
		if !slices.EqualFunc(sorted(got), sorted(want.Rays), exact.Row.Equal) {
			t.Fatalf("the rays are %v, and not %v", got, want.Rays)
		}
	})
	if !testing.Short() && tried < 20 {
		t.Errorf("only %d cones were tried", tried)
	}
}

// Symmetries are proposed modulo 2³¹ - 1, where this cube with a displaced vertex is still a cube.
func TestFalseSymmetriesAreRefused(t *testing.T) {
	var points []exact.Row
	for k := range int64(8) {
		points = append(points, exact.RowOf(1, k&1, k>>1&1, k>>2))
	}
	points[7] = exact.RowOf(1, 1<<31, 1, 1)
	p := mixtureOf(rand.New(rand.NewPCG(1, 1)), points, 4)
	for col := range 4 {
		p.Keep[col] = true
	}
	got := listed(t, p, finished(t, p, 1))
	requireSame(t, got.Description(), project(t, p, Options{Engine: Elimination}))
}
