package lp

import "math"

// A pivot is at least this share of the largest entry in its column.
const threshold = 0.1

// entry is a non-zero of a column that is being eliminated.
type entry struct {
	row int32
	val float64
}

// eliminator factors bases by Markowitz's rule: each pivot is chosen to make
// little fill. Its tables are reused.
type eliminator struct {
	columns  [][]entry // by position: the part that is still active
	finished [][]entry // by position: the part in rows that have had their pivot
	rows     [][]int32 // by row: the positions with an entry there, or that had one
	byLength [2]buckets
	where    []int32 // by row: 1 + its place in the column at hand
	order    []int32 // the positions, by pivot
	pivots   []entry
}

// buckets holds the active columns, or rows, in a linked list for each length.
type buckets struct {
	length, next, previous []int32
	first                  []int32 // by length
}

func (b *buckets) reset(n int) {
	if b.first == nil {
		*b = buckets{make([]int32, n), make([]int32, n), make([]int32, n), make([]int32, n+2)}
	}
	for i := range b.first {
		b.first[i] = -1
	}
}

func (b *buckets) insert(i, length int32) {
	head := b.first[length]
	if b.length[i], b.next[i], b.previous[i], b.first[length] = length, head, -1, i; head >= 0 {
		b.previous[head] = i
	}
}

func (b *buckets) remove(i int32) {
	next, previous := b.next[i], b.previous[i]
	if next >= 0 {
		b.previous[next] = previous
	}
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.first[b.length[i]] = next
	}
}

func (b *buckets) move(i, length int32) {
	if length != b.length[i] {
		b.remove(i)
		b.insert(i, length)
	}
}

func newEliminator(n int) *eliminator {
	return &eliminator{columns: make([][]entry, n), finished: make([][]entry, n), rows: make([][]int32, n), where: make([]int32, n)}
}

// factor fills f from the columns that the caller has put in e.columns. It returns
// each position whose column depends on the others, with the row whose unit vector
// has taken its place.
func (e *eliminator) factor(f *factor) (replaced [][2]int32) {
	n, columns, rows := len(e.columns), &e.byLength[0], &e.byLength[1]
	columns.reset(n)
	rows.reset(n)
	for i := range n {
		e.rows[i], e.finished[i], f.rowSlot[i], f.slot[i] = e.rows[i][:0], e.finished[i][:0], -1, -1
	}
	for p, column := range e.columns {
		columns.insert(int32(p), int32(len(column)))
		for _, t := range column {
			e.rows[t.row] = append(e.rows[t.row], int32(p))
		}
	}
	for i, row := range e.rows {
		rows.insert(int32(i), int32(len(row)))
	}
	f.lower, e.order, e.pivots = f.lower[:0], e.order[:0], e.pivots[:0]
	settle := func(p int32, pivot entry) {
		f.rowSlot[pivot.row], f.slot[p] = int32(len(e.order)), int32(len(e.order))
		e.order, e.pivots = append(e.order, p), append(e.pivots, pivot)
	}
	for len(e.order) < n {
		p, pivot := e.choose(f)
		if p < 0 {
			break
		}
		settle(p, pivot)
		e.eliminate(f, p, pivot)
	}
	for p, row := int32(0), int32(0); len(e.order) < n; {
		if f.slot[p] >= 0 {
			p++
		} else if f.rowSlot[row] >= 0 {
			row++
		} else {
			e.finished[p], replaced = e.finished[p][:0], append(replaced, [2]int32{p, row})
			settle(p, entry{row, 1})
		}
	}
	e.publish(f)
	return replaced
}

// publish turns rows into slots, and writes the upper factor.
func (e *eliminator) publish(f *factor) {
	for i, s := range f.lower {
		f.lower[i] = step{f.rowSlot[s.to], f.rowSlot[s.from], s.val}
	}
	f.upper, f.columns, f.inverse, f.etas, f.rows = f.upper[:0], f.columns[:0], f.inverse[:0], f.etas[:0], f.rows[:0]
	for s, p := range e.order {
		start, inverse := int32(len(f.upper)), 1/e.pivots[s].val
		for _, t := range e.finished[p] {
			f.upper = append(f.upper, step{f.rowSlot[t.row], int32(s), -t.val * inverse})
		}
		f.columns, f.inverse = append(f.columns, run{start, int32(len(f.upper))}), append(f.inverse, inverse)
	}
	f.base = len(f.upper)
}

// choose looks at a few of the shortest columns and rows. It returns -1 if all
// that is left is rounding error.
func (e *eliminator) choose(f *factor) (best int32, pivot entry) {
	const enough, tiny = 2, 1e-9
	columns, rows := &e.byLength[0], &e.byLength[1]
	best, lowest, seen := int32(-1), int64(math.MaxInt64), 0
	consider := func(p, only int32) {
		top := 0.0
		for _, t := range e.columns[p] {
			if v := math.Abs(t.val); v > top {
				top = v
			}
		}
		for _, t := range e.columns[p] {
			fill := int64(rows.length[t.row]-1) * int64(len(e.columns[p])-1)
			if v := math.Abs(t.val); fill < lowest && (only < 0 || t.row == only) && v >= threshold*top && v > tiny {
				best, pivot, lowest = p, t, fill
			}
		}
	}
	for length := int64(1); length <= int64(len(e.columns)); length++ {
		for p := columns.first[length]; p >= 0; p = columns.next[p] {
			consider(p, -1)
			if seen++; best >= 0 && (seen >= enough || lowest <= (length-1)*(length-1)) {
				return best, pivot
			}
		}
		// Longer rows seldom repay the search through their columns.
		for i := rows.first[length]; i >= 0 && length <= 2; i = rows.next[i] {
			for _, p := range e.rows[i] {
				if f.slot[p] < 0 {
					consider(p, i)
				}
			}
			if seen++; best >= 0 && (seen >= enough || lowest <= (length-1)*length) {
				return best, pivot
			}
		}
	}
	return best, pivot
}

// eliminate clears the pivot's column from the other rows.
func (e *eliminator) eliminate(f *factor, p int32, pivot entry) {
	columns, rows := &e.byLength[0], &e.byLength[1]
	columns.remove(p)
	rows.remove(pivot.row)
	start := len(f.lower)
	for _, t := range e.columns[p] {
		if t.row != pivot.row {
			rows.move(t.row, rows.length[t.row]-1)
			if math.Abs(t.val) > negligible {
				f.lower = append(f.lower, step{t.row, pivot.row, -t.val / pivot.val})
			}
		}
	}
	for _, q := range e.rows[pivot.row] {
		if f.slot[q] >= 0 {
			continue
		}
		column, at := e.columns[q], 0
		for column[at].row != pivot.row {
			at++
		}
		v := column[at].val
		column[at] = column[len(column)-1]
		if column = column[:len(column)-1]; math.Abs(v) > negligible {
			e.finished[q] = append(e.finished[q], entry{pivot.row, v})
			column = e.add(column, q, f.lower[start:], v)
		}
		e.columns[q] = column
		columns.move(q, int32(len(column)))
	}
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
		} else {
			column, e.rows[m.to] = append(column, entry{m.to, m.val * v}), append(e.rows[m.to], q)
			e.byLength[1].move(m.to, e.byLength[1].length[m.to]+1)
		}
	}
	for _, t := range column {
		e.where[t.row] = 0
	}
	return column
}
