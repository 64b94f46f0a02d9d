package stats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/entropy"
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
	Names   []string // of its variables
	Shannon bool
	// Value is the sum of the formula's summands, in bits: an inequality's slack.
	Value    float64
	Violated bool
	// P is the p-value, corrected for all the relations. It is 1 where the
	// estimator's bias alone could explain the value, and for exact tables.
	P float64

	columns []int // by variable
}

// Report is the outcome of Check.
type Report struct {
	Table  *table.Table
	Cone   *marginal.Cone
	Layout Layout
	Options
	// Legend says which value of each setting is which copy.
	Legend []string
	// Partial says that some rows lack some variables. Untested counts the lines
	// with a set that no row measures.
	Partial  bool
	Untested int
	// The worst come first.
	Equalities, Inequalities []Finding
	Violations, Resamples    int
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

// Check evaluates a cone's relations on a table with the layout's columns.
func Check(ctx context.Context, cone *marginal.Cone, layout Layout, read *table.Table, options Options) (*Report, error) {
	t, columns, legend, err := layout.unfold(read)
	if err != nil {
		return nil, err
	}
	r := &Report{Table: read, Cone: cone, Layout: layout, Options: options, Legend: legend, Equalities: layout.noSignalling()}
	r.Partial = slices.ContainsFunc(t.Cells, func(cell []uint16) bool { return slices.Contains(cell, table.Absent) })
	for _, e := range cone.Equalities {
		r.Equalities = append(r.Equalities, Finding{Formula: e.Short, Names: cone.Spec.Variables, columns: columns})
	}
	for _, q := range cone.Inequalities {
		r.Inequalities = append(r.Inequalities, Finding{Formula: q.Short, Names: cone.Spec.Variables, Shannon: q.Shannon, columns: columns})
	}
	m := &margins{table: t, index: map[string]int{}}
	for _, findings := range []*[]Finding{&r.Equalities, &r.Inequalities} {
		before := len(*findings)
		*findings = slices.DeleteFunc(*findings, func(f Finding) bool {
			return ctx.Err() == nil && slices.ContainsFunc(m.claimOf(&f, 1).places, func(i int) bool { return m.all[i].total == 0 })
		})
		r.Untested += before - len(*findings)
	}
	observed := m.entropies(t.Weights)

	var claims []claim
	for _, findings := range [2][]Finding{r.Equalities, r.Inequalities} {
		for i := range findings {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			f := &findings[i]
			f.Value, f.P = m.claimOf(f, 1).bits(observed), 1
			// One joint distribution obeys every Shannon inequality.
			if !f.Shannon || r.Partial {
				claims = append(claims, m.assess(f, 1, observed))
			}
			if f.Formula.Equality {
				claims = append(claims, m.assess(f, -1, observed))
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

// bits returns the value as it is reported. Rounding away float error also makes
// equal slacks tie.
func (c claim) bits(entropies []float64) float64 {
	v := math.Ldexp(math.Round(c.value(entropies)*1e10)/1e10+0, c.exponent)
	return min(max(v, -math.MaxFloat64), math.MaxFloat64)
}

// claimOf says that sign times the sum of a finding's summands is not negative.
func (m *margins) claimOf(f *Finding, sign float64) claim {
	c, terms := claim{finding: f}, entropy.Formula{Summands: f.Formula.Summands}.Relation().Terms
	for _, t := range terms {
		c.exponent = max(c.exponent, t.Coefficient.BitLen()-32)
	}
	for _, t := range terms {
		c.places, c.weights = append(c.places, m.of(f.columnsOf(t.Set))), append(c.weights, sign*exact.FromBig(t.Coefficient).Float(-c.exponent))
	}
	return c
}

func (f *Finding) columnsOf(set entropy.Set) (columns []int) {
	for v := range set.Members() {
		columns = append(columns, f.columns[v])
	}
	return columns
}

// assess returns a claim with its excess.
func (m *margins) assess(f *Finding, sign float64, observed []float64) claim {
	c := m.claimOf(f, sign)
	c.excess = -c.value(observed) - m.drift(c)
	for k, i := range c.places {
		w := c.weights[k]
		c.excess -= math.Abs(w) * floatError
		// Entropies are underestimated, which lowers the sum only through positive terms.
		if !m.table.Exact && w > 0 {
			c.excess -= w * m.all[i].bias()
		}
	}
	return c
}
