package lp

// A sparse LU factorisation of a basis, with the update of Forrest and Tomlin.
//
// Rows and positions are renumbered as slots, in the order of their pivots. An
// update retires the slot of the column that leaves and opens a new one at the
// end, so nothing is ever moved or searched for. Each factor is a list of steps
// "add a multiple of one slot to another", taken forwards or backwards, and every
// solve carries two vectors at once, since steepest-edge pricing needs two.

import "math"

// pair is one entry of each of two vectors.
type pair [2]float64

// step adds val times slot from to slot to. A transposed solve exchanges the two.
type step struct {
	to, from int32
	val      float64
}

// run is a range of steps.
type run struct{ start, end int32 }

// An entry of a factor or of a solution below this is rounding error.
const negligible = 1e-12

// maxUpdates bounds the slots that updates open.
const maxUpdates = 200

type factor struct {
	height int
	// With these, upper has a unit diagonal and its columns in the order of the slots.
	lower, upper []step
	base         int   // the steps of upper that no update has added
	columns      []run // of upper, by slot
	inverse      []float64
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
		height: height, rowSlot: make([]int32, height), slot: make([]int32, height),
		x: make([]pair, slots), spike: make([]float64, slots), row: make([]float64, slots),
	}
}

// stale reports whether factoring afresh has become cheaper than going on.
func (f *factor) stale() bool {
	added := len(f.upper) - f.base + len(f.etas)
	return len(f.rows) == maxUpdates || added*len(f.rows) > 200*(len(f.lower)+f.base+2*f.height)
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
	old, fresh := f.slot[p], int32(len(f.columns))
	start, diagonal, scale := int32(len(f.etas)), 0.0, 1/f.inverse[old]
	for s := old; s < fresh; s++ {
		if m := f.row[s] * scale; math.Abs(m) > negligible {
			f.etas, diagonal = append(f.etas, step{fresh, s, m}), diagonal+m*f.spike[s]
		}
	}
	f.rows = append(f.rows, run{start, int32(len(f.etas))})
	// A retired slot still receives, but gives nothing.
	gone := f.columns[old]
	for i := gone.start; i < gone.end; i++ {
		f.upper[i].val = 0
	}
	if f.inverse[old] = 0; int(old) >= f.height {
		f.columns[old].end = gone.start
	}
	start = int32(len(f.upper))
	for s, v := range f.spike[:fresh] {
		if math.Abs(v) > negligible && f.inverse[s] != 0 {
			f.upper = append(f.upper, step{int32(s), fresh, -v / diagonal})
		}
	}
	f.columns, f.inverse, f.slot[p] = append(f.columns, run{start, int32(len(f.upper))}), append(f.inverse, 1/diagonal), fresh
	return math.Abs(diagonal-pivot*scale) <= 1e-8*math.Abs(diagonal)
}
