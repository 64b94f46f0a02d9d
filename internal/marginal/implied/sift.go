package implied

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// maxContext is the most nodes among which a line is sought to follow plainly.
const maxContext = 6

// sift drops each line that Shannon's inequalities derive from the independences
// and from lines that are no harder to read, among its own nodes and one more.
// Every derivation is exact, and uses only lines that stay or are derived in turn.
func (c *census) sift(ctx context.Context, lines []line, threads int) ([]line, error) {
	byNodes := map[entropy.Set][]int{}
	for k, l := range lines {
		byNodes[l.nodes] = append(byNodes[l.nodes], k)
	}
	contexts, inside := c.contexts(lines)
	// The contexts are searched side by side, each with all lines in force.
	supports := make([]map[int][]int, len(contexts))
	err := pace.For(ctx, threads, len(contexts), func(ctx context.Context, _, i int) (err error) {
		var members []int
		for nodes := contexts[i]; nodes != 0; nodes = (nodes - 1) & contexts[i] {
			members = append(members, byNodes[nodes]...)
		}
		slices.Sort(members)
		supports[i], err = c.views[0].derivations(ctx, contexts[i], lines, members, inside[contexts[i]])
		return err
	})
	if err != nil {
		return lines, err
	}
	// A derivation counts unless it would close a circle.
	restsOn := make([][]int, len(lines))
	var reaches func(k, goal int, seen map[int]bool) bool
	reaches = func(k, goal int, seen map[int]bool) bool {
		fresh := !seen[k]
		seen[k] = true
		return k == goal || fresh && slices.ContainsFunc(restsOn[k], func(j int) bool { return reaches(j, goal, seen) })
	}
	for i, found := range supports {
		for _, k := range slices.Backward(inside[contexts[i]]) {
			if support, ok := found[k]; ok && restsOn[k] == nil && !slices.ContainsFunc(support, func(j int) bool { return reaches(j, k, map[int]bool{}) }) {
				restsOn[k] = support
			}
		}
	}
	var kept []line
	for k, l := range lines {
		if restsOn[k] == nil {
			kept = append(kept, l)
		}
	}
	return kept, nil
}

// contexts returns the sets of nodes to search, and the lines to try in each.
// A further node can help only if it lies between the line's, or is a cause of them.
func (c *census) contexts(lines []line) (contexts []entropy.Set, inside map[entropy.Set][]int) {
	inside = map[entropy.Set][]int{}
	for k, l := range lines {
		more := entropy.Set(0)
		for _, v := range c.views {
			if l.nodes&^v.observed == 0 && l.nodes.Len() < maxContext {
				more |= v.Ancestors(l.nodes) & v.observed &^ l.nodes
			}
		}
		if more == 0 && l.nodes.Len() <= maxContext {
			inside[l.nodes] = append(inside[l.nodes], k)
		}
		for x := range more.Members() {
			inside[l.nodes|1<<x] = append(inside[l.nodes|1<<x], k)
		}
	}
	for nodes := range inside {
		contexts = append(contexts, nodes)
	}
	slices.SortFunc(contexts, entropy.Set.Compare)
	return contexts, inside
}

// derivations returns, for each of the goals that follows among some nodes, the
// members that it follows from: a list that is not nil.
func (v *view) derivations(ctx context.Context, nodes entropy.Set, lines []line, members, goals []int) (map[int][]int, error) {
	all, place := entropy.Set(1)<<nodes.Len()-1, model.Places(nodes, len(v.Parents))
	c := model.NewCoordinates(subsets(all))
	var span exact.Echelon
	for _, m := range v.vanishing(nodes) {
		span.Add(c.Information(m))
	}
	rows := make([]exact.Row, len(members))
	for i, k := range members {
		rows[i] = span.Reduce(c.Row(lines[k].relation.Rename(place)))
	}
	var shannon []exact.Row
	for m := range model.Elemental(all) {
		shannon = append(shannon, span.Reduce(c.Information(m)))
	}
	rows = append(rows, exact.Distinct(shannon)...)
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(rows, len(c.Sets), nil))
	defer solver.Close()
	found := map[int][]int{}
	for _, k := range slices.Backward(goals) {
		at := slices.Index(members, k)
		for i, j := range members {
			solver.Off[i] = j == k || found[j] != nil || burden(lines[j], lines[k]) > 0 || len(rows[i]) == 0
		}
		// Keeping a line needs no proof, so only a yes is confirmed.
		advice, err := solver.Advise(ctx, rows[at], lp.NoFreeRow)
		if err != nil {
			return nil, err
		} else if !advice.Member {
			continue
		}
		if verdict, ok := solver.Confirm(rows[at], lp.NoFreeRow, advice); ok {
			found[k] = []int{}
			used, _ := verdict.Weights.Split(len(members))
			for _, w := range used {
				found[k] = append(found[k], members[w.Col])
			}
		}
	}
	return found, nil
}
