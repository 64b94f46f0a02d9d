package likelihood

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/pace"
)

// quadratic is the problem of one Newton step: maximise gradient·x - x·hessian·x / 2
// such that start + x has no negative entry. It is non-negative least squares in
// another form, and is solved by Lawson and Hanson's active-set method.
type quadratic struct {
	hessian         [][]float64
	gradient, start []float64

	x []float64
	// free has the entries that are not held at their bound, in the order of the factor.
	free   []int
	factor cholesky
}

// ridge is added to the diagonal, as a share of it, since strategies may depend on
// each other. It only shortens a step, so the optimum of the fit stays where it is.
const ridge = 1e-12

func (p *quadratic) maximise(ctx context.Context) ([]float64, error) {
	p.x = make([]float64, len(p.start))
	for k, weight := range p.start {
		p.hessian[k][k] *= 1 + ridge
		if weight > 0 {
			p.release(k)
		}
	}
	// Releasing each entry at most once rules out cycles. The next step may go on.
	released := make([]bool, len(p.start))
	for {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if blocked := p.advance(); blocked {
			continue
		}
		k := p.steepestBound(released)
		if k < 0 {
			return p.x, nil
		}
		released[k] = true
		p.release(k)
	}
}

// slope returns that of the objective along entry k, at x.
func (p *quadratic) slope(k int) float64 { return p.gradient[k] - floats.Dot(p.hessian[k], p.x) }

func (p *quadratic) release(k int) {
	p.free = append(p.free, k)
	row := p.factor.extension(pick(p.hessian[k], p.free))
	last := len(row) - 1
	row[last] = max(row[last], ridge*p.hessian[k][k])
	p.factor.add(row)
}

// advance moves the free entries towards their optimum. If one reaches its bound
// first, it is held there, and advance reports true.
func (p *quadratic) advance() (blocked bool) {
	direction := make([]float64, len(p.free))
	for i, k := range p.free {
		direction[i] = p.slope(k)
	}
	p.factor.solve(direction)

	length, blocker := 1.0, -1
	for i, k := range p.free {
		room := max(p.start[k]+p.x[k], 0)
		if room < -length*direction[i] {
			length, blocker = room/-direction[i], i
		}
	}
	for i, k := range p.free {
		p.x[k] = max(p.x[k]+length*direction[i], -p.start[k])
	}
	if blocker < 0 {
		return false
	}
	p.x[p.free[blocker]] = -p.start[p.free[blocker]]
	p.free = slices.Delete(p.free, blocker, blocker+1)
	p.factor.remove(blocker)
	return true
}

// steepestBound returns the held entry whose release gains most, or -1.
func (p *quadratic) steepestBound(skip []bool) int {
	// A slope below this, in log-likelihood for the whole weight, cannot matter to the gap.
	const flat = 1e-7
	best, bestGain := -1, 0.0
	for k := range p.x {
		if skip[k] || slices.Contains(p.free, k) {
			continue
		}
		slope := p.slope(k)
		if gain := slope * slope / p.hessian[k][k]; slope > flat && gain > bestGain {
			best, bestGain = k, gain
		}
	}
	return best
}
