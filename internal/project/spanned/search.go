package spanned

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/dd"
)

// Search is the work on one cone. The rows that it takes and gives are in the kept columns of its Problem.
type Search struct {
	// DecomposeFrom, if set, is a number of rays past which a face is decomposed, however few its symmetries.
	DecomposeFrom int
	// Report, if set, is told how many classes a walk has visited and reached. Calls do not overlap.
	Report func(visited, reached int)

	threads int
	// setUp returns the Problem and the generators.
	setUp   func(context.Context) (*cone.Reduced, *solver, error)
	problem *cone.Reduced
	solver  *solver
	// insertion has the facets, unless a walk has taken over.
	insertion *insertion

	// These two may be read while the search runs. walk is set once it has taken in what was found earlier.
	mu      sync.Mutex
	walk    *walk
	earlier Findings
}

// Problem has the equalities of the cone. It is known once the search has run, or has found anything.
func (s *Search) Problem() *cone.Reduced { return s.problem }

// prepare sets the Problem and the solver, unless they are set.
func (s *Search) prepare(ctx context.Context) (err error) {
	if s.solver != nil {
		return nil
	}
	s.problem, s.solver, err = s.setUp(ctx)
	if err != nil {
		return err
	}
	s.solver.pool = newPool()
	s.solver.threads = s.threads
	s.solver.decomposeFrom = s.DecomposeFrom
	return nil
}

var errPaused = errors.New("the search is paused")

// Begin works for about a given time, and reports whether that was enough. If not, Run goes on from there.
func (s *Search) Begin(ctx context.Context, period time.Duration) (done bool, err error) {
	brief, cancel := context.WithTimeoutCause(ctx, period, errPaused)
	defer cancel()
	err = s.run(ctx, brief)
	if errors.Is(err, errPaused) {
		return false, nil
	}
	return err == nil, err
}

// Run finds all the facets. It must not be called after an error.
func (s *Search) Run(ctx context.Context) error { return s.run(ctx, ctx) }

// run heeds brief, which ends no later than ctx, only where little is lost by stopping.
func (s *Search) run(ctx, brief context.Context) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	err := s.proceed(ctx, brief)
	// A search that is dropped from a race must leave its memory to the others.
	s.solver.pool = newPool()
	if err != nil && !errors.Is(err, errPaused) {
		s.insertion = nil
	}
	return err
}

func (s *Search) proceed(ctx, brief context.Context) error {
	if s.walk == nil {
		if done, err := s.insert(ctx, brief); done || err != nil {
			return err
		}
		if err := s.startWalk(ctx); err != nil {
			return err
		}
	}
	return s.walk.run(brief)
}

// insert goes on with the double description, and reports whether it has ended. It seeks symmetries
// only once the cone has proved hard.
func (s *Search) insert(ctx, brief context.Context) (done bool, err error) {
	own := s.solver
	if s.insertion == nil {
		s.insertion = own.newInsertion(dd.New(own.dim, s.threads), own.points)
	}
	for in := s.insertion; len(in.rest) > 0; {
		if in.pair.Len() > own.limit() {
			if err := own.findGroup(ctx); err != nil {
				return false, err
			}
			if in.pair.Len() > own.limitUnder(own.group) {
				return false, nil
			}
		}
		if err := pace.Check(brief); err != nil {
			return false, err
		}
		if err := in.step(ctx); err != nil {
			return false, err
		}
		own.advance(ctx)
	}
	return true, nil
}

// Walked reports whether the facets were found by classes.
func (s *Search) Walked() bool { return s.walk != nil }

// Count returns the number of facets, once they are found.
func (s *Search) Count() exact.Int {
	if s.Walked() {
		return countOf(s.walk.classes)
	}
	return exact.NewInt(int64(s.insertion.pair.Len()))
}

// Parts returns the number of parts in which the facets can be listed. After a walk these are the classes.
func (s *Search) Parts() int {
	if s.Walked() {
		return len(s.walk.classes)
	}
	return 1
}

// List yields the facets of one part, until yield returns false. A row is valid only until the next.
// Several parts may be listed at once.
func (s *Search) List(ctx context.Context, part int, yield func(exact.Row) bool) error {
	if s.Walked() {
		return s.walk.members(ctx, s.walk.classes[part], yield)
	}
	pair := s.insertion.pair
	var normal exact.Vector
	var row exact.Row
	for i := range pair.Len() {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		normal = pair.Vector(pair.Ray(i), normal)
		row = normal.AppendTo(row[:0])
		if !yield(row) {
			break
		}
	}
	return nil
}

// Facets lists them all.
func (s *Search) Facets(ctx context.Context) ([]exact.Row, error) {
	// A row has about as many terms as there are columns.
	const termBytes, most = 24, 1 << 56
	bytes := int64(min(s.Count().Float(0)*float64(termBytes*(s.solver.dim+1)), most))
	defer s.solver.held.Add(-bytes)
	if err := s.solver.hold(ctx, bytes); err != nil {
		return nil, err
	}
	parts := make([][]exact.Row, s.Parts())
	err := pace.For(ctx, s.threads, len(parts), func(ctx context.Context, _, part int) error {
		return s.List(ctx, part, func(row exact.Row) bool {
			parts[part] = append(parts[part], slices.Clone(row))
			return true
		})
	})
	return slices.Concat(parts...), err
}
