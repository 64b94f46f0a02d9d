package spanned

import (
	"context"
	"math/big"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// prime is below 2³¹, so that a product of two residues and a third fit in a word.
const prime = 1<<31 - 1

// colours gives each pair of points u, v the number uᵀ Q⁻¹ v, where Q is the sum of w wᵀ over all
// the points. A permutation is linear just when it keeps these (Bremner, Dutour Sikirić, Pasechnik,
// Rehn and Schürmann, 2014). They are taken modulo a prime, which can only merge colours.
type colours struct {
	// points has each point's residues, and solved has Q⁻¹ times them.
	points, solved [][]uint64
	known          [][]uint32
}

// newColours returns nil if Q happens to be singular modulo the prime.
func newColours(ctx context.Context, points []exact.Row, dim int) (*colours, error) {
	c := &colours{known: make([][]uint32, len(points))}
	// Q stands beside the identity, which elimination turns into its inverse.
	matrix := make([][]uint64, dim)
	for i := range matrix {
		matrix[i] = make([]uint64, 2*dim)
		matrix[i][dim+i] = 1
	}
	modulus := big.NewInt(prime)
	for _, point := range points {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		residues := make([]uint64, dim)
		for _, t := range point {
			residues[t.Col] = new(big.Int).Mod(t.Val.Big(), modulus).Uint64()
		}
		for _, t := range point {
			addMultiple(matrix[t.Col], residues[t.Col], residues)
		}
		c.points = append(c.points, residues)
	}
	if invertible, err := eliminate(ctx, matrix); !invertible {
		return nil, err
	}
	for i, point := range points {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		solved := make([]uint64, dim)
		for _, t := range point {
			addMultiple(solved, c.points[i][t.Col], matrix[t.Col][dim:])
		}
		c.solved = append(c.solved, solved)
	}
	return c, nil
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
			if i != col {
				addMultiple(row, prime-row[col], scaled)
			}
		}
	}
	return true, nil
}

func (c *colours) between(u, v int) (colour uint64) {
	for col, entry := range c.points[u] {
		colour = (colour + entry*c.solved[v][col]) % prime
	}
	return colour
}

// own returns the looks of the points before any is fixed.
func (c *colours) own() (l looks) {
	for i := range c.points {
		l = append(l, mix(0, c.between(i, i)))
	}
	return l
}

// towards returns the colour between one point and each.
func (c *colours) towards(point int) []uint32 {
	if c.known[point] == nil {
		for i := range c.points {
			c.known[point] = append(c.known[point], uint32(c.between(i, point)))
		}
	}
	return c.known[point]
}

// mix hashes a further number into a hash. The multipliers are any large odd numbers.
func mix(hash, number uint64) uint64 {
	hash = (hash ^ (number + 1)) * 0x9e3779b97f4a7c15
	hash ^= hash >> 32
	return hash * 0xd6e8feb86659fd93
}
