package cone

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
)

// shelf keeps the bases that LPs found, since one basis implies many rows and
// shows that with no LP.
type shelf struct {
	dim     int
	corners []*corner
	room    int // how many more may be added
	image   []float64
	nudged  exact.Vector
}

// corner is the cone of a basis of valid rows. A row that is not negative on
// its edges is valid too.
type corner struct {
	edges []edge
	image []float64 // the edges in floating point, end to end
	hits  int
}

// edge is a direction, cut to machine words. Unless it is whole, each entry is
// less than 1 away from that of a positive multiple of the direction.
type edge struct {
	entries exact.Vector
	whole   bool
}

const (
	maxCorners = 1024
	edgeBits   = 56
)

// tidy prepares for some rows: the useful corners go first, and the idle ones go.
func (s *shelf) tidy(rows int) {
	slices.SortStableFunc(s.corners, func(a, b *corner) int { return b.hits - a.hits })
	s.corners = slices.DeleteFunc(s.corners[:min(len(s.corners), maxCorners/2)], func(c *corner) bool { return c.hits == 0 })
	for _, c := range s.corners {
		c.hits = 0
	}
	// A corner costs about an LP for each edge.
	s.room = min(maxCorners/2, rows/(8*s.dim))
	s.image, s.nudged = make([]float64, s.dim), make(exact.Vector, s.dim)
}

// offer shelves the rows that have a weight, if they are a basis.
func (s *shelf) offer(rows []exact.Row, weights exact.Row) {
	if s.room == 0 || len(weights) != s.dim {
		return
	}
	s.room--
	basis := make([]exact.Row, s.dim)
	for i, t := range weights {
		basis[i] = rows[t.Col]
	}
	c, columns := new(corner), exact.Transpose(basis, s.dim)
	for i := range basis {
		x, _, ok := exact.Solve(columns, exact.Unit(i), s.dim)
		if !ok {
			return
		}
		excess := 0
		for _, v := range x {
			excess = max(excess, v.BitLen()-edgeBits)
		}
		for col, v := range x {
			x[col] = v.Quo(exact.One.Lsh(excess))
			c.image = append(c.image, x[col].Float(0))
		}
		c.edges = append(c.edges, edge{x, excess == 0})
	}
	s.corners = append(s.corners, c)
}

// covers reports whether a corner shows row to be valid. Floats pick the corner.
func (s *shelf) covers(row exact.Row) bool {
	clear(s.image)
	top := 0
	for _, t := range row {
		top = max(top, t.Val.BitLen()-64)
	}
	for _, t := range row {
		s.image[t.Col] = t.Val.Float(-top)
	}
	for _, c := range s.corners {
		rest := c.image
		for len(rest) > 0 && floats.Dot(rest[:s.dim], s.image) >= 0 {
			rest = rest[s.dim:]
		}
		if len(rest) == 0 && !slices.ContainsFunc(c.edges, func(e edge) bool { return s.mayCut(row, e) }) {
			c.hits++
			return true
		}
	}
	return false
}

// mayCut reports whether row is negative at the worst point that e may stand for.
func (s *shelf) mayCut(row exact.Row, e edge) bool {
	if e.whole {
		return row.SignAt(e.entries) < 0
	}
	for _, t := range row {
		s.nudged[t.Col] = e.entries[t.Col].Sub(exact.NewInt(int64(t.Val.Sign())))
	}
	return row.SignAt(s.nudged) < 0
}
