package hull

import (
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// visit is the outer method on the tangent cone at one point of the projection:
// the directions in which one can leave it.
type visit struct {
	*walker
	ask     oracle
	ray     exact.Row
	point   exact.Vector
	image   []float64
	tangent *dd.Cone
	queue   queue

	known   shell
	tight   []exact.Row // the known rows that are 0 at the point
	inverse []float64   // by known row: 1 over its value at the point, or 0 if tight
}

func (w *walker) newVisit(ray exact.Row, ask oracle) *visit {
	dim := w.Problem.Kept
	return &visit{walker: w, ask: ask, ray: ray, point: ray.Dense(dim), image: direction(ray, dim), tangent: dd.New(dim, w.Threads)}
}

// run reaches every neighbour of an extreme ray, unless the tangent cone passes
// a limit on its rays.
func (v *visit) run(ctx context.Context, limit int) error {
	if _, err := v.descend(ctx); err != nil {
		return err
	}
	for edge := v.queue.pop(); edge != nil; edge = v.queue.pop() {
		if len(v.tangent.Rays()) > limit {
			return errSwollen
		}
		end, err := v.follow(ctx, edge.Vector.Sparse())
		if err == nil && end != nil {
			err = v.reach(ctx, end, true)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// descend cuts the tangent cone until its only line is the point's own, and
// returns nil. If the point is no extreme ray, that fails, and it returns a
// point on a smaller face.
func (v *visit) descend(ctx context.Context) (exact.Row, error) {
	if err := v.refresh(ctx); err != nil {
		return nil, err
	}
	for _, h := range v.tight {
		if slices.ContainsFunc(v.tangent.Lines(), func(l exact.Vector) bool { return h.SignAt(l) != 0 }) {
			if err := v.cutTangent(ctx, h); err != nil {
				return nil, err
			}
		}
	}
	for len(v.tangent.Lines()) > 1 {
		line := v.tangent.Lines()[0].Sparse()
		if line.Equal(v.ray) || line.Neg().Equal(v.ray) {
			line = v.tangent.Lines()[1].Sparse()
		}
		end, err := v.follow(ctx, line)
		if err == nil && end != nil {
			end, err = v.follow(ctx, line.Neg())
		}
		if err != nil || end != nil {
			return end, err
		}
	}
	return nil, nil
}

// follow returns the last point of the projection in direction e from the
// point. If e leaves at once, it cuts the tangent cone and returns nil.
//
// That end is e + t·point for the least t that the inequalities allow. Floats
// propose the inequality that decides t; the end counts only when it is shown
// to lie in the projection, with that inequality tight.
func (v *visit) follow(ctx context.Context, e exact.Row) (exact.Row, error) {
	x := e.Dense(len(v.point))
	var cut exact.Row
	for {
		if err := v.refresh(ctx); err != nil {
			return nil, err
		}
		for _, h := range v.tight {
			if h.SignAt(x) < 0 {
				return nil, v.cutTangent(ctx, h)
			}
		}
		// An oracle's cut is sure to raise t, and a proposal may do better.
		k := v.blocker(e)
		h := v.known.rows[k]
		if h.SignAt(v.point) == 0 { // the floats missed that it is tight
			v.tight, v.inverse[k] = append(v.tight, h), 0
			continue
		}
		if cut != nil && exact.CmpProducts(cut.Dot(x), h.Dot(v.point), h.Dot(x), cut.Dot(v.point)) < 0 {
			h = cut
		}
		end := exact.Combine(h.Dot(v.point), e, h.Dot(x).Neg(), v.ray).Primitive()
		if v.has(&v.reached, end) || v.has(&v.inside, end) {
			return end, nil
		}
		var err error
		if cut, err = v.ask(ctx, end); err == nil {
			v.Log.add(end, cut)
			err = v.learn(ctx, end, cut)
		}
		switch {
		case err != nil || cut == nil:
			return end, err
		case cut.SignAt(v.point) == 0:
			return nil, v.cutTangent(ctx, cut)
		}
	}
}

func (v *visit) cutTangent(ctx context.Context, h exact.Row) error {
	fresh, err := v.tangent.Cut(ctx, h)
	for _, ray := range fresh {
		v.queue.push(ray)
	}
	v.queue.tidy(len(v.tangent.Rays()))
	return err
}

// refresh sorts the rows that have been found since the last call.
func (v *visit) refresh(ctx context.Context) error {
	v.known, v.tangent.Elsewhere = v.snapshot()
	v.known.scan(v.image, len(v.inverse), func(start int, values []float64) {
		for i, value := range values {
			if h := v.known.rows[start+i]; value < nearlyTight && h.SignAt(v.point) == 0 {
				v.tight, v.inverse = append(v.tight, h), append(v.inverse, 0)
			} else {
				v.inverse = append(v.inverse, 1/max(value, nearlyTight))
			}
		}
	})
	return pace.Check(ctx)
}

// blocker proposes the row, positive at the point, that direction e meets first.
// The cone is pointed, so there is one.
func (v *visit) blocker(e exact.Row) int {
	best, lowest := -1, math.Inf(1)
	v.known.scan(direction(e, len(v.point)), 0, func(start int, values []float64) {
		for i, inverse := range v.inverse[start : start+len(values)] {
			if t := values[i] * inverse; t < lowest && inverse > 0 {
				best, lowest = start+i, t
			}
		}
	})
	return best
}
