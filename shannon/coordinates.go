package shannon

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// coordinates numbers some joint entropies as columns, small sets first.
type coordinates struct {
	sets   []entropy.Set
	column map[entropy.Set]int
}

func newCoordinates(sets []entropy.Set) coordinates {
	c := coordinates{sets: slices.Compact(slices.SortedFunc(slices.Values(sets), entropy.Set.Compare))}
	c.column = make(map[entropy.Set]int, len(c.sets))
	for i, set := range c.sets {
		c.column[set] = i
	}
	return c
}

// has reports whether H(s) is a column, or is 0.
func (c coordinates) has(s entropy.Set) bool {
	_, ok := c.column[s]
	return ok || s == 0
}

// row returns the sum of r's terms, whose sets must all be columns.
func (c coordinates) row(r entropy.Relation) exact.Row {
	terms := make([]exact.Term, len(r.Terms))
	for i, t := range r.Terms {
		terms[i] = exact.Term{Col: c.column[t.Set], Val: exact.FromBig(t.Coefficient)}
	}
	return exact.NewRow(terms)
}

// information returns the row of m, whose sets must all be columns.
func (c coordinates) information(m entropy.Information) exact.Row {
	terms := make([]exact.Term, 0, 4)
	add := func(set entropy.Set, sign int64) {
		if set != 0 {
			terms = append(terms, exact.Term{Col: c.column[set], Val: exact.NewInt(sign)})
		}
	}
	add(m.A|m.Given, 1)
	add(m.Given, -1)
	if m.B != 0 {
		add(m.B|m.Given, 1)
		add(m.A|m.B|m.Given, -1)
	}
	return exact.NewRow(terms)
}

func (c coordinates) relation(row exact.Row, equality bool) entropy.Relation {
	r := entropy.Relation{Terms: make([]entropy.Term, len(row)), Equality: equality}
	for i, t := range row {
		r.Terms[i] = entropy.Term{Set: c.sets[t.Col], Coefficient: t.Val.Big()}
	}
	return r.Normal()
}

// relabelling returns where a permutation of the variables sends each column.
// It must send the kept columns to kept columns; any others stay.
func (c coordinates) relabelling(p []int, kept []entropy.Set) []int {
	to := make([]int, len(c.sets))
	for i := range to {
		to[i] = i
	}
	for _, set := range kept {
		to[c.column[set]] = c.column[set.Rename(p)]
	}
	return to
}
