package stats

import (
	"cmp"
	"math"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
)

// addLines enters the lines of a cone that the data can speak of, unless they are there already.
func (r *Report) addLines(c *marginal.Cone, n naming, seen map[string]bool) {
	isNew := func(relation entropy.Relation) bool {
		var sets []entropy.Set
		for _, t := range relation.Terms {
			sets = append(sets, t.Set)
		}
		// No row has copies for two values of one setting.
		if model.Mentioned(relation)&^n.present() != 0 || c.Spec.AcrossRuns(sets...) {
			return false
		}
		key := relation.Text(n.names)
		known := seen[key]
		seen[key] = true
		return !known
	}
	for _, e := range c.Equalities {
		if isNew(e.Relation) {
			r.Equalities = append(r.Equalities, newFinding(e.Short, n))
		}
	}
	for _, q := range c.Inequalities {
		// Of the second cone, Shannon's inequalities would only make the report longer.
		if (!q.Shannon || c.Spec == r.Tested) && isNew(q.Relation) {
			f := newFinding(q.Short, n)
			f.Shannon = q.Shannon
			r.Inequalities = append(r.Inequalities, f)
		}
	}
}

// collectLines enters the lines of the plan's cones.
func (r *Report) collectLines(l *layout) {
	seen := map[string]bool{}
	for _, c := range r.Cones {
		if c.Spec == r.Tested {
			r.addLines(c, l.variables, seen)
		} else {
			r.addLines(c, l.nodes, seen)
		}
	}
}

// sortFindings puts the worst first.
func (r *Report) sortFindings() {
	slices.SortStableFunc(r.Pairs, func(a, b Pair) int {
		return cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(b.evidence, a.evidence))
	})
	slices.SortStableFunc(r.Equalities, func(a, b *Finding) int {
		return cmp.Compare(math.Abs(b.Value), math.Abs(a.Value))
	})
	slices.SortStableFunc(r.Inequalities, func(a, b *Finding) int { return cmp.Compare(a.Value, b.Value) })
}

// dropUntested removes, and counts, the findings that no row can speak of.
func (r *Report) dropUntested() {
	for _, f := range r.Findings() {
		if f.untested {
			r.Untested++
		}
	}
	untested := func(f *Finding) bool { return f.untested }
	r.Equalities = slices.DeleteFunc(r.Equalities, untested)
	r.Inequalities = slices.DeleteFunc(r.Inequalities, untested)
}
