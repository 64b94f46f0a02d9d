package lp

import "github.com/causalent/causalent/internal/exact"

// packed holds rows of small integers in a quarter of the memory, and finds
// their exact signs at a point in machine words that cannot overflow.
type packed struct {
	ends    []int32
	entries []packedEntry
	point   []halves
}

type packedEntry struct{ col, val int32 }

// halves is high×2^halfBits + low, with 0 ≤ low < 2^halfBits.
type halves struct{ high, low int64 }

func halve(v int64) halves { return halves{v >> halfBits, v & (1<<halfBits - 1)} }

// A row's absolute values add up to less than 2^halfBits, and no half is larger.
const halfBits = 31

// pack returns nil if a row is too large.
func pack(rows []exact.Row, dim int) *packed {
	p := &packed{ends: make([]int32, len(rows)), point: make([]halves, dim)}
	for k, row := range rows {
		var size int64
		for _, t := range row {
			v, _ := t.Val.Int64()
			if size += max(v, -v); t.Val.BitLen() > halfBits || size >= 1<<halfBits || len(p.entries) >= 1<<30 {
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
	start, point := int32(0), p.point
	for k, end := range p.ends {
		high, low := int64(0), int64(-sign)
		for _, e := range p.entries[start:end] {
			x := point[e.col]
			high, low = high+int64(e.val)*x.high, low+int64(e.val)*x.low
		}
		if start = end; high+low>>halfBits < 0 && !off[k] {
			return false
		}
	}
	return true
}
