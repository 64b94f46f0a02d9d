package lp

import "github.com/causalent/causalent/internal/exact"

// packed holds rows of small integers in a quarter of the memory, and finds
// their exact signs at a point in machine words that cannot overflow.
//
// An entry of the point has up to 62 bits, and is split into halves of at most 2³¹.
// The absolute values of a row add up to less than 2³¹, so its product with either
// half of the point is below 2⁶².
//
// Without it, BenchmarkPacked takes 2.2 times as long, and a whole run on 2,000 dense
// facets in 10 variables 1.2 times. It saves under 3% of ring7, seven03 or random1.
type packed struct {
	ends    []int32 // by row: where its entries end
	entries []packedEntry
	point   []halves
}

type packedEntry struct{ col, val int32 }

// halves is high×2^halfBits + low, with 0 ≤ low < 2^halfBits.
type halves struct{ high, low int64 }

func halve(v int64) halves { return halves{v >> halfBits, v & (1<<halfBits - 1)} }

const (
	// halfBits bounds both a half and the sum of a row's absolute values.
	halfBits = 31
	// maxPacked keeps the number of entries within the range of ends.
	maxPacked = 1 << 30
)

// negative reports whether high×2^halfBits + low < 0, for sums of products with halves.
// The shift rounds down, which keeps the sign.
func negative(high, low int64) bool { return high+low>>halfBits < 0 }

// pack returns nil if a row is too large.
func pack(rows []exact.Row, dim int) *packed {
	p := &packed{ends: make([]int32, len(rows)), point: make([]halves, dim)}
	for k, row := range rows {
		var size int64
		for _, t := range row {
			if t.Val.BitLen() > halfBits {
				return nil
			}
			v, _ := t.Val.Int64()
			size += max(v, -v)
			if size >= 1<<halfBits || len(p.entries) >= maxPacked {
				return nil
			}
			p.entries = append(p.entries, packedEntry{int32(t.Col), int32(v)})
		}
		p.ends[k] = int32(len(p.entries))
	}
	return p
}

// load makes x the point, unless it is too large.
func (p *packed) load(x exact.Vector) bool {
	for c, entry := range x {
		if entry.BitLen() > 2*halfBits {
			return false
		}
		v, _ := entry.Int64()
		p.point[c] = halve(v)
	}
	return true
}

// atLeast reports whether each row that is not off has at least the given sign,
// 0 or 1, at the point.
func (p *packed) atLeast(sign int, off []bool) bool {
	point := p.point
	start := int32(0)
	for k, end := range p.ends {
		high, low := int64(0), int64(-sign) // an integer is positive if 1 less is not negative
		for _, e := range p.entries[start:end] {
			x := point[e.col]
			high += int64(e.val) * x.high
			low += int64(e.val) * x.low
		}
		start = end
		if negative(high, low) && !off[k] {
			return false
		}
	}
	return true
}
