package spanned

// The order of insertion.
//
// In a lexicographic order each generator lies outside the hull of those before it, and those hulls are mostly
// faces or unions of a few. So they stay near the size of the answer. Here each part of the list chooses its own
// next column: the one that is 0 most often, which puts the largest face first.
//
// The table has the thousands of rays that double description makes on random parts of five polytopes, which
// have no symmetry, and on 120 random 0/1 points in ten dimensions. A dash is over 2 s.
//
//	next column                 iv333   iv432   iv522   bell3322   bell2233   0/1
//	first                       58      155     106     17         12         133
//	first, greatest first       67      -       78      14         8          140
//	last                        63      -       84      16         9          135
//	sparsest of the whole list  73      -       67      13         11         119
//	densest of the part         116     -       109     19         17         152
//	sparsest of the part        59      125     48      12         11         118

import (
	"slices"

	"github.com/causalent/causalent/internal/exact"
)

// arrange puts distinct rows in so many columns in the order of insertion, which does not depend on their present one.
func arrange(rows []exact.Row, width int) {
	slices.SortFunc(rows, compareLexically)
	split(rows, make([]int, width))
}

// split arranges a part of the list. counts is scratch, and 0 between uses.
func split(rows []exact.Row, counts []int) {
	for col := sparsest(rows, counts); col >= 0; col = sparsest(rows, counts) {
		slices.SortStableFunc(rows, func(a, b exact.Row) int { return a.At(col).Cmp(b.At(col)) })
		least := rows[0].At(col)
		end := slices.IndexFunc(rows, func(row exact.Row) bool { return row.At(col).Cmp(least) != 0 })
		split(rows[:end], counts)
		rows = rows[end:]
	}
}

// sparsest returns the first column that the fewest rows use, but some and not all; or -1.
func sparsest(rows []exact.Row, counts []int) int {
	for _, row := range rows {
		for _, t := range row {
			counts[t.Col]++
		}
	}
	best, fewest := -1, len(rows)
	for col, count := range counts {
		if count > 0 && count < fewest {
			best, fewest = col, count
		}
	}
	clear(counts)
	return best
}

// compareLexically goes by the first column in which two rows differ.
func compareLexically(a, b exact.Row) int {
	for ; len(a) > 0 && len(b) > 0 && a[0].Col == b[0].Col; a, b = a[1:], b[1:] {
		if order := a[0].Val.Cmp(b[0].Val); order != 0 {
			return order
		}
	}
	// One row is 0 in the next column of the other.
	switch {
	case len(a) > 0 && (len(b) == 0 || a[0].Col < b[0].Col):
		return a[0].Val.Sign()
	case len(b) > 0:
		return -b[0].Val.Sign()
	}
	return 0
}
