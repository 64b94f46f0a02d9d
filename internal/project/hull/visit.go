package hull

import (
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// visitor is one worker of a walk. A visit is the outer method on the tangent
// cone at one point of the projection: the directions in which one can leave it.
type visitor struct {
	*walker
	ask   oracle
	known shell // a view of the valid rows

	ray     exact.Row
	point   exact.Vector
	image   probe
	tangent *dd.Cone
	queue   queue
	tight   shell     // the known rows that are 0 at the point
	inverse []float64 // by known row: 1 over its value at the point, or NaN if tight
	near    shortlist

	scratch
	edge         exact.Vector
	heading, end exact.Row
	key          []byte
}

func (w *walker) newVisitor(ask oracle) *visitor {
	dim := w.Problem.Kept
	tangent := dd.New(dim, w.Threads)
	return &visitor{walker: w, ask: ask, known: shell{dim: dim}, tight: shell{dim: dim}, near: shortlist{shell: shell{dim: dim}}, tangent: tangent, queue: queue{cone: tangent}}
}

// visit reaches every neighbour of an extreme ray, unless the tangent cone
// passes a limit on its rays.
func (v *visitor) visit(ctx context.Context, ray exact.Row, limit int) error {
	if _, err := v.descend(ctx, ray); err != nil {
		return err
	}
	for edge, ok := v.queue.pop(); ok; edge, ok = v.queue.pop() {
		if v.tangent.Len() > limit {
			return errSwollen
		}
		v.edge = v.tangent.Vector(edge, v.edge)
		end, reached, err := v.follow(ctx, v.edge)
		if err == nil && end != nil && !reached {
			err = v.reach(ctx, end, true)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// descend moves to a point, cuts its tangent cone until the only line is the
// point's own, and returns nil. If the point is no extreme ray, that fails, and
// it returns a point on a smaller face.
func (v *visitor) descend(ctx context.Context, ray exact.Row) (exact.Row, error) {
	dim := v.Problem.Kept
	v.ray, v.point, v.inverse, v.queue.heap = ray, ray.Dense(dim), v.inverse[:0], v.queue.heap[:0]
	v.image.set(ray)
	v.tight.reset()
	v.tangent.Reset()
	if err := v.refresh(ctx); err != nil {
		return nil, err
	}
	v.near.choose(&v.known, v.inverse)
	for i := 0; i < len(v.tight.rows) && v.tangent.Lineality() > 1; i++ {
		if h := v.tight.rows[i]; v.tangent.BreaksLine(h) {
			if _, err := v.tangent.Cut(ctx, h); err != nil {
				return nil, err
			}
		}
	}
	for i := range v.tangent.Len() {
		v.queue.push([]dd.Ray{v.tangent.Ray(i)})
	}
	for v.tangent.Lineality() > 1 {
		line := v.tangent.Line(0)
		if line.Equal(v.ray) || line.Neg().Equal(v.ray) {
			line = v.tangent.Line(1)
		}
		end, _, err := v.follow(ctx, line.Dense(dim))
		if err == nil && end != nil {
			end, _, err = v.follow(ctx, line.Neg().Dense(dim))
		}
		if err != nil || end != nil {
			return slices.Clone(end), err
		}
	}
	return nil, nil
}

// follow returns the last point of the projection in direction e from the
// point, and whether that is a ray reached before; if so, the row is valid only
// until the next call. If e leaves at once, it cuts the tangent cone and
// returns nil.
//
// That end is e + t·point for the least t that the inequalities allow. Floats
// propose the inequality that decides t; the end counts only when it is shown
// to lie in the projection, with that inequality tight.
func (v *visitor) follow(ctx context.Context, e exact.Vector) (end exact.Row, reached bool, err error) {
	v.heading = e.AppendTo(v.heading[:0])
	v.probe.set(v.heading)
	var cut exact.Row
	for {
		if err := v.refresh(ctx); err != nil {
			return nil, false, err
		}
		if h := v.violated(e); h != nil {
			return nil, false, v.cutTangent(ctx, h)
		}
		if h := v.near.blocker(&v.scratch); h != nil && cut == nil {
			if depth := h.Dot(v.point); depth.Sign() > 0 {
				if reached, _ := v.meet(e, depth, h.Dot(e)); reached {
					return v.end, true, nil
				}
			}
		}
		// The cone is pointed, so some row is positive at the point.
		v.values = v.known.values(v.probe, 0, v.values)
		k := leastProduct(v.values, v.inverse)
		h := v.known.rows[k]
		depth, slope := h.Dot(v.point), h.Dot(e)
		if depth.IsZero() { // the floats missed that it is tight
			v.tight.add(h)
			v.inverse[k] = math.NaN()
			continue
		}
		// An oracle's cut is sure to raise t, and a proposal may do better.
		if cut != nil && exact.CmpProducts(cut.Dot(e), depth, slope, cut.Dot(v.point)) < 0 {
			depth, slope = cut.Dot(v.point), cut.Dot(e)
		}
		if len(v.near.rows) > 0 {
			v.near.take(&v.known, k, v.inverse[k])
		}
		reached, inside := v.meet(e, depth, slope)
		if reached {
			return v.end, true, nil
		}
		if end = slices.Clone(v.end); inside {
			return end, false, nil
		}
		if cut, err = v.ask(ctx, end); err == nil {
			v.Log.add(end, cut)
		}
		if err != nil || cut == nil {
			return end, false, err
		}
		if err := v.learn(ctx, cut); err != nil {
			return nil, false, err
		}
		if cut.SignAt(v.point) == 0 {
			return nil, false, v.cutTangent(ctx, cut)
		}
	}
}

// meet sets v.end to where direction e meets a row with the given values at the
// point and at e, and returns its status.
func (v *visitor) meet(e exact.Vector, depth, slope exact.Int) (reached, inside bool) {
	v.end = exact.AppendMix(v.end[:0], depth, e, slope.Neg(), v.point)
	v.key = appendKey(v.key[:0], v.end)
	return v.status(v.key)
}

// violated returns a row through the point that is negative at e, whose probe is
// set, or nil. One that the floats miss is left for the oracle to find.
func (v *visitor) violated(e exact.Vector) exact.Row {
	v.values = v.tight.values(v.probe, 0, v.values)
	for i, value := range v.values {
		if value < 0 && v.tight.rows[i].SignAt(e) < 0 {
			return v.tight.rows[i]
		}
	}
	return nil
}

func (v *visitor) cutTangent(ctx context.Context, h exact.Row) error {
	fresh, err := v.tangent.Cut(ctx, h)
	if err == nil {
		v.queue.push(fresh)
	}
	return err
}

// refresh sorts the rows that have been found since the last call.
func (v *visitor) refresh(ctx context.Context) error {
	if first := len(v.inverse); first < int(v.published.Load()) {
		v.tangent.Elsewhere = v.catchUp(&v.known)
		v.values = v.known.values(v.image, first, v.values)
		v.inverse = slices.Grow(v.inverse, len(v.values))[:len(v.known.rows)]
		for i, value := range v.values {
			if value >= nearlyTight {
				v.inverse[first+i] = 1 / value
			} else if h := v.known.rows[first+i]; h.SignAt(v.point) == 0 {
				v.tight.copyRow(&v.known, first+i)
				v.inverse[first+i] = math.NaN()
			} else {
				v.inverse[first+i] = 1 / nearlyTight
			}
		}
	}
	return pace.Check(ctx)
}
