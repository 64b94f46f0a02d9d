package stats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/pace"
)

// Options are those of the test on samples.
type Options struct {
	Level   float64 // the chance of any false alarm
	Seed    uint64
	Threads int
}

// Finding is what the data says of one relation.
type Finding struct {
	Formula entropy.Formula
	Shannon bool
	// Value is the sum of the formula's summands, in bits: an inequality's slack.
	Value    float64
	Violated bool
	// P is the p-value, corrected for all the relations. It is 1 where the
	// estimator's bias alone could explain the value, and for exact tables.
	P float64
}

// Report is the outcome of Check.
type Report struct {
	Table *table.Table
	Cone  *marginal.Cone
	Options
	// The worst come first.
	Equalities, Inequalities []Finding
	Violations, Resamples    int
}

// Variables returns those that the data must have a column for, in order.
func Variables(spec *instances.Spec) entropy.Set {
	var all entropy.Set
	for _, set := range spec.Keep {
		all |= set
	}
	return all
}

// claim says that a sum of entropies is not negative.
type claim struct {
	places   []int
	weights  []float64
	exponent int // the weights are divided by 2 to this power, to stay finite
	finding  *Finding
	// excess is how much further below 0 the sum is than bias or rounding explain.
	excess float64
}

func (c claim) value(entropies []float64) (sum float64) {
	for k, i := range c.places {
		sum += c.weights[k] * entropies[i]
	}
	return sum
}

// floatError is far above the error of an entropy in float64.
const floatError = 1e-11

// Check evaluates a cone's relations on a table with a column for each of the
// spec's Variables.
func Check(ctx context.Context, cone *marginal.Cone, t *table.Table, options Options) (*Report, error) {
	r := &Report{Table: t, Cone: cone, Options: options}
	for _, e := range cone.Equalities {
		r.Equalities = append(r.Equalities, Finding{Formula: e.Short, P: 1})
	}
	for _, q := range cone.Inequalities {
		r.Inequalities = append(r.Inequalities, Finding{Formula: q.Short, Shannon: q.Shannon, P: 1})
	}
	column := map[int]int{}
	for v := range Variables(cone.Spec).Members() {
		column[v] = len(column)
	}
	m := newMargins(ctx, t, cone.Spec.Keep, column)
	if err := pace.Check(ctx); err != nil {
		return nil, err
	}
	observed := m.entropies(t.Weights, t.Total)

	var claims []claim
	for _, findings := range [2][]Finding{r.Equalities, r.Inequalities} {
		for i := range findings {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			f := &findings[i]
			f.Value = valueOf(f.Formula, cone.Spec.Keep, observed)
			// Any data at all obeys a Shannon inequality.
			if !f.Shannon {
				claims = append(claims, r.newClaim(f, 1, m, observed))
			}
			if f.Formula.Equality {
				claims = append(claims, r.newClaim(f, -1, m, observed))
			}
		}
	}
	if t.Exact {
		for _, c := range claims {
			c.finding.Violated = c.finding.Violated || c.excess > 0
		}
	} else if slices.ContainsFunc(claims, func(c claim) bool { return c.excess > 0 }) {
		if err := r.resample(ctx, m, claims); err != nil {
			return nil, err
		}
	}

	for _, f := range slices.Concat(r.Equalities, r.Inequalities) {
		if f.Violated {
			r.Violations++
		}
	}
	slices.SortStableFunc(r.Equalities, func(a, b Finding) int { return cmp.Compare(math.Abs(b.Value), math.Abs(a.Value)) })
	slices.SortStableFunc(r.Inequalities, func(a, b Finding) int { return cmp.Compare(a.Value, b.Value) })
	return r, nil
}

// valueOf evaluates a formula, whose own sign an equality's normal form may turn.
func valueOf(f entropy.Formula, keep []entropy.Set, entropies []float64) float64 {
	f.Equality = false
	c := claimOf(f.Relation(), 1, keep)
	// Rounding away float error also makes equal slacks tie.
	v := math.Ldexp(math.Round(c.value(entropies)*1e10)/1e10+0, c.exponent)
	return min(max(v, -math.MaxFloat64), math.MaxFloat64)
}

func claimOf(r entropy.Relation, sign float64, keep []entropy.Set) (c claim) {
	for _, t := range r.Terms {
		c.exponent = max(c.exponent, t.Coefficient.BitLen()-32)
	}
	for _, t := range r.Terms {
		i, _ := slices.BinarySearchFunc(keep, t.Set, entropy.Set.Compare)
		c.places, c.weights = append(c.places, i), append(c.weights, sign*exact.FromBig(t.Coefficient).Float(-c.exponent))
	}
	return c
}

func (r *Report) newClaim(f *Finding, sign float64, m margins, observed []float64) claim {
	c := claimOf(f.Formula.Relation(), sign, r.Cone.Spec.Keep)
	c.finding, c.excess = f, -c.value(observed)-m.drift(c, r.Table)
	for k, i := range c.places {
		w := c.weights[k]
		c.excess -= math.Abs(w) * floatError
		// Entropies are underestimated, which lowers the sum only through positive terms.
		if !r.Table.Exact && w > 0 {
			c.excess -= w * m.bias(i, r.Table.Total)
		}
	}
	return c
}
