package hull

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
)

// wedge is 0 ≤ z ≤ x, y. Its projection on x and y is the quadrant.
func wedge() *cone.Reduced {
	r := &cone.Reduced{
		Problem:  new(cone.Problem),
		Rows:     []exact.Row{exact.RowOf(1, 0, -1), exact.RowOf(0, 1, -1), exact.RowOf(0, 0, 1)},
		Interior: exact.RowOf(2, 2, 1).Dense(3),
		Dim:      3,
		Kept:     2,
	}
	r.Matrix = func() *lp.Matrix { return lp.NewMatrix(r.Rows, r.Dim, r.Interior) }
	return r
}

func TestALiftLiesInTheConeAndOverItsRay(t *testing.T) {
	o := newLifter(wedge(), lp.Backend{})
	defer o.program.Close()
	for name, c := range map[string]struct {
		point exact.Row
		want  bool
	}{
		"a lift":           {exact.RowOf(2, 4, 1), true},
		"outside the cone": {exact.RowOf(2, 4, 3), false},
		"over another ray": {exact.RowOf(2, 3, 1), false},
		"the origin":       {nil, false},
	} {
		if got := o.lifts(c.point.Dense(3), exact.RowOf(1, 2)); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestACutIsValidAndCutsOffItsRay(t *testing.T) {
	o := newLifter(wedge(), lp.Backend{})
	defer o.program.Close()
	for name, c := range map[string]struct {
		ray     exact.Row
		support []int
		want    exact.Row
	}{
		"a cut":             {ray: exact.RowOf(-1, 1), support: []int{0, 2}, want: exact.Unit(0)},
		"a ray on the row":  {ray: exact.RowOf(0, 1), support: []int{0, 2}},
		"a negative weight": {ray: exact.RowOf(1, 2), support: []int{0, 1}},
		"z is left":         {ray: exact.RowOf(-1, -1), support: []int{0, 1}},
	} {
		if got := o.confirmCut(c.ray.Dense(3), c.support, []float64{1, 1}); !got.Equal(c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestLiftRefusesARayOutsideTheProjection(t *testing.T) {
	s := Search{Problem: wedge(), Threads: 1}
	if points, err := s.Lift(context.Background(), []exact.Row{exact.RowOf(-1, 1)}); err == nil {
		t.Errorf("got %v", points)
	}
}

// Floats lose the 1 beside 2⁶⁰, so at (1, 1, 1) they take a tight row for a violated one,
// and a positive row for a tight one.
func TestAVisitTakesSignsFromIntegers(t *testing.T) {
	const large = 1 << 60
	tight, positive := exact.RowOf(large+1, -large, -1), exact.RowOf(large+1, -large)
	ones := exact.RowOf(1, 1, 1)
	ctx := context.Background()
	w := Search{Problem: &cone.Reduced{Problem: new(cone.Problem), Kept: 3}}.outerMethod(nil, []oracle{nil}).newWalker()
	testkit.Must(t, w.learn(ctx, tight))
	testkit.Must(t, w.learn(ctx, positive))

	v := w.visitors[0]
	v.point = ones.Dense(3)
	v.floats.set(ones)
	testkit.Must(t, v.refresh(ctx))
	if !slices.EqualFunc(v.tight.rows, []exact.Row{tight}, exact.Row.Equal) || math.IsNaN(v.inverse[1]) {
		t.Errorf("the tight rows are %v, and the inverses %v", v.tight.rows, v.inverse)
	}
	v.probe.set(ones)
	if row := v.violated(v.point); row != nil {
		t.Errorf("%v is called violated", row)
	}
}

// Among the million rays of a long walk, a hundred pairs share their 32 bits of hash.
func TestPackedSetTellsEqualHashesApart(t *testing.T) {
	var s packedSet
	member, other := appendKey(nil, exact.Unit(0)), appendKey(nil, exact.Unit(1))
	s.add(member)
	if *s.find(other, hashOf(member)) != 0 {
		t.Error("a key is found by its hash alone")
	}
}
