package marginal

// From the engines' rows to the lines that a person reads.
//
// An engine returns a cone.Description: a basis of the equalities, and one row
// for each facet. Adding an equality to a facet gives the same facet, so the row
// is the facet's reduced form: each equality is solved for one column, its pivot,
// and the pivots are substituted away.
// That form is good for telling facets apart and bad for reading. In the chain
// A → B → C, where I(A;C|B) = 0, the facet I(A;B|C) ≥ 0 arrives as
// H(A,C) + H(B) - H(A,B) - H(C) ≥ 0, and nothing shows that it is Shannon's.
//
// So the rows are put into words in four steps:
//
//  1. Reduce each basic quantity, such as I(A;B|C), in the same way. That gives a
//     dictionary from reduced forms to familiar formulas, and a list of the
//     quantities that vanish on the cone.
//  2. Look up each facet. If it is in the dictionary it is a Shannon inequality and
//     takes that formula; otherwise a short formula is sought. Its images under the
//     spec's symmetries make up its class and take the same formula, renamed.
//  3. Write the equalities as vanishing quantities, as far as those reach.
//  4. Sort the classes, Shannon's first, and number them.
//
// Every choice depends on the description and the spec alone, so all engines print
// the same. labels.go corrects the Shannon marks where the dictionary cannot tell.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// presenter puts the cones of one spec into words.
type presenter struct {
	spec *structure.Spec
	kept model.Coordinates // the columns of every row here
	// basic has the informations in the kept coordinates that no state makes negative.
	basic      []entropy.Information
	symmetries [][]int // generators of the spec's
}

func newPresenter(spec *structure.Spec) *presenter {
	kept := model.NewCoordinates(spec.Keep)
	basic := slices.DeleteFunc(kept.Basic(), func(m entropy.Information) bool {
		return !model.NeverNegative(m, spec.Quantum)
	})
	return &presenter{spec: spec, kept: kept, basic: basic, symmetries: model.Symmetries(spec)}
}

// present puts a description into words. If it is not complete, the LPs of
// labels.go are skipped. The implications are valid lines that stopped.go adds to a
// stopped run. They are listed before the facets and keep their own formulas.
func (p *presenter) present(
	ctx context.Context, d cone.Description, complete bool, implications []entropy.Formula,
) (*Cone, error) {
	w := &wording{presenter: p, equalities: exact.Span(d.Equalities)}
	if err := w.fillDictionary(ctx); err != nil {
		return nil, err
	}
	// The implications go first, so that a facet which is one of them is not listed again.
	implied, err := w.implicationClasses(ctx, implications)
	if err != nil {
		return nil, err
	}
	facets, err := w.facetClasses(ctx, d.Inequalities)
	if err != nil {
		return nil, err
	}
	equalities, onlyIndependences, err := w.basis(ctx, d.Equalities)
	if err != nil {
		return nil, err
	}

	c := &Cone{Spec: p.spec, Equalities: equalities}
	c.Constrained = !onlyIndependences || slices.ContainsFunc(facets, class.causal)
	if !p.takesJointForGranted() {
		// The dictionary's marks stand: all subsets are kept, or this is a marginal scenario.
		c.Scenario = p.spec.Quantum == 0 && !p.keepsJoint()
	} else if complete {
		if c.Constrained, err = p.correctLabels(ctx, equalities, facets); err != nil {
			return nil, err
		}
	}

	// Step 4.
	slices.SortFunc(facets, class.compare)
	for i, members := range slices.Concat(implied, facets) {
		for _, q := range members {
			q.Class = i + 1
			c.Inequalities = append(c.Inequalities, q)
		}
	}
	return c, nil
}

// class is an inequality with its images under the symmetries, simplest first.
type class []Inequality

// causal reports whether the class comes from the structure, and not from
// Shannon's inequalities.
func (c class) causal() bool { return !c[0].Shannon }

// compare puts Shannon classes first, and then simple ones.
func (c class) compare(d class) int {
	switch {
	case c.causal() == d.causal():
		return c[0].Compare(d[0].Relation)
	case c.causal():
		return 1
	}
	return -1
}

// wording is the state of one call of present.
type wording struct {
	*presenter
	equalities *exact.Echelon

	// The dictionary: formulas[k] is the first basic quantity whose reduced form is
	// row k of known.
	known    exact.RowSet
	formulas []entropy.Formula
	// vanishing has the basic quantities that are 0 on the cone.
	vanishing []entropy.Information

	// listed has the reduced form of each inequality that is in a class already.
	listed exact.RowSet
}

