package project

import (
	"context"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

// Any problem has a polar, so the small ones with lines, flat projections and
// hidden equalities serve, though none would be sent that way.
func TestThePolarGivesTheSameProjection(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		rng := random.Source(t)
		p := oracle.Cone(rng, 1+rng.IntN(7), rng.IntN(14))
		options, err := Options{Engine: Hull}.complete()
		testkit.Must(t, err)
		got, err := runPolar(context.Background(), p, p.Polar(), nil, options, lp.Backend{})
		testkit.Must(t, err)
		requireSame(t, got.Description(), project(t, p, Options{Engine: Elimination}))
		whole, err := got.Whole(context.Background())
		testkit.Must(t, err)
		if _, err := (hull.Search{Problem: whole, Threads: 1}).Lift(context.Background(), oracle.BothSigns(got.Lines, got.Rays)); err != nil {
			t.Fatal(err)
		}
	})
}

// mixture is the cone over the hull of many points, each a non-negative variable.
func mixture(rng *rand.Rand, dim, points int) *cone.Problem {
	p := &cone.Problem{Names: make([]string, dim+points), Keep: make([]bool, dim+points)}
	for col := range dim {
		terms := []exact.Term{{Col: col, Val: exact.NewInt(-1)}}
		for k := range points {
			terms = append(terms, exact.Term{Col: dim + k, Val: exact.NewInt(1 + rng.Int64N(1+9*int64(min(col, 1))))})
		}
		p.Keep[col], p.Equalities = true, append(p.Equalities, exact.NewRow(terms))
	}
	for k := range points {
		p.Inequalities = append(p.Inequalities, exact.Unit(dim+k))
	}
	return p
}

func TestAPolarRunStopsWithValidLinesAndResumes(t *testing.T) {
	p := mixture(rand.New(rand.NewPCG(1, 1)), 5, 60)
	want := eachHull(t, p, lp.Backend{})[0]
	ctx, cancel := context.WithCancel(context.Background())
	saved := filepath.Join(t.TempDir(), "saved")
	part, err := Run(ctx, p, Options{Engine: Hull, Threads: 1, Checkpoint: saved, OnProgress: func(p Progress) {
		if p.Done > 5 {
			cancel()
		}
	}})
	if cancel(); !Stopped(err) || part.Complete || len(part.Facets) == 0 || checkpoint.Foreign(saved, p.Polar()) {
		t.Fatalf("got %d lines, %v", len(part.Facets), err)
	}
	for _, row := range part.Description().Inequalities {
		if !oracle.Implies(want.Inequalities, row, 5) {
			t.Errorf("%v is not valid", row)
		}
	}
	requireSame(t, project(t, p, Options{Engine: Elimination, Checkpoint: saved}), want)
}
