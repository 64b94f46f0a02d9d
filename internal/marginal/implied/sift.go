package implied

// Dropping the lines that plainly follow from others.
//
// An LP on all the nodes is out of reach, so a line is tried only in small scopes: its
// own nodes and one more. The scopes are searched in parallel, each with all its lines
// in force, so two lines may each be derived from the other. A last pass takes the
// derivations in a fixed order, and refuses any that would close a circle.

import (
	"context"
	"maps"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/structure"
)

// maxScope is the most nodes in a scope. Its LP then has 63 coordinates.
const maxScope = 6

// scope is a set of nodes among which some lines may follow from the others.
// Lines are known by their places in the whole list.
type scope struct {
	nodes entropy.Set
	goals []int // the lines to try, in order
	// supports has, for each goal that follows, the lines that it follows from. That
	// list may be empty, but is not nil.
	supports map[int][]int
}

// sift drops each line that Shannon's inequalities derive from the independences
// and from lines that are no harder to read, among its own nodes and one more.
// Every derivation is exact, and uses only lines that stay or are derived in turn.
func sift(ctx context.Context, views []*view, lines []line, threads int) ([]line, error) {
	byNodes := map[entropy.Set][]int{}
	for k, l := range lines {
		byNodes[l.nodes] = append(byNodes[l.nodes], k)
	}
	scopes := scopesOf(views, lines)
	err := pace.For(ctx, threads, len(scopes), func(ctx context.Context, _, i int) error {
		s := scopes[i]
		var members []int // the lines on any subset of the scope
		for nodes := s.nodes; nodes != 0; nodes = (nodes - 1) & s.nodes {
			members = append(members, byNodes[nodes]...)
		}
		slices.Sort(members)
		// Only the d-separations are needed, and those are the same in every view.
		return s.derive(ctx, views[0], lines, members)
	})
	if err != nil {
		return lines, err
	}

	accepted := make(derivations, len(lines))
	for _, s := range scopes {
		for _, k := range slices.Backward(s.goals) {
			support, follows := s.supports[k]
			if follows && accepted[k] == nil && !accepted.restOn(support, k, map[int]bool{}) {
				accepted[k] = support
			}
		}
	}
	var kept []line
	for k, l := range lines {
		if accepted[k] == nil {
			kept = append(kept, l)
		}
	}
	return kept, nil
}

// derivations has, for each line, those that it is derived from, or nil if it stays.
type derivations [][]int

// restOn reports whether one of the lines is goal, or is derived from it by any number
// of steps. It passes over the lines in seen, and adds those that it visits.
func (d derivations) restOn(lines []int, goal int, seen map[int]bool) bool {
	for _, k := range lines {
		if k == goal {
			return true
		}
		if seen[k] {
			continue
		}
		seen[k] = true
		if d.restOn(d[k], goal, seen) {
			return true
		}
	}
	return false
}

// scopesOf returns the scopes to search, small ones first.
func scopesOf(views []*view, lines []line) []*scope {
	goals := map[entropy.Set][]int{}
	for k, l := range lines {
		// A further node can help only if it lies between the line's, or is a cause of them.
		var more entropy.Set
		for _, v := range views {
			if l.nodes&^v.observed == 0 && l.nodes.Len() < maxScope {
				more |= v.Ancestors(l.nodes) & v.observed &^ l.nodes
			}
		}
		if more == 0 && l.nodes.Len() <= maxScope {
			goals[l.nodes] = append(goals[l.nodes], k)
		}
		for x := range more.Members() {
			goals[l.nodes|1<<x] = append(goals[l.nodes|1<<x], k)
		}
	}
	var scopes []*scope
	for _, nodes := range slices.SortedFunc(maps.Keys(goals), entropy.Set.Compare) {
		scopes = append(scopes, &scope{nodes: nodes, goals: goals[nodes], supports: map[int][]int{}})
	}
	return scopes
}

// derive fills in the supports. The members are the lines that lie in the scope.
func (s *scope) derive(ctx context.Context, v *view, lines []line, members []int) error {
	rows, columns := s.rows(v, lines, members)
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(rows, columns, nil))
	defer solver.Close()
	// The hardest lines go first, and one that is derived is not used again here.
	for _, goal := range slices.Backward(s.goals) {
		for i, k := range members {
			harder := compareSize(lines[k], lines[goal]) > 0
			solver.Off[i] = k == goal || s.supports[k] != nil || harder || len(rows[i]) == 0
		}
		// Keeping a line needs no proof, so only a yes is confirmed.
		target := rows[slices.Index(members, goal)]
		advice, err := solver.Advise(ctx, target, lp.NoFreeRow)
		if err != nil {
			return err
		}
		if !advice.Member {
			continue
		}
		verdict, confirmed := solver.Confirm(target, lp.NoFreeRow, advice)
		if !confirmed {
			continue
		}
		support := []int{}
		used, _ := verdict.Weights.Split(len(members))
		for _, w := range used {
			support = append(support, members[w.Col])
		}
		s.supports[goal] = support
	}
	return nil
}

// rows returns the members and then Shannon's inequalities, in the coordinates of the
// scope and with its d-separations substituted.
func (s *scope) rows(v *view, lines []line, members []int) (rows []exact.Row, columns int) {
	all := entropy.Set(1)<<s.nodes.Len() - 1
	c := model.NewCoordinates(structure.SubsetsOf(all))
	var span exact.Echelon
	for _, m := range v.vanishing(s.nodes) {
		span.Add(c.Information(m))
	}
	place := model.Places(s.nodes, len(v.Parents))
	for _, k := range members {
		rows = append(rows, span.Reduce(c.Row(lines[k].relation.Rename(place))))
	}
	var shannon []exact.Row
	for m := range model.Elemental(all) {
		shannon = append(shannon, span.Reduce(c.Information(m)))
	}
	return append(rows, exact.Distinct(shannon)...), len(c.Sets)
}
