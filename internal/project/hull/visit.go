package hull

// One visit of a walk: the outer method on the tangent cone at a point p.
//
// The visitor holds a cone that contains the tangent cone, and shoots along each of
// its rays e. That means finding the least t for which e + t·p lies in the
// projection, which is the far end of the edge. A valid row h with h(p) > 0 demands
// t ≥ -h(e)/h(p), so the row with the least ratio h(e)/h(p) decides: the ratio test
// of the simplex method. A valid row with h(p) = 0 and h(e) < 0 allows no t at all.
// Then e is no edge, and the row cuts the visitor's cone.
//
// Floats only propose the deciding row. The end is computed from it in integers, and
// counts only once it is known to lie in the projection. Since a valid row is tight
// there, no smaller t is possible.

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/dd"
)

// visitor is one worker of a walk.
type visitor struct {
	*walker
	ask   oracle
	known rowTable // a view of the valid rows

	// The point that is being visited, in three forms.
	ray    exact.Row
	point  exact.Vector
	floats floatPoint

	tangent *dd.Pair // contains the tangent cone at the point
	queue   queue    // its rays that have not been shot along
	tight   rowTable // the known rows that are 0 at the point
	// inverse has, for each known row, 1 over its value at the point. It is NaN for a
	// tight row, which leaves that out of the ratio test.
	inverse []float64
	near    shortlist
	flagger flagger

	// Storage that one shot hands on to the next. scratch holds the direction in floats.
	scratch
	edge           exact.Vector
	direction, end exact.Row
	key            []byte
}

func (w *walker) newVisitor(ask oracle) *visitor {
	dim := w.Problem.Kept
	tangent := dd.New(dim, w.Threads)
	return &visitor{
		walker:  w,
		ask:     ask,
		known:   rowTable{dim: dim},
		tangent: tangent,
		queue:   queue{cone: tangent},
		tight:   rowTable{dim: dim},
		near:    shortlist{rowTable: rowTable{dim: dim}},
	}
}

// flagPerColumn times the dimension is the incidence from which the order of a flag repays its cost.
// At 2, hub takes 1.4 times as long, and at 8, bell3-18d 1.5 times.
const flagPerColumn = 3

// visit reaches every neighbour of an extreme ray. It returns errTooLarge if the
// tangent cone passes a limit on its rays.
func (v *visitor) visit(ctx context.Context, ray exact.Row, limit int) error {
	if err := v.moveTo(ctx, ray); err != nil {
		return err
	}
	if len(v.tight.rows) < flagPerColumn*v.Problem.Kept {
		return v.shootAll(ctx, nil, limit)
	}
	err := v.shootAll(ctx, v.landmarks, limit)
	if !errors.Is(err, errTooLarge) {
		return err
	}
	// In the order of a flag, a cone can pass its limit before the first shot. Shots from a smaller cone
	// still reach some neighbours, which may be far cheaper to visit.
	return v.shootAll(ctx, nil, min(limit, max(leastLimit, limit/scoutingShare)))
}

// scoutingShare keeps that second try cheap beside the first.
const scoutingShare = 8

// shootAll builds the tangent cone, and shoots along each of its rays.
func (v *visitor) shootAll(ctx context.Context, landmarks []landmark, limit int) error {
	if _, err := v.startCone(ctx, landmarks, limit); err != nil {
		return err
	}
	// A shot that cuts the cone adds the new rays to the queue.
	for {
		edge, ok := v.queue.pop()
		if !ok {
			return nil
		}
		if v.tangent.Len() > limit {
			return errTooLarge
		}
		v.edge = v.tangent.Vector(edge, v.edge)
		end, reached, err := v.shoot(ctx, v.edge)
		if err != nil {
			return err
		}
		if end == nil || reached {
			continue
		}
		if err := v.reach(ctx, end); err != nil {
			return err
		}
	}
}

