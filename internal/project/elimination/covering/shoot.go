package covering

// Refuting a guess early.
//
// The projection of a wrong face has false facets, and often far more of them than the answer
// has true ones. A few LPs find some, long before an elimination would have listed them all.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// shotsPerTry is the number of random facets that one call of Refute examines. For seven14,
// a guess and its shots together take about 15 ms.
const shotsPerTry = 200

// Refute reports whether it finds that a face does not cover. The rows bound the face, or its
// projection along some of the columns that are to go.
func (s *Seeker) Refute(ctx context.Context, face *cone.Reduced, rows []exact.Row) (bool, error) {
	// The rows in the kept columns hold on the face's projection, as do its equalities.
	if valid, err := s.Prove(ctx, face, face.KeptOnly(rows)); !valid {
		return err == nil, err
	}
	// Those rows would stop nearly every shot, so they are left out.
	rows = slices.DeleteFunc(slices.Clone(rows), func(row exact.Row) bool { return row.Last() < face.Kept })
	if len(rows) == 0 {
		return false, nil
	}
	shooter := newShooter(face, rows, s.backend)
	defer shooter.program.Close()
	refuted := false
	for range shotsPerTry {
		s.shots++
		s.work += int64(len(rows))
		facet, err := shooter.shoot(ctx, s.shots)
		if err != nil {
			return false, err
		}
		valid, err := s.holds(ctx, facet.Rename(face.Columns))
		if err != nil {
			return false, err
		}
		refuted = refuted || !valid
		if s.learnedEnough() {
			break
		}
	}
	return refuted, nil
}

// shooter finds the facets of a projection through which random lines from its interior leave.
//
// Write the rows as (K E), and let w be their values at an interior point. For the direction d,
// the LP is: minimise (K·d)ᵀλ over λ ≥ 0 with Eᵀλ = 0 and wᵀλ ≤ 1. The facet is Kᵀλ.
type shooter struct {
	matrix    *lp.Matrix
	kept      int
	program   lp.Program
	cost, rhs []float64
}

func newShooter(face *cone.Reduced, rows []exact.Row, backend lp.Backend) *shooter {
	m := lp.NewMatrix(rows, face.Dim, nil)
	interior := m.FloatPoint(face.Interior)
	mean := 0.0
	for _, row := range m.Float {
		mean += row.Dot(interior) / float64(len(rows))
	}
	depths := make([]float64, len(rows))
	for k, row := range m.Float {
		depths[k] = row.Dot(interior) / mean
	}
	program, rhs := m.Cuts(face.Kept, depths, backend)
	return &shooter{matrix: m, kept: face.Kept, program: program, cost: make([]float64, len(rows)+1), rhs: rhs}
}

// shoot returns a positive combination of the rows that has only kept columns, or nil.
func (s *shooter) shoot(ctx context.Context, seed uint64) (exact.Row, error) {
	rng := rand.New(rand.NewPCG(seed, 7))
	direction := make([]float64, s.matrix.Dim)
	for c := range s.kept {
		direction[c] = rng.NormFloat64()
	}
	for k, row := range s.matrix.Float {
		s.cost[k] = row.Dot(direction)
	}
	best, err := s.program.Solve(ctx, s.cost, s.rhs)
	support, weights := best.Support(len(s.matrix.Rows))
	if !best.Found || len(support) == 0 {
		return nil, err
	}
	guess, ok := s.matrix.GuessWeights(support, weights)
	if !ok {
		return nil, nil
	}
	if facet := exact.Sum(guess, s.matrix.Rows); facet.Last() < s.kept {
		return facet, nil
	}
	return nil, nil
}
