package checker

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
)

// Number is an integer of any size. It is a word exactly when its magnitude is
// below 2³¹, so a word's sums and products cannot overflow.
type Number struct {
	word int64
	big  *big.Int
}

const wordLimit = 1 << 31

// Small returns v as a Number.
func Small(v int64) Number {
	if v <= -wordLimit || v >= wordLimit {
		return Number{big: big.NewInt(v)}
	}
	return Number{word: v}
}

// Big returns v, which must not change afterwards, as a Number.
func Big(v *big.Int) Number {
	if v.IsInt64() {
		return Small(v.Int64())
	}
	return Number{big: v}
}

var one, minusOne = Small(1), Small(-1)

// wide returns a as a big.Int, which must not be changed.
func (a Number) wide() *big.Int {
	if a.big != nil {
		return a.big
	}
	return big.NewInt(a.word)
}

func (a Number) sign() int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.word, 0)
}

// plus returns a + b×c.
func (a Number) plus(b, c Number) Number {
	if a.big == nil && b.big == nil && c.big == nil {
		return Small(a.word + b.word*c.word)
	}
	product := new(big.Int).Mul(b.wide(), c.wide())
	return Big(product.Add(product, a.wide()))
}

func (a Number) times(b Number) Number { return Number{}.plus(a, b) }

func (a Number) neg() Number { return a.times(minusOne) }

// over returns a / b, where b divides a.
func (a Number) over(b Number) Number {
	if a.big == nil && b.big == nil {
		return Small(a.word / b.word)
	}
	return Big(new(big.Int).Quo(a.wide(), b.wide()))
}

// gcd is never negative.
func gcd(a, b Number) Number {
	if a.big != nil || b.big != nil {
		return Big(new(big.Int).GCD(nil, nil, a.wide(), b.wide()))
	}
	x, y := int32(a.word), int32(b.word)
	for y != 0 {
		x, y = y, x%y
	}
	return Small(int64(max(x, -x)))
}

// index returns a, and whether 0 ≤ a < limit.
func (a Number) index(limit int) (int, bool) {
	return int(a.word), a.big == nil && a.word >= 0 && a.word < int64(limit)
}

func (a Number) appendTo(text []byte) []byte {
	if a.big != nil {
		return a.big.Append(text, 10)
	}
	return strconv.AppendInt(text, a.word, 10)
}

// MarshalJSON writes a JSON integer.
func (a Number) MarshalJSON() ([]byte, error) { return a.appendTo(nil), nil }

// maxDigits bounds the time that reading one number can take.
const maxDigits = 1_000_000

// UnmarshalJSON reads a JSON integer, and no other kind of number.
func (a *Number) UnmarshalJSON(text []byte) error {
	if v, err := strconv.ParseInt(string(text), 10, 64); err == nil {
		*a = Small(v)
		return nil
	}
	if len(text) <= maxDigits {
		if v, ok := new(big.Int).SetString(string(text), 10); ok {
			*a = Big(v)
			return nil
		}
	}
	return fmt.Errorf("%.30s is not an integer of at most %d digits", text, maxDigits)
}
