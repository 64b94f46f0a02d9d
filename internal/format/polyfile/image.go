package polyfile

// The image of a multi-objective linear program, as a projection. The variables are y, a point of the image; x, the
// program's own; and c, which describe the gap y - Ox (or Ox - y, to maximise). With G for the matrix of generators,
// the gap is in the ordering cone when
//
//	the orthant   gap ≥ 0
//	cone          gap = Gc, with c ≥ 0
//	dualcone      gap = c, with Gᵀc ≥ 0
//
// Together with the ranges of the rows and columns, that is a system whose projection onto y is the image.

import (
	"maps"
	"math/big"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
)

// program is a multi-objective linear program. Its image is the points Ox + c,
// or Ox - c if it maximises, for a solution x and a c in the ordering cone.
type program struct {
	maximise                bool
	matrix, objectives      table
	rowRanges, columnRanges map[int]interval
	// order is "cone" or "dualcone", for what the columns of generators span, or
	// "" if the ordering cone is the orthant.
	order      string
	generators table
}

// axis is the rows or the columns of a table.
type axis struct {
	noun string
	size int
}

// table is a sparse matrix, so its declared size costs nothing.
type table struct {
	rows, columns axis
	entries       map[int][]entry // by row
	lines         map[[2]int]int  // where each entry was given
	promised      int             // entries
}

func newTable(rows, columns axis, promised int) table {
	return table{rows: rows, columns: columns, entries: map[int][]entry{}, lines: map[[2]int]int{}, promised: promised}
}

// entry is a term of a linear form, which is a slice of them.

type entry struct {
	column int
	value  *big.Rat // nil for 0
}

// interval has nil for an end that is not bounded.
type interval struct {
	lower, upper *big.Rat
	line         int
}

// auxiliaries counts the variables that describe c: a weight for each generator
// of the cone, or c's own entries, which keep the dual cone's rows short.
func (p *program) auxiliaries() int {
	switch p.order {
	case "cone":
		return p.generators.columns.size
	case "dualcone":
		return p.objectives.rows.size
	}
	return 0
}

// job returns the system in y, x and c whose projection onto y is the image.
func (p *program) job() *Job {
	q, n := p.objectives.rows.size, p.matrix.columns.size
	job := &Job{Keep: perm.Identity(q), Auxiliaries: n + p.auxiliaries()}
	job.Variables = slices.Concat(numbered("y", q), numbered("x", n), numbered("c", p.auxiliaries()))
	zero := new(big.Rat)
	p.relateObjectives(job)
	// A row with no range is free, and adds nothing.
	for _, i := range slices.Sorted(maps.Keys(p.rowRanges)) {
		job.confine(moved(p.matrix.entries[i], q, 1), p.rowRanges[i])
	}
	for j := range n {
		in, given := p.columnRanges[j]
		if !given {
			in = interval{lower: zero, upper: zero}
		}
		job.confine(single(q+j, 1), in)
	}
	return job
}

// relateObjectives puts y - Ox, or its negation, in the ordering cone.
func (p *program) relateObjectives(job *Job) {
	q := p.objectives.rows.size
	sign := int64(1)
	if p.maximise {
		sign = -1
	}
	firstC := q + p.matrix.columns.size
	zero := new(big.Rat)
	nonnegative := interval{lower: zero}
	vanishing := interval{lower: zero, upper: zero}
	// Each generator has a form in c that must not be negative. For a dual cone that is a row of Gᵀ, which is gathered
	// from the rows of G.
	inCone := make([][]entry, p.generators.columns.size)
	for k := range q {
		gap := append(single(k, sign), moved(p.objectives.entries[k], q, -sign)...)
		switch p.order {
		case "cone":
			job.confine(append(gap, moved(p.generators.entries[k], firstC, -1)...), vanishing)
		case "dualcone":
			job.confine(append(gap, single(firstC+k, -1)...), vanishing)
			for _, e := range p.generators.entries[k] {
				inCone[e.column] = append(inCone[e.column], entry{firstC + k, e.value})
			}
		default:
			job.confine(gap, nonnegative)
		}
	}
	for g, form := range inCone {
		if p.order == "cone" {
			form = single(firstC+g, 1)
		}
		job.confine(form, nonnegative)
	}
}

// single returns the form sign × variable.
func single(variable int, sign int64) []entry { return []entry{{variable, big.NewRat(sign, 1)}} }

// moved returns sign × form, with its columns counted from first.
func moved(form []entry, first int, sign int64) []entry {
	var out []entry
	for _, e := range form {
		if e.value != nil && sign < 0 {
			e.value = new(big.Rat).Neg(e.value)
		}
		out = append(out, entry{first + e.column, e.value})
	}
	return out
}

// confine adds a row for each end of the interval, or one equality if they meet.
func (job *Job) confine(form []entry, in interval) {
	excess := func(limit *big.Rat) exact.Row {
		// This is form - limit. Denominators are cleared on its few values, which then move to their columns.
		values := []*big.Rat{new(big.Rat).Neg(limit)}
		columns := []int{0}
		for _, e := range form {
			values = append(values, e.value)
			columns = append(columns, e.column+1)
		}
		return exact.FromRats(values).Rename(columns)
	}
	fixed := in.lower != nil && in.upper != nil && in.lower.Cmp(in.upper) == 0
	if in.lower != nil {
		job.Constraints = append(job.Constraints, cone.Constraint{Row: excess(in.lower), Equality: fixed})
	}
	if in.upper != nil && !fixed {
		job.Constraints = append(job.Constraints, cone.Constraint{Row: excess(in.upper).Neg()})
	}
}
