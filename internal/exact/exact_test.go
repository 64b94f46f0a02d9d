package exact

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
)

// edgy draws integers around the places where a word overflows.
var edgy = rapid.Custom(func(t *rapid.T) *big.Int {
	bases := []int64{0, 1, 3, 1 << 31, 1 << 32, 3037000500, 1 << 62, math.MaxInt64}
	v := big.NewInt(rapid.SampledFrom(bases).Draw(t, "base"))
	v.Lsh(v, rapid.SampledFrom([]uint{0, 0, 0, 1, 64}).Draw(t, "shift"))
	v.Add(v, big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "offset")))
	if rapid.Bool().Draw(t, "negative") {
		v.Neg(v)
	}
	return v
})

func TestIntAgreesWithBig(t *testing.T) {
	testkit.Check(t, 5000, func(t *rapid.T) {
		a, b, c, d := edgy.Draw(t, "a"), edgy.Draw(t, "b"), edgy.Draw(t, "c"), edgy.Draw(t, "d")
		w, x, y, z := FromBig(a), FromBig(b), FromBig(c), FromBig(d)
		same := func(name string, got Int, want *big.Int) {
			_, small := got.Int64()
			if got.Big().Cmp(want) != 0 || small != (want.BitLen() < 64) {
				t.Fatalf("%s = %v (small: %v), want %v", name, got, small, want)
			}
		}
		ab, cd := new(big.Int).Mul(a, b), new(big.Int).Mul(c, d)
		cross := new(big.Int).Add(ab, cd)
		same("Add", w.Add(x), new(big.Int).Add(a, b))
		same("Sub", w.Sub(x), new(big.Int).Sub(a, b))
		same("Mul", w.Mul(x), ab)
		same("Lsh", w.Lsh(31), new(big.Int).Lsh(a, 31))
		same("GCD", GCD(w, x), new(big.Int).GCD(nil, nil, a, b))
		same("Cross", Cross(w, x, y, z), cross)
		if b.Sign() > 0 {
			same("CrossQuo", CrossQuo(w, x, y, x, x), new(big.Int).Add(a, c))
		}
		if got := CmpProducts(w, x, y, z); got != ab.Cmp(cd) {
			t.Fatalf("CmpProducts = %d", got)
		}
		row := Row{{0, w}, {1, y}, {2, w}, {3, y}, {4, w}, {5, y}}
		same("Dot", row.Dot(Vector{x, z, x, z, x, z}), cross.Mul(cross, big.NewInt(3)))
		if r, s := (Row{{1, w}}), (Row{{1, x}}); Combine(One, r, One, s).Hash() != r.Hash()+s.Hash() {
			t.Fatal("the hash is not linear")
		}
	})
}

func drawRows(t *rapid.T, most, dim int) []Row {
	rows := make([]Row, rapid.IntRange(0, most).Draw(t, "rows"))
	for i := range rows {
		rows[i] = RowOf(rapid.SliceOfN(rapid.Int64Range(-9, 9), dim, dim).Draw(t, "row")...)
	}
	return rows
}

func TestSolveFindsWhatIsInTheSpan(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		dim := rapid.SampledFrom([]int{3, 8, 25}).Draw(t, "dim")
		rows := drawRows(t, dim+2, dim)
		target := Sum(RowOf(rapid.SliceOfN(rapid.Int64Range(-5, 5), len(rows), len(rows)).Draw(t, "weights")...), rows)
		if rapid.Bool().Draw(t, "disturb") {
			target = Combine(One, target, One, Unit(0))
		}
		weights, scale, ok := Solve(rows, target, dim)
		if want := len(Span(rows).Reduce(target)) == 0; ok != want {
			t.Fatalf("solvable = %v, want %v", ok, want)
		}
		if ok && (scale.Sign() <= 0 || !Sum(weights.Sparse(), rows).Equal(target.Scale(scale))) {
			t.Fatalf("weights %v / %v miss the target", weights, scale)
		}
	})
}

func TestSpanIsCanonicalAndKernelFits(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rows := drawRows(t, 6, 5)
		a, b := Span(rows), Span(rapid.Permutation(rows).Draw(t, "shuffled"))
		for i, r := range a.Rows() {
			if !r.Equal(b.Rows()[i]) {
				t.Fatalf("%v and %v", a.Rows(), b.Rows())
			}
		}
		kernel := a.Kernel(5)
		if len(kernel)+a.Rank() != 5 {
			t.Fatalf("rank %d, nullity %d", a.Rank(), len(kernel))
		}
		for _, x := range kernel {
			for _, r := range rows {
				if r.SignAt(x) != 0 {
					t.Fatalf("%v is not 0 at %v", r, x)
				}
			}
		}
	})
}

func TestGuess(t *testing.T) {
	got, den, ok := Guess([]float64{1.0 / 3, -0.25 + 1e-13, 7})
	if !ok || den.String() != "12" || !got.Sparse().Equal(RowOf(4, -3, 84)) {
		t.Errorf("got %v / %v", got, den)
	}
	for _, x := range []float64{math.NaN(), math.Inf(1), 1e300} {
		if _, _, ok := Guess([]float64{x}); ok {
			t.Errorf("guessed a fraction for %v", x)
		}
	}
}

// The sums in single words must give way at the right size.
func TestShortSumsAgreeWithPlainOnes(t *testing.T) {
	number := rapid.OneOf(
		rapid.Map(rapid.Int64Range(-1<<23-2, 1<<23+2), NewInt),
		rapid.Map(rapid.Int64Range(-3, 3), NewInt),
		rapid.Map(edgy, FromBig),
	)
	testkit.Check(t, 2000, func(t *rapid.T) {
		vector := rapid.SliceOfN(number, 2, 2)
		a, b, w := Vector(vector.Draw(t, "a")), Vector(vector.Draw(t, "b")), Vector(vector.Draw(t, "w"))
		dot := Cross(a[0], b[0], a[1], b[1])
		if a.Sparse().Dot(b).Cmp(dot) != 0 || a.Sparse().SignAt(b) != dot.Sign() {
			t.Fatalf("Dot = %v, want %v", a.Sparse().Dot(b), dot)
		}
		want := Combine(w[0], a.Sparse(), w[1], b.Sparse())
		if got := Sum(w.Sparse(), []Row{a.Sparse(), b.Sparse()}); !got.Equal(want) {
			t.Fatalf("Sum = %v, want %v", got, want)
		}
		if got := AppendMix(nil, w[0], a, w[1], b); !got.Equal(want.Primitive()) {
			t.Fatalf("AppendMix = %v, want %v", got, want.Primitive())
		}
	})
}
