package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// wide is a signed 128-bit integer. It holds the sum of two products of Ints
// that fit a word, since each product is below 2¹²⁶.
type wide struct {
	hi int64
	lo uint64
}

// product returns a × b.
func product(a, b int64) wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative factor is 2⁶⁴ too large, which adds the other
	// factor to the high word.
	return wide{int64(hi) - (a>>63)&b - (b>>63)&a, lo}
}

func (w wide) add(v wide) wide {
	lo, carry := bits.Add64(w.lo, v.lo, 0)
	return wide{w.hi + v.hi + int64(carry), lo}
}

// roomy reports whether one more product can be added without overflow, as it
// can while w lies in [-2¹²⁵, 2¹²⁵).
func (w wide) roomy() bool { return uint64(w.hi+1<<61) < 1<<62 }

func (w wide) sign() int {
	switch {
	case w.hi < 0:
		return -1
	case w.hi == 0 && w.lo == 0:
		return 0
	}
	return 1
}

// narrow returns w, and whether it lies in ±MaxInt64.
func (w wide) narrow() (int64, bool) {
	v := int64(w.lo)
	return v, w.hi == v>>63 && v != math.MinInt64
}

func (w wide) abs() (hi, lo uint64) {
	if w.hi >= 0 {
		return uint64(w.hi), w.lo
	}
	lo, borrow := bits.Sub64(0, w.lo, 0)
	return -uint64(w.hi) - borrow, lo
}

// quo returns w / d for d > 0, and whether it fits a word.
func (w wide) quo(d int64) (int64, bool) {
	hi, lo := w.abs()
	if hi >= uint64(d) { // the quotient has more than 64 bits
		return 0, false
	}
	q, _ := bits.Div64(hi, lo, uint64(d))
	if w.hi < 0 {
		return -int64(q), q <= math.MaxInt64
	}
	return int64(q), q <= math.MaxInt64
}

func (w wide) toInt() Int {
	if v, ok := w.narrow(); ok {
		return Int{small: v}
	}
	v := big.NewInt(w.hi)
	v.Lsh(v, 64)
	return Int{large: v.Add(v, new(big.Int).SetUint64(w.lo))}
}