// moveTo moves to a point of the projection.
func (v *visitor) moveTo(ctx context.Context, ray exact.Row) error {
	v.ray = ray
	v.point = ray.Dense(v.Problem.Kept)
	v.floats.set(ray)
	v.inverse = v.inverse[:0]
	v.tight.reset()
	if err := v.refresh(ctx); err != nil {
		return err
	}
	v.near.choose(&v.known, v.inverse)
	return nil
}

// startCone cuts the whole space until its only line is the point's own, and returns nil.
// If the point is no extreme ray, that fails, and it returns a point on a smaller face.
func (v *visitor) startCone(ctx context.Context, landmarks []landmark, limit int) (exact.Row, error) {
	v.queue.reset()
	v.tangent.Reset()
	if err := v.insertTight(ctx, landmarks, limit); err != nil {
		return nil, err
	}
	v.queue.pushAll()
	return v.removeLines(ctx)
}

// insertTight cuts the cone by known rows through the point: by all, in the order of a flag, if there are
// landmarks. If not, only those that remove a line go in now, and the others wait until a ray violates them.
func (v *visitor) insertTight(ctx context.Context, landmarks []landmark, limit int) (err error) {
	rows := v.tight.rows
	if len(landmarks) > 0 {
		rows, _, err = v.flagger.sort(ctx, &v.tight, landmarks, 1)
		if err != nil {
			return err
		}
	}
	for _, row := range rows {
		if len(landmarks) == 0 && !v.tangent.BreaksLine(row) {
			continue
		}
		if _, err := v.tangent.Cut(ctx, row); err != nil {
			return err
		}
		if v.tangent.Len() > limit {
			return errTooLarge
		}
	}
	return nil
}

// removeLines shoots both ways along each line of the cone but the point's own. A
// shot that fails cuts the line away. If both succeed, the point lies between their
// ends, so it is not extreme, and one end is returned.
func (v *visitor) removeLines(ctx context.Context) (exact.Row, error) {
	dim := v.Problem.Kept
	for v.tangent.Lineality() > 1 {
		line := v.tangent.Line(0)
		if line.Equal(v.ray) || line.Neg().Equal(v.ray) {
			line = v.tangent.Line(1)
		}
		end, _, err := v.shoot(ctx, line.Dense(dim))
		if err == nil && end != nil {
			end, _, err = v.shoot(ctx, line.Neg().Dense(dim))
		}
		if err != nil {
			return nil, err
		}
		if end != nil {
			return slices.Clone(end), nil
		}
	}
	return nil, nil
}

// shoot returns the last point of the projection in direction e from the point, and
// whether that is a ray reached before; if so, the row is valid only until the next
// call. If e leaves the projection at once, shoot cuts the cone and returns nil.
func (v *visitor) shoot(ctx context.Context, e exact.Vector) (end exact.Row, reached bool, err error) {
	v.direction = e.AppendTo(v.direction[:0])
	v.probe.set(v.direction)
	var cut exact.Row // the oracle's answer to the last end that was proposed
	for {
		if err := v.refresh(ctx); err != nil {
			return nil, false, err
		}
		if row := v.violated(e); row != nil {
			return nil, false, v.cutTangent(ctx, row)
		}
		if cut == nil && v.endsNearby(e) {
			return v.end, true, nil
		}
		depth, slope, ok := v.ratioTest(e, cut)
		if !ok {
			continue
		}
		switch v.meet(e, depth, slope) {
		case reachedRay:
			return v.end, true, nil
		case insidePoint:
			return slices.Clone(v.end), false, nil
		}

		// The end is new, so the oracle must confirm it, or give a row that was missing.
		end = slices.Clone(v.end)
		cut, err = v.ask(ctx, end)
		if err != nil {
			return nil, false, err
		}
		v.Log.add(end, cut)
		if cut == nil {
			return end, false, nil
		}
		if err := v.learn(ctx, cut); err != nil {
			return nil, false, err
		}
		if cut.SignAt(v.point) == 0 {
			return nil, false, v.cutTangent(ctx, cut)
		}
	}
}

