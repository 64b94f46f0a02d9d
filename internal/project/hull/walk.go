package hull

// Adjacency decomposition: the outer method, one ray at a time.
//
// The cones that the outer method passes through can have far more rays than
// the answer. Near one extreme ray, though, only the facets through it matter.
// So the walk finds the edges at a ray by the outer method on its tangent cone,
// follows each to its other end, and does the same there, once for each class.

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
	work             scratch      // for use between batches
	triedAt          int          // with fewer rays pending, their cone is worth another try

	mu      sync.Mutex
	inside  packedSet    // points that were confirmed before the walk
	reached packedSet    // extreme rays, class by class
	stops   int          // how many classes those are
	valid   exact.RowSet // a union of classes
	shell   shell        // the valid rows
	classes []exact.Row  // one of each class of them
	pending []*stop
	visited int // rays
}

// stop is a class of extreme rays that is still to be visited.
type stop struct {
	ray            exact.Row
	first, members int // in walker.reached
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
	w := &walker{Search: s, onFacets: s.Problem.Symmetries(), shell: shell{dim: s.Problem.Kept}, triedAt: 24 * s.Problem.Kept}
	w.onRays = w.onFacets.Dual()
	for _, ask := range oracles {
		w.visitors = append(w.visitors, w.newVisitor(ask))
	}
	if err := w.restore(ctx, valid); err != nil {
		return nil, err
	}
	if w.reached.len() == 0 {
		if err := w.reachBelow(ctx, start); err != nil {
			return nil, err
		}
	}
	for {
		if done, err := w.finished(ctx); err != nil {
			return nil, err
		} else if done {
			break
		}
		batch := w.nextBatch()
		err := pace.For(ctx, len(oracles), len(batch), func(ctx context.Context, worker, i int) error {
			p := batch[i]
			err := w.visitors[worker].visit(ctx, p.ray, p.limit())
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
	rays, err := w.rays(ctx)
	if err != nil {
		return nil, err
	}
	facets, err := w.facets(ctx, rays)
	return &cone.Outcome{Problem: s.Problem, Complete: true, Method: cone.OuterHull, Facets: facets, Rays: rays}, err
}

// reachBelow takes in an extreme ray of the face that a point lies on.
func (w *walker) reachBelow(ctx context.Context, point exact.Row) error {
	for {
		nearer, err := w.visitors[0].descend(ctx, point)
		if err != nil {
			return err
		}
		if nearer == nil {
			return w.reach(ctx, point, true)
		}
		point = nearer
	}
}

// restore takes in what is known before the walk.
func (w *walker) restore(ctx context.Context, valid []exact.Row) error {
	earlier := w.Log.Findings()
	for _, row := range slices.Concat(valid, earlier.Cuts) {
		if err := w.learn(ctx, row); err != nil {
			return err
		}
	}
	for _, ray := range slices.Concat(earlier.Visited, earlier.Reached) {
		if err := w.reach(ctx, ray, false); err != nil {
			return err
		}
	}
	for _, x := range earlier.Confirmed {
		if reached, inside := w.status(appendKey(nil, x)); !reached && !inside {
			class, err := packedClass(ctx, w.onRays, x)
			if err != nil {
				return err
			}
			w.inside.addAll(class)
		}
	}
	w.pending = w.pending[min(len(earlier.Visited), len(w.pending)):]
	w.visited = w.reached.len()
	for _, p := range w.pending {
		w.visited -= p.members
	}
	return pace.Check(ctx)
}

// learn takes in a valid row.
func (w *walker) learn(ctx context.Context, cut exact.Row) error {
	w.mu.Lock()
	known := w.valid.Index(cut) >= 0
	if w.mu.Unlock(); known {
		return nil
	}
	// The class is listed outside the lock, where waiting for a core is safe.
	class, err := w.onFacets.Close(ctx, new(exact.RowSet), cut)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil || w.valid.Index(cut) >= 0 {
		return err
	}
	for _, member := range class {
		w.valid.Add(member)
		w.shell.add(member)
	}
	w.classes = append(w.classes, cut)
	w.published.Store(int64(w.valid.Len()))
	return nil
}

// reach takes in an extreme ray.
func (w *walker) reach(ctx context.Context, ray exact.Row, record bool) error {
	key := appendKey(nil, ray)
	if reached, _ := w.status(key); reached {
		return nil
	}
	class, err := packedClass(ctx, w.onRays, ray)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil || w.reached.has(key) {
		return err
	}
	w.pending = append(w.pending, &stop{ray: ray, first: w.reached.len(), members: class.len()})
	w.reached.addAll(class)
	w.stops++
	if record {
		w.Log.record(func(f *Findings) { f.Reached = append(f.Reached, ray) })
	}
	return nil
}

// leave records that a class has been visited.
func (w *walker) leave(ctx context.Context, p *stop) {
	w.Log.record(func(f *Findings) { f.Visited = append(f.Visited, p.ray) })
	w.mu.Lock()
	defer w.mu.Unlock()
	w.visited += p.members
	w.report(ctx, w.visited, w.reached.len())
}

// status reports whether a key is that of a ray that has been reached and, if
// not, whether its point is known to lie in the projection.
func (w *walker) status(key []byte) (reached, inside bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	reached = w.reached.has(key)
	return reached, !reached && w.inside.has(key)
}

// catchUp makes s a view of the valid rows, and returns the memory that the
// walk's lists hold.
func (w *walker) catchUp(s *shell) int64 {
	w.mu.Lock()
	defer w.mu.Unlock()
	s.view(&w.shell)
	row := int64(96 + 24*s.dim)
	return int64(len(s.rows))*(row+int64(10*s.dim+20*len(w.visitors))) + int64(w.stops)*row + w.reached.bytes() + w.inside.bytes()
}

// nextBatch takes some of the least degenerate classes off the pending list.
// Counts only grow, so only the front of the list has to be up to date.
func (w *walker) nextBatch() []*stop {
	size := min(1+len(w.pending)/8, 32*len(w.visitors))
	for range 3 {
		slices.SortStableFunc(w.pending, func(a, b *stop) int { return a.cost() - b.cost() })
		for i, p := range w.pending {
			if i < 2*size+8 || p.seen == 0 {
				p.tight, p.seen = p.tight+w.shell.countTight(p.ray, p.seen, &w.work), len(w.shell.rows)
			}
		}
	}
	slices.SortStableFunc(w.pending, func(a, b *stop) int { return a.cost() - b.cost() })
	batch := w.pending[:size:size]
	w.pending = w.pending[size:]
	return batch
}

// rays unpacks the rays that have been reached.
func (w *walker) rays(ctx context.Context) ([]exact.Row, error) {
	// facets holds a dense copy as well.
	if err := pace.Hold(ctx, w.catchUp(&w.visitors[0].known)+int64(w.reached.len())*int64(48+40*w.Problem.Kept)); err != nil {
		return nil, err
	}
	rays := make([]exact.Row, w.reached.len())
	var row exact.Row
	for i := range rays {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		row = w.reached.row(i, row)
		rays[i] = slices.Clone(row)
	}
	return rays, nil
}

// facets returns the valid rows whose rays span a hyperplane.
func (w *walker) facets(ctx context.Context, rows []exact.Row) ([]exact.Row, error) {
	dim := w.Problem.Kept
	rays := make([]exact.Vector, len(rows))
	for i, ray := range rows {
		rays[i] = ray.Dense(dim)
	}
	needed := make([]bool, len(w.classes))
	err := pace.For(ctx, w.Threads, len(w.classes), func(_ context.Context, _, k int) error {
		var span exact.Echelon
		for i := 0; i < len(rays) && span.Rank() < dim-1; i++ {
			if w.classes[k].SignAt(rays[i]) == 0 {
				span.Add(rows[i])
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
