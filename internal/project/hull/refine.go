package hull

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// oracle returns nil if a vector lies in the target cone, or else a primitive
// row that is negative at the vector and nowhere on the target. Both answers
// are exact.
type oracle func(ctx context.Context, generator exact.Row) (cut exact.Row, err error)

// errTooLarge ends work on a cone that its owner would rather give up. It never leaves
// the package.
var errTooLarge = errors.New("the cone has passed its limit of rays")

// knowing answers with the first of some known cuts that applies, and asks only
// if none does. Inserting them on demand beats inserting them all at the start.
func knowing(known []exact.Row, dim int, oracles []oracle) []oracle {
	wrapped := make([]oracle, len(oracles))
	for k, ask := range oracles {
		wrapped[k] = func(ctx context.Context, g exact.Row) (exact.Row, error) {
			x := g.Dense(dim)
			if i := slices.IndexFunc(known, func(h exact.Row) bool { return h.SignAt(x) < 0 }); i >= 0 {
				return known[i], nil
			}
			return ask(ctx, g)
		}
	}
	return wrapped
}

// refiner cuts the whole space down to a target cone. It works in rounds: all
// the oracles are asked about rays, and then their cuts are inserted.
type refiner struct {
	*method
	asks      []oracle // the method's, with its known cuts
	cone      *dd.Pair
	cuts      exact.RowSet        // a union of classes
	classes   int                 // among the cuts that came as answers
	tooLarge  func(*refiner) bool // if set, it ends the run with errTooLarge
	elsewhere int64               // the memory that the refiner's owner holds

	// weigh, if set, is told how many rays each cut has made, and returns the other work to report.
	weigh func(made int) otherWork
	other otherWork

	mu        sync.Mutex // during a round, for the rest
	confirmed packedSet  // a union of classes
	pending   queue
	found     []exact.Row // this round's cuts
	vector    exact.Vector
	key       []byte
}

func (m *method) newRefiner(tooLarge func(*refiner) bool) *refiner {
	c := dd.New(m.Problem.Kept, m.Threads)
	return &refiner{
		method:   m,
		asks:     knowing(m.known, m.Problem.Kept, m.oracles),
		cone:     c,
		tooLarge: tooLarge,
		pending:  queue{cone: c},
	}
}

// seed inserts those of some cuts that are new, in their order. By the time of run, the
// symmetries must keep the cone that the seeds bound.
func (r *refiner) seed(ctx context.Context, cuts []exact.Row) error {
	for _, row := range cuts {
		if _, isNew := r.cuts.Add(row); !isNew {
			continue
		}
		if _, err := r.insert(ctx, row); err != nil {
			return err
		}
	}
	return nil
}

// run ends when every generator of the cone lies in the target.
func (r *refiner) run(ctx context.Context) (*target, error) {
	r.pending.pushAll()
	earlier := r.Log.Findings()
	if err := r.assume(ctx, slices.Concat(r.assumed, earlier.Confirmed)); err != nil {
		return nil, err
	}
	r.found = slices.Clone(earlier.Cuts)
	for {
		for _, cut := range r.found {
			if err := r.cut(ctx, cut); err != nil {
				return nil, err
			}
		}
		r.found = r.found[:0]
		if err := r.round(ctx); err != nil {
			return nil, err
		}
		// A round without a cut has confirmed every generator.
		if len(r.found) == 0 {
			return r.target(), nil
		}
	}
}

// assume confirms the classes of some rows, without asking.
func (r *refiner) assume(ctx context.Context, rows []exact.Row) error {
	for _, g := range rows {
		if !r.isConfirmed(g) {
			class, err := packedClass(ctx, r.onGenerators, g)
			if err != nil {
				return err
			}
			r.confirmed.addAll(class)
		}
	}
	return pace.Check(ctx)
}

func (r *refiner) isConfirmed(g exact.Row) bool {
	r.key = appendKey(r.key[:0], g)
	return r.confirmed.has(r.key)
}

// A round may find one more cut for so many that the cone has. The workers then
// meet less often, and the order of the cuts hardly suffers.
const cutsPerExtra = 64

