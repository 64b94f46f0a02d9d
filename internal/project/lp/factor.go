package lp

// A sparse LU factorisation of a basis, with the update of Forrest and Tomlin.
//
// Rows and positions are renumbered as slots, in the order of their pivots. An
// update retires the slot of the column that leaves and opens a new one at the
// end, so nothing is ever moved or searched for. Each factor is a list of steps
// "add a multiple of one slot to another", taken forwards or backwards, and every
// solve carries two vectors at once, since steepest-edge pricing needs two.
//
// The solves of a step take 54 times as long with a dense inverse of order 511, in
// BenchmarkFactor.

import "math"

// pair is one entry of each of two vectors.
type pair [2]float64

// step adds val times slot from to slot to. A transposed solve exchanges the two.
// The assembly relies on the layout.
type step struct {
	to, from int32
	val      float64
}

// run is a range of steps.
type run struct{ start, end int32 }

// An entry of a factor or of a solution below this is rounding error.
const negligible = 1e-12

// maxUpdates bounds the slots that updates open. It sizes the tables; stale usually
// asks for new factors sooner.
const maxUpdates = 200

// refactorCost is the cost of a factorisation, counted in passes over its steps.
// 10-338-3725-a is level at 20, and takes 3.7 times as long at 2,000.
const refactorCost = 200

// An update has failed if its two values of the pivot differ by this share.
const pivotMismatch = 1e-8

// factor is the factorisation of one basis. A position is the place of a column
// in the basis.
type factor struct {
	height int
	// With these, upper has a unit diagonal and its columns in the order of the slots.
	lower, upper []step
	base         int       // the steps of upper that no update has added
	columns      []run     // of upper, by slot
	inverse      []float64 // by slot: 1 over its pivot, or 0 if it is retired
	// By update: the row that it eliminates. A step leads into the new slot.
	etas []step
	rows []run

	rowSlot, slot []int32 // by row; by position
	x             []pair  // by slot

	// What the last two solves leave for an update: a column after lower and etas,
	// and a row of the inverse of upper.
	spike, row []float64
}

func newFactor(height int) *factor {
	slots := height + maxUpdates
	return &factor{
		height:  height,
		rowSlot: make([]int32, height),
		slot:    make([]int32, height),
		x:       make([]pair, slots),
		spike:   make([]float64, slots),
		row:     make([]float64, slots),
	}
}

// stale reports whether factoring afresh has become cheaper than going on.
func (f *factor) stale() bool {
	// Every solve since the last factorisation has paid for what updates added.
	added := len(f.upper) - f.base + len(f.etas)
	return len(f.rows) == maxUpdates || added*len(f.rows) > refactorCost*(len(f.lower)+f.base+2*f.height)
}

// solve replaces two vectors, given by row, with the basis's inverse times them,
// by position. The first is the one that an update may take in.
func (f *factor) solve(v []pair) {
	x := f.x[:len(f.columns)]
	clear(x[f.height:])
	for i, s := range f.rowSlot {
		x[s] = v[i]
	}
	forwards(x, f.lower)
	for _, r := range f.rows {
		collect(x, f.etas[r.start:r.end])
	}
	for s := range x {
		f.spike[s] = x[s][0]
	}
	backwards(x, f.upper)
	for p, s := range f.slot {
		v[p] = pair{x[s][0] * f.inverse[s], x[s][1] * f.inverse[s]}
	}
}

// solveTransposed replaces two vectors, given by position, with them times the
// basis's inverse, by row. For an update, the first must be the unit vector of the
// position that it replaces.
func (f *factor) solveTransposed(v []pair) {
	x := f.x[:len(f.columns)]
	clear(x)
	for p, s := range f.slot {
		x[s] = pair{v[p][0] * f.inverse[s], v[p][1] * f.inverse[s]}
	}
	// The steps of solve, transposed and in the opposite order.
	forwardsTransposed(x, f.upper[:f.base])
	for _, r := range f.columns[f.height:] {
		collectTransposed(x, f.upper[r.start:r.end])
	}
	for s := range x {
		f.row[s] = x[s][0]
	}
	backwardsTransposed(x, f.etas)
	backwardsTransposed(x, f.lower)
	for i, s := range f.rowSlot {
		v[i] = x[s]
	}
}

// update replaces position p by the column last solved for, whose solution has
// pivot there. It reports false if the two solves disagree, and the factors are
// then to be built afresh.
func (f *factor) update(p int, pivot float64) bool {
	old := f.slot[p]
	oldPivot := 1 / f.inverse[old]
	fresh := int32(len(f.columns))
	diagonal := f.eliminateRow(old, fresh, oldPivot)
	f.retire(old)

	// The spike becomes the last column of upper, which thus stays triangular.
	start := int32(len(f.upper))
	for s, v := range f.spike[:fresh] {
		if math.Abs(v) > negligible && f.inverse[s] != 0 {
			f.upper = append(f.upper, step{to: int32(s), from: fresh, val: -v / diagonal})
		}
	}
	f.columns = append(f.columns, run{start, int32(len(f.upper))})
	f.inverse = append(f.inverse, 1/diagonal)
	f.slot[p] = fresh

	// The determinant has been multiplied by pivot, which gives the diagonal again.
	return math.Abs(diagonal-pivot*oldPivot) <= pivotMismatch*math.Abs(diagonal)
}

// eliminateRow moves the row of slot old to slot fresh, and clears it with the rows
// after it. It returns what is left of it in the spike's column.
func (f *factor) eliminateRow(old, fresh int32, oldPivot float64) (diagonal float64) {
	start := int32(len(f.etas))
	for s := old; s < fresh; s++ {
		if m := f.row[s] * oldPivot; math.Abs(m) > negligible {
			f.etas = append(f.etas, step{to: fresh, from: s, val: m})
			diagonal += m * f.spike[s]
		}
	}
	f.rows = append(f.rows, run{start, int32(len(f.etas))})
	return diagonal
}

// retire takes a slot out of use. It still receives steps, but gives nothing.
func (f *factor) retire(slot int32) {
	column := f.columns[slot]
	for i := column.start; i < column.end; i++ {
		f.upper[i].val = 0
	}
	f.inverse[slot] = 0
	// The columns that updates added are visited one by one, so one can be skipped.
	if int(slot) >= f.height {
		f.columns[slot].end = column.start
	}
}
