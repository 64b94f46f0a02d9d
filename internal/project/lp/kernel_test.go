package lp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Each kernel is compared with its plain version, at every length up to a few turns
// of its unrolled loop. With the tag purego, or off amd64, the two are the same code.

func randomFloats(rng *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = rng.Float64() - 0.5
	}
	return v
}

func randomPairs(rng *rand.Rand, n int) []pair {
	x := make([]pair, n)
	for i := range x {
		x[i] = pair(randomFloats(rng, 2))
	}
	return x
}

func mustAgree(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Fatalf("%s:\ngot  %v\nwant %v", what, got, want)
	}
}

func TestSweepsAgreeWithThePlainOne(t *testing.T) {
	const height = 9
	rng := rand.New(rand.NewPCG(1, 1))
	anywhere := func() (to, from int32) { return rng.Int32N(height), rng.Int32N(height) }
	toOne := func() (to, from int32) { return 1, 2 + rng.Int32N(height-2) }
	fromOne := func() (to, from int32) { return 2 + rng.Int32N(height-2), 1 }
	kernels := []struct {
		name                  string
		run                   func([]pair, []step)
		slots                 func() (to, from int32)
		backwards, transposed bool
	}{
		{name: "forwards", run: forwards, slots: anywhere},
		{name: "backwards", run: backwards, slots: anywhere, backwards: true},
		{name: "forwardsTransposed", run: forwardsTransposed, slots: anywhere, transposed: true},
		{name: "backwardsTransposed", run: backwardsTransposed, slots: anywhere, backwards: true, transposed: true},
		{name: "collect", run: collect, slots: toOne},
		{name: "collectTransposed", run: collectTransposed, slots: fromOne, transposed: true},
	}
	for _, kernel := range kernels {
		for n := range 20 {
			steps := make([]step, n)
			for i := range steps {
				steps[i].to, steps[i].from = kernel.slots()
				steps[i].val = rng.Float64() - 0.5
			}
			got := randomPairs(rng, height)
			want := slices.Clone(got)
			kernel.run(got, steps)
			sweepPlain(want, steps, kernel.backwards, kernel.transposed)
			for i := range got {
				mustAgree(t, kernel.name, got[i][:], want[i][:])
			}
		}
	}
}

func TestProductsAgreeWithThePlainOnes(t *testing.T) {
	const height = 9
	rng := rand.New(rand.NewPCG(1, 1))
	for blocks := range 4 {
		for length := range 6 {
			n := blocks * lanes
			y := randomPairs(rng, height)
			vals := randomFloats(rng, n*length)
			rows := make([]int32, len(vals))
			for i := range rows {
				rows[i] = rng.Int32N(height)
			}
			// The last entry is past both results, and must stay as it is.
			got := randomFloats(rng, 2*n+1)
			want := slices.Clone(got)
			products(got[:n], got[n:2*n], y, rows, vals, length)
			productsPlain(want[:n], want[n:2*n], y, rows, vals, length)
			mustAgree(t, "products", got, want)
		}
	}
}

func TestRepriceAgreesWithThePlainOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	c := &repricing{inverse: 0.5, reduced: -0.3, edge: 2, floor: -0.01}
	for round := range 40 {
		n := round % 5 * lanes
		alpha := randomFloats(rng, n)
		// These hold the reduced costs, the edges and the scores. About half of the
		// edges fall below their least length.
		got := randomFloats(rng, 3*n+1)
		floats.AddConst(1, got[n:2*n])
		want := slices.Clone(got)
		gotTop := reprice(got[:n], got[n:2*n], alpha, got[2*n:3*n], c)
		wantTop := repricePlain(want[:n], want[n:2*n], alpha, want[2*n:3*n], c)
		mustAgree(t, "reprice", append(got, gotTop), append(want, wantTop))
	}
}
