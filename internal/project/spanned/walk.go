package spanned

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// Adjacency decomposition.
//
// Two facets are adjacent if they share a ridge, and this graph is connected. So it is enough
// to visit one facet of each class: find its ridges, and turn it about each to the facet on the other side.
//
// The visits go in rounds, on all cores. A class is held by its canonical member, and a round
// is chosen from the classes alone, so no step depends on which core was first.

// walk is the classes of a face's facets that are known so far.
type walk struct {
	*solver
	face face
	span *exact.Echelon // of the face's equalities
	// easy is how many generators double description took before it swelled, so a face with
	// no more is likely to be cheap.
	easy int
	// report is told of each change in the numbers of classes.
	report func(visited, reached int)

	mu      sync.Mutex
	classes []*class
	known   map[perm.Set]bool // their canonical members
	visited int
	bytes   int64
}

// class is known by its canonical member, whose normal is reduced modulo the face's equalities.
type class struct {
	facet
	size       exact.Int
	generators int
	// visited says that the classes of all its neighbours are known.
	visited bool
}

func (s *solver) newWalk(f face, easy int) *walk {
	return &walk{
		solver: s,
		face:   f,
		span:   exact.Span(f.equalities),
		easy:   easy,
		report: func(int, int) {},
		known:  map[perm.Set]bool{},
	}
}

// release says that the classes are no longer needed.
func (w *walk) release() { w.held.Add(-w.bytes) }

// run goes on until all the classes are known, and leaves them sorted. After an error it may be called again.
func (w *walk) run(ctx context.Context) error {
	if len(w.classes) == 0 {
		seeds, err := w.seeds(ctx, w.face.set, w.easy)
		if err != nil {
			return err
		}
		if err := w.reachAll(ctx, seeds); err != nil {
			return err
		}
	}
	for {
		visited, pending := w.sort()
		if finished, err := w.complete(ctx, visited, pending); finished || err != nil {
			return err
		}
		round := w.nextRound(pending)
		err := pace.For(ctx, w.threads, len(round), func(ctx context.Context, _, i int) error {
			return w.visit(ctx, round[i])
		})
		if err != nil {
			return err
		}
	}
}

// sort puts the classes with the fewest generators first, and returns them in two lists.
func (w *walk) sort() (visited, pending []*class) {
	w.mu.Lock()
	defer w.mu.Unlock()
	slices.SortFunc(w.classes, func(a, b *class) int {
		return cmp.Or(cmp.Compare(a.generators, b.generators), cmp.Compare(a.set, b.set))
	})
	for _, own := range w.classes {
		if own.visited {
			visited = append(visited, own)
		} else {
			pending = append(pending, own)
		}
	}
	return visited, pending
}

// nextRound returns the cheapest classes. The dearest may never need a visit, so those go one at a time.
func (w *walk) nextRound(pending []*class) []*class {
	cheap := max(w.easy, pending[0].generators+pending[0].generators/8)
	needed := len(pending) - w.mayBeSpared(pending)
	end := 1
	for end < needed && pending[end].generators <= cheap {
		end++
	}
	return pending[:end]
}

// reachAll adds the classes of some facets.
func (w *walk) reachAll(ctx context.Context, normals []exact.Row) error {
	t := w.borrow(ctx)
	defer w.giveBack(t)
	for _, row := range normals {
		normal := row.Dense(w.dim)
		if err := w.reach(ctx, t, w.zerosOf(w.face.set, normal), func() exact.Vector { return normal }); err != nil {
			return err
		}
	}
	return nil
}

// reach adds the class of a facet. It asks for the normal only if the class is new.
func (w *walk) reach(ctx context.Context, t *tools, set perm.Set, normal func() exact.Vector) error {
	if err := pace.Check(ctx); err != nil {
		return err
	}
	image, err := t.canonical(w.face.group, set)
	if err != nil || w.knows(image) {
		return err
	}
	row := w.span.Reduce(w.carry(normal(), t.search.Transporter().Inverse()))
	w.add(&class{
		facet:      facet{set: perm.Set(image), normal: row.Dense(w.dim)},
		size:       w.face.group.Order().Quo(t.search.Stabiliser().Order()),
		generators: set.Len(),
	})
	return nil
}

func (w *walk) knows(set perm.Bits) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.known[perm.Set(set)]
}

// add lists a class, unless another worker has just done so.
func (w *walk) add(fresh *class) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.known[fresh.set] {
		return
	}
	w.known[fresh.set] = true
	w.classes = append(w.classes, fresh)
	w.bytes += fresh.bytes()
	w.held.Add(fresh.bytes())
	w.report(w.visited, len(w.classes))
}

func (w *walk) markVisited(own *class) {
	w.mu.Lock()
	defer w.mu.Unlock()
	own.visited = true
	w.visited++
	w.report(w.visited, len(w.classes))
}
