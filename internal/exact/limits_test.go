package exact

import (
	"math"
	"math/big"
	"slices"
	"testing"
)

// Each sum is of n equal products, chosen to lie just inside or just outside what one
// word, or two, can hold.
func TestLongSumsDoNotOverflow(t *testing.T) {
	cases := []struct {
		a, b int64
		n    int
	}{
		{a: -1 << 23, b: -1 << 23, n: shortTerms},
		{a: -1 << 23, b: -1 << 23, n: 2 * shortTerms}, // short numbers, but too many
		{a: 1<<24 - 1, b: 1<<24 - 1, n: shortTerms},   // few enough, but not short
		{a: 1 << 62, b: 2, n: 1},
		{a: 2, b: 1 << 62, n: 1},
		{a: math.MaxInt64, b: math.MaxInt64, n: 3},
		{a: math.MaxInt64, b: -math.MaxInt64, n: 3},
		{a: 1 << 62, b: 1 << 62, n: 9},
	}
	for _, c := range cases {
		a, b := NewInt(c.a), NewInt(c.b)
		want := big.NewInt(c.a)
		want.Mul(want, big.NewInt(c.b)).Mul(want, big.NewInt(int64(c.n)))
		row := slices.Repeat(Vector{a}, c.n).Sparse()
		x := slices.Repeat(Vector{b}, c.n)
		if got := row.Dot(x); got.Big().Cmp(want) != 0 || row.SignAt(x) != want.Sign() {
			t.Errorf("%+v: Dot = %v with the sign %d, want %v", c, got, row.SignAt(x), want)
		}
		rows := slices.Repeat([]Row{RowOf(c.b)}, c.n)
		if got := Sum(row, rows).At(0); got.Big().Cmp(want) != 0 {
			t.Errorf("%+v: Sum = %v, want %v", c, got, want)
		}
	}
}

func TestSumKeepsHighColumnsApart(t *testing.T) {
	for _, col := range []int{63, 64, 65} {
		row := Row{{0, One}, {col, One}}
		if got := Sum(Unit(0), []Row{row}); !got.Equal(row) {
			t.Errorf("Sum = %v, want %v", got, row)
		}
	}
}

// The least word has no negation, so no operation may leave it in a word.
func TestTheLeastWordIsLarge(t *testing.T) {
	half, two := NewInt(math.MinInt64/2), NewInt(2)
	for name, v := range map[string]Int{
		"NewInt":   NewInt(math.MinInt64),
		"Add":      half.Add(half),
		"Mul":      half.Mul(two),
		"Lsh":      half.Lsh(1),
		"Cross":    Cross(half, One, half, One),
		"CrossQuo": CrossQuo(half, two, half, two, two),
	} {
		if got := v.Neg().String(); got != "9223372036854775808" {
			t.Errorf("%s: the negation is %s", name, got)
		}
	}
}

func TestRowSetTellsApartRowsWithOneHash(t *testing.T) {
	// The entries are equal modulo 2⁶⁴.
	rows := []Row{Unit(0), Unit(0).Scale(One.Lsh(64).Add(One))}
	var set RowSet
	for _, r := range rows {
		set.Add(r)
	}
	if set.Len() != 2 || set.Index(rows[0]) != 0 || set.Index(rows[1]) != 1 {
		t.Errorf("the set holds %v", set.Rows())
	}
}
