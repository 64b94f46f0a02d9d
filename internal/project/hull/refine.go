package hull

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/dd"
)

// oracle returns nil if a vector lies in the target cone, or else a primitive
// row that is negative at the vector and nowhere on the target. Both answers
// are exact.
type oracle func(ctx context.Context, generator exact.Row) (cut exact.Row, err error)

var errSwollen = errors.New("the cone has passed its limit of rays")

// knowing answers with the first of some known cuts that applies, and asks only
// if none does. Inserting them on demand beats inserting them all at the start.
func knowing(known []exact.Row, dim int, ask oracle) oracle {
	return func(ctx context.Context, g exact.Row) (exact.Row, error) {
		x := g.Dense(dim)
		if i := slices.IndexFunc(known, func(h exact.Row) bool { return h.SignAt(x) < 0 }); i >= 0 {
			return known[i], nil
		}
		return ask(ctx, g)
	}
}

// refiner cuts the whole space down to a target cone.
type refiner struct {
	Search
	ask                  oracle
	onCuts, onGenerators cone.Group
	cone                 *dd.Cone
	cuts, confirmed      exact.RowSet // unions of classes
	pending              queue
	limit                int // on the number of rays, if positive
}

func (s Search) newRefiner(ask oracle, onCuts, onGenerators cone.Group) *refiner {
	return &refiner{Search: s, ask: ask, onCuts: onCuts, onGenerators: onGenerators, cone: dd.New(s.Problem.Kept, s.Threads)}
}

// run ends when every generator of the cone lies in the target.
func (r *refiner) run(ctx context.Context, seeds []exact.Row) error {
	earlier := r.Log.Findings()
	for _, g := range earlier.Confirmed {
		if _, err := r.onGenerators.Close(ctx, &r.confirmed, g); err != nil {
			return err
		}
	}
	for _, cut := range slices.Concat(seeds, earlier.Cuts) {
		if err := r.cut(ctx, cut); err != nil {
			return err
		}
	}
	for {
		g := r.next()
		if g == nil {
			return nil
		}
		cut, err := r.ask(ctx, g)
		if err != nil {
			return err
		}
		r.Log.add(g, cut)
		if cut == nil {
			_, err = r.onGenerators.Close(ctx, &r.confirmed, g)
		} else {
			err = r.cut(ctx, cut)
		}
		if err != nil {
			return err
		}
	}
}

// next returns a generator that is not confirmed, or nil. Lines come first.
func (r *refiner) next() exact.Row {
	for _, l := range r.cone.Lines() {
		for _, g := range []exact.Row{l.Sparse(), l.Sparse().Neg()} {
			if r.confirmed.Index(g) < 0 {
				return g
			}
		}
	}
	for ray := r.pending.pop(); ray != nil; ray = r.pending.pop() {
		if g := ray.Vector.Sparse(); r.confirmed.Index(g) < 0 {
			return g
		}
	}
	return nil
}

// cut inserts the whole class of a row.
func (r *refiner) cut(ctx context.Context, row exact.Row) error {
	class, err := r.onCuts.Close(ctx, &r.cuts, row)
	if err != nil {
		return err
	}
	var fresh []*dd.Ray
	for _, h := range class {
		rays, err := r.cone.Cut(ctx, h)
		if err != nil {
			return err
		}
		fresh = append(slices.DeleteFunc(fresh, func(ray *dd.Ray) bool { return !ray.Alive() }), rays...)
		if r.limit > 0 && len(r.cone.Rays()) > r.limit {
			return errSwollen
		}
		if r.Report != nil {
			r.Report(ctx, r.confirmed.Len(), len(r.cone.Rays()))
		}
	}
	for _, ray := range fresh {
		if ray.Alive() {
			r.pending.push(ray)
		}
	}
	r.pending.tidy(len(r.cone.Rays()))
	return nil
}

func (r *refiner) generators() []exact.Row {
	rows := make([]exact.Row, len(r.cone.Rays()))
	for i, ray := range r.cone.Rays() {
		rows[i] = ray.Vector.Sparse()
	}
	return rows
}
