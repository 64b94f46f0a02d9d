package stats

import (
	"math"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// Finding is what the data say of one entropic relation.
type Finding struct {
	Formula entropy.Formula
	Names   []string // of its variables
	// Shannon marks an inequality that every distribution obeys. It is shown, but not tested.
	Shannon bool
	// Value is the sum of the formula's summands, in bits: an inequality's slack.
	Value    float64
	Violated bool
	// For samples, Estimate corrects the Value's bias. The interval from Low to High is
	// approximate, but holds only possible values, and excludes those that obey the
	// relation just when that is Violated. For exact tables all three are the Value.
	Estimate, Low, High float64
	// P is the p-value, corrected for all the tests. Above the level it may be too
	// large. For exact tables it is 0 or 1.
	P float64
	// Sparse says that the samples are too few to show even a gross violation.
	Sparse bool

	naming naming
	// untested says that no row measures one of its sets.
	untested bool
	// evidence ranks findings with the same P: it is about minus the logarithm of the
	// uncorrected p-value, or for exact tables the Value.
	evidence float64
}

func newFinding(f entropy.Formula, n naming) *Finding {
	return &Finding{Formula: f, Names: n.names, naming: n, P: 1}
}

// claim says that a sum of entropies is not negative.
type claim struct {
	// places has the number of each term's margin.
	places  []int
	weights []float64
	// The weights are divided by 2 to this power, to stay finite.
	exponent int
	// lowest and highest bound the sum, for any distribution of the columns' values.
	lowest, highest float64
}

// claimOf says that sign times the sum of a finding's summands is not negative.
func (m *margins) claimOf(f *Finding, sign float64) (c claim) {
	terms := entropy.Formula{Summands: f.Formula.Summands}.Relation().Terms
	for _, t := range terms {
		c.exponent = max(c.exponent, t.Coefficient.BitLen()-32)
	}
	scaled := func(coefficient *big.Int) float64 { return sign * exact.FromBig(coefficient).Float(-c.exponent) }
	for _, t := range terms {
		c.places = append(c.places, m.of(f.naming.of(t.Set)))
		c.weights = append(c.weights, scaled(t.Coefficient))
	}
	// An information lies between 0 and the most entropy that either side can have.
	for _, s := range f.Formula.Summands {
		most := m.capacity(f.naming.of(s.A))
		if s.B != 0 {
			most = min(most, m.capacity(f.naming.of(s.B)))
		}
		c.lowest += min(scaled(s.Coefficient)*most, 0)
		c.highest += max(scaled(s.Coefficient)*most, 0)
	}
	if f.Shannon && sign > 0 {
		c.lowest = 0
	}
	return c
}

func (m *margins) capacity(columns columnSet) (bits float64) {
	for column := range columns.members() {
		bits += math.Log2(possibleValues(m.table, column))
	}
	return bits
}

// canFail is false for what follows from Shannon's inequalities. Rows from different
// contexts can seem to break those, but that says nothing against the structure.
func (c claim) canFail() bool { return c.lowest < 0 }

func (c claim) sum(entropies []float64) (sum float64) {
	for k, i := range c.places {
		sum += c.weights[k] * entropies[i]
	}
	return sum
}

// floatError is far above the error of an entropy in float64.
const floatError = 1e-11

// bits returns a value as it is reported. Rounding away float error also makes
// equal slacks tie.
func (c claim) bits(value float64) float64 {
	// Adding 0 turns -0 into 0.
	return c.unscaled(math.Round(value*1e10)/1e10 + 0)
}

func (c claim) unscaled(value float64) float64 {
	return min(max(math.Ldexp(value, c.exponent), -math.MaxFloat64), math.MaxFloat64)
}

// setInterval gives a finding an estimate and its interval, within what is possible.
func (f *Finding) setInterval(c claim, estimate, low, high float64) {
	possible := func(v float64) float64 { return c.unscaled(min(max(v, c.lowest), c.highest)) + 0 }
	f.Low = possible(low)
	f.High = possible(high)
	f.Estimate = min(max(possible(estimate), f.Low), f.High)
}

// evaluate sets a finding's value and, for an exact table, its verdict. The margins of
// its terms must be among those observed.
func (m *margins) evaluate(f *Finding, observed []float64) {
	c := m.claimOf(f, 1)
	f.untested = slices.ContainsFunc(c.places, func(i int) bool { return m.all[i].total == 0 })
	f.Value = c.bits(c.sum(observed))
	f.Estimate, f.Low, f.High = f.Value, f.Value, f.Value
	if !m.table.Exact || f.untested {
		return
	}
	f.evidence = math.Abs(f.Value)
	f.Violated = m.fails(c, observed) || f.Formula.Equality && m.fails(m.claimOf(f, -1), observed)
	if f.Violated {
		f.P = 0
	}
}

// fails reports whether an exact table breaks a claim by more than rounding explains.
func (m *margins) fails(c claim, observed []float64) bool {
	if !c.canFail() {
		return false
	}
	excess := -c.sum(observed) - m.drift(c)
	for _, w := range c.weights {
		excess -= math.Abs(w) * floatError
	}
	return excess > 0
}
