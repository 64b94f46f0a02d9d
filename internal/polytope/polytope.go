// Package polytope computes the equalities and facets among each district's
// probabilities: the inequalities of Bell, Pearl and Bonet, and Verma's constraint.
//
// A district's polytope is the projection of a simplex, with a weight for each strategy.
// So it goes through the same engines as a cone of entropies. A run that is stopped
// keeps valid lines, among them one facet of each class that it has reached.
package polytope

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// Limits on the probabilities of one district, and on the dimension and strategies of each of its strata.
// A certificate has the same.
const (
	MaxCells      = 1 << 14
	MaxDimension  = 1 << 10
	MaxStrategies = 1 << 16
)

// List is what a graph implies among probabilities, besides its independences.
type List struct {
	Spec *structure.Spec
	// Districts has those with several nodes. A single node can have any probabilities.
	Districts []*Facets
	// Method names the one that finished first on the last district, and is empty after a stop.
	Method string
}

// Complete is false after a stop. The lines are valid even so.
func (l *List) Complete() bool {
	return !slices.ContainsFunc(l.Districts, func(f *Facets) bool { return !f.Complete })
}

// Facets describe one district's polytope, over all its contexts.
type Facets struct {
	*district.Polytope
	// Equalities are a basis. They include that each context's probabilities add up to 1.
	Equalities []exact.Row
	// Classes has positivity first, and then the shortest. A quantum district has none.
	Classes []Class
	// Complete says that the Classes are just the facets. Otherwise some may be
	// missing and some redundant, and each is a single line.
	Complete bool
	// Dimension and Strategies are those of one stratum.
	Dimension, Strategies int

	// stratum is the polytope at the first value of the strata, and symmetries are its.
	stratum    *district.Hull
	strategies []district.Strategy
	symmetries [][]int
	// strata has the column of the whole polytope for each of the stratum's, in each stratum.
	strata [][]int

	// These serve to list the members of a class.
	relabellings *relabellings
	memory       int64
}

// Count returns the number of facets.
func (f *Facets) Count() (count exact.Int) {
	for _, class := range f.Classes {
		count = count.Add(class.Size)
	}
	return count
}

// Compute lists each district's lines. If ctx ends or memory runs out, it returns the
// error together with the valid lines that are known.
func Compute(ctx context.Context, spec *structure.Spec, options project.Options) (*List, error) {
	if err := cmp.Or(spec.Validate(), options.Validate()); err != nil {
		return nil, err
	}
	list, err := Outline(spec)
	if err != nil {
		return nil, err
	}
	checkpoint := options.Checkpoint
	var stopped error
	for i, f := range list.Districts {
		// A checkpoint belongs to one problem, so each further district has a file of its own.
		if i > 0 && checkpoint != "" {
			options.Checkpoint = fmt.Sprintf("%s.%d", checkpoint, i+1)
		}
		method, err := f.compute(ctx, options)
		if err != nil && !project.Stopped(err) {
			return nil, err
		}
		list.Method = cmp.Or(method, list.Method)
		stopped = cmp.Or(stopped, err)
	}
	if stopped != nil {
		list.Method = ""
	}
	return list, stopped
}

// Outline returns the districts with their equalities, and no inequality yet. It refuses any that is too large.
func Outline(spec *structure.Spec) (*List, error) {
	if spec.Graph == nil {
		return nil, input.Fault(errors.New("the spec has no graph, and so no districts"))
	}
	d := spec.Drawn()
	list := &List{Spec: spec}
	for _, own := range district.Of(spec.WrittenGraph(), d.Observed(), d.Quantum) {
		if len(own.Nodes) == 1 {
			continue
		}
		f, err := newFacets(own, spec.Sizes())
		if err != nil {
			return nil, TooLarge(own, d.Names, err)
		}
		list.Districts = append(list.Districts, f)
	}
	return list, nil
}

// TooLarge says which district has passed a limit, and what would shrink it.
func TooLarge(d district.District, names []string, size error) error {
	const advice = "give its nodes or their parents fewer values with %v, or leave out some of them"
	nodes := input.QuoteAll(d.Members().Names(names), ", ")
	return input.Fault(fmt.Errorf("the district of %s has %w; "+advice, nodes, size, option.Outcomes))
}

// CheckCells refuses a district with too many probabilities. It takes the size of every node.
func CheckCells(d district.District, sizes []int) error {
	cells := 1.0
	for _, size := range district.Pick(sizes, slices.Concat(d.Nodes, d.Given)) {
		cells *= float64(size)
	}
	if cells > MaxCells {
		return fmt.Errorf("%.6g probabilities, more than the limit of %d", cells, MaxCells)
	}
	return nil
}

