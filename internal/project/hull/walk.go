package hull

// Adjacency decomposition: the outer method, one ray at a time.
//
// The cones that the outer method passes through can have far more rays than
// the answer. Near one extreme ray, though, only the facets through it matter.
// So the walk finds the edges at a ray by the outer method on its tangent cone,
// follows each to its other end, and does the same there, once for each class.
//
// The graph of a pointed cone in n dimensions stays connected without any rays
// that span at most n - 2 of them (Balinski's argument), so those need no
// visit. That spares the most degenerate rays, which would cost the most.

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
)

// walker is the state that the workers of a walk share.
type walker struct {
	Search
	onFacets, onRays cone.Group
	visitors         []*visitor
	published        atomic.Int64 // valid.Len(), to be read without the lock
	shell            shell        // the valid rows, as of the last batch
	work             scratch

	mu      sync.Mutex
	valid   exact.RowSet // a union of classes, as are the next two
	inside  exact.RowSet // points known to lie in the projection
	reached exact.RowSet // extreme rays
	classes []exact.Row  // one of each class of them
	pending []*stop
	visited int // rays
}

// stop is a class of extreme rays that is still to be visited.
type stop struct {
	members []exact.Row
	// tight counts the rows through it among the first seen of the shell.
	tight, seen int
	// A visit that swells is put off: the ray may be more degenerate than the
	// shell shows so far, and may never need one.
	putOff int
	done   bool
}

func (p *stop) cost() int { return p.tight << p.putOff }

func (p *stop) limit() int { return max(256, 4*p.tight) << (2 * p.putOff) }

