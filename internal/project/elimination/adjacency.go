package elimination

// Pruning by adjacency.
//
// Let the rows be the facets of a full-dimensional cone. The facets of its
// projection along a column are the rows without that column, and the
// combinations of two rows of opposite sign there that are adjacent: that meet
// in a face lying in no third facet. So the size of a pruned step is known
// without taking it, and since adjacency does not mention the column, one
// verdict on a pair serves every candidate.

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/pool"
	"github.com/causalent/causalent/internal/project/lp"
)

// adjacencyStage holds exactly the facets of the current cone. The pair test is
// unsound on any other system.
type adjacencyStage struct {
	*Search
	system    []exact.Row
	verdicts  *verdicts
	witnesses []atomic.Pointer[witness]
	inherited *lp.Ellipsoid // of an earlier stage, or nil
	probes    atomic.Int64  // tests against all the facets
	pool      *pool.Pool
	scratch   [][]int32 // by worker, for the pool

	// Many steps need no new verdict, so these are built on first use.
	sums     func() *cone.Sums
	supports func() *supports
	team     func() *lp.Team
	hasTeam  atomic.Bool
}

func newAdjacency(e *Search, facets []exact.Row, known *verdicts) *adjacencyStage {
	s := &adjacencyStage{
		Search:    e,
		system:    facets,
		verdicts:  known,
		witnesses: make([]atomic.Pointer[witness], len(facets)),
		pool:      pool.New(facets),
		scratch:   make([][]int32, max(e.Threads, 1)),
	}
	s.sums = sync.OnceValue(func() *cone.Sums { return cone.NewSums(facets, e.problem.Dim) })
	s.supports = sync.OnceValue(func() *supports { return newSupports(facets, e.problem.Dim) })
	s.team = sync.OnceValue(func() *lp.Team {
		s.hasTeam.Store(true)
		team := e.Backend.NewTeam(lp.NewMatrix(facets, e.problem.Dim, e.problem.Interior), e.Threads)
		team.Inherit(s.inherited)
		return team
	})
	return s
}

// hold declares the memory that a stage with these facets will need: mostly
// its table of pairs and the one before, with their evidence.
func (e *Search) hold(ctx context.Context, facets []exact.Row) error {
	n := int64(len(facets))
	e.held = 24*n*n + 2*footprint(facets) + n*maxWitnesses*8*int64(e.problem.Dim)
	return pace.Hold(ctx, e.held+e.beside)
}

// firstAdjacency returns the stage to start from, with the evidence from pruning it.
func firstAdjacency(ctx context.Context, e *Search, facets []cone.Facet, ellipsoid *lp.Ellipsoid) (stage, error) {
	if err := e.hold(ctx, cone.Rows(facets)); err != nil {
		return nil, err
	}
	s := newAdjacency(e, cone.Rows(facets), newVerdicts(len(facets)))
	s.inherited = ellipsoid
	for k, f := range facets {
		s.addWitness(int32(k), f.Witness)
	}
	return s, nil
}

func (s *adjacencyStage) rows() []exact.Row { return s.system }

func (s *adjacencyStage) facets(context.Context) ([]exact.Row, error) { return s.system, nil }

func (s *adjacencyStage) close() {
	if s.hasTeam.Load() {
		s.team().Close()
	}
}

func (s *adjacencyStage) eliminate(ctx context.Context, c candidate) (stage, error) {
	partners, err := s.adjacentPairs(ctx, c)
	if err != nil {
		return nil, err
	}

	// The survivors come first and in order, which carry relies on.
	var facets []exact.Row
	var origins []origin
	survivors := without(s.system, c.col)
	for _, k := range survivors {
		facets = append(facets, s.system[k])
		origins = append(origins, origin{k, k})
	}
	for k, i := range c.positive {
		for _, j := range partners[k] {
			facets = append(facets, exact.Cancel(s.system[i], s.system[j], c.col))
			origins = append(origins, origin{i, j})
		}
	}

	if err := s.hold(ctx, facets); err != nil {
		return nil, err
	}
	known, err := s.verdicts.carry(ctx, origins)
	if err != nil {
		return nil, err
	}
	next := newAdjacency(s.Search, facets, known)
	next.pool = s.pool.After(facets, func(k int) (i, j int32) { return origins[k][0], origins[k][1] })
	next.inherited = s.inherited
	if s.hasTeam.Load() {
		next.inherited = s.team().Ellipsoid()
	}
	// New rows combine rows that are non-negative at a survivor's witnesses.
	for k, old := range survivors {
		next.witnesses[k].Store(s.witnesses[old].Load())
	}
	return next, nil
}

// adjacentPairs returns, for each positive row of a candidate, the negative rows that
// are adjacent to it.
func (s *adjacencyStage) adjacentPairs(ctx context.Context, c candidate) ([][]int32, error) {
	partners := make([][]int32, len(c.positive))
	err := pace.For(ctx, s.Threads, len(c.positive), func(ctx context.Context, worker, k int) error {
		for _, j := range c.negative {
			adjacent, err := s.adjacent(ctx, worker, c.positive[k], j)
			if err != nil {
				return err
			}
			if adjacent {
				partners[k] = append(partners[k], j)
			}
		}
		return nil
	})
	return partners, err
}
