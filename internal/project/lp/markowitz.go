package lp

// Gaussian elimination of a sparse basis, by Markowitz's rule. A pivot in a row of r
// entries and a column of c creates at most (r-1)(c-1) new ones, its fill. Each step
// takes the pivot with the least fill among a few of the shortest rows and columns,
// unless it is too small to be stable. The active part is what has had no pivot yet.

import "math"

const (
	// A pivot is at least this share of the largest entry in its column. At 0.5,
	// 10-338-3725-a takes 1.15 times as long.
	pivotShare = 0.1
	// A smaller entry is taken for rounding error, and is no pivot.
	tinyPivot = 1e-9
	// The search for a pivot may stop after this many rows and columns. At 8,
	// 10-338-3725-a and hub are level.
	pivotSearch = 2
)

// entry is a non-zero of a column that is being eliminated.
type entry struct {
	row int32
	val float64
}

// eliminator factors bases of one height. Its tables are reused.
type eliminator struct {
	columns  [][]entry // by position: the part that is still active
	finished [][]entry // by position: the part in rows that have had their pivot
	rows     [][]int32 // by row: the positions with an entry there, or that had one

	activeColumns, activeRows buckets

	where  []int32 // by row: 1 + its place in the column at hand
	order  []int32 // the positions, by pivot
	pivots []entry
}

// replacement says that the column in a position depends on the others, and that
// the unit vector of a row has taken its place.
type replacement struct{ position, row int32 }

func newEliminator(n int) *eliminator {
	return &eliminator{
		columns:  make([][]entry, n),
		finished: make([][]entry, n),
		rows:     make([][]int32, n),
		where:    make([]int32, n),
	}
}

// factor fills f from the columns that the caller has put in e.columns.
func (e *eliminator) factor(f *factor) []replacement {
	e.reset(f)
	for len(e.order) < len(e.columns) {
		p, pivot := e.choose(f)
		if p < 0 {
			break
		}
		e.assignSlot(f, p, pivot)
		e.eliminate(f, p, pivot)
	}
	replaced := e.replaceDependent(f)
	e.publish(f)
	return replaced
}

// reset makes every row and column active. Until its pivot, each has the slot -1.
func (e *eliminator) reset(f *factor) {
	n := len(e.columns)
	e.activeColumns.reset(n)
	e.activeRows.reset(n)
	for i := range n {
		e.rows[i] = e.rows[i][:0]
		e.finished[i] = e.finished[i][:0]
		f.rowSlot[i], f.slot[i] = -1, -1
	}
	for p, column := range e.columns {
		e.activeColumns.insert(int32(p), int32(len(column)))
		for _, t := range column {
			e.rows[t.row] = append(e.rows[t.row], int32(p))
		}
	}
	for i, row := range e.rows {
		e.activeRows.insert(int32(i), int32(len(row)))
	}
	f.lower = f.lower[:0]
	e.order = e.order[:0]
	e.pivots = e.pivots[:0]
}

// assignSlot gives the next slot to position p and to the row of its pivot.
func (e *eliminator) assignSlot(f *factor, p int32, pivot entry) {
	slot := int32(len(e.order))
	f.rowSlot[pivot.row], f.slot[p] = slot, slot
	e.order = append(e.order, p)
	e.pivots = append(e.pivots, pivot)
}

// replaceDependent pairs the positions that found no pivot with the rows that have none.
func (e *eliminator) replaceDependent(f *factor) (replaced []replacement) {
	var p, row int32
	for len(e.order) < len(e.columns) {
		for f.slot[p] >= 0 {
			p++
		}
		for f.rowSlot[row] >= 0 {
			row++
		}
		e.finished[p] = e.finished[p][:0]
		e.assignSlot(f, p, entry{row, 1})
		replaced = append(replaced, replacement{p, row})
	}
	return replaced
}

// publish turns rows into slots, and writes the upper factor.
func (e *eliminator) publish(f *factor) {
	for i, s := range f.lower {
		f.lower[i] = step{to: f.rowSlot[s.to], from: f.rowSlot[s.from], val: s.val}
	}
	f.upper = f.upper[:0]
	f.columns = f.columns[:0]
	f.inverse = f.inverse[:0]
	f.etas = f.etas[:0]
	f.rows = f.rows[:0]
	for s, p := range e.order {
		start := int32(len(f.upper))
		inverse := 1 / e.pivots[s].val
		for _, t := range e.finished[p] {
			f.upper = append(f.upper, step{to: f.rowSlot[t.row], from: int32(s), val: -t.val * inverse})
		}
		f.columns = append(f.columns, run{start, int32(len(f.upper))})
		f.inverse = append(f.inverse, inverse)
	}
	f.base = len(f.upper)
}

