package cone

// Reusing the bases that LPs found.
//
// A basis is as many independent valid rows as there are columns. They bound a
// simplicial cone, whose extreme rays are the columns of their inverse. Any row that is
// not negative at those rays is a non-negative combination of the basis, so it is valid
// too. That takes one product for each ray, and no LP.

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/internal/exact"
)

// basisCache keeps the bases that have lately shown rows to be implied.
type basisCache struct {
	dim   int
	bases []*basis
	room  int // how many more may be added during this batch

	// Scratch: a row in floats, and a point near a ray.
	floats []float64
	worst  exact.Vector
}

// basis is the simplicial cone of some valid rows, given by its rays.
type basis struct {
	rays   []shortRay
	floats []float64 // the same, end to end
	hits   int       // rows that it has implied during this batch
}

// shortRay is a ray whose entries fit machine words. If it is truncated, each entry is
// less than 1 away from that of a positive multiple of the true ray.
type shortRay struct {
	entries   exact.Vector
	truncated bool
}

const (
	// maxBases bounds the scan that each row pays for. Half may be from earlier batches.
	maxBases = 1024
	// A basis costs about an LP for each ray, so making one for every 8·dim rows costs
	// about an eighth of the LPs that they might need.
	rowsPerBasisRay = 8
	// rayBits leaves room in a word for products with a row's small entries.
	rayBits = 56
)

// startBatch prepares for some rows: the useful bases go first, and the idle ones go.
func (c *basisCache) startBatch(rows int) {
	slices.SortStableFunc(c.bases, func(a, b *basis) int { return b.hits - a.hits })
	c.bases = c.bases[:min(len(c.bases), maxBases/2)]
	c.bases = slices.DeleteFunc(c.bases, func(b *basis) bool { return b.hits == 0 })
	for _, b := range c.bases {
		b.hits = 0
	}
	c.room = min(maxBases/2, rows/(rowsPerBasisRay*c.dim))
	c.floats = make([]float64, c.dim)
	c.worst = make(exact.Vector, c.dim)
}

// offer keeps the valid rows that have a weight, if they are a basis and there is room.
func (c *basisCache) offer(rows []exact.Row, weights exact.Row) {
	if c.room == 0 || len(weights) != c.dim {
		return
	}
	c.room--
	chosen := make([]exact.Row, c.dim)
	for i, t := range weights {
		chosen[i] = rows[t.Col]
	}
	columns := exact.Transpose(chosen, c.dim)
	b := new(basis)
	for i := range chosen {
		// Ray i is positive on row i, and 0 on the others.
		x, _, ok := exact.Solve(columns, exact.Unit(i), c.dim)
		if !ok { // the rows are dependent
			return
		}
		ray := shorten(x)
		b.rays = append(b.rays, ray)
		for _, v := range ray.entries {
			b.floats = append(b.floats, v.Float(0))
		}
	}
	c.bases = append(c.bases, b)
}

// shorten divides x, in place, by a power of two that leaves at most rayBits bits.
func shorten(x exact.Vector) shortRay {
	excess := 0
	for _, v := range x {
		excess = max(excess, v.BitLen()-rayBits)
	}
	divisor := exact.One.Lsh(excess)
	for col, v := range x {
		x[col] = v.Quo(divisor)
	}
	return shortRay{entries: x, truncated: excess > 0}
}

// implies reports whether a basis shows row to be valid. Floats pick the basis, and
// integers confirm it.
func (c *basisCache) implies(row exact.Row) bool {
	// A long row is scaled down, so that its floats do not overflow.
	excess := 0
	for _, t := range row {
		excess = max(excess, t.Val.BitLen()-64)
	}
	clear(c.floats)
	for _, t := range row {
		c.floats[t.Col] = t.Val.Float(-excess)
	}
	for _, b := range c.bases {
		if !b.seemsToImply(c.floats) {
			continue
		}
		if !slices.ContainsFunc(b.rays, func(ray shortRay) bool { return c.mayViolate(ray, row) }) {
			b.hits++
			return true
		}
	}
	return false
}

// seemsToImply reports whether, in floats, a row is negative at none of the rays.
func (b *basis) seemsToImply(row []float64) bool {
	rest := b.floats
	for len(rest) > 0 && floats.Dot(rest[:len(row)], row) >= 0 {
		rest = rest[len(row):]
	}
	return len(rest) == 0
}

// mayViolate reports whether row is negative at any point that ray may stand for.
func (c *basisCache) mayViolate(ray shortRay, row exact.Row) bool {
	if !ray.truncated {
		return row.SignAt(ray.entries) < 0
	}
	// The worst such point has each entry moved by 1 against the sign of the row.
	for _, t := range row {
		c.worst[t.Col] = ray.entries[t.Col].Sub(exact.NewInt(int64(t.Val.Sign())))
	}
	return row.SignAt(c.worst) < 0
}