// walk returns the facets and rays of a pointed projection, given inequalities
// that show it to be pointed, and one of its points, best an extreme ray.
func (s Search) walk(ctx context.Context, valid []exact.Row, start exact.Row, oracles []oracle) (*cone.Outcome, error) {
	w := &walker{Search: s, onFacets: s.Problem.Symmetries(), shell: shell{dim: s.Problem.Kept}}
	w.onRays = w.onFacets.Dual()
	for _, ask := range oracles {
		w.visitors = append(w.visitors, w.newVisitor(ask))
	}
	if err := w.restore(ctx, valid); err != nil {
		return nil, err
	}
	for w.reached.Len() == 0 {
		nearer, err := w.visitors[0].descend(ctx, start)
		if err == nil && nearer == nil {
			err = w.reach(ctx, start, true)
		}
		if err != nil {
			return nil, err
		}
		start = nearer
	}
	for !w.finished() {
		batch := w.nextBatch()
		err := pace.For(ctx, len(oracles), len(batch), func(ctx context.Context, worker, i int) error {
			p := batch[i]
			err := w.visitors[worker].visit(ctx, p.members[0], p.limit())
			if p.done = err == nil; p.done {
				w.leave(ctx, p)
			} else if errors.Is(err, errSwollen) {
				return nil
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		for _, p := range batch {
			if p.putOff++; !p.done {
				w.pending = append(w.pending, p)
			}
		}
	}
	facets, err := w.facets(ctx)
	return &cone.Outcome{Problem: s.Problem, Complete: true, Method: cone.OuterHull, Facets: facets, Rays: w.reached.Rows()}, err
}

// restore takes in what is known before the walk.
func (w *walker) restore(ctx context.Context, valid []exact.Row) error {
	earlier := w.Log.Findings()
	for _, row := range slices.Concat(valid, earlier.Cuts) {
		if err := w.learn(ctx, nil, row); err != nil {
			return err
		}
	}
	for _, x := range earlier.Confirmed {
		if err := w.learn(ctx, x, nil); err != nil {
			return err
		}
	}
	for _, ray := range slices.Concat(earlier.Visited, earlier.Reached) {
		if err := w.reach(ctx, ray, false); err != nil {
			return err
		}
	}
	w.pending = w.pending[min(len(earlier.Visited), len(w.pending)):]
	w.visited = w.reached.Len()
	for _, p := range w.pending {
		w.visited -= len(p.members)
	}
	return nil
}

// learn takes in an oracle's answer about x.
func (w *walker) learn(ctx context.Context, x, cut exact.Row) error {
	set, group, row := &w.valid, w.onFacets, cut
	if cut == nil {
		set, group, row = &w.inside, w.onRays, x
	}
	class, err := classOf(ctx, group, row)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil || set.Index(row) >= 0 {
		return err
	}
	for _, member := range class {
		set.Add(member)
	}
	if cut != nil {
		w.classes = append(w.classes, cut)
		w.published.Store(int64(set.Len()))
	}
	return nil
}

// reach takes in an extreme ray.
func (w *walker) reach(ctx context.Context, ray exact.Row, record bool) error {
	if reached, _ := w.status(ray); reached {
		return nil
	}
	class, err := classOf(ctx, w.onRays, ray)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil || w.reached.Index(ray) >= 0 {
		return err
	}
	for _, member := range class {
		w.reached.Add(member)
	}
	w.pending = append(w.pending, &stop{members: class})
	if record {
		w.Log.record(func(f *Findings) { f.Reached = append(f.Reached, ray) })
	}
	return nil
}

// leave records that a class has been visited.
func (w *walker) leave(ctx context.Context, p *stop) {
	w.Log.record(func(f *Findings) { f.Visited = append(f.Visited, p.members[0]) })
	w.mu.Lock()
	defer w.mu.Unlock()
	w.visited += len(p.members)
	w.report(ctx, w.visited, w.reached.Len())
}

// status reports whether x is a ray that has been reached and, if not, whether
// it is known to lie in the projection.
func (w *walker) status(x exact.Row) (reached, inside bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	reached = w.reached.Index(x) >= 0
	return reached, !reached && w.inside.Index(x) >= 0
}

// catchUp extends a shell to all the valid rows, and returns the memory that the
// walk's lists hold.
func (w *walker) catchUp(s *shell) int64 {
	w.mu.Lock()
	rows, listed := w.valid.Rows(), w.valid.Len()+w.inside.Len()+w.reached.Len()
	w.mu.Unlock()
	for _, row := range rows[len(s.rows):] {
		s.add(row)
	}
	return int64(listed)*int64(96+32*s.dim) + int64(len(w.visitors)+1)*int64(12*len(s.floats)+48*len(rows))
}

func (w *walker) finished() bool {
	var span exact.Echelon
	for _, p := range w.pending {
		for _, ray := range p.members {
			if span.Add(ray) && (span.Rank() > w.Problem.Kept-2 || w.visited == 0) {
				return false
			}
		}
	}
	return true
}

// nextBatch takes some of the least degenerate classes off the pending list.
// Counts only grow, so only the front of the list has to be up to date.
func (w *walker) nextBatch() []*stop {
	size := min(1+len(w.pending)/8, 32*len(w.visitors))
	w.catchUp(&w.shell)
	for range 3 {
		slices.SortStableFunc(w.pending, func(a, b *stop) int { return a.cost() - b.cost() })
		for i, p := range w.pending {
			if i < 2*size+8 || p.seen == 0 {
				p.tight, p.seen = p.tight+w.shell.countTight(p.members[0], p.seen, &w.work), len(w.shell.rows)
			}
		}
	}
	slices.SortStableFunc(w.pending, func(a, b *stop) int { return a.cost() - b.cost() })
	batch := w.pending[:size:size]
	w.pending = w.pending[size:]
	return batch
}

// facets returns the valid rows whose rays span a hyperplane.
func (w *walker) facets(ctx context.Context) ([]exact.Row, error) {
	dim := w.Problem.Kept
	rays := make([]exact.Vector, w.reached.Len())
	for i, ray := range w.reached.Rows() {
		rays[i] = ray.Dense(dim)
	}
	needed := make([]bool, len(w.classes))
	err := pace.For(ctx, w.Threads, len(w.classes), func(_ context.Context, _, k int) error {
		var span exact.Echelon
		for i := 0; i < len(rays) && span.Rank() < dim-1; i++ {
			if w.classes[k].SignAt(rays[i]) == 0 {
				span.Add(w.reached.Rows()[i])
			}
		}
		needed[k] = span.Rank() == dim-1
		return nil
	})
	var facets exact.RowSet
	for k, row := range w.classes {
		if err == nil && needed[k] {
			_, err = w.onFacets.Close(ctx, &facets, row)
		}
	}
	return facets.Rows(), err
}
