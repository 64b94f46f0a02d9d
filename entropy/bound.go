package entropy

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
)

// Bound is an inequality with one unknown constant c. It says that the sum of
// the Fixed terms, plus c times that of the Scaled ones, is at least 0.
type Bound struct {
	Fixed, Scaled []Term
	// Greatest says that the unknown stands on the smaller side, so that the
	// greatest constant is the best.
	Greatest bool
}

// ParseBound reads an inequality such as "I(A;B) + I(A;C) <= ? H(A)". If the text
// has no ?, it returns nil and no error.
func ParseBound(text string, names []string) (*Bound, error) {
	// The text is read with three meanings for "? term": 0, the term, and a marker.
	const marker = Set(0)
	var sums [3]sum
	for i, meaning := range []func(sum) sum{
		func(sum) sum { return sum{} },
		func(term sum) sum { return term },
		func(sum) sum { return sum{marker: big.NewRat(1, 1)} },
	} {
		p := parser{names: names, unknown: meaning}
		s, equality, err := p.difference(input.Clean(text))
		if err != nil || p.unknowns == 0 {
			return nil, input.Fault(err)
		} else if equality {
			return nil, input.Fault(errors.New("a best constant needs <= or >=, not ="))
		}
		if sums[i] = s; i > 0 {
			if err := s.add(sums[0], big.NewRat(-1, 1)); err != nil {
				return nil, input.Fault(err)
			}
		}
	}
	scale, err := commonDenominator(sums[0], sums[1])
	if err != nil {
		return nil, input.Fault(err)
	}
	return &Bound{sums[0].terms(scale), sums[1].terms(scale), sums[2][marker].Sign() < 0}, nil
}

func commonDenominator(sums ...sum) (*big.Int, error) {
	scale := big.NewInt(1)
	for _, s := range sums {
		for _, c := range s {
			if !c.IsInt() {
				scale.Mul(scale, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, scale, c.Denom())))
			}
			if scale.BitLen() > maxBits {
				return nil, errTooLarge
			}
		}
	}
	return scale, nil
}

// terms returns a whole multiple of s, in order.
func (s sum) terms(scale *big.Int) (terms []Term) {
	for _, set := range slices.SortedFunc(maps.Keys(s), Set.Compare) {
		if c := s[set]; set != 0 && c.Sign() != 0 {
			v := new(big.Int).Quo(scale, c.Denom())
			terms = append(terms, Term{set, v.Mul(v, c.Num())})
		}
	}
	return terms
}
