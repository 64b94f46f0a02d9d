package entropic

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// Line is a bound on a quantity: a sum of entropies over a positive denominator, in lowest terms.
type Line struct {
	Terms []entropy.Term
	// Short is the same sum in informations.
	Short       []entropy.Summand
	Denominator *big.Int
}

// line returns the bound on the quantity that terms / divisor is on its Terms. The divisor may
// be negative. It is written in joint entropies.
func (q *Quantity) line(terms []entropy.Term, divisor *big.Int) Line {
	if len(terms) == 0 {
		return Line{Denominator: big.NewInt(1)}
	}
	factor := new(big.Rat).SetFrac(content(terms), divisor)
	factor.Mul(factor, q.Scale)
	sum := entropy.Relation{Terms: times(entropy.Relation{Terms: terms}.Normal().Terms, factor.Num())}
	return Line{Terms: sum.Terms, Short: sum.Joint().Summands, Denominator: factor.Denom()}
}

// shortened returns the line in few informations, whose sets are all allowed.
func (l Line) shortened(allowed func(entropy.Set) bool) Line {
	if len(l.Terms) == 0 {
		return l
	}
	// The search divides the sum by its content.
	k := content(l.Terms)
	l.Short = entropy.Relation{Terms: l.Terms}.ShortWithin(allowed).Summands
	for i, s := range l.Short {
		l.Short[i].Coefficient = new(big.Int).Mul(s.Coefficient, k)
	}
	return l
}

// compare puts simple lines first.
func (l Line) compare(m Line) int {
	return cmp.Or(
		cmp.Compare(len(l.Short), len(m.Short)),
		entropy.Relation{Terms: l.Terms}.Compare(entropy.Relation{Terms: m.Terms}),
		l.Denominator.Cmp(m.Denominator),
	)
}

// weights returns the line's coefficient for each of some sets, which include its own.
func (l Line) weights(sets []entropy.Set) []float64 {
	weights := make([]float64, len(sets))
	for _, t := range l.Terms {
		weights[slices.Index(sets, t.Set)], _ = new(big.Rat).SetFrac(t.Coefficient, l.Denominator).Float64()
	}
	return weights
}
