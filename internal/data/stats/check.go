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
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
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
	// For samples, Estimate corrects the Value's bias, and has an approximate interval
	// at the level. For exact tables all three are the Value.
	Estimate, Low, High float64
	// P is the p-value, corrected for all the relations. Above the level it may be
	// too large, and for exact tables it is 1.
	P float64
	// Sparse says that the samples are too few to show even a gross violation.
	Sparse bool

	columns []int // by variable
}

// Report is the outcome of Check.
type Report struct {
	// Spelling is that of the front end, for the remarks.
	Spelling option.Spelling
	Table    *table.Table
	Cone     *marginal.Cone
	Layout   Layout
	Options
	// Legend says which value of each setting is which copy.
	Legend []string
	// Partial says that some rows lack some variables. Untested counts the lines
	// with a set that no row measures.
	Partial  bool
	Untested int
	// Implied says that the lines are the graph's implications, and not its whole cone.
	Implied bool
	// The worst come first.
	Equalities, Inequalities []Finding
	Violations               int
}

// claim says that a sum of entropies is not negative.
type claim struct {
	places   []int
	weights  []float64
	exponent int // the weights are divided by 2 to this power, to stay finite
	finding  *Finding
	estimate
}

func (c claim) sum(entropies []float64) (sum float64) {
	for k, i := range c.places {
		sum += c.weights[k] * entropies[i]
	}
	return sum
}

// floatError is far above the error of an entropy in float64.
const floatError = 1e-11

// Tested returns the variables that the data needs. Shannon's inequalities hold for
// any data, so those count only if there is no other line.
func Tested(cone *marginal.Cone) (all entropy.Set) {
	for _, e := range cone.Equalities {
		all |= model.Mentioned(e.Relation)
	}
	for _, q := range cone.Inequalities {
		if !q.Shannon {
			all |= model.Mentioned(q.Relation)
		}
	}
	// With settings, or with gaps, even those can fail.
	if spec := cone.Spec; all == 0 || spec.Settings != nil || NewLayout(spec, all).Gaps {
		return cmp.Or(model.Union(spec.Keep), spec.Observed())
	}
	return all
}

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
		if model.Mentioned(q.Relation)&^layout.variables != 0 {
			continue
		}
		r.Inequalities = append(r.Inequalities, Finding{Formula: q.Short, Names: cone.Spec.Variables, Shannon: q.Shannon, columns: columns})
	}
	m := newMargins(t)
	for _, findings := range []*[]Finding{&r.Equalities, &r.Inequalities} {
		before := len(*findings)
		*findings = slices.DeleteFunc(*findings, func(f Finding) bool {
			return ctx.Err() == nil && slices.ContainsFunc(m.claimOf(&f, 1).places, func(i int) bool { return m.all[i].total == 0 })
		})
		r.Untested += before - len(*findings)
	}
	observed := m.entropies(t.Weights)

	var all []*Finding
	for _, findings := range [2][]Finding{r.Equalities, r.Inequalities} {
		for i := range findings {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			f, c := &findings[i], m.claimOf(&findings[i], 1)
			f.Value, f.P, all = c.bits(c.sum(observed)), 1, append(all, f)
			if f.Estimate, f.Low, f.High = f.Value, f.Value, f.Value; t.Exact {
				f.Violated = slices.ContainsFunc(r.claims(m, f), func(c claim) bool { return m.fails(c, observed) })
			}
		}
	}
	if !t.Exact {
		if err := r.testSamples(ctx, m, all); err != nil {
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

// bits returns a value as it is reported. Rounding away float error also makes
// equal slacks tie.
func (c claim) bits(value float64) float64 {
	v := math.Ldexp(math.Round(value*1e10)/1e10+0, c.exponent)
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

// claims returns the ways in which a line can fail.
func (r *Report) claims(m *margins, f *Finding) (all []claim) {
	// One joint distribution obeys every Shannon inequality.
	if !f.Shannon || r.Partial {
		all = append(all, m.claimOf(f, 1))
	}
	if f.Formula.Equality {
		all = append(all, m.claimOf(f, -1))
	}
	return all
}

// fails reports whether an exact table breaks a claim by more than rounding explains.
func (m *margins) fails(c claim, observed []float64) bool {
	excess := -c.sum(observed) - m.drift(c)
	for _, w := range c.weights {
		excess -= math.Abs(w) * floatError
	}
	return excess > 0
}
