// Package implied lists what a graph of any size implies: its independences,
// the inequalities of each small set of observed nodes, and those from
// e-separation. The list is valid, but it is not the whole cone.
//
// The work has four parts:
//
//   - independences.go finds a few statements that imply all the d-separations,
//     and kept.go holds them to the kept coordinates.
//   - census.go sorts the small sets of nodes by their normal form, and form.go
//     computes the cone of each form once.
//   - separation.go adds the inequalities of e-separation.
//   - sift.go drops the inequalities that plainly follow from others.
package implied

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// DefaultSize and MaxSize bound the sets of nodes whose cones are computed. At
// six, most cones are out of reach already.
const DefaultSize, MaxSize = 4, 6

// List is what a graph implies for the coordinates that a spec keeps.
type List struct {
	Spec *structure.Spec
	Size int // of the largest sets examined

	// Independences imply every d-separation whose four entropies are kept, unless Truncated.
	Independences []entropy.Information
	Truncated     bool
	// Inequalities has the simplest first.
	Inequalities []entropy.Formula
	// Unfinished has, for each form whose cone is past the budget, its sets.
	Unfinished [][]entropy.Set
	// Stopped says that the context ended first. All lines are valid even so.
	Stopped bool
}

// Find lists the implications, with sets of at most size nodes. If ctx ends, it
// returns the error together with what it has.
func Find(ctx context.Context, spec *structure.Spec, size, threads int) (*List, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	if size < 1 || size > MaxSize {
		return nil, input.Fault(fmt.Errorf("the sets have 1 to %d nodes, not %d", MaxSize, size))
	}
	list := &List{Spec: spec, Size: size}
	if spec.Graph == nil {
		return list, nil
	}
	kept := newKept(spec)
	var views []*view
	for _, observed := range kept.largest {
		v := newView(spec.Graph, observed)
		views = append(views, v)
		found, all := v.independences()
		list.Independences = append(list.Independences, found...)
		list.Truncated = list.Truncated || !all
	}
	loose, all := kept.looseIndependences(spec.Graph)
	list.Independences = strongest(append(list.Independences, loose...), kept.expresses)
	list.Truncated = list.Truncated || !all

	// A stop skips no step but the last, since each leaves valid lines. The cheap
	// ones from e-separation are sought before the cones can use up the time.
	c := newCensus(views)
	err := c.take(ctx, size)
	var lines []line
	for _, v := range views {
		lines = append(lines, v.separations(ctx)...)
	}
	err = cmp.Or(err, c.solve(ctx, threads))
	lines = append(lines, c.lines()...)

	// The inequalities are classical, so they stand only where no cause is quantum.
	lineage := model.NewLineage(spec.Graph)
	lines = slices.DeleteFunc(lines, func(l line) bool { return lineage.Ancestors(l.nodes)&spec.Quantum != 0 })
	lines = simplestFirst(lines)
	if err == nil {
		lines, err = sift(ctx, views, lines, threads)
	}
	for _, l := range lines {
		list.Inequalities = append(list.Inequalities, l.Formula)
	}
	list.Unfinished = c.unfinished()
	list.Stopped = err != nil
	return list, err
}

// line is an inequality, with what it is ranked by.
type line struct {
	entropy.Formula
	relation entropy.Relation
	nodes    entropy.Set
}

func newLine(f entropy.Formula) line {
	r := f.Relation()
	return line{Formula: f, relation: r, nodes: model.Mentioned(r)}
}

// compareSize orders lines by how hard they are to read: by their summands, and then
// by their nodes.
func compareSize(a, b line) int {
	return cmp.Or(cmp.Compare(len(a.Summands), len(b.Summands)), cmp.Compare(a.nodes.Len(), b.nodes.Len()))
}

// simplestFirst sorts the lines and drops repeats.
func simplestFirst(lines []line) []line {
	// Of two ways to write one relation, the shorter stays.
	slices.SortStableFunc(lines, func(a, b line) int {
		return cmp.Or(a.relation.Compare(b.relation), compareSize(a, b))
	})
	lines = slices.CompactFunc(lines, func(a, b line) bool { return a.relation.Compare(b.relation) == 0 })
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Or(compareSize(a, b), a.nodes.Compare(b.nodes)) })
	return lines
}
