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
type probe struct {
	m      *Matrix
	e      *Ellipsoid
	boxes  *boxes    // around the same centre, or nil
	depth  []float64 // by row: its value at the centre
	closed []bool    // by row: active or switched off

	gram    cholesky
	active  []obstacle // the target first, and then any free row
	fixed   int        // how many of them may have a weight of either sign
	weights []float64
	spare   [][]float64

	x, trial []float64
	worst    []violation
	floor    float64 // only a row below this can join the worst
	advice   Advice
}

// obstacle is a row held at a value, scaled to length 1 in the metric.
type obstacle struct {
	row   int
	scale float64
	push  []float64 // the shortest move that raises the scaled row by 1
}

type violation struct {
	row   int
	value float64
}

// These are relative to a row's value at the centre.
const (
	// A row counts as violated below this.
	probeFloor = 1e-6
	// A violated row is raised to this.
	probeMargin = 0.1
	// The target is lowered to minus this. A deeper witness settles more pairs in
	// elimination, but has more rows in its way.
	probeDepth = 1.5
)

const (
	// Violated rows are found this many at a time.
	probeBlock = 8
	// A row at a smaller sine to the span of the active rows is taken to be in it.
	probeSine = 3e-5
	// A smaller share in such a dependence is taken for rounding error.
	probeNoise = 1e-7
)

func newProbe(ctx context.Context, m *Matrix, e *Ellipsoid) (p *probe, err error) {
	p = &probe{m: m, e: e, depth: make([]float64, len(m.Rows)), closed: make([]bool, len(m.Rows)), x: make([]float64, m.Dim)}
	m.evaluate(p.depth, e.centre)
	p.boxes, err = newBoxes(ctx, m, e.centre)
	return p, err
}

// advise reports false if it lost its way.
func (p *probe) advise(ctx context.Context, target, free int, off []bool) (Advice, bool, error) {
	for len(p.active) > 0 {
		p.spare, p.active = append(p.spare, p.active[0].push), p.active[1:]
	}
	p.gram.reset()
	p.weights, p.fixed = p.weights[:0], 1
	copy(p.closed, off)
	if free >= 0 {
		p.fixed = 2
	}
	if !p.hold(target, -probeDepth) || free >= 0 && !p.hold(free, 0) {
		return Advice{}, false, nil
	}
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

// findViolations moves to the point that the weights give, and lists the few
// rows that are most negative there.
func (p *probe) findViolations() bool {
	copy(p.x, p.e.centre)
	for i, o := range p.active {
		floats.AddScaled(p.x, p.weights[i], o.push)
	}
	p.worst, p.floor = p.worst[:0], probeFloor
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
	if p.worst[i] = (violation{k, value}); len(p.worst) == probeBlock {
		p.floor = p.worst[probeBlock-1].value
	}
}

// witness rounds the point that was found, if that leaves the target negative
// and every row in use positive. Only a free row needs help to stay so.
func (p *probe) witness(s *Solver, target, free int) exact.Vector {
	x := p.x
	if free >= 0 {
		x = floats.AddScaledTo(make([]float64, len(x)), x, (largest(x)/(1<<(pointBits-6))-p.m.Float[free].Dot(x))/p.depth[free], p.e.centre)
	}
	point := p.m.round(x)
	if p.boxes == nil && s.separates(point, p.m.Rows[target], 1) ||
		p.boxes != nil && p.m.Rows[target].SignAt(point) < 0 && p.boxes.positive(point, s.Off) {
		return point
	}
	return nil
}

// hold makes row k active at level times its depth, unless the point has since
// moved to its right side. It reports false if the active rows forbid that, and
// leaves the reason in p.advice.
func (p *probe) hold(k int, level float64) bool {
	row, bound := p.m.Float[k], len(p.active) >= p.fixed
	if bound {
		value := p.depth[k]
		for i, o := range p.active {
			value += p.weights[i] * row.Dot(o.push)
		}
		if value >= probeFloor*p.depth[k] {
			return true
		}
	}
	p.advice.Member = false
	o := p.obstacle(k)
	if !(o.scale < math.Inf(1)) {
		return false
	}
	weight := 0.0
	for {
		n, products := len(p.active), p.gram.next()
		for i, other := range p.active {
			products[i] = o.scale * row.Dot(other.push)
		}
		if p.gram.push((level-1)*p.depth[k]*o.scale) && p.gram.row(n)[n] > probeSine {
			break
		}
		// The row is a combination of the active ones, and can take over from one
		// that has a positive share in it.
		p.gram.z = p.gram.z[:n]
		shares := append(p.trial[:0], products...)
		p.gram.backward(shares)
		step, blocker := math.Inf(1), -1
		for i := p.fixed; i < n; i++ {
			if shares[i] > probeNoise && p.weights[i] < step*shares[i] {
				step, blocker = p.weights[i]/shares[i], i
			}
		}
		if blocker < 0 {
			p.explain(o, shares)
			p.spare = append(p.spare, o.push)
			return false
		}
		floats.AddScaled(p.weights, -step, shares)
		weight += step
		p.release(blocker)
	}
	p.active, p.weights, p.closed[k] = append(p.active, o), append(p.weights, weight), true
	p.settle()
	return true
}

func (p *probe) obstacle(k int) obstacle {
	o, row := obstacle{row: k}, p.m.Float[k]
	if n := len(p.spare); n > 0 {
		o.push, p.spare = p.spare[n-1], p.spare[:n-1]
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
	a, unit := &p.advice, shares[0]*p.active[0].scale
	a.Member, a.Support, a.Weights = true, append(a.Support[:0], o.row), append(a.Weights[:0], o.scale/unit)
	for i, other := range p.active {
		if i > 0 && math.Abs(shares[i]) > probeNoise {
			a.Support, a.Weights = append(a.Support, other.row), append(a.Weights, -shares[i]*other.scale/unit)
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

func (p *probe) release(i int) {
	p.gram.remove(i)
	p.closed[p.active[i].row], p.spare = false, append(p.spare, p.active[i].push)
	p.active, p.weights = slices.Delete(p.active, i, i+1), slices.Delete(p.weights, i, i+1)
}
