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

	// Many steps need no new verdict, so these are built on first use.
	sums func() *cone.Sums
	team func() *lp.Team
	used atomic.Bool
}

func newAdjacency(e *Search, facets []exact.Row, known *verdicts) *adjacencyStage {
	s := &adjacencyStage{
		Search: e, system: facets, verdicts: known,
		witnesses: make([]atomic.Pointer[witness], len(facets)),
	}
	s.sums = sync.OnceValue(func() *cone.Sums { return cone.NewSums(facets, e.problem.Dim) })
	s.team = sync.OnceValue(func() *lp.Team {
		s.used.Store(true)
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
	return pace.Hold(ctx, 24*n*n+2*footprint(facets)+n*maxWitnesses*8*int64(e.problem.Dim))
}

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
	if s.used.Load() {
		s.team().Close()
	}
}

// tally is a lower bound on a candidate's score, exact once nothing is open.
type tally struct {
	rows, open atomic.Int64
}

// task is the undecided pairs of one positive row of one candidate.
type task struct {
	rank int
	row  int32
}

// smallest counts adjacent pairs for the candidates in turn, and gives one up
// when its count shows that it cannot win.
func (s *adjacencyStage) smallest(ctx context.Context, among []candidate) (candidate, int, error) {
	// A key orders by score, then by rank.
	n := int64(len(among))
	key := func(score int64, rank int) int64 { return score*n + int64(rank) }
	var best atomic.Int64
	best.Store(key(int64(among[0].produced()), 0))
	offer := func(k int64) {
		for old := best.Load(); k < old && !best.CompareAndSwap(old, k); old = best.Load() {
		}
	}

	tallies := make([]tally, len(among))
	var tasks []task
	open := map[task][]int32{}
	for rank, c := range among {
		if err := pace.Check(ctx); err != nil {
			return candidate{}, 0, err
		}
		score, first := int64(c.zero), len(tasks)
		for _, i := range c.positive {
			if key(score, rank) > best.Load() {
				break
			}
			score += s.verdicts.countAdjacent(i, c.negative)
		}
		if key(score, rank) > best.Load() {
			continue
		}
		for _, i := range c.positive {
			if others := s.verdicts.undecided(i, c.negative); len(others) > 0 {
				tasks = append(tasks, task{rank, i})
				open[task{rank, i}] = others
			}
		}
		tallies[rank].rows.Store(score)
		tallies[rank].open.Store(int64(len(tasks) - first))
		if len(tasks) == first {
			offer(key(score, rank))
		}
	}

	err := pace.For(ctx, s.Threads, len(tasks), func(ctx context.Context, worker, k int) error {
		t, count := tasks[k], &tallies[tasks[k].rank]
		for _, j := range open[t] {
			if key(count.rows.Load(), t.rank) > best.Load() {
				return nil
			}
			adjacent, err := s.adjacent(ctx, worker, t.row, j)
			if err != nil {
				return err
			}
			if adjacent {
				count.rows.Add(1)
			}
		}
		if count.open.Add(-1) == 0 {
			offer(key(count.rows.Load(), t.rank))
		}
		return nil
	})
	return among[best.Load()%n], int(best.Load() / n), err
}

func (s *adjacencyStage) eliminate(ctx context.Context, c candidate) (stage, error) {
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
	if err != nil {
		return nil, err
	}

	var facets []exact.Row
	var origins []origin
	survivors := without(s.system, c.col)
	for _, k := range survivors {
		facets, origins = append(facets, s.system[k]), append(origins, origin{k, k})
	}
	for k, i := range c.positive {
		for _, j := range partners[k] {
			facets, origins = append(facets, exact.Cancel(s.system[i], s.system[j], c.col)), append(origins, origin{i, j})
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
	if next.inherited = s.inherited; s.used.Load() {
		next.inherited = s.team().Ellipsoid()
	}
	// New rows combine rows that are non-negative at a survivor's witnesses.
	for k, old := range survivors {
		next.witnesses[k].Store(s.witnesses[old].Load())
	}
	return next, nil
}
