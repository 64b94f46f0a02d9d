package checker

// The lines of a district.
//
// A line is valid if it holds on every strategy. Valid equalities are complete if
// their rank and that of the strategies add up to the number of columns. The
// inequalities then are if the strategies generate their cone, which rays.go decides.

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// mixtures is the polytope of one stratum.
type mixtures struct {
	ctx        context.Context
	strategies []strategy
	symmetries [][]int   // as permutations of the strategies
	ones       [][]int32 // by column: the strategies that are 1 there
}

// checkDistrict checks that the lines of d are valid, and complete if it says so.
func (n *network) checkDistrict(ctx context.Context, d district) error {
	cells, err := newRadix(slices.Concat(d.given, d.nodes), n.sizes)
	if err != nil {
		return err
	}
	quantum := n.isQuantum(d)
	if k := slices.IndexFunc(d.Lines, func(r Relation) bool { return !r.Equality }); quantum && k >= 0 {
		return fmt.Errorf("line %d is an inequality, which a quantum cause need not obey", k+1)
	}
	stratumNodes := n.stratumNodes(d)
	strata, err := linesByStratum(d.Lines, cells, stratumNodes)
	if err != nil {
		return err
	}
	m, err := n.newMixtures(ctx, d, cells.only(^stratumNodes))
	if err != nil {
		return err
	}
	for _, lines := range distinctStrata(strata) {
		if err := m.checkValid(lines); err != nil {
			return err
		}
		if !d.Complete {
			continue
		}
		if err := m.checkComplete(lines, quantum); err != nil {
			return fmt.Errorf("completeness: %w", err)
		}
	}
	return nil
}

func (n *network) newMixtures(ctx context.Context, d district, cells radix) (*mixtures, error) {
	strategies, err := n.strategies(ctx, d, cells)
	if err != nil {
		return nil, err
	}
	m := &mixtures{ctx: ctx, strategies: strategies, ones: make([][]int32, 1+cells.count)}
	for i, s := range strategies {
		for _, t := range s.point() {
			m.ones[t.col] = append(m.ones[t.col], int32(i))
		}
	}
	m.symmetries, err = onStrategies(ctx, d.Symmetries, strategies, cells.count)
	return m, err
}

// evaluate overwrites values with those of f, by strategy.
func (m *mixtures) evaluate(f form, values vector) {
	clear(values)
	for _, t := range f {
		for _, i := range m.ones[t.col] {
			values[i] = values[i].plus(t.val, one)
		}
	}
}

