package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// probe advises on whether the other rows of a matrix make one of them. It
// seeks the point nearest to an ellipsoid's centre where that row is negative
// and no other is, by the dual method of Goldfarb and Idnani. Only the rows in
// the way become active, where nnls needs about one a column.
//
// The point is the centre plus a weighted sum of pushes, one for each active row, and
// the weights are those that hold every active row at its level. A violated row joins
// them, and a row whose weight falls to 0 is released. If a violated row depends on
// the active ones and none can give way, that dependence makes the target.
//
// With nnls in its place, BenchmarkEllipsoid takes 84 times as long, the whole of
// ring6 2.9 times and of seven03 2.3 times. random1, with few columns, takes 0.85
// times.
type probe struct {
	m      *Matrix
	e      *Ellipsoid
	boxes  *boxes    // around the same centre, or nil
	depth  []float64 // by row: its value at the centre
	closed []bool    // by row: active or switched off

	gram    cholesky
	active  []obstacle  // the target first, and then any free row
	fixed   int         // how many of them may have a weight of either sign
	weights []float64   // of their pushes
	spare   [][]float64 // storage for pushes

	x      []float64   // the point
	trial  []float64   // scratch, by active row
	worst  []violation // the most negative first
	floor  float64     // only a row below this can join the worst
	advice Advice
}

// obstacle is a row held at a value, scaled to length 1 in the metric.
type obstacle struct {
	row   int
	scale float64
	push  []float64 // the shortest move that raises the scaled row by 1
}

// violation is a row with its value, relative to that at the centre.
type violation struct {
	row   int
	value float64
}

// These are relative to a row's value at the centre.
const (
	// A row counts as violated below this.
	probeFloor = 1e-6
	// A violated row is raised to this. ring6 is level at 0.01, and takes 1.1 times as
	// long at 0.5.
	probeMargin = 0.1
	// The target is lowered to minus this. A deeper witness settles more pairs in
	// elimination, but has more rows in its way. ring6 is level at 0.5, and takes 1.15
	// times as long at 4.
	probeDepth = 1.5
)

const (
	// Violated rows are found this many at a time. ring6 takes 1.2 times as long at 1,
	// and is level at 32.
	probeBlock = 8
	// A row at a smaller sine to the span of the active rows is taken to be in it.
	probeSine = 3e-5
	// A smaller share in such a dependence is taken for rounding error.
	probeNoise = 1e-7
)

func newProbe(ctx context.Context, m *Matrix, e *Ellipsoid) (p *probe, err error) {
	p = &probe{
		m:      m,
		e:      e,
		depth:  make([]float64, len(m.Rows)),
		closed: make([]bool, len(m.Rows)),
		x:      make([]float64, m.Dim),
	}
	m.evaluate(p.depth, e.centre)
	p.boxes, err = newBoxes(ctx, m, e.centre)
	return p, err
}

// decide returns the verdict on row target, and false unless integers bear the
// probe out.
func (p *probe) decide(ctx context.Context, s *Solver, target, free int) (Verdict, bool, error) {
	advice, found, err := p.advise(ctx, target, free, s.Off)
	if !found || err != nil {
		return Verdict{}, false, err
	}
	if !advice.Member {
		if x := p.witness(s, target, free); x != nil {
			return Verdict{Point: x}, true, nil
		}
	}
	v, ok := s.Confirm(p.m.Rows[target], free, advice)
	return v, ok, nil
}

// advise answers for row target, with row free held at 0 unless that is NoFreeRow.
// It reports false if rounding has left it with no answer.
func (p *probe) advise(ctx context.Context, target, free int, off []bool) (Advice, bool, error) {
	p.reset(off)
	p.fixed = 1
	if free >= 0 {
		p.fixed = 2
	}
	if !p.hold(target, -probeDepth) {
		return Advice{}, false, nil
	}
	if free >= 0 && !p.hold(free, 0) {
		return Advice{}, false, nil
	}
	// At most Dim rows are active. The bound only stops a search that goes in circles.
	for range 4*p.m.Dim + 50 {
		if err := pace.Check(ctx); err != nil {
			return Advice{}, false, err
		}
		if !p.findViolations() {
			return Advice{Point: p.x}, true, nil
		}
		for _, v := range p.worst {
			if !p.hold(v.row, probeMargin) {
				return p.advice, p.advice.Member, nil
			}
		}
	}
	return Advice{}, false, nil
}

