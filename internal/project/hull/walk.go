package hull

// Adjacency decomposition, called the walk for short.
//
// The cones that a method passes through can have far more rays than the
// answer. Adjacency decomposition never holds such a cone. The extreme rays of a
// pointed cone and its edges (its faces of two dimensions) form a connected graph,
// so a search of that graph from any one ray finds them all. A symmetry carries the
// neighbours of a ray to those of its image, so it is enough to visit one
// representative of each orbit, which the rest of the project calls a class:
//
//	reach one extreme ray
//	until no ray can be missing:                                 ending.go
//		take the pending orbits of least incidence               schedule.go
//		for the representative r of each, on all cores:          visit.go
//			find the extreme rays of the tangent cone at r
//			shoot along each, to the neighbour of r at its end
//			if that neighbour is new, make its orbit pending     orbits.go
//	return the rays, and the valid rows that are facets          result.go
//
// The words that these files use:
//
//   - A row h is valid if h(x) ≥ 0 is known to hold on the whole projection.
//   - The oracle (refine.go) is an LP that says whether a point lies in the projection.
//   - A ray is reached once it is known to be an extreme ray of the projection. Its
//     orbit is then pending, until a visit has reached all the neighbours of its
//     representative. After that the orbit is visited.
//   - The tangent cone at r, also called its support cone, is bounded by the facets
//     through r alone. It holds both r and -r, which make its only line, and its
//     rays point along the edges at r.
//   - The incidence of r is the number of valid rows that are 0 there. The higher it
//     is, the more degenerate the ray, and the dearer its tangent cone.
//
// The textbook method is given the facets. Here they are unknown too: a visit works
// with the valid rows learnt so far, and asks the oracle whether the end of each edge
// lies in the projection. If not, the oracle gives a new facet, whose orbit all the
// workers then share. So each visit is the outer method, on a small cone.

import (
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// walker is the state of one adjacency decomposition, which its workers share.
type walker struct {
	*method
	visitors []*visitor // one a worker

	// These change only between batches, when no worker runs.
	work       scratch
	retryBelow int        // with fewer rays pending, an early end (ending.go) is worth another try
	landmarks  []landmark // the most degenerate rays (flag.go)
	chosenAt   struct{ orbits, rows int }

	// published is valid.Len(). A visitor reads it without the lock, to see whether
	// it has missed any rows.
	published atomic.Int64

	mu sync.Mutex // during a batch, for the rest

	// The inequalities that are known to hold on the projection.
	valid           exact.RowSet // whole orbits
	table           rowTable     // the same rows, with their floats
	representatives []exact.Row  // one row of each orbit

	// The points that are known to lie in it.
	inside  packedSet // confirmed before the walk, but maybe not extreme
	reached packedSet // extreme rays; those of an orbit are consecutive
	orbits  []*orbit  // of those rays
	pending []*orbit
	visited int // how many rays the visited orbits have
}

// walk returns the facets and rays of a pointed projection, by adjacency
// decomposition. The valid rows must bound a pointed cone. start is any point of the
// projection but 0, and an extreme ray saves work.
func (m *method) walk(ctx context.Context, valid []exact.Row, start exact.Row) (*target, error) {
	w := m.newWalker()
	if err := w.restore(ctx, valid); err != nil {
		return nil, err
	}
	if w.reached.len() == 0 {
		if err := w.reachBelow(ctx, start); err != nil {
			return nil, err
		}
	}
	for {
		done, err := w.finished(ctx)
		if err != nil {
			return nil, err
		}
		if done {
			return w.target(ctx)
		}
		w.chooseLandmarks()
		if err := w.visitAll(ctx, w.nextBatch()); err != nil {
			return nil, err
		}
	}
}

func (m *method) newWalker() *walker {
	dim := m.Problem.Kept
	w := &walker{
		method:     m,
		table:      rowTable{dim: dim},
		retryBelow: firstTryPerColumn * dim,
	}
	for _, ask := range m.oracles {
		w.visitors = append(w.visitors, w.newVisitor(ask))
	}
	return w
}

// reachBelow reaches an extreme ray of the smallest face that holds a point of the
// projection. Each move ends on a smaller face, so there are fewer moves than columns.
func (w *walker) reachBelow(ctx context.Context, point exact.Row) error {
	for {
		if err := w.visitors[0].moveTo(ctx, point); err != nil {
			return err
		}
		onSmallerFace, err := w.visitors[0].startCone(ctx, nil, math.MaxInt)
		if err != nil {
			return err
		}
		if onSmallerFace == nil {
			return w.reach(ctx, point)
		}
		point = onSmallerFace
	}
}

// visitAll visits a batch of orbits on all cores. An orbit whose tangent cone
// outgrows its limit is postponed: it goes back among the pending ones.
func (w *walker) visitAll(ctx context.Context, batch []*orbit) error {
	tooLarge := make([]bool, len(batch))
	err := pace.For(ctx, len(w.visitors), len(batch), func(ctx context.Context, worker, i int) error {
		err := w.visitors[worker].visit(ctx, batch[i].ray, batch[i].limit())
		if errors.Is(err, errTooLarge) {
			tooLarge[i] = true
			return nil
		}
		if err != nil {
			return err
		}
		w.markVisited(ctx, batch[i])
		return nil
	})
	if err != nil {
		return err
	}
	for i, o := range batch {
		if tooLarge[i] {
			o.postponed++
			w.pending = append(w.pending, o)
		}
	}
	return nil
}
