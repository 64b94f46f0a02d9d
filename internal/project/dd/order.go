package dd

// An order of insertion that keeps the cones on the way small.
//
// Take all the constraints that are tight at some ray of the final cone. They bound the
// tangent cone there, whose rays are that ray's edges, so it has no more rays than the
// final cone has. The same holds for the constraints that are tight at two rays, at
// three, and so on. In the dual space these sets are a flag: a chain of faces, each
// inside the next. So if the constraints go in face by face, from the smallest up, the cone
// comes back to at most its final size at each face, and can swell only between two.
// Each face is chosen as large as possible, which leaves few constraints in between.
//
// It is enough to know a few hundred of the most degenerate rays. On inner's example
// 22-8-25-a, with 175 constraints and 3,001 rays, this order makes 5,400 rays in all.
// Lexicographic order has made 217,000 when it is half way.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/pace"
)

// Incidence records which constraints are tight at some rays. It decides only an
// order, so it may be wrong. The zero value is ready for Reset.
type Incidence struct {
	words   int
	sets    []uint64 // for each ray in turn, its tight constraints
	degrees []int32  // by constraint: how many of the rays it is tight at

	chosen, trial face
	order         []int32
	flag          []int
}

// face is the constraints that are tight at some rays.
type face struct {
	set  []uint64
	size int
	// parts are the rays that are tight at some of it but not all. No other gives a smaller face.
	parts []part
}

type part struct{ ray, size int32 }

// Reset forgets the rays, and sets the number of constraints.
func (t *Incidence) Reset(constraints int) {
	t.words = (constraints + 63) / 64
	t.sets = t.sets[:0]
	t.degrees = zeroed(t.degrees, constraints)
}

// Add records a ray, given the value there of each constraint. Up to tolerance counts as 0.
func (t *Incidence) Add(values []float64, tolerance float64) {
	for w := range t.words {
		var set uint64
		degrees := t.degrees[64*w:]
		for i, value := range values[64*w : min(64*w+64, len(values))] {
			tight := count(value <= tolerance)
			set |= uint64(tight) << (i & 63)
			degrees[i] += int32(tight)
		}
		t.sets = append(t.sets, set)
	}
}

func (t *Incidence) tightAt(ray int32) []uint64 { return t.sets[int(ray)*t.words:][:t.words] }

// Order returns the numbers of the constraints in the order of a flag, and the numbers of
// that flag's rays: its largest face is tight at the first, the next at two, and so on. Both
// are valid until the next call. With a breadth over 1, it looks ahead from so many faces at each step.
func (t *Incidence) Order(ctx context.Context, breadth int) (order []int32, flag []int, err error) {
	t.order = sized(t.order, len(t.degrees))
	t.flag = t.flag[:0]
	f := &t.chosen
	t.setWhole(f)
	// The flag is chosen from the top down, so the order fills from its end.
	for len(f.parts) > 0 {
		next, err := t.choose(ctx, f, breadth)
		if err != nil {
			return nil, nil, err
		}
		t.place(t.order[next.size:f.size], f.set, t.tightAt(next.ray))
		t.flag = append(t.flag, int(next.ray))
		t.descend(f, f, next)
	}
	t.place(t.order[:f.size], f.set, make([]uint64, t.words))
	return t.order, t.flag, nil
}

// maxParts bounds the time that an order takes, however many rays are recorded.
const maxParts = 2048

// setWhole makes f the face of all the constraints.
func (t *Incidence) setWhole(f *face) {
	f.size = len(t.degrees)
	f.set = zeroed(f.set, t.words)
	for k := range f.size {
		f.set[k/64] |= 1 << (k % 64)
	}
	f.parts = f.parts[:0]
	for ray := range len(t.sets) / max(t.words, 1) {
		f.parts = append(f.parts, part{ray: int32(ray)})
	}
	t.measure(f, f.parts)
	if len(f.parts) > maxParts {
		slices.SortStableFunc(f.parts, largerFirst)
		f.parts = f.parts[:maxParts]
	}
}

// descend makes f a part of another face, which may be f itself.
func (t *Incidence) descend(f, from *face, p part) {
	f.set = append(f.set[:0], from.set...)
	for w, word := range t.tightAt(p.ray) {
		f.set[w] &= word
	}
	f.size = int(p.size)
	t.measure(f, from.parts)
}

// measure sets the parts of f, which are among the given ones.
func (t *Incidence) measure(f *face, among []part) {
	parts := f.parts[:0]
	for _, p := range among {
		shared := 0
		for w, word := range t.tightAt(p.ray) {
			shared += bits.OnesCount64(word & f.set[w])
		}
		if shared > 0 && shared < f.size {
			parts = append(parts, part{p.ray, int32(shared)})
		}
	}
	f.parts = parts
}

func largerFirst(a, b part) int { return int(b.size - a.size) }

// choose returns the next face of the flag: of the largest few, the one below which the
// faces stay largest. The very largest may have only small ones below it.
func (t *Incidence) choose(ctx context.Context, f *face, breadth int) (part, error) {
	best := slices.MinFunc(f.parts, largerFirst)
	if breadth == 1 {
		return best, pace.Check(ctx)
	}
	slices.SortStableFunc(f.parts, largerFirst)
	most := 0
	for _, p := range f.parts[:min(breadth, len(f.parts))] {
		t.descend(&t.trial, f, p)
		total := t.trial.size
		for len(t.trial.parts) > 0 {
			if err := pace.Check(ctx); err != nil {
				return best, err
			}
			t.descend(&t.trial, &t.trial, slices.MinFunc(t.trial.parts, largerFirst))
			total += t.trial.size
		}
		if total > most {
			best, most = p, total
		}
	}
	return best, nil
}

// place fills order with the constraints that are in one face but not in the next.
func (t *Incidence) place(order []int32, outer, inner []uint64) {
	order = order[:0]
	for w := range outer {
		for rest := outer[w] &^ inner[w]; rest != 0; rest &= rest - 1 {
			order = append(order, int32(64*w+bits.TrailingZeros64(rest)))
		}
	}
	// Those through many rays go first. That makes a third fewer rays than a flag among
	// them does, on the tangent cones of pairs and bell3-26d.
	slices.SortStableFunc(order, func(a, b int32) int { return int(t.degrees[b] - t.degrees[a]) })
}