// candidate is the best pivot seen so far, if its position is not -1.
type candidate struct {
	position int32
	pivot    entry
	fill     int64
}

// anyRow lets a pivot lie anywhere in its column.
const anyRow = -1

// choose returns the next pivot and its position, or -1 if all that is left is
// rounding error. It goes up by length, and stops early once no row or column still
// to come can have less fill.
func (e *eliminator) choose(f *factor) (int32, entry) {
	best := candidate{position: -1, fill: math.MaxInt64}
	seen := 0
	for length := int64(1); length <= int64(len(e.columns)); length++ {
		for p := e.activeColumns.first[length]; p >= 0; p = e.activeColumns.next[p] {
			e.consider(&best, p, anyRow)
			seen++
			if best.position >= 0 && (seen >= pivotSearch || best.fill <= (length-1)*(length-1)) {
				return best.position, best.pivot
			}
		}
		// Values are kept by column, so a row is searched through all its columns.
		// Longer rows seldom repay that.
		if length > 2 {
			continue
		}
		for i := e.activeRows.first[length]; i >= 0; i = e.activeRows.next[i] {
			for _, p := range e.rows[i] {
				if f.slot[p] < 0 {
					e.consider(&best, p, i)
				}
			}
			seen++
			if best.position >= 0 && (seen >= pivotSearch || best.fill <= (length-1)*length) {
				return best.position, best.pivot
			}
		}
	}
	return best.position, best.pivot
}

// consider improves best with a stable pivot in position p and the given row.
func (e *eliminator) consider(best *candidate, p, row int32) {
	column := e.columns[p]
	top := 0.0
	for _, t := range column {
		if size := math.Abs(t.val); size > top {
			top = size
		}
	}
	for _, t := range column {
		fill := int64(e.activeRows.length[t.row]-1) * int64(len(column)-1)
		if fill >= best.fill || row != anyRow && t.row != row {
			continue
		}
		if size := math.Abs(t.val); size >= pivotShare*top && size > tinyPivot {
			*best = candidate{position: p, pivot: t, fill: fill}
		}
	}
}

// eliminate clears the pivot's column from the other rows.
func (e *eliminator) eliminate(f *factor, p int32, pivot entry) {
	e.activeColumns.remove(p)
	e.activeRows.remove(pivot.row)
	// The rest of the column gives the multipliers, which are steps of the lower factor.
	start := len(f.lower)
	for _, t := range e.columns[p] {
		if t.row == pivot.row {
			continue
		}
		e.activeRows.move(t.row, e.activeRows.length[t.row]-1)
		if math.Abs(t.val) > negligible {
			f.lower = append(f.lower, step{to: t.row, from: pivot.row, val: -t.val / pivot.val})
		}
	}
	// Each active column gives its entry in the pivot's row to the upper factor, and
	// gains that multiple of the multipliers.
	for _, q := range e.rows[pivot.row] {
		if f.slot[q] >= 0 {
			continue
		}
		column, v := takeEntry(e.columns[q], pivot.row)
		if math.Abs(v) > negligible {
			e.finished[q] = append(e.finished[q], entry{pivot.row, v})
			column = e.add(column, q, f.lower[start:], v)
		}
		e.columns[q] = column
		e.activeColumns.move(q, int32(len(column)))
	}
}

// takeEntry removes the entry that a column has in a row, and returns its value.
func takeEntry(column []entry, row int32) (rest []entry, val float64) {
	at := 0
	for column[at].row != row {
		at++
	}
	val = column[at].val
	last := len(column) - 1
	column[at] = column[last]
	return column[:last], val
}

// add adds v times the multipliers to column q.
func (e *eliminator) add(column []entry, q int32, multipliers []step, v float64) []entry {
	if len(multipliers) == 0 {
		return column
	}
	for i, t := range column {
		e.where[t.row] = int32(i + 1)
	}
	for _, m := range multipliers {
		if i := e.where[m.to]; i > 0 {
			column[i-1].val += m.val * v
			continue
		}
		// This entry is fill.
		column = append(column, entry{m.to, m.val * v})
		e.rows[m.to] = append(e.rows[m.to], q)
		e.activeRows.move(m.to, e.activeRows.length[m.to]+1)
	}
	for _, t := range column {
		e.where[t.row] = 0
	}
	return column
}
