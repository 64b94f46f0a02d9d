package checker

import (
	"fmt"
	"slices"
)

// maxDimension bounds the dense vectors and their cubic arithmetic.
const maxDimension = 1024

// quotient gives coordinates to the space where the equalities among the lines hold.
// Each independent equality is solved for one column, and the coordinates are the rest.
type quotient struct {
	solved  map[int]form // each equality, by its last column, where it is positive
	columns []int        // the other kept columns
}

func (a *audit) newQuotient(lines []relation) (quotient, error) {
	q := quotient{solved: map[int]form{}}
	for _, l := range lines {
		if !l.equality {
			continue
		}
		q.solve(l.form)
		if err := a.ctx.Err(); err != nil {
			return q, err
		}
	}
	err := q.chooseCoordinates(a.keep)
	return q, err
}

// solve adds the equality f = 0, and reports whether it is independent of those before it.
func (q quotient) solve(f form) bool {
	f = q.reduce(f)
	if len(f) == 0 {
		return false
	}
	last := f[len(f)-1]
	if last.val.sign() < 0 {
		f = f.neg()
	}
	q.solved[last.col] = f
	return true
}

// chooseCoordinates takes those of the kept columns that are not solved.
func (q *quotient) chooseCoordinates(keep []int) error {
	q.columns = slices.DeleteFunc(slices.Clone(keep), func(col int) bool { return q.solved[col] != nil })
	if len(q.columns) > maxDimension {
		return fmt.Errorf("generators are checked in at most %d dimensions", maxDimension)
	}
	return nil
}

// reduce returns a positive multiple of f, less equalities, with no solved column.
func (q quotient) reduce(f form) form {
	// Removing the last solved column brings in only lower ones, so this ends.
	for i := len(f) - 1; i >= 0; i-- {
		if equality := q.solved[f[i].col]; equality != nil {
			f = cancel(equality, f, f[i].col)
			i = len(f) // look again from the end
		}
	}
	return f
}

// coordinates returns the values of a point, or of a reduced form, in q's columns.
func (q quotient) coordinates(x form) vector {
	v := make(vector, len(q.columns))
	for i, col := range q.columns {
		v[i] = x.at(col)
	}
	return v
}
