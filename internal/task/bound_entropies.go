package task

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/bound/entropic"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/report"
)

// boundEntropies fills in the bounds on a sum of entropies.
func (w *Work) boundEntropies(b *report.Bound, r BoundRequest) error {
	if !r.Data.empty() {
		if dropped := dropUnsoundAxioms(b.Spec); len(dropped) > 0 {
			b.Remarks = append(b.Remarks, "Axioms that a distribution may break are not used with data: "+
				input.OneLine(strings.Join(dropped, "; "))+".")
		}
	}
	q, err := entropic.Parse(b.Spec, r.Quantity)
	if err != nil {
		return err
	}
	b.SetEntropic(q)
	if r.Data.empty() {
		return w.entropicFormulas(b, q, r)
	}
	return w.entropicNumbers(b, q, r)
}

func (w *Work) entropicFormulas(b *report.Bound, q *entropic.Quantity, r BoundRequest) error {
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return err
	}
	formulas, err := q.Formulas(w.ctx, options)
	b.LowerBounds = report.EntropicFormulas(b.Spec.Variables, formulas.Lower...)
	b.UpperBounds = report.EntropicFormulas(b.Spec.Variables, formulas.Upper...)
	return err
}

func (w *Work) entropicNumbers(b *report.Bound, q *entropic.Quantity, r BoundRequest) error {
	if err := q.FitsFloats(); err != nil {
		return err
	}
	if err := w.checkForBound(b, r); err != nil || b.RuledOut() {
		return err
	}
	w.announce("solving the linear programmes")
	data := b.Check.Observe()
	n, err := q.Numbers(w.ctx, data)
	if err != nil {
		return err
	}
	b.Lower, b.Upper = n.Lower.Value, n.Upper.Value
	if !data.Exact {
		b.Interval = &[2]float64{n.Lower.Limit, n.Upper.Limit}
	}
	if n.Lower.Line != nil {
		b.LowerBounds = report.EntropicFormulas(b.Spec.Variables, *n.Lower.Line)
	}
	if n.Upper.Line != nil {
		b.UpperBounds = report.EntropicFormulas(b.Spec.Variables, *n.Upper.Line)
	}

	// A smaller move does not show in the numbers.
	if n.Moved > 1e-8 {
		b.Remarks = append(b.Remarks, fmt.Sprintf("The lines are evaluated at the nearest entropies that obey "+
			"the premises, which are within %.2g bits of the data's.", n.Moved))
	}
	named := b.Spec.Origins(model.Mentioned(q.Sum())).Names(b.Spec.Drawn().Names)
	for column, name := range b.Check.Table.Names {
		if b.Check.Table.Cut[column] && slices.Contains(named, name) {
			b.Remarks = append(b.Remarks, "In the quantity, "+input.OneLine(input.Quote(name))+" stands for its bin.")
		}
	}
	return nil
}