func (m *mixtures) checkValid(lines []numberedLine) error {
	values := make(vector, len(m.strategies))
	for _, l := range lines {
		m.evaluate(l.form, values)
		if slices.ContainsFunc(values, func(v Number) bool { return !l.allows(v) }) {
			return fmt.Errorf("line %d fails on a strategy", l.number)
		}
		if err := m.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// checkComplete takes valid lines.
func (m *mixtures) checkComplete(lines []numberedLine, onlyEqualities bool) error {
	q := quotient{solved: map[int]form{}}
	// The polytope is checked as the cone over it, which has the further line 1 ≥ 0.
	inequalities := []form{{{0, one}}}
	for _, l := range lines {
		if l.equality {
			q.solve(l.form)
		} else {
			inequalities = append(inequalities, l.form)
		}
		if err := m.ctx.Err(); err != nil {
			return err
		}
	}
	basis, err := m.basis(len(m.ones) - len(q.solved))
	if err != nil || onlyEqualities {
		return err
	}
	columns := make([]int, len(m.ones))
	for col := range columns {
		columns[col] = col
	}
	if err := q.chooseCoordinates(columns); err != nil {
		return err
	}
	return m.checkInequalities(q, inequalities, basis)
}

// basis returns as many independent strategies as the equalities leave dimensions.
func (m *mixtures) basis(dim int) (basis []int, err error) {
	echelon := quotient{solved: map[int]form{}}
	for i, s := range m.strategies {
		if echelon.solve(s.point()) {
			basis = append(basis, i)
		}
		if len(basis) == dim {
			return basis, nil
		}
		if err := m.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return nil, errors.New("an equality is missing")
}

// maxPairs bounds the memory of the lists that say which lines are tight at which strategies.
const maxPairs = 1 << 28

// checkInequalities checks that the strategies generate the cone of the inequalities,
// in the space that they span.
func (m *mixtures) checkInequalities(q quotient, inequalities []form, basis []int) error {
	if len(inequalities) > maxPairs/len(m.strategies) {
		return fmt.Errorf("a stratum has more than %d inequalities times strategies", maxPairs)
	}
	var bounds, span side
	for i, class := range classes(len(m.strategies), m.symmetries) {
		span.members = append(span.members, member{vector: q.coordinates(m.strategies[i].point()), class: class})
	}
	var distinct []form
	number := map[string]int{} // of each of the distinct forms, by its key on the basis
	values := make(vector, len(m.strategies))
	for _, f := range inequalities {
		m.evaluate(f, values)
		key := keyOn(basis, values)
		if _, seen := number[key]; seen || key == zeroKey {
			continue
		}
		number[key] = len(distinct)
		for i, value := range values {
			if value.sign() == 0 {
				span.members[i].tight = append(span.members[i].tight, int32(len(distinct)))
			}
		}
		distinct = append(distinct, f)
		bounds.members = append(bounds.members, member{vector: q.coordinates(q.reduce(f))})
		if err := m.ctx.Err(); err != nil {
			return err
		}
	}
	symmetries, err := m.onInequalities(distinct, number, basis)
	if err != nil {
		return err
	}
	for k, class := range classes(len(distinct), symmetries) {
		bounds.members[k].class = class
	}
	return m.checkSides(bounds, span, len(basis))
}

// manyFacets is the number of facets for each strategy past which it is quicker to derive
// the facets from the strategies than the reverse. An instrument with three values each
// has 4, and takes three times as long that way. Bell's test with three settings has 11.
const manyFacets = 8

// checkSides has the inequalities as its bounds, and the strategies as its span.
func (m *mixtures) checkSides(bounds, span side, dim int) error {
	bounds, span = keepExtreme(bounds, span)
	if len(bounds.members) > manyFacets*len(span.members) {
		bounds, span = keepExtreme(span, bounds)
	}
	err := (&audit{ctx: m.ctx}).findRays(bounds, span, dim)
	if errors.Is(err, errMissing) {
		return errors.New("an inequality is missing")
	}
	return err
}

// keyOn takes the values of a form by strategy. On a basis, its result is the same for two
// forms exactly when, less equalities, one is a positive multiple of the other.
func keyOn(strategies []int, values vector) string {
	f := make(form, 0, len(strategies))
	for k, i := range strategies {
		if values[i].sign() != 0 {
			f = append(f, term{k, values[i]})
		}
	}
	return f.key()
}

// onInequalities checks that each symmetry permutes the distinct inequalities, and returns how.
func (m *mixtures) onInequalities(distinct []form, number map[string]int, basis []int) ([][]int, error) {
	// The image of a form has on the basis the values that the form has on the image of the basis.
	moved := make([][]int, len(m.symmetries))
	for p, to := range m.symmetries {
		for _, i := range basis {
			moved[p] = append(moved[p], to[i])
		}
	}
	all := make([][]int, len(m.symmetries))
	values := make(vector, len(m.strategies))
	for _, f := range distinct {
		m.evaluate(f, values)
		for p := range all {
			k, listed := number[keyOn(moved[p], values)]
			if !listed {
				return nil, errImageMissing
			}
			all[p] = append(all[p], k)
		}
		if err := m.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// classes returns, for each of some items, the first one that the permutations carry it to.
func classes(items int, permutations [][]int) []int {
	const unclassified = -1
	class := slices.Repeat([]int{unclassified}, items)
	for first := range class {
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if k := queue[0]; class[k] == unclassified {
				class[k] = first
				for _, to := range permutations {
					queue = append(queue, to[k])
				}
			}
		}
	}
	return class
}
