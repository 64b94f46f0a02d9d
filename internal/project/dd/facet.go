package dd

import (
	"cmp"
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
// the constraints tight at removed rays matter.
type facet struct {
	members []member // those with the most constraints first
	need    int      // the least number of constraints that neighbours share
	words   int      // in a set of members
	gone    int      // words in a set of removed rays
	counts  []int32  // by constraint: 0 if it does not matter, else 1 + the members tight there
	rank    []int32  // by constraint: its place by rarity, or -1
	// By rank: the set of members tight there, then the set of removed rays.
	columns []uint64
	ranks   []int32 // the members' lists of ranks, each increasing, end to end
	workers []*linker
}

type member struct {
	ray        *Ray
	start, end int32 // in ranks
	old        bool  // it was a ray before the cut
}

// Smaller facets are not worth waking another core.
const parallelRays = 512

// link joins the old and fresh rays on the facet by their new edges, and
// returns how many those are.
func (f *facet) link(ctx context.Context, old, fresh, removed []*Ray, constraints, need, threads int) (int, error) {
	f.need = need
	f.index(old, fresh, removed, constraints)
	n := len(f.members)
	if n < parallelRays {
		threads = 1
	}
	for len(f.workers) < threads {
		f.workers = append(f.workers, &linker{facet: f})
	}
	const chunk = 32
	err := pace.For(ctx, threads, (n+chunk-1)/chunk, func(_ context.Context, worker, i int) error {
		for u := i * chunk; u < min((i+1)*chunk, n); u++ {
			f.workers[worker].linkMember(u)
		}
		return nil
	})
	total := 0
	for _, l := range f.workers {
		for _, e := range l.edges {
			a, b := f.members[e[0]].ray, f.members[e[1]].ray
			a.neighbours, b.neighbours = append(a.neighbours, b), append(b.neighbours, a)
		}
		total, l.edges = total+len(l.edges), l.edges[:0]
	}
	clear(f.members)
	return total, err
}

// index transposes the incidences.
func (f *facet) index(old, fresh, removed []*Ray, constraints int) {
	f.counts, f.rank, f.members = zeroed(f.counts, constraints), zeroed(f.rank, constraints), f.members[:0]
	for _, r := range removed {
		for _, k := range r.tight {
			f.counts[k] = 1
		}
	}
	for i, r := range slices.Concat(old, fresh) {
		size := int32(0)
		for _, k := range r.tight {
			matters := min(f.counts[k], 1)
			f.counts[k], size = f.counts[k]+matters, size+matters
		}
		f.members = append(f.members, member{r, 0, size, i < len(old)})
	}
	slices.SortFunc(f.members, func(a, b member) int { return cmp.Compare(b.end, a.end) })
	var order []int64
	for k, n := range f.counts {
		if f.rank[k] = -1; n > 0 {
			order = append(order, int64(n)<<32|int64(k))
		}
	}
	slices.Sort(order)
	for rank, key := range order {
		f.rank[int32(key)] = int32(rank)
	}

	f.words, f.gone = (len(f.members)+63)/64, (len(removed)+63)/64
	stride, total := f.words+f.gone, int32(0)
	f.columns = zeroed(f.columns, (len(order)+1)*stride)
	mark := func(r *Ray, bit int) {
		for _, k := range r.tight {
			if rank := int(f.rank[k]); rank >= 0 {
				f.columns[rank*stride+bit/64] |= 1 << (bit % 64)
			}
		}
	}
	for u := range f.members {
		m := &f.members[u]
		mark(m.ray, u)
		m.start, m.end, total = total, total, total+m.end
	}
	for i, r := range removed {
		mark(r, 64*f.words+i)
	}
	// Reading the columns back sorts every list at once.
	f.ranks = zeroed(f.ranks, int(total))
	for rank := range order {
		for w, word := range f.columns[rank*stride : rank*stride+f.words] {
			for ; word != 0; word &= word - 1 {
				m := &f.members[w*64+bits.TrailingZeros64(word)]
				f.ranks[m.end] = int32(rank)
				m.end++
			}
		}
	}
}

func zeroed[T int32 | uint64](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
