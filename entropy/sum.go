package entropy

import (
	"maps"
	"math/big"
	"slices"
)

// sum is a linear expression with rational coefficients.
type sum map[Set]*big.Rat

// add adds a multiple of t to s.
func (s sum) add(t sum, times *big.Rat) error {
	for set, c := range t {
		v := new(big.Rat).Mul(c, times)
		if old := s[set]; old != nil {
			v.Add(v, old)
		}
		if v.Num().BitLen()+v.Denom().BitLen() > maxBits {
			return errTooLarge
		}
		s[set] = v
	}
	return nil
}

// coInformation expands I(parts | given) by inclusion and exclusion. With one part,
// that is the conditional entropy.
func coInformation(parts []Set, given Set) sum {
	counts := map[Set]int64{}
	for chosen := range Set(1) << len(parts) {
		set := given
		for i := range chosen.Members() {
			set |= parts[i]
		}
		if chosen.Len()%2 == 1 {
			counts[set]++
		} else {
			counts[set]--
		}
	}
	s := sum{}
	for set, c := range counts {
		s[set] = new(big.Rat).SetInt64(c)
	}
	return s
}

// commonDenominator returns the least that makes all coefficients whole.
func commonDenominator(sums ...sum) (*big.Int, error) {
	scale := big.NewInt(1)
	for _, s := range sums {
		for _, c := range s {
			if !c.IsInt() {
				shared := new(big.Int).GCD(nil, nil, scale, c.Denom())
				scale.Mul(scale, new(big.Int).Quo(c.Denom(), shared))
			}
			if scale.BitLen() > maxBits {
				return nil, errTooLarge
			}
		}
	}
	return scale, nil
}

// terms returns s times a common denominator, in order, without H of the empty set.
func (s sum) terms(scale *big.Int) (terms []Term) {
	for _, set := range slices.SortedFunc(maps.Keys(s), Set.Compare) {
		if c := s[set]; set != 0 && c.Sign() != 0 {
			v := new(big.Int).Quo(scale, c.Denom())
			terms = append(terms, Term{set, v.Mul(v, c.Num())})
		}
	}
	return terms
}
