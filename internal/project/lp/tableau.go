package lp

import (
	"context"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Exact answers Decide's question by the simplex method in integers, trying
// the rows in hint first. Its points are Tight, and come from a finite set.
//
// It starts from one artificial variable a column and minimises their sum.
// The basis inverse is kept as whole numbers over one determinant, and the
// lexicographic ratio test rules out cycling.
//
// In BenchmarkAdvice, on 63 columns, it takes 1,200 times as long as Decide.
func (s *Solver) Exact(ctx context.Context, target exact.Row, free int, hint []int) (Verdict, error) {
	t := newTableau(target, s.m.Dim)
	for !t.solved() {
		if err := pace.Check(ctx); err != nil {
			return Verdict{}, err
		}
		// The target is negative at the dual solution. If no row is, that is the answer.
		x := t.point()
		k, sign := s.entering(x, free, hint)
		if k < 0 {
			return tightVerdict(x), nil
		}
		if err := t.pivot(ctx, exact.Term{Col: k, Val: sign}, s.m.Rows[k].Scale(sign)); err != nil {
			return Verdict{}, err
		}
	}
	// The artificials are all 0, so the basic rows make the target.
	var terms []exact.Term
	for i, b := range t.basis {
		if b.Col >= 0 {
			terms = append(terms, exact.Term{Col: b.Col, Val: b.Val.Mul(t.values[i])})
		}
	}
	return Verdict{Member: true, Weights: exact.NewRow(terms), Scale: t.det}, nil
}

// entering returns a row that is negative at x, or -1, and the sign to use it in.
// Floats only rank the rows; the signs are exact.
func (s *Solver) entering(x exact.Vector, free int, hint []int) (int, exact.Int) {
	if free >= 0 {
		if sign := s.m.Rows[free].SignAt(x); sign != 0 {
			return free, exact.NewInt(int64(-sign))
		}
	}
	image := s.m.FloatPoint(x)
	best, lowest := -1, math.Inf(1)
	consider := func(k int) {
		v := s.m.Float[k].Dot(image)
		if (best < 0 || v < lowest) && !s.Off[k] && s.m.Rows[k].SignAt(x) < 0 {
			best, lowest = k, v
		}
	}
	for _, k := range hint {
		consider(k)
	}
	if best < 0 {
		for k := range s.m.Rows {
			consider(k)
		}
	}
	return best, exact.One
}

// tableau holds det × B⁻¹ and det × B⁻¹·target for a basis B, with det > 0.
type tableau struct {
	inverse []exact.Row
	values  exact.Vector
	det     exact.Int
	basis   []exact.Term // a row and its sign; the column -1 is an artificial
	flipped []bool       // by column: the artificial is negative
}

// newTableau returns the basis of artificials, each with the sign of its entry in
// the target, so that no value is negative.
func newTableau(target exact.Row, dim int) *tableau {
	t := &tableau{
		inverse: make([]exact.Row, dim),
		values:  target.Dense(dim),
		det:     exact.One,
		basis:   make([]exact.Term, dim),
		flipped: make([]bool, dim),
	}
	for c := range dim {
		t.inverse[c] = exact.Unit(c)
		t.basis[c].Col = -1
		if t.values[c].Sign() < 0 {
			t.inverse[c] = t.inverse[c].Neg()
			t.values[c] = t.values[c].Neg()
			t.flipped[c] = true
		}
	}
	return t
}

// solved reports whether every artificial is 0.
func (t *tableau) solved() bool {
	for i, b := range t.basis {
		if b.Col < 0 && !t.values[i].IsZero() {
			return false
		}
	}
	return true
}

// point returns the negated dual solution, where the target is negative.
func (t *tableau) point() exact.Vector {
	x := make(exact.Vector, len(t.basis))
	for i, b := range t.basis {
		if b.Col < 0 {
			for _, e := range t.inverse[i] {
				x[e.Col] = x[e.Col].Sub(e.Val)
			}
		}
	}
	return x
}

// pivot brings a row into the basis, under the number and sign in entering.
func (t *tableau) pivot(ctx context.Context, entering exact.Term, row exact.Row) error {
	// d is det × B⁻¹·row. The ratio test picks p among its positive entries, and finds
	// one since the objective is bounded below.
	dense := row.Dense(len(t.basis))
	d := make(exact.Vector, len(t.basis))
	p := -1
	for i, r := range t.inverse {
		d[i] = r.Dot(dense)
		if d[i].Sign() > 0 && (p < 0 || t.precedes(i, p, d)) {
			p = i
		}
	}
	// d[p] is the new determinant, and the old one divides each new entry exactly.
	for i := range t.inverse {
		if i == p || d[i].IsZero() && d[p].Cmp(t.det) == 0 { // nothing changes
			continue
		}
		if err := pace.Check(ctx); err != nil {
			return err
		}
		r := exact.Combine(d[p], t.inverse[i], d[i].Neg(), t.inverse[p])
		for k := range r {
			r[k].Val = r[k].Val.Quo(t.det)
		}
		t.inverse[i] = slices.Clip(r)
		t.values[i] = exact.CrossQuo(d[p], t.values[i], d[i].Neg(), t.values[p], t.det)
	}
	t.det = d[p]
	t.basis[p] = entering
	return nil
}

// precedes reports whether row i over d[i] is lexicographically below row p
// over d[p].
func (t *tableau) precedes(i, p int, d exact.Vector) bool {
	if c := exact.CmpProducts(t.values[i], d[p], t.values[p], d[i]); c != 0 {
		return c < 0
	}
	// The rows of an inverse are independent, so these two differ somewhere. The
	// order is that of the first basis, with its signs.
	first := exact.Combine(d[p], t.inverse[i], d[i].Neg(), t.inverse[p])[0]
	return (first.Val.Sign() < 0) != t.flipped[first.Col]
}