// round asks about generators until it has enough cuts. Lines come first.
func (r *refiner) round(ctx context.Context) error {
	for i := range r.cone.Lineality() {
		line := r.cone.Line(i)
		for _, g := range []exact.Row{line, line.Neg()} {
			if r.isConfirmed(g) {
				continue
			}
			if err := r.settle(ctx, r.asks[0], g); err != nil || len(r.found) > 0 {
				return err
			}
		}
	}
	// While most answers are cuts, a second worker would find the same ones.
	workers := len(r.asks)
	if r.confirmed.len() < r.Problem.Kept {
		workers = 1
	}
	return pace.For(ctx, workers, workers, func(ctx context.Context, worker, _ int) error {
		for g := r.next(); g != nil; g = r.next() {
			if err := r.settle(ctx, r.asks[worker], g); err != nil {
				return err
			}
		}
		return nil
	})
}

// next returns a ray that is neither confirmed nor about to be cut off, or nil
// if the round is over.
func (r *refiner) next() exact.Row {
	r.mu.Lock()
	defer r.mu.Unlock()
	for len(r.found) <= r.cone.Constraints()/cutsPerExtra {
		ray, ok := r.pending.pop()
		if !ok {
			break
		}
		r.vector = r.cone.Vector(ray, r.vector)
		if !r.vector.Satisfies(r.found) {
			continue
		}
		if g := r.vector.Sparse(); !r.isConfirmed(g) {
			return g
		}
	}
	return nil
}

// settle asks about a generator, and takes in the answer.
func (r *refiner) settle(ctx context.Context, ask oracle, g exact.Row) error {
	if err := pace.Check(ctx); err != nil {
		return err
	}
	cut, err := ask(ctx, g)
	if err != nil {
		return err
	}
	// Listing a class may wait for a core, so it comes before the lock.
	var class *packedSet
	if cut == nil {
		class, err = packedClass(ctx, r.onGenerators, g)
		if err != nil {
			return err
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	// Another worker may have had the same answer meanwhile.
	switch {
	case cut == nil && !r.isConfirmed(g):
		r.confirmed.addAll(class)
		r.Log.add(g, nil)
		r.report(ctx, r.confirmed.len(), r.cone.Len(), r.other)
	case cut != nil && !slices.ContainsFunc(r.found, cut.Equal):
		r.found = append(r.found, cut)
		r.Log.add(g, cut)
	}
	return nil
}

// cut inserts the whole class of a row.
func (r *refiner) cut(ctx context.Context, row exact.Row) error {
	class, err := r.onCuts.Close(ctx, &r.cuts, row)
	if err != nil {
		return err
	}
	if len(class) > 0 {
		r.classes++
	}
	for _, h := range class {
		fresh, err := r.insert(ctx, h)
		if err != nil {
			return err
		}
		r.pending.push(fresh)
	}
	return nil
}

// insert cuts the cone by one row, and returns the rays that are new.
func (r *refiner) insert(ctx context.Context, row exact.Row) ([]dd.Ray, error) {
	r.cone.Elsewhere = r.elsewhere + int64(r.cuts.Len())*int64(64+24*r.Problem.Kept) + r.confirmed.bytes()
	fresh, err := r.cone.Cut(ctx, row)
	if err != nil {
		return nil, err
	}
	if r.weigh != nil {
		r.other = r.weigh(len(fresh))
	}
	if r.tooLarge != nil && r.tooLarge(r) {
		return nil, errTooLarge
	}
	r.report(ctx, r.confirmed.len(), r.cone.Len(), r.other)
	return fresh, nil
}

// target describes the cone.
func (r *refiner) target() *target {
	t := &target{facets: r.cuts.Rows(), rays: make([]exact.Row, r.cone.Len())}
	if !r.flat {
		t.facets = r.cone.Facets()
	}
	for i := range t.rays {
		r.vector = r.cone.Vector(r.cone.Ray(i), r.vector)
		t.rays[i] = r.vector.Sparse()
	}
	for i := range r.cone.Lineality() {
		t.lines = append(t.lines, r.cone.Line(i))
	}
	return t
}
