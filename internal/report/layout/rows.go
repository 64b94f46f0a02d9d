package layout

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/perm"
)

// Rows is the layout for a graph that Layout would make too wide to read. It fills rows
// from the top in a causal order, and then anneals. Edges may have to bend around nodes.
func Rows(n int, edges []dag.Edge) []r2.Vec {
	// Long names stretch x about threefold, so the rows are short and far apart.
	const perRow, across, down = 6, 2.9, 4.6
	var grid []r2.Vec
	for i := range n + n/3 {
		row, column := i/perRow, i%perRow
		grid = append(grid, r2.Vec{X: across * (float64(column) + float64(row%2)/2), Y: down * float64(row)})
	}

	depth := make([]int, n)
	for range n {
		for _, e := range edges {
			depth[e.To] = max(depth[e.To], min(depth[e.From]+1, n))
		}
	}
	order := perm.Identity(n)
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(depth[u], depth[v]) })
	// Node i starts at places[i], and the places after the first n are empty.
	places := slices.Clone(grid)
	for rank, v := range order {
		places[v] = grid[rank]
	}
	return anneal(places, n, edges, 3*maxWork)
}

// Width returns that of a layout, in radii.
func Width(at []r2.Vec) float64 {
	byX := func(a, b r2.Vec) int { return cmp.Compare(a.X, b.X) }
	return slices.MaxFunc(at, byX).X - slices.MinFunc(at, byX).X
}
