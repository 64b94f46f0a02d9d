package hull

// What the workers of a walk share: the orbits of valid rows and of extreme rays.
//
// Listing an orbit can take long, and may wait for a core, so it is never done under
// the lock. A worker looks under the lock, lists the orbit without it, and looks again
// before it adds anything, since another may have listed the same orbit meanwhile.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// learn adds the orbit of a valid row.
func (w *walker) learn(ctx context.Context, row exact.Row) error {
	if w.knows(row) {
		return nil
	}
	members, err := w.onCuts.Close(ctx, new(exact.RowSet), row)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.valid.Index(row) >= 0 {
		return nil
	}
	for _, member := range members {
		w.valid.Add(member)
		w.table.add(member)
	}
	w.representatives = append(w.representatives, row)
	w.published.Store(int64(w.valid.Len()))
	return nil
}

// knows reports whether a row has been learnt.
func (w *walker) knows(row exact.Row) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.valid.Index(row) >= 0
}

// reach makes the orbit of an extreme ray pending and logs it, unless it has been
// reached before.
func (w *walker) reach(ctx context.Context, ray exact.Row) error {
	return w.addOrbit(ctx, ray, func() {
		w.Log.record(func(f *Findings) { f.Reached = append(f.Reached, ray) })
	})
}

// addOrbit makes the orbit of an extreme ray pending, if it is new, and then calls
// onNew. That runs under the lock, so that a ray is in the log before any other worker
// can rely on its having been reached.
func (w *walker) addOrbit(ctx context.Context, ray exact.Row, onNew func()) error {
	key := appendKey(nil, ray)
	if w.status(key) == reachedRay {
		return nil
	}
	members, err := packedClass(ctx, w.onGenerators, ray)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.reached.has(key) {
		return nil
	}
	o := &orbit{ray: ray, first: w.reached.len(), size: members.len()}
	w.orbits = append(w.orbits, o)
	w.pending = append(w.pending, o)
	w.reached.addAll(members)
	onNew()
	return nil
}

// markVisited records that all the neighbours of an orbit have been reached.
func (w *walker) markVisited(ctx context.Context, o *orbit) {
	w.Log.record(func(f *Findings) { f.Visited = append(f.Visited, o.ray) })
	w.mu.Lock()
	defer w.mu.Unlock()
	w.visited += o.size
	w.report(ctx, w.visited, w.reached.len(), otherWork{})
}

// pointStatus is what a walk knows about a point.
type pointStatus int

const (
	unknownPoint pointStatus = iota
	insidePoint              // it lies in the projection, but has not been reached
	reachedRay
)

// status looks up a point by its key.
func (w *walker) status(key []byte) pointStatus {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case w.reached.has(key):
		return reachedRay
	case w.inside.has(key):
		return insidePoint
	}
	return unknownPoint
}

// share makes view show all the valid rows so far.
func (w *walker) share(view *rowTable) {
	w.mu.Lock()
	defer w.mu.Unlock()
	view.view(&w.table)
}

// bytes estimates the memory that the walk's lists hold.
func (w *walker) bytes() int64 {
	w.mu.Lock()
	defer w.mu.Unlock()
	dim := w.Problem.Kept
	exactRow := int64(96 + 24*dim)
	// A valid row also has its floats, and entries in each visitor's lists.
	validRow := exactRow + int64(10*dim+20*len(w.visitors))
	return int64(w.valid.Len())*validRow + int64(len(w.orbits))*exactRow + w.reached.bytes() + w.inside.bytes()
}

// restore takes in what is known before the walk: some valid rows, and the findings
// in the log. Those come from the outer method so far, or from a checkpoint.
func (w *walker) restore(ctx context.Context, valid []exact.Row) error {
	earlier := w.Log.Findings()
	for _, row := range slices.Concat(valid, earlier.Cuts) {
		if err := w.learn(ctx, row); err != nil {
			return err
		}
	}

	// The log has each visited orbit once. They are added first, so that they can be
	// taken off the front of the pending list.
	for _, ray := range slices.Concat(earlier.Visited, earlier.Reached) {
		if err := w.addOrbit(ctx, ray, func() {}); err != nil {
			return err
		}
	}
	visited := min(len(earlier.Visited), len(w.pending))
	for _, o := range w.pending[:visited] {
		w.visited += o.size
	}
	w.pending = w.pending[visited:]

	// A confirmed point saves an LP if an edge turns out to end there.
	for _, point := range slices.Concat(w.assumed, earlier.Confirmed) {
		if w.status(appendKey(nil, point)) != unknownPoint {
			continue
		}
		members, err := packedClass(ctx, w.onGenerators, point)
		if err != nil {
			return err
		}
		w.inside.addAll(members)
	}
	return pace.Check(ctx)
}
