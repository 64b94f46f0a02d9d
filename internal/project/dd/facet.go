package dd

import (
	"context"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// facet finds the edges that a cut creates. Its tables are reused.
//
// A new edge is where the cut crosses a face of three dimensions, so it joins two
// members: rays on the new facet, old or fresh. The constraints tight at both are
// tight at some removed ray too, and not all at any third member. So only the
// constraints tight at removed rays matter. Those are numbered, and their incidences
// are put in a matrix of bits for the linkers to search.
type facet struct {
	cone *Pair
	need int // the least number of constraints that neighbours share

	// The slots of the members, those with the most constraints first, and then of the
	// removed rays.
	slots   []int32
	members int
	local   []int32 // by slot: the place in slots of a removed ray

	// By constraint, its bit in a row. Those that do not matter all get one spare bit,
	// in a word after the last, which saves a test.
	bitOf []int32
	// For each of slots, the set of constraints that are tight there. All the first words
	// are stored together, then all the second words, and so on.
	rows     []uint64
	rowWords int

	// The transpose: for each constraint that matters, the set of members tight there.
	columns     []uint64
	columnWords int // 0 on a small facet, which has no columns

	keys    []uint64 // scratch, for sorting
	workers []*linker
}

const (
	// columnRays is the number of members from which transposing pays. With no
	// columns at all, the hull methods take 2.85 times the CPU time on bell3-18d, and 1.50
	// times on inner's example 22-22-88-a. At 12 they take 1.07 and 1.31 times, and at 200,
	// 1.03 and 0.97.
	columnRays = 48
	// A worker takes membersPerTask members at a time, and other cores are woken only
	// when there are several such tasks.
	membersPerTask = 64
	parallelRays   = 8 * membersPerTask
)

// link joins the old and fresh rays on the facet by their new edges.
func (f *facet) link(ctx context.Context, c *Pair) error {
	f.cone = c
	// Modulo the lines, an edge has two dimensions, and the new constraint is not counted.
	f.need = max(c.dim-len(c.lines)-3, 0)
	f.listSlots()
	constraints := f.numberConstraints()
	f.fillRows()
	f.fillColumns(constraints)
	err := f.findEdges(ctx)

	// The workers only read the graph, so their edges are entered afterwards.
	for _, l := range f.workers {
		for _, e := range l.edges {
			a, b := &c.nodes[e[0]], &c.nodes[e[1]]
			a.neighbours = append(a.neighbours, e[1])
			b.neighbours = append(b.neighbours, e[0])
		}
		c.links += int64(2 * len(l.edges))
		l.edges = l.edges[:0]
	}
	return err
}

// findEdges shares the members among the workers, each of which lists its edges.
func (f *facet) findEdges(ctx context.Context) error {
	threads := 1
	if f.members >= parallelRays {
		threads = max(f.cone.threads, 1)
	}
	for len(f.workers) < threads {
		f.workers = append(f.workers, &linker{facet: f})
	}
	if f.members <= membersPerTask {
		f.workers[0].linkMembers(0, f.members)
		return nil
	}
	tasks := (f.members + membersPerTask - 1) / membersPerTask
	return pace.For(ctx, threads, tasks, func(_ context.Context, worker, i int) error {
		f.workers[worker].linkMembers(i*membersPerTask, min((i+1)*membersPerTask, f.members))
		return nil
	})
}

// listSlots sets slots, members and local.
func (f *facet) listSlots() {
	c := f.cone
	// A key has the complement of a count above a slot, so the largest counts sort first.
	f.keys = f.keys[:0]
	for _, slots := range [][]int32{c.zero, c.fresh} {
		for _, slot := range slots {
			f.keys = append(f.keys, uint64(^uint32(len(c.nodes[slot].tight)))<<32|uint64(slot))
		}
	}
	slices.Sort(f.keys)
	f.members = len(f.keys)
	f.slots = f.slots[:0]
	for _, key := range f.keys {
		f.slots = append(f.slots, int32(key))
	}
	f.local = sized(f.local, len(c.nodes))
	for _, slot := range c.removed {
		f.local[slot] = int32(len(f.slots))
		f.slots = append(f.slots, slot)
	}
}

// numberConstraints gives a bit to each that matters, and returns how many they are. On
// a large facet the rare ones come first, since they rule out most members.
func (f *facet) numberConstraints() int {
	c := f.cone
	uses := zeroed(f.bitOf, len(c.constraints))
	for _, slot := range c.removed {
		for _, k := range c.nodes[slot].tight {
			uses[k]++
		}
	}
	f.keys = f.keys[:0]
	for k, n := range uses {
		if n > 0 {
			f.keys = append(f.keys, uint64(n)<<32|uint64(k))
		}
	}
	if f.members >= parallelRays {
		slices.Sort(f.keys)
	}

	f.rowWords = (len(f.keys) + 63) / 64
	f.bitOf = uses // the counts are no longer needed
	for k := range f.bitOf {
		f.bitOf[k] = int32(64 * f.rowWords)
	}
	for bit, key := range f.keys {
		f.bitOf[int32(key)] = int32(bit)
	}
	return len(f.keys)
}

// fillRows turns the lists of tight constraints into sets of bits.
func (f *facet) fillRows() {
	n := len(f.slots)
	f.rows = zeroed(f.rows, (f.rowWords+1)*n)
	nodes, bitOf := f.cone.nodes, f.bitOf
	for i, slot := range f.slots {
		row := f.rows[i:]
		for _, k := range nodes[slot].tight {
			bit := uint(bitOf[k])
			row[int(bit/64)*n] |= 1 << (bit % 64)
		}
	}
}

// fillColumns transposes the members' rows, if the facet is large.
func (f *facet) fillColumns(constraints int) {
	if f.members < columnRays {
		f.columnWords = 0
		return
	}
	// The length is rounded up to what findFar takes at a time.
	f.columnWords = (f.members + 64*lanes - 1) / (64 * lanes) * lanes
	f.columns = zeroed(f.columns, constraints*f.columnWords)
	for w := range f.rowWords {
		for u, row := range f.rowWord(w)[:f.members] {
			for ; row != 0; row &= row - 1 {
				bit := 64*w + bits.TrailingZeros64(row)
				f.columns[bit*f.columnWords+u/64] |= 1 << (u & 63)
			}
		}
	}
}

// rowWord returns word w of every row.
func (f *facet) rowWord(w int) []uint64 { return f.rows[w*len(f.slots):][:len(f.slots)] }
