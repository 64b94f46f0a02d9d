package spanned

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// prime is below 2³¹, so that a product of two residues and a third fit in a word.
const prime = 1<<31 - 1

// colours gives each pair of points u, v the number uᵀ Q⁻¹ v, where Q is the sum of w wᵀ over all
// the points. A permutation is linear just when it keeps these (Bremner, Dutour Sikirić, Pasechnik,
// Rehn and Schürmann, 2014). They are taken modulo a prime, which can only merge colours.
//
// If the span of the first columns is to be kept, the permutation must be linear on the other columns
// too. So their own colour is added.
type colours struct {
	// points has each point's residues, and solved has Q⁻¹ times them.
	points [][]residue
	solved [][]uint64
	known  [][]uint32
}

type residue struct {
	col int
	val uint64
}

// newColours returns nil if Q is singular modulo the prime, as it is if the points do not span the space.
func newColours(ctx context.Context, of *configuration) (*colours, error) {
	c := &colours{known: make([][]uint32, len(of.points))}
	for _, point := range of.points {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		residues := make([]residue, len(point))
		for k, t := range point {
			residues[k] = residue{t.Col, residueOf(t.Val)}
		}
		c.points = append(c.points, residues)
		c.solved = append(c.solved, make([]uint64, of.dim))
	}
	for _, from := range slices.Compact([]int{0, of.kept}) {
		if invertible, err := c.solve(ctx, from, of.dim); !invertible {
			return nil, err
		}
	}
	return c, nil
}

func residueOf(v exact.Int) uint64 {
	if small, fits := v.Int64(); fits {
		return uint64(small%prime+prime) % prime
	}
	return new(big.Int).Mod(v.Big(), big.NewInt(prime)).Uint64()
}

// solve adds to solved what the columns from one on give.
func (c *colours) solve(ctx context.Context, from, dim int) (invertible bool, err error) {
	size := dim - from
	partOf := func(point []residue) []residue {
		return point[sort.Search(len(point), func(k int) bool { return point[k].col >= from }):]
	}
	// Q stands beside a multiple of the identity, which elimination turns into that multiple of its inverse.
	// The two colours have different multiples, so that a change in one is seldom hidden by the other.
	matrix := make([][]uint64, size)
	for i := range matrix {
		matrix[i] = make([]uint64, 2*size)
		matrix[i][size+i] = 1 + exact.Scramble(uint64(from))%(prime-1)
	}
	for _, point := range c.points {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		part := partOf(point)
		for _, a := range part {
			row := matrix[a.col-from]
			for _, b := range part {
				row[b.col-from] = (row[b.col-from] + a.val*b.val) % prime
			}
		}
	}
	if invertible, err := eliminate(ctx, matrix); !invertible {
		return false, err
	}
	for i, point := range c.points {
		if err := pace.Check(ctx); err != nil {
			return false, err
		}
		for _, a := range partOf(point) {
			addMultiple(c.solved[i][from:], a.val, matrix[a.col-from][size:])
		}
	}
	return true, nil
}

func addMultiple(to []uint64, factor uint64, row []uint64) {
	for i, entry := range row {
		to[i] = (to[i] + factor*entry) % prime
	}
}

// eliminate turns the leading square of a matrix into the identity, if it can.
func eliminate(ctx context.Context, matrix [][]uint64) (invertible bool, err error) {
	for col := range matrix {
		pivot := col
		for pivot < len(matrix) && matrix[pivot][col] == 0 {
			pivot++
		}
		if err := pace.Check(ctx); err != nil || pivot == len(matrix) {
			return false, err
		}
		inverse := new(big.Int).ModInverse(new(big.Int).SetUint64(matrix[pivot][col]), big.NewInt(prime))
		scaled := make([]uint64, len(matrix[pivot]))
		addMultiple(scaled, inverse.Uint64(), matrix[pivot])
		matrix[pivot] = matrix[col]
		matrix[col] = scaled
		for i, row := range matrix {
			if i != col && row[col] != 0 {
				addMultiple(row, prime-row[col], scaled)
			}
		}
	}
	return true, nil
}

func (c *colours) between(u, v int) (colour uint64) {
	// Folding the high bits down keeps the residue, since 2³¹ is 1, and leaves room for all the terms.
	solved := c.solved[v]
	for _, entry := range c.points[u] {
		product := entry.val * solved[entry.col]
		colour += product&prime + product>>31
	}
	return colour % prime
}

// own returns the looks of the points before any is fixed.
func (c *colours) own(mark func(point int) uint64) (l looks) {
	for i := range c.points {
		l = append(l, mix(mark(i), c.between(i, i)))
	}
	return l
}

// towards returns the colour between one point and each.
func (c *colours) towards(point int) []uint32 {
	if c.known[point] != nil {
		return c.known[point]
	}
	row := make([]uint32, len(c.points))
	for i := range row {
		row[i] = uint32(c.between(i, point))
	}
	// The whole table of a longer list would be too large.
	if len(row) <= maxGenerators {
		c.known[point] = row
	}
	return row
}

// mix hashes a further number into a hash. The multipliers are any large odd numbers.
func mix(hash, number uint64) uint64 {
	hash = (hash ^ (number + 1)) * 0x9e3779b97f4a7c15
	hash ^= hash >> 32
	return hash * 0xd6e8feb86659fd93
}
