package entropic

// Adding an equality of the kept entropies to a bound gives the same bound, and the
// engines' form is seldom the one that reads best. Every choice here starts from the
// reduced form, so it does not depend on the engine.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
)

// maxDictionary is the most kept coordinates, those of eight nodes, whose pairs are all reduced.
const maxDictionary = 255

type wording struct {
	quantity   *Quantity
	kept       model.Coordinates
	equalities *exact.Echelon
	// informations[k] is the simplest whose reduced form is row k of known.
	known        exact.RowSet
	informations []exact.Row
	// vanishing has the informations that the equalities make 0.
	vanishing []exact.Row
}

func newWording(ctx context.Context, q *Quantity, kept model.Coordinates, equalities []exact.Row) *wording {
	w := &wording{quantity: q, kept: kept, equalities: exact.Span(equalities)}
	if len(equalities) == 0 || len(kept.Sets) > maxDictionary {
		return w
	}
	all := kept.Pairwise()
	size := func(m entropy.Information) int { return (m.A | m.B).Len() + 2*m.Given.Len() }
	slices.SortStableFunc(all, func(a, b entropy.Information) int { return size(a) - size(b) })
	for _, m := range all {
		if ctx.Err() != nil {
			break
		}
		row := kept.Information(m)
		if reduced := w.equalities.Reduce(row); len(reduced) == 0 {
			w.vanishing = append(w.vanishing, row)
		} else if _, fresh := w.known.Add(reduced); fresh {
			w.informations = append(w.informations, row)
		}
	}
	return w
}

// line solves a row for the quantity, which is its last column. Once ctx has ended,
// it seeks no short form.
func (w *wording) line(ctx context.Context, row exact.Row) Line {
	row = w.equalities.Reduce(row)
	if ctx.Err() != nil {
		return w.solved(row)
	}
	if single := w.asInformation(row); single != nil {
		return w.solved(single).shortened(w.kept.Has)
	}
	best := w.solved(row).shortened(w.kept.Has)
	if lighter := w.lightened(row); !lighter.Equal(row) {
		if other := w.solved(lighter).shortened(w.kept.Has); len(other.Short) <= len(best.Short) {
			return other
		}
	}
	return best
}

func (w *wording) solved(row exact.Row) Line {
	n := len(row) - 1
	return w.quantity.line(termsOf(row[:n], w.kept.Sets), row[n].Val.Neg().Big())
}

// asInformation returns a form of a reduced row that has one information beside the quantity, or nil.
func (w *wording) asInformation(row exact.Row) exact.Row {
	n := len(row) - 1
	for _, sign := range []exact.Int{exact.One, exact.One.Neg()} {
		k := w.known.Index(row[:n].Scale(sign).Primitive())
		if k < 0 {
			continue
		}
		form := exact.Combine(sign.Mul(row[:n].Content()), w.informations[k], exact.One, row[n:])
		if w.equalities.Reduce(form).Equal(row) {
			return form
		}
	}
	return nil
}

// lightened adds vanishing informations to a row for as long as its coefficients shrink.
func (w *wording) lightened(row exact.Row) exact.Row {
	for improved := true; improved; {
		improved = false
		for _, zero := range w.vanishing {
			for _, sign := range []exact.Int{exact.One, exact.One.Neg()} {
				// Steps as large as a coefficient keep their number small.
				step := row.At(zero.Last()).Abs()
				if other := exact.Combine(exact.One, row, sign.Mul(step), zero); weight(other).Cmp(weight(row)) < 0 {
					row = other
					improved = true
				}
			}
		}
	}
	return row
}

func weight(row exact.Row) (sum exact.Int) {
	for _, t := range row {
		sum = sum.Add(t.Val.Abs())
	}
	return sum
}
