package elimination

import (
	"context"
	"math/bits"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// witness is a point where one facet is negative and no other is. A facet's
// witnesses form an immutable list, newest first.
type witness struct {
	point exact.Vector
	depth exact.Int // minus the facet's value there
	older *witness
	count int // of the list from here on
}

// maxParts is how long a sum is looked for by hashing before an LP is solved.
// Eliminating ring6 and seven16 takes 0.96 and 0.90 times the CPU time at 2, and 1.30
// and 1.58 times at 4.
const maxParts = 3

// maxWitnesses bounds the cost of consulting a list. Eliminating seven16 takes 1.04
// times the CPU time at 1, 1.39 at 4, and 1.00 at 64; ring6 is level.
const maxWitnesses = 16

// addWitness puts x in front of facet k's list. A full list starts afresh. If two
// workers add at once one witness may be lost, which costs only time.
func (s *adjacencyStage) addWitness(k int32, x exact.Vector) {
	w := &witness{point: x, depth: s.system[k].Dot(x).Neg(), count: 1}
	if older := s.witnesses[k].Load(); older != nil && older.count < maxWitnesses {
		w.older = older
		w.count = older.count + 1
	}
	s.witnesses[k].Store(w)
}

// adjacent decides, exactly, whether facets i and j are adjacent.
func (s *adjacencyStage) adjacent(ctx context.Context, worker int, i, j int32) (bool, error) {
	if adjacent, known := s.verdicts.lookUp(i, j); known {
		return adjacent, nil
	}
	third, err := s.thirdFacets(ctx, worker, i, j)
	if err == nil {
		s.verdicts.record(i, j, third)
	}
	return len(third) == 0, err
}

// thirdFacets returns some other facets that contain the face where i and j
// meet, and none exactly when the two are adjacent. Cheap evidence goes first.
func (s *adjacencyStage) thirdFacets(ctx context.Context, worker int, i, j int32) ([]int32, error) {
	if third := s.verdicts.inherited(i, j); third != nil {
		return third, nil
	}
	if s.witnessed(i, j) {
		return nil, nil
	}
	if s.pool.Pays(int(s.probes.Load()), s.problem.Dim) {
		if third, decided, err := s.thirdFacetsByPool(ctx, worker, i, j); decided || err != nil {
			return third, err
		}
	}
	if third := s.split(i, j); third != nil {
		return third, nil
	}
	return s.thirdFacetsByLP(ctx, worker, i, j)
}

// thirdFacetsByLP is thirdFacets when there is no cheap evidence. The pair is not
// adjacent exactly when row i is a combination of the others in which only row j may
// have a negative weight.
func (s *adjacencyStage) thirdFacetsByLP(ctx context.Context, worker int, i, j int32) ([]int32, error) {
	// The LP yields a witness of i, so let i be the one that lacks a witness.
	if s.witnesses[j].Load() == nil {
		i, j = j, i
	}
	v, err := s.test(ctx, worker, i, int(j))
	if err != nil {
		return nil, err
	}
	if !v.Member && !v.Tight {
		// A rounded point is only nearly on facet j. A witness of j closes the gap.
		if s.witnesses[j].Load() == nil {
			if _, err := s.test(ctx, worker, j, lp.NoFreeRow); err != nil {
				return nil, err
			}
		}
		if s.witnessed(i, j) {
			return nil, nil
		}
		// The last resort is an LP in integers.
		solver := s.team().Solver(worker)
		solver.Off[i] = true
		v, err = solver.Exact(ctx, s.system[i], int(j), nil)
		solver.Off[i] = false
	}
	return others(v.Weights, j), err
}

// others returns the rows besides the free one that make a facet. If there are weights at all
// there are such rows, since no facet is a multiple of another.
func others(weights exact.Row, free int32) (rows []int32) {
	for _, t := range weights {
		if t.Col != int(free) {
			rows = append(rows, int32(t.Col))
		}
	}
	return rows
}

// split looks for other facets with the same sum as i and j. Entropic systems
// are full of such sums and generic ones have none, so a search that keeps
// failing is left out more and more.
func (s *adjacencyStage) split(i, j int32) []int32 {
	misses := s.splitMisses.Add(1)
	if !worthSplitting(misses) {
		return nil
	}
	third := s.sums().Split(exact.Combine(exact.One, s.system[i], exact.One, s.system[j]), maxParts, i, j)
	if third != nil {
		s.splitMisses.Store(0)
	}
	return third
}

// worthSplitting reports whether to search for a sum after so many misses in a row. It
// always does at first, then one time in 64, and in the end 32 times while the misses
// double. So a system with no sums wastes only logarithmically many searches.
func worthSplitting(misses int64) bool {
	const patience, period = 100, 64
	nextPower := int64(1) << bits.Len64(uint64(misses))
	return misses <= patience || misses%max(period, nextPower/period) == 0
}

// test asks whether the other facets make facet k, and keeps any witness.
func (s *adjacencyStage) test(ctx context.Context, worker int, k int32, free int) (lp.Verdict, error) {
	s.tests.Add(1)
	s.probes.Add(1)
	v, err := s.team().Test(ctx, worker, int(k), free)
	if err == nil && !v.Member {
		s.addWitness(k, v.Point)
	}
	return v, err
}

// witnessed reports whether a sum of known witnesses u of i and v of j is
// negative on both facets, which makes them adjacent. There is such a sum when
// aⱼ(u)·aᵢ(v) < aᵢ(u)·aⱼ(v). An LP's witness lies close to many other facets,
// so one LP settles many pairs.
func (s *adjacencyStage) witnessed(i, j int32) bool {
	// ui is minus aᵢ(u), and uj is aⱼ(u). Likewise for v.
	ui, uj, ok := s.nearest(i, j)
	if !ok {
		return false
	}
	vj, vi, ok := s.nearest(j, i)
	return ok && exact.CmpProducts(uj, vi, ui, vj) < 0
}

// nearest returns the depth of the witness of i that is relatively closest to
// facet j, and the value of facet j there.
func (s *adjacencyStage) nearest(i, j int32) (depth, value exact.Int, ok bool) {
	for w := s.witnesses[i].Load(); w != nil; w = w.older {
		v := s.system[j].Dot(w.point)
		if !ok || exact.CmpProducts(v, depth, value, w.depth) < 0 {
			depth, value, ok = w.depth, v, true
		}
	}
	return depth, value, ok
}
