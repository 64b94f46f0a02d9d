// Package exact is the integer arithmetic behind every verdict: numbers that
// cannot overflow, sparse rows, dense vectors and row reduction.
package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero value is 0.
//
// Normal form: large is nil exactly when the value lies in ±MaxInt64, so
// negation never overflows and equal values have equal forms.
type Int struct {
	small int64
	large *big.Int
}

// One is the integer 1.
var One = Int{small: 1}

// NewInt returns v as an Int.
func NewInt(v int64) Int {
	if v == math.MinInt64 {
		return Int{large: big.NewInt(v)}
	}
	return Int{small: v}
}

// FromBig returns a copy of v as an Int.
func FromBig(v *big.Int) Int {
	if v.IsInt64() {
		return NewInt(v.Int64())
	}
	return Int{large: new(big.Int).Set(v)}
}

// adopt takes ownership of v.
func adopt(v *big.Int) Int {
	if v.IsInt64() {
		return NewInt(v.Int64())
	}
	return Int{large: v}
}

// view returns a as a big.Int that must not be written to.
func (a Int) view() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Big returns a as a new big.Int.
func (a Int) Big() *big.Int { return new(big.Int).Set(a.view()) }

// Int64 returns a, and whether it fits.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a.small == 0 && a.large == nil }

// IsOne reports whether a is 1.
func (a Int) IsOne() bool { return a.small == 1 }

// Neg returns -a.
func (a Int) Neg() Int {
	if a.large != nil {
		return Int{large: new(big.Int).Neg(a.large)}
	}
	return Int{small: -a.small}
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		// A sum has wrapped round exactly when its sign differs from both terms'.
		sum := a.small + b.small
		if (sum^a.small)&(sum^b.small) >= 0 && sum != math.MinInt64 {
			return Int{small: sum}
		}
	}
	return adopt(new(big.Int).Add(a.view(), b.view()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int { return a.Add(b.Neg()) }

// Mul returns a × b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		if v, ok := product(a.small, b.small).narrow(); ok {
			return Int{small: v}
		}
	}
	return adopt(new(big.Int).Mul(a.view(), b.view()))
}

// Quo returns a / b, truncated. b must not be 0.
func (a Int) Quo(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: a.small / b.small}
	}
	return adopt(new(big.Int).Quo(a.view(), b.view()))
}

// Lsh returns a × 2ⁿ.
func (a Int) Lsh(n int) Int {
	if a.large == nil && a.BitLen()+n < 63 {
		return Int{small: a.small << n}
	}
	return adopt(new(big.Int).Lsh(a.view(), uint(n)))
}

// Cmp returns the sign of a - b.
func (a Int) Cmp(b Int) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.view().Cmp(b.view())
}

// BitLen returns the length of |a| in bits.
func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

// Float returns about a × 2ᵉ. It is finite whenever the product is in range,
// however large a is.
func (a Int) Float(e int) float64 {
	if a.large == nil {
		if e == 0 {
			return float64(a.small)
		}
		return math.Ldexp(float64(a.small), e)
	}
	// Keep the leading bits, which fit a word, and move the rest into the exponent.
	drop := a.large.BitLen() - 62
	return math.Ldexp(float64(new(big.Int).Rsh(a.large, uint(drop)).Int64()), e+drop)
}

// String returns a in decimal.
func (a Int) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// residue returns a modulo 2⁶⁴, which respects sums and products.
func (a Int) residue() uint64 {
	if a.large == nil {
		return uint64(a.small)
	}
	return new(big.Int).And(a.large, lowWord).Uint64()
}

var lowWord = new(big.Int).SetUint64(math.MaxUint64)

// GCD returns the non-negative greatest common divisor; GCD(0, 0) is 0.
func GCD(a, b Int) Int {
	if a.large != nil || b.large != nil {
		return adopt(new(big.Int).GCD(nil, nil, a.view(), b.view()))
	}
	x, y := magnitude(a.small), magnitude(b.small)
	for y != 0 {
		if y == 1 { // the usual end, which needs no division
			return One
		}
		x, y = y, x%y
	}
	return Int{small: int64(x)}
}

// LCM returns the least common multiple of two positive integers.
func LCM(a, b Int) Int { return a.Quo(GCD(a, b)).Mul(b) }

// CmpProducts returns the sign of a×b - c×d.
func CmpProducts(a, b, c, d Int) int {
	if a.large == nil && b.large == nil && c.large == nil && d.large == nil {
		return product(a.small, b.small).add(product(-c.small, d.small)).sign()
	}
	return a.Mul(b).Cmp(c.Mul(d))
}

// Cross returns a×b + c×d.
func Cross(a, b, c, d Int) Int {
	if a.large == nil && b.large == nil && c.large == nil && d.large == nil {
		return product(a.small, b.small).add(product(c.small, d.small)).toInt()
	}
	s := new(big.Int).Mul(a.view(), b.view())
	return adopt(s.Add(s, new(big.Int).Mul(c.view(), d.view())))
}

// CrossQuo returns (a×b + c×d) / e for an e > 0 that divides it: the step of
// fraction-free elimination, whose numerator is twice as long as its result.
func CrossQuo(a, b, c, d, e Int) Int {
	if a.large == nil && b.large == nil && c.large == nil && d.large == nil && e.large == nil {
		if q, ok := product(a.small, b.small).add(product(c.small, d.small)).quo(e.small); ok {
			return Int{small: q}
		}
	}
	return Cross(a, b, c, d).Quo(e)
}

// magnitude returns |v|.
func magnitude(v int64) uint64 {
	if v < 0 {
		return uint64(-v)
	}
	return uint64(v)
}
