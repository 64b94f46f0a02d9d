package derive_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// world is a distribution of bits, in which each node owns some of them.
type world struct {
	chance map[uint64]float64
	owned  []uint64
	bits   int
}

func newWorld(rng *rand.Rand, spec *structure.Spec) world {
	n := len(spec.Variables)
	w := world{chance: map[uint64]float64{}, bits: n}
	for v := range n {
		w.owned = append(w.owned, 1<<v)
	}
	weights, total := make([]float64, 1<<n), 0.0
	for x := range weights {
		weights[x] = math.Pow(rng.Float64(), 3)
	}
	if spec.Graph != nil {
		weights = random.Distribution(rng, spec.Graph)
	}
	for _, p := range weights {
		total += p
	}
	for x, p := range weights {
		if p > 0 {
			w.chance[uint64(x)] = p / total
		}
	}
	return w
}

func (w world) mask(set entropy.Set) (mask uint64) {
	for v := range set.Members() {
		mask |= w.owned[v]
	}
	return mask
}

func (w world) marginal(mask uint64) map[uint64]float64 {
	marginal := map[uint64]float64{}
	for x, p := range w.chance {
		marginal[x&mask] += p
	}
	return marginal
}

func (w world) entropy(set entropy.Set) (h float64) {
	for _, p := range w.marginal(w.mask(set)) {
		h -= p * math.Log2(p)
	}
	return h
}

// copy draws the originals a second time, given the values of what the step is over.
func (w world) copy(c axiom.Copy) world {
	next := world{chance: map[uint64]float64{}, owned: slices.Clone(w.owned), bits: w.bits}
	var sources []int // the old bit of each new one
	for _, old := range c.Old {
		owned := uint64(0)
		for bit := range w.bits {
			if w.mask(old)>>bit&1 == 1 {
				sources = append(sources, bit)
				owned |= 1 << next.bits
				next.bits++
			}
		}
		next.owned = append(next.owned, owned)
	}
	over := w.mask(c.Over)
	given := w.marginal(over)
	for y, q := range w.marginal(over | w.mask(model.Union(c.Old))) {
		drawn := uint64(0)
		for i, bit := range sources {
			drawn |= y >> bit & 1 << (w.bits + i)
		}
		for x, p := range w.chance {
			if x&over == y&over {
				next.chance[x|drawn] += p * q / given[x&over]
			}
		}
	}
	return next
}

// inheritedHold holds each inherited equality against real copies, and returns their number.
func inheritedHold(t rapid.TB, rng *rand.Rand, spec *structure.Spec) (count int) {
	m, err := model.ForCone(spec)
	testkit.Must(t, err)
	w := newWorld(rng, spec)
	for _, c := range m.Copies {
		w = w.copy(c)
	}
	for _, e := range m.Exchanges {
		if !e.Inherited {
			continue
		}
		count++
		if from, to := w.entropy(e.From), w.entropy(e.To); math.Abs(from-to) > 1e-9 {
			t.Fatalf("%q: %v has %g bits, and %v has %g", spec.Copies, e.From.Names(m.Names), from, e.To.Names(m.Names), to)
		}
	}
	return count
}

func TestRealCopiesHaveTheInheritedSymmetries(t *testing.T) {
	count := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := random.Source(t)
		count += inheritedHold(t, rng, random.Copies(rng, 7))
	})
	if count == 0 {
		t.Error("nothing was inherited")
	}
}

// The first exchange keeps T, but turns its halves round. So it does not keep U, which is drawn given T.
func TestACopyOfAnExchangedPairIsNotFixed(t *testing.T) {
	spec := four(nil, []string{"R,S = C,D over A", "T = (D,S) over C,R", "U = C over T"})
	if inheritedHold(t, rand.New(rand.NewPCG(1, 2)), spec) == 0 {
		t.Error("nothing was inherited")
	}
}