// reduce returns the reduced form of r, which is empty if r is 0 on the cone.
func (w *wording) reduce(r entropy.Relation) exact.Row {
	return w.equalities.Reduce(w.kept.Row(r))
}

// fillDictionary is step 1.
func (w *wording) fillDictionary(ctx context.Context) error {
	for _, m := range w.basic {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := w.equalities.Reduce(w.kept.Information(m))
		if len(row) == 0 {
			w.vanishing = append(w.vanishing, m)
		} else if _, fresh := w.known.Add(row); fresh {
			w.formulas = append(w.formulas, m.Formula(false))
		}
	}
	// For quantum variables, these stand in for the conditional entropies that basic lacks.
	for _, f := range w.kept.WeakMonotonicity(w.spec.Quantum) {
		row := w.reduce(f.Relation())
		if len(row) == 0 {
			continue
		}
		if _, fresh := w.known.Add(row); fresh {
			w.formulas = append(w.formulas, f)
		}
	}
	return nil
}

// implicationClasses returns the classes of the implications, in their order.
func (w *wording) implicationClasses(ctx context.Context, implications []entropy.Formula) ([]class, error) {
	var classes []class
	for _, f := range implications {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// Given the equalities, an implication may be trivial, a repeat, or Shannon's.
		r := f.Relation()
		row := w.reduce(r)
		if len(row) == 0 || w.listed.Index(row) >= 0 || w.known.Index(row) >= 0 {
			continue
		}
		classes = append(classes, w.classOf(Inequality{Relation: r, Short: f, Implied: true}))
	}
	return classes, nil
}

// facetClasses is step 2. The rows are sorted, short ones first, so each class
// takes its formula from its shortest member.
func (w *wording) facetClasses(ctx context.Context, rows []exact.Row) ([]class, error) {
	var classes []class
	for _, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if w.listed.Index(row) < 0 {
			classes = append(classes, w.classOf(w.facet(row)))
		}
	}
	return classes, nil
}

// facet chooses the formula for a reduced form.
func (w *wording) facet(row exact.Row) Inequality {
	if k := w.known.Index(row); k >= 0 {
		f := w.formulas[k]
		return Inequality{Relation: f.Relation(), Short: f, Shannon: true}
	}
	r := w.kept.Relation(row, false)
	return Inequality{Relation: r, Short: r.ShortWithin(w.kept.Has)}
}

// classOf returns the class of an inequality, and marks its members as listed.
func (w *wording) classOf(first Inequality) class {
	rename := func(q Inequality, to []int) Inequality {
		q.Relation = q.Rename(to)
		q.Short = q.Short.Rename(to)
		return q
	}
	// Two images that differ by an equality are one facet, so an image is known by
	// the number of its reduced form.
	number := func(q Inequality) int {
		k, _ := w.listed.Add(w.reduce(q.Relation))
		return k
	}
	members := perm.Orbit(first, w.symmetries, rename, number)
	slices.SortFunc(members, func(a, b Inequality) int { return a.Compare(b.Relation) })
	return members
}

// basis is step 3. It returns another basis of the span of rows, chosen greedily:
// independences, then conditional entropies that vanish, then the rows themselves.
// It also reports whether the independences were enough.
func (w *wording) basis(ctx context.Context, rows []exact.Row) (basis []Equality, onlyIndependences bool, err error) {
	// With no B, a quantity is H(A|K). That is 0 when A is a function of K.
	var independences, functions []entropy.Information
	for _, m := range w.vanishing {
		if m.B != 0 {
			independences = append(independences, m)
		} else {
			functions = append(functions, m)
		}
	}

	var span exact.Echelon // of the basis so far
	lastIsIndependence := true
	for _, m := range slices.Concat(independences, functions) {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		if len(basis) < len(rows) && span.Add(w.kept.Information(m)) {
			basis = append(basis, vanishes(m))
			lastIsIndependence = m.B != 0
		}
	}
	onlyIndependences = lastIsIndependence && len(basis) == len(rows)

	for _, row := range rows {
		if len(basis) < len(rows) && span.Add(row) {
			r := w.kept.Relation(row, true)
			basis = append(basis, Equality{Relation: r, Short: r.ShortWithin(w.kept.Has)})
		}
	}
	return basis, onlyIndependences, nil
}

// vanishes returns the equality m = 0.
func vanishes(m entropy.Information) Equality {
	f := m.Formula(true)
	return Equality{Relation: f.Relation(), Short: f}
}