// endsNearby reports whether the ratio test on the shortlist alone leads to a ray that
// has been reached. That ray, which is left in v.end, is then the end.
func (v *visitor) endsNearby(e exact.Vector) bool {
	row := v.near.ratioTest(&v.scratch)
	if row == nil {
		return false
	}
	depth := row.Dot(v.point)
	return depth.Sign() > 0 && v.meet(e, depth, row.Dot(e)) == reachedRay
}

// ratioTest proposes the known row that direction e meets first, and returns its
// exact values at the point and at e. The oracle's last cut, if any, competes in
// integers, so that each round raises t whatever the floats say. The test fails if
// the proposed row turns out to be tight, and is then to be repeated.
func (v *visitor) ratioTest(e exact.Vector, cut exact.Row) (depth, slope exact.Int, ok bool) {
	// The known rows bound a pointed cone, so one of them is positive at the point.
	v.values = v.known.values(v.probe, 0, v.values)
	k := leastProduct(v.values, v.inverse)
	row := v.known.rows[k]
	depth, slope = row.Dot(v.point), row.Dot(e)
	if depth.IsZero() {
		v.tight.add(row)
		v.inverse[k] = math.NaN()
		return depth, slope, false
	}
	if cut != nil {
		cutDepth, cutSlope := cut.Dot(v.point), cut.Dot(e)
		if exact.CmpProducts(cutSlope, depth, slope, cutDepth) < 0 {
			depth, slope = cutDepth, cutSlope
		}
	}
	// A row that ends one edge is likely to end others.
	if len(v.near.rows) > 0 {
		v.near.take(&v.known, k, v.inverse[k])
	}
	return depth, slope, true
}

// meet sets v.end to where direction e meets a row with the given values at the
// point and at e, and returns its status.
func (v *visitor) meet(e exact.Vector, depth, slope exact.Int) pointStatus {
	v.end = exact.AppendMix(v.end[:0], depth, e, slope.Neg(), v.point)
	v.key = appendKey(v.key[:0], v.end)
	return v.status(v.key)
}

// violated returns a row through the point that is negative at e, or nil. v.probe
// must hold e. A row that the floats miss is left for the oracle to find.
func (v *visitor) violated(e exact.Vector) exact.Row {
	v.values = v.tight.values(v.probe, 0, v.values)
	for i, value := range v.values {
		if value < 0 && v.tight.rows[i].SignAt(e) < 0 {
			return v.tight.rows[i]
		}
	}
	return nil
}

// cutTangent cuts the cone by a valid row through the point, and queues the new rays.
func (v *visitor) cutTangent(ctx context.Context, row exact.Row) error {
	fresh, err := v.tangent.Cut(ctx, row)
	if err != nil {
		return err
	}
	v.queue.push(fresh)
	return nil
}

// refresh evaluates at the point the rows that any worker has learnt since the last
// call, and extends tight and inverse by them.
func (v *visitor) refresh(ctx context.Context) error {
	first := len(v.inverse)
	if first >= int(v.published.Load()) {
		return pace.Check(ctx)
	}
	v.share(&v.known)
	v.tangent.Elsewhere = v.bytes()
	v.values = v.known.values(v.floats, first, v.values)
	v.inverse = slices.Grow(v.inverse, len(v.values))[:len(v.known.rows)]
	for i, value := range v.values {
		k := first + i
		switch {
		case value >= nearlyTight:
			v.inverse[k] = 1 / value
		case v.known.rows[k].SignAt(v.point) == 0:
			v.tight.copyRow(&v.known, k)
			v.inverse[k] = math.NaN()
		default: // positive, but by less than floats can tell
			v.inverse[k] = 1 / nearlyTight
		}
	}
	return pace.Check(ctx)
}
