package lp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// boxes is a k-d tree of the rows, each scaled to one value at a centre. With
// few columns, most boxes are positive as a whole at any point near the cone.
// The bounds are integers rounded outwards, so that verdict is exact.
//
// Without it, BenchmarkBoxes takes 2.9 times as long on 5,000 facets in 4 variables,
// and a whole run on as many 2.7 times. Rows that are mostly redundant never reach it.
//
// Even with the tree, the time of a run is close to quadratic in the rows if nearly all are
// facets.
type boxes struct {
	m     *Matrix
	nodes []box   // the root first
	order []int32 // the rows, with those of each box together
	unit  float64 // turns a box's value into a multiple of the depth at the centre
}

const (
	// maxBoxDim makes the bounds of a box fill one cache line of 64 bytes.
	maxBoxDim = 8
	// With fewer rows, all are read. At this size the tests of BenchmarkBoxes gain 1.5
	// times, and a whole run on 500 facets is level.
	minBoxRows = 400
	// A box of at most this many rows is not halved. A run on 5,000 facets in 4
	// variables takes 0.9 times as long at 3, and 1.35 times at 48.
	leafRows = 12
	// A sum of maxBoxDim bounds stays below 2^halfBits.
	boundBits = halfBits - 4
)

// bounds has an entry for each column.
type bounds [maxBoxDim]int32

// box holds order[from:to]. Unless it is a leaf, its halves are the next node
// and the one numbered second.
type box struct {
	low, high        bounds
	from, to, second int32
}

// newBoxes returns nil if a tree would not pay, or a row is not positive at centre.
func newBoxes(ctx context.Context, m *Matrix, centre []float64) (*boxes, error) {
	if m.Dim > maxBoxDim || len(m.Rows) < minBoxRows {
		return nil, nil
	}
	// Each row is divided by its depth. top bounds the bits of the quotients.
	x := m.round(centre)
	depths := make([]exact.Int, len(m.Rows))
	top := math.MinInt32
	for k, row := range m.Rows {
		depths[k] = row.Dot(x)
		if depths[k].Sign() <= 0 {
			return nil, nil
		}
		for _, t := range row {
			top = max(top, t.Val.BitLen()+m.shift[t.Col]-depths[k].BitLen()+1)
		}
	}
	if top > boundBits {
		return nil, nil
	}
	b := &boxes{
		m:     m,
		order: make([]int32, len(m.Rows)),
		unit:  math.Ldexp(1/largest(centre), pointBits+top-boundBits),
	}
	// One power of two brings the largest quotient up to boundBits.
	scaled := make([]bounds, len(m.Rows))
	for k, row := range m.Rows {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		b.order[k] = int32(k)
		for _, t := range row {
			v, _ := t.Val.Lsh(m.shift[t.Col] + boundBits - top).Quo(depths[k]).Int64()
			scaled[k][t.Col] = int32(v)
		}
	}
	return b, b.divide(ctx, scaled, 0, int32(len(scaled)))
}

// divide adds the box of order[from:to], and halves it across its widest side.
func (b *boxes) divide(ctx context.Context, scaled []bounds, from, to int32) error {
	node := box{from: from, to: to}
	rows := b.order[from:to]
	widest := 0
	for c := range b.m.Dim {
		node.low[c], node.high[c] = math.MaxInt32, math.MinInt32
		for _, k := range rows {
			// The quotients were cut towards 0, so each is within 1 of the truth.
			node.low[c] = min(node.low[c], scaled[k][c]-1)
			node.high[c] = max(node.high[c], scaled[k][c]+1)
		}
		if node.high[c]-node.low[c] > node.high[widest]-node.low[widest] {
			widest = c
		}
	}
	at := len(b.nodes)
	b.nodes = append(b.nodes, node)
	if len(rows) <= leafRows {
		return pace.Check(ctx)
	}
	slices.SortFunc(rows, func(k, l int32) int { return cmp.Compare(scaled[k][widest], scaled[l][widest]) })
	if err := b.divide(ctx, scaled, from, (from+to)/2); err != nil {
		return err
	}
	b.nodes[at].second = int32(len(b.nodes))
	return b.divide(ctx, scaled, (from+to)/2, to)
}

// least returns a lower bound on the rows of a box at x, relative to their depth.
func (b *boxes) least(at int32, x []float64) (sum float64) {
	node := &b.nodes[at]
	for c, v := range x {
		if v > 0 {
			sum += v * float64(node.low[c])
		} else {
			sum += v * float64(node.high[c])
		}
	}
	return sum * b.unit
}

// search visits the leaves under a node that may have a row below *floor at x,
// the likelier first. visit may lower the floor.
func (b *boxes) search(at int32, x []float64, floor *float64, visit func(rows []int32)) {
	node := &b.nodes[at]
	if node.second == 0 {
		visit(b.order[node.from:node.to])
		return
	}
	near, far := at+1, node.second
	nearLeast, farLeast := b.least(near, x), b.least(far, x)
	if farLeast < nearLeast {
		near, far = far, near
		nearLeast, farLeast = farLeast, nearLeast
	}
	if nearLeast < *floor {
		b.search(near, x, floor, visit)
	}
	if farLeast < *floor {
		b.search(far, x, floor, visit)
	}
}

// positive reports, exactly, whether each row that is not off is positive at x.
// It may miss that unless x comes from Matrix.round.
func (b *boxes) positive(x exact.Vector, off []bool) bool {
	var point [maxBoxDim]halves
	for c, entry := range x {
		// The bounds are on scaled columns, so the point must scale to words exactly.
		image := entry.Quo(exact.One.Lsh(b.m.shift[c]))
		if image.BitLen() > 2*halfBits || image.Lsh(b.m.shift[c]).Cmp(entry) != 0 {
			return false
		}
		v, _ := image.Int64()
		point[c] = halve(v)
	}
	return b.positiveUnder(0, x, point[:len(x)], off)
}

// positiveUnder is positive for the rows of one box. point is the image of x.
func (b *boxes) positiveUnder(at int32, x exact.Vector, point []halves, off []bool) bool {
	// If the worst corner of the box has a value of 1 or more, so has every row in it.
	node := &b.nodes[at]
	high, low := int64(0), int64(-1)
	for c, v := range point {
		worst := int64(node.low[c])
		if v.high < 0 {
			worst = int64(node.high[c])
		}
		high += worst * v.high
		low += worst * v.low
	}
	if !negative(high, low) {
		return true
	}
	if node.second != 0 {
		return b.positiveUnder(at+1, x, point, off) && b.positiveUnder(node.second, x, point, off)
	}
	for _, k := range b.order[node.from:node.to] {
		if !off[k] && b.m.Rows[k].SignAt(x) <= 0 {
			return false
		}
	}
	return true
}