// ListStrategies refuses a polytope with too many.
func ListStrategies(h *district.Hull, p *district.Polytope) ([]district.Strategy, error) {
	if h.Dimension() > MaxDimension {
		return nil, fmt.Errorf(
			"%d probabilities in %d dimensions, more than the limit of %d",
			h.Cells(),
			h.Dimension(),
			MaxDimension,
		)
	}
	strategies, few := p.List(MaxStrategies)
	if !few {
		return nil, fmt.Errorf("%d probabilities, and more strategies than the limit of %d", h.Cells(), MaxStrategies)
	}
	return strategies, nil
}

func newFacets(d district.District, sizes []int) (f *Facets, err error) {
	if err := CheckCells(d, sizes); err != nil {
		return nil, err
	}
	contexts := district.AllContexts(district.Pick(sizes, d.Given))
	f = &Facets{Polytope: district.NewPolytope(d, district.Pick(sizes, d.Nodes), contexts)}
	first := slices.DeleteFunc(
		slices.Clone(contexts),
		func(c []int) bool { return d.StratumOf(c) != d.StratumOf(contexts[0]) },
	)
	f.stratum = district.NewHull(district.NewPolytope(d, f.Sizes, first))
	f.strategies, err = ListStrategies(f.stratum, f.stratum.Polytope)
	if err != nil {
		return nil, err
	}
	f.Dimension = f.stratum.Dimension()
	f.Strategies = len(f.strategies)
	f.strata = f.columnsByStratum()
	f.Equalities = f.inEveryStratum(f.stratum.Equalities())
	return f, nil
}

func (f *Facets) columnsByStratum() [][]int {
	// The contexts of each stratum come in the same order as those of the first.
	strata := f.ContextsBy(f.Strata())
	columns := slices.Repeat([][]int{{0}}, strata.Count)
	for context, stratum := range strata.Class {
		for outcome := range f.Outcomes {
			columns[stratum] = append(columns[stratum], 1+f.Cell(context, outcome))
		}
	}
	return columns
}

// inEveryStratum copies rows of the first stratum to all, as rows of the whole polytope.
func (f *Facets) inEveryStratum(rows []exact.Row) (all []exact.Row) {
	for _, to := range f.strata {
		for _, row := range rows {
			all = append(all, row.Rename(to))
		}
	}
	return all
}

// GracePeriod is how long the lines of a stopped run may still be shortened.
const GracePeriod = 300 * time.Millisecond

// compute fills in the classes, and returns the method that finished.
func (f *Facets) compute(ctx context.Context, options project.Options) (method string, err error) {
	if f.Quantum {
		f.Complete = true
		return "", nil
	}
	f.symmetries = f.stratum.Symmetries()
	found, err := project.Find(ctx, f.problem(), options)
	if found == nil {
		return "", err
	}

	grace, cancel := pace.Outlast(ctx, GracePeriod)
	defer cancel()
	if found.Complete {
		classes, unfinished := f.classify(grace, found)
		if unfinished == nil {
			f.Classes = classes
			f.Complete = true
			return string(found.Method), err
		}
		if !project.Stopped(unfinished) {
			return "", unfinished
		}
		found.Abandon()
		err = cmp.Or(context.Cause(ctx), unfinished)
	}
	f.Classes = f.singleLines(grace, found.Description().Inequalities)
	return "", err
}

// problem is the projection of the strategies' weights on the probabilities of one stratum.
func (f *Facets) problem() *cone.Problem {
	var points []exact.Row
	for _, s := range f.strategies {
		points = append(points, f.stratum.Point(s))
	}
	p := ConvexHull(points, 1+f.stratum.Cells())
	for cell := range f.stratum.Cells() {
		p.Known = append(p.Known, exact.Unit(1+cell))
	}
	for _, to := range f.symmetries {
		// The weights' columns are not kept, so their images do not matter.
		columns := perm.Identity(len(p.Keep))
		for cell, image := range to {
			columns[1+cell] = 1 + image
		}
		p.Symmetries = append(p.Symmetries, columns)
	}
	return p
}

// ConvexHull returns the problem whose projection is the cone over some points. Those have
// a 1 in column 0, and the kept columns are their own. A column for each one's weight follows.
func ConvexHull(points []exact.Row, width int) *cone.Problem {
	p := &cone.Problem{Keep: make([]bool, width+len(points))}
	for col, sum := range exact.Transpose(points, width) {
		p.Keep[col] = true
		p.Names = append(p.Names, fmt.Sprintf("p%d", col))
		row := exact.Unit(col).Neg()
		for _, t := range sum {
			row = append(row, exact.Term{Col: width + t.Col, Val: t.Val})
		}
		p.Equalities = append(p.Equalities, row)
	}
	for k := range points {
		p.Names = append(p.Names, fmt.Sprintf("w%d", k+1))
		p.Inequalities = append(p.Inequalities, exact.Unit(width+k))
	}
	return p
}
