package elimination

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/pace"
)

// verdicts records what is proved about the pairs of facets of one stage. It
// is safe for concurrent use.
type verdicts struct {
	size  int
	cells []int32 // a triangle of undecided, isAdjacent, or ^(index into thirds)

	mu sync.Mutex
	// For each pair that is not adjacent: other facets that contain the face
	// where the two meet.
	thirds [][]int32

	before *ancestry
}

const (
	undecided  = 0
	isAdjacent = 1
)

func newVerdicts(size int) *verdicts {
	return &verdicts{size: size, cells: make([]int32, rowStart(size))}
}

func (v *verdicts) cell(i, j int32) *int32 {
	high, low := int(max(i, j)), int(min(i, j))
	return &v.cells[rowStart(high)+low]
}

// rowStart returns where the cells of a facet with the earlier ones begin.
func rowStart(facet int) int { return facet * (facet - 1) / 2 }

func (v *verdicts) lookUp(i, j int32) (adjacent, known bool) {
	c := atomic.LoadInt32(v.cell(i, j))
	return c == isAdjacent, c != undecided
}

// addThirds stores the third facets of a pair, and returns the cell that refers to them.
func (v *verdicts) addThirds(third []int32) int32 {
	v.thirds = append(v.thirds, third)
	return ^int32(len(v.thirds) - 1)
}

// record enters a verdict: the pair is adjacent if it has no third facet.
func (v *verdicts) record(i, j int32, third []int32) {
	c := int32(isAdjacent)
	if len(third) > 0 {
		v.mu.Lock()
		c = v.addThirds(third)
		v.mu.Unlock()
	}
	atomic.StoreInt32(v.cell(i, j), c)
}

func (v *verdicts) countAdjacent(i int32, others []int32) (n int64) {
	for _, j := range others {
		if atomic.LoadInt32(v.cell(i, j)) == isAdjacent {
			n++
		}
	}
	return n
}

func (v *verdicts) undecided(i int32, others []int32) (open []int32) {
	for _, j := range others {
		if atomic.LoadInt32(v.cell(i, j)) == undecided {
			open = append(open, j)
		}
	}
	return open
}

// origin names the two facets that a facet was made from, or one twice for a
// facet that survived the step.
type origin [2]int32

// ancestry ties a stage to the verdicts of the one before.
type ancestry struct {
	old      *verdicts
	origins  []origin
	children [][]child // by old facet: the new ones whose origin starts with it
}

// child is a new facet, and the second half of its origin.
type child struct{ facet, other int32 }

// carry returns the verdicts for the facets of the next stage, survivors first.
// Survivors meet in the shadow of the face where they met before, so they stay
// adjacent, or stay apart while a third facet through that face is left.
func (v *verdicts) carry(ctx context.Context, origins []origin) (*verdicts, error) {
	next := newVerdicts(len(origins))
	// The copy forgets its own past, so that only two stages stay in memory.
	a := &ancestry{
		old:      &verdicts{size: v.size, cells: v.cells, thirds: v.thirds},
		origins:  origins,
		children: make([][]child, v.size),
	}
	for k, o := range origins {
		a.children[o[0]] = append(a.children[o[0]], child{int32(k), o[1]})
	}
	next.before = a
	for k, o := range origins {
		if o[0] != o[1] { // the survivors are over
			break
		}
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		// Survivors keep their order, so the earlier ones are in the same row of cells.
		from := v.cells[rowStart(int(o[0])):]
		to := next.cells[rowStart(k):]
		for l, p := range origins[:k] {
			if c := from[p[0]]; c >= 0 { // undecided or adjacent
				to[l] = c
			} else if third := a.through(v.thirds[^c], int32(k), int32(l)); third != nil {
				to[l] = next.addThirds(third)
			}
		}
	}
	return next, nil
}

// inherited returns third facets for a pair that follow from the last stage.
//
// The face where i and j meet is the shadow of the face where their origins
// meet. That face lies in every third facet of two of those origins, and a new
// facet made only from facets through it contains its shadow.
func (v *verdicts) inherited(i, j int32) []int32 {
	a := v.before
	if a == nil {
		return nil
	}
	parents := [4]int32{a.origins[i][0], a.origins[i][1], a.origins[j][0], a.origins[j][1]}
	containing := append(make([]int32, 0, 64), parents[:]...)
	for x, p := range parents {
		for _, q := range parents[:x] {
			if p == q {
				continue
			}
			// A deeper look-ahead may go on recording in the old stage, whose cells are
			// shared. The third facets of those later verdicts are not in the copy.
			if c := atomic.LoadInt32(a.old.cell(p, q)); c < 0 && int(^c) < len(a.old.thirds) {
				containing = append(containing, a.old.thirds[^c]...)
			}
		}
	}
	slices.Sort(containing)
	return a.through(slices.Compact(containing), i, j)
}

// maxThirds bounds the memory of one verdict. The time hardly depends on it: ring6 and
// seven16 are within 3% at 1 and at 48.
const maxThirds = 12

// through returns new facets, other than i and j, made only from the old ones.
func (a *ancestry) through(old []int32, i, j int32) (found []int32) {
	var filter [16]uint64 // one bit for each old facet, to spare most searches
	for _, p := range old {
		filter[p>>6&15] |= 1 << (p & 63)
	}
	for _, p := range old {
		for _, c := range a.children[p] {
			other := c.other
			if filter[other>>6&15]>>(other&63)&1 == 0 || c.facet == i || c.facet == j {
				continue
			}
			if other != p && !slices.Contains(old, other) {
				continue
			}
			found = append(found, c.facet)
			if len(found) == maxThirds {
				return found
			}
		}
	}
	return found
}