// reset goes back to the centre.
func (p *probe) reset(off []bool) {
	for _, o := range p.active {
		p.spare = append(p.spare, o.push)
	}
	p.active = p.active[:0]
	p.weights = p.weights[:0]
	p.gram.truncate(0)
	copy(p.closed, off)
}

// findViolations moves to the point that the weights give, and lists the few
// rows that are most negative there. It reports whether there are any.
func (p *probe) findViolations() bool {
	copy(p.x, p.e.centre)
	for i, o := range p.active {
		floats.AddScaled(p.x, p.weights[i], o.push)
	}
	p.worst = p.worst[:0]
	p.floor = probeFloor
	if p.boxes != nil {
		p.boxes.search(0, p.x, &p.floor, func(rows []int32) {
			for _, k := range rows {
				if v := p.m.Float[k].Dot(p.x); v < p.floor*p.depth[k] && !p.closed[k] {
					p.list(int(k), v/p.depth[k])
				}
			}
		})
		return len(p.worst) > 0
	}
	x, depth := p.x, p.depth[:len(p.m.Float)]
	for k, row := range p.m.Float {
		if v := row.Dot(x); v < p.floor*depth[k] && !p.closed[k] {
			p.list(k, v/depth[k])
		}
	}
	return len(p.worst) > 0
}

// list puts a row that is below the floor among the worst.
func (p *probe) list(k int, value float64) {
	if len(p.worst) < probeBlock {
		p.worst = append(p.worst, violation{})
	}
	i := len(p.worst) - 1
	for ; i > 0 && p.worst[i-1].value > value; i-- {
		p.worst[i] = p.worst[i-1]
	}
	p.worst[i] = violation{k, value}
	if len(p.worst) == probeBlock {
		p.floor = p.worst[probeBlock-1].value
	}
}

// witness rounds the point that was found, if that leaves the target negative
// and every row in use positive. Only a free row needs help to stay so.
func (p *probe) witness(s *Solver, target, free int) exact.Vector {
	x := p.x
	if free >= 0 {
		// The free row is 0 at x. Move towards the centre until it survives rounding.
		step := (roundingMargin(x) - p.m.Float[free].Dot(x)) / p.depth[free]
		x = floats.AddScaledTo(make([]float64, len(x)), x, step, p.e.centre)
	}
	point := p.m.round(x)
	if !p.separates(s, point, p.m.Rows[target]) {
		return nil
	}
	return point
}

// separates reports, exactly, whether target is negative at x and every row in use
// is positive.
func (p *probe) separates(s *Solver, x exact.Vector, target exact.Row) bool {
	if p.boxes == nil {
		return s.separates(x, target, 1)
	}
	return target.SignAt(x) < 0 && p.boxes.positive(x, s.Off)
}

// hold makes row k active at level times its depth, unless the point has since
// moved to its right side. It reports false if the active rows forbid that, and
// leaves the reason in p.advice.
func (p *probe) hold(k int, level float64) bool {
	if len(p.active) >= p.fixed && p.value(k) >= probeFloor*p.depth[k] {
		return true
	}
	p.advice.Member = false
	o := p.obstacle(k)
	if !(o.scale < math.Inf(1)) { // the ellipsoid is flat across the row, or spoilt
		return false
	}
	weight := 0.0
	for {
		shares, independent := p.extend(o, level)
		if independent {
			break
		}
		// The row is a combination of the active ones, and can take over from one
		// that has a positive share in it.
		step, blocker := p.firstToGiveWay(shares)
		if blocker < 0 {
			p.explain(o, shares)
			p.spare = append(p.spare, o.push)
			return false
		}
		floats.AddScaled(p.weights, -step, shares)
		weight += step
		p.release(blocker)
	}
	p.active = append(p.active, o)
	p.weights = append(p.weights, weight)
	p.closed[k] = true
	p.settle()
	return true
}

