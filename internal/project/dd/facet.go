package dd

import (
	"context"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// facet finds the edges that a cut creates. Its tables are reused.
//
// A new edge is where the cut crosses a face spanned by three dimensions of
// rays, so it joins two rays on the new facet. The constraints tight at both
// are tight at some removed ray too, and at no third ray of the facet. So only
// the constraints tight at removed rays matter, and those get a rank.
type facet struct {
	cone *Cone
	need int // the least number of constraints that neighbours share
	// The slots of the facet's members, those with the most constraints first,
	// and then of the removed rays.
	slots   []int32
	members int
	local   []int32 // by slot: the place in slots of a removed ray
	rank    []int32 // by constraint; past the planes if it does not matter
	// The sets of ranks tight at each of slots: every first word, then every
	// second word, and so on.
	rows   []uint64
	planes int
	// By rank, the set of members tight there. Only a large facet has them.
	columns []uint64
	words   int // in a column
	keys    []uint64
	workers []*linker
}

const (
	columnRays   = 48  // smaller facets are not worth transposing,
	parallelRays = 512 // or waking another core
)

// link joins the old and fresh rays on the facet by their new edges.
func (f *facet) link(ctx context.Context, c *Cone) error {
	f.cone, f.need = c, max(c.dim-len(c.lines)-3, 0)
	f.index()
	threads := 1
	if f.members >= parallelRays {
		threads = max(c.threads, 1)
	}
	for len(f.workers) < threads {
		f.workers = append(f.workers, &linker{facet: f})
	}
	const chunk = 64
	var err error
	if f.members <= chunk {
		f.workers[0].linkMembers(0, f.members)
	} else {
		err = pace.For(ctx, threads, (f.members+chunk-1)/chunk, func(_ context.Context, worker, i int) error {
			f.workers[worker].linkMembers(i*chunk, min((i+1)*chunk, f.members))
			return nil
		})
	}
	for _, l := range f.workers {
		for _, e := range l.edges {
			a, b := &c.nodes[e[0]], &c.nodes[e[1]]
			a.neighbours = append(a.neighbours, e[1])
			b.neighbours = append(b.neighbours, e[0])
		}
		c.links, l.edges = c.links+int64(2*len(l.edges)), l.edges[:0]
	}
	return err
}

// index turns the lists of tight constraints into sets of ranks.
func (f *facet) index() {
	c := f.cone
	f.keys = f.keys[:0]
	for _, slots := range [][]int32{c.zero, c.fresh} {
		for _, slot := range slots {
			f.keys = append(f.keys, uint64(^uint32(len(c.nodes[slot].tight)))<<32|uint64(slot))
		}
	}
	slices.Sort(f.keys)
	f.members, f.slots, f.local = len(f.keys), f.slots[:0], sized(f.local, len(c.nodes))
	for _, key := range f.keys {
		f.slots = append(f.slots, int32(key))
	}
	for _, slot := range c.removed {
		f.local[slot], f.slots = int32(len(f.slots)), append(f.slots, slot)
	}

	ranks, n := f.rankConstraints(), len(f.slots)
	f.rows = zeroed(f.rows, (f.planes+1)*n)
	for i, slot := range f.slots {
		rows, rank := f.rows[i:], f.rank
		for _, k := range c.nodes[slot].tight {
			r := uint(rank[k])
			rows[int(r/64)*n] |= 1 << (r % 64)
		}
	}
	if f.words = 0; f.members < columnRays {
		return
	}
	f.words = (f.members + 64*lanes - 1) / (64 * lanes) * lanes
	f.columns = zeroed(f.columns, ranks*f.words)
	for p := range f.planes {
		for u, row := range f.plane(p)[:f.members] {
			for ; row != 0; row &= row - 1 {
				f.columns[(64*p+bits.TrailingZeros64(row))*f.words+u/64] |= 1 << (u & 63)
			}
		}
	}
}

// rankConstraints numbers those that matter and returns how many they are. On a
// large facet the rare ones come first, since they rule out most members.
func (f *facet) rankConstraints() int {
	c := f.cone
	f.rank, f.keys = zeroed(f.rank, len(c.constraints)), f.keys[:0]
	for _, slot := range c.removed {
		for _, k := range c.nodes[slot].tight {
			f.rank[k]++
		}
	}
	for k, n := range f.rank {
		if n > 0 {
			f.keys = append(f.keys, uint64(n)<<32|uint64(k))
		}
	}
	if f.members >= parallelRays {
		slices.Sort(f.keys)
	}
	f.planes = (len(f.keys) + 63) / 64
	for k := range f.rank {
		f.rank[k] = int32(64 * f.planes)
	}
	for rank, key := range f.keys {
		f.rank[int32(key)] = int32(rank)
	}
	return len(f.keys)
}

func (f *facet) plane(p int) []uint64 { return f.rows[p*len(f.slots):][:len(f.slots)] }