// value returns that of row k at the point that the weights give.
func (p *probe) value(k int) float64 {
	row := p.m.Float[k]
	value := p.depth[k]
	for i, o := range p.active {
		value += p.weights[i] * row.Dot(o.push)
	}
	return value
}

// extend adds o to the Gram factor, if it is independent of the active rows. If not,
// it returns their shares in it.
func (p *probe) extend(o obstacle, level float64) (shares []float64, independent bool) {
	n := len(p.active)
	row := p.m.Float[o.row]
	products := p.gram.next()
	for i, other := range p.active {
		products[i] = o.scale * row.Dot(other.push)
	}
	pushed := p.gram.push((level - 1) * p.depth[o.row] * o.scale)
	if pushed && p.gram.row(n)[n] > probeSine {
		return nil, true
	}
	// push has done the forward half of the solve, in products.
	p.gram.truncate(n)
	shares = append(p.trial[:0], products...)
	p.gram.backward(shares)
	return shares, false
}

// firstToGiveWay returns the place of the active row whose weight reaches 0 first as
// a multiple of shares is taken from the weights, or -1, and that multiple.
func (p *probe) firstToGiveWay(shares []float64) (step float64, blocker int) {
	step, blocker = math.Inf(1), -1
	for i := p.fixed; i < len(shares); i++ {
		if shares[i] > probeNoise && p.weights[i] < step*shares[i] {
			step, blocker = p.weights[i]/shares[i], i
		}
	}
	return step, blocker
}

// obstacle returns row k with its push, which is the ellipsoid's shape times it.
func (p *probe) obstacle(k int) obstacle {
	o := obstacle{row: k}
	row := p.m.Float[k]
	if n := len(p.spare); n > 0 {
		o.push = p.spare[n-1]
		p.spare = p.spare[:n-1]
		clear(o.push)
	} else {
		o.push = make([]float64, p.m.Dim)
	}
	for i, c := range row.Cols {
		floats.AddScaled(o.push, row.Vals[i], p.e.shape[c])
	}
	o.scale = 1 / math.Sqrt(row.Dot(o.push))
	floats.Scale(o.scale, o.push)
	return o
}

// explain solves o = Σ shares[i]·active[i] for the target.
func (p *probe) explain(o obstacle, shares []float64) {
	if len(shares) == 0 || !(shares[0] > probeNoise) {
		return
	}
	unit := shares[0] * p.active[0].scale
	a := &p.advice
	a.Member = true
	a.Support = append(a.Support[:0], o.row)
	a.Weights = append(a.Weights[:0], o.scale/unit)
	for i, other := range p.active {
		if i > 0 && math.Abs(shares[i]) > probeNoise {
			a.Support = append(a.Support, other.row)
			a.Weights = append(a.Weights, -shares[i]*other.scale/unit)
		}
	}
}

// settle moves the weights to those that hold every active row at its level,
// releasing each row whose weight reaches 0 on the way.
func (p *probe) settle() {
	for {
		p.trial = p.gram.solution(p.trial)
		step, blocker := 1.0, -1
		for i := p.fixed; i < len(p.trial); i++ {
			if w, t := p.weights[i], p.trial[i]; t < 0 && w < step*(w-t) {
				step, blocker = w/(w-t), i
			}
		}
		for i, t := range p.trial {
			p.weights[i] += step * (t - p.weights[i])
		}
		if blocker < 0 {
			return
		}
		p.release(blocker)
	}
}

// release drops the active row in place i.
func (p *probe) release(i int) {
	p.gram.remove(i)
	p.closed[p.active[i].row] = false
	p.spare = append(p.spare, p.active[i].push)
	p.active = slices.Delete(p.active, i, i+1)
	p.weights = slices.Delete(p.weights, i, i+1)
}
