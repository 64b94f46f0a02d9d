package task

import (
	"github.com/causalent/causalent/internal/bound/effect"
	"github.com/causalent/causalent/internal/report"
)

// boundEffect fills in the bounds on a sum of probabilities.
func (w *Work) boundEffect(b *report.Bound, r BoundRequest) error {
	if b.Spec.Graph == nil {
		return refuse("the spec has no graph, so it says nothing of interventions")
	}
	quantity, err := effect.Parse(r.Quantity, b.Spec.Drawn())
	if err != nil {
		return err
	}
	b.Assumed = report.AssumedOfProbabilities(b.Spec)
	if r.Data.empty() {
		return w.effectFormulas(b, quantity, r)
	}

	if err := w.checkForBound(b, r); err != nil {
		return err
	}
	// A quantity that makes no sense is refused, whatever the data say.
	plan, err := effect.NewPlan(b.Spec, quantity, b.Check.Labels())
	if err != nil || b.RuledOut() {
		return err
	}
	w.announce("solving the linear programmes")
	numbers, err := plan.Numbers(w.ctx, b.Check.Report)
	if err != nil {
		return err
	}
	b.Lower, b.Upper, b.Interval = numbers.Lower, numbers.Upper, numbers.Interval
	b.Remarks = report.EffectNumberRemarks(b.Check, plan.District, numbers.Fitted)
	return nil
}

func (w *Work) effectFormulas(b *report.Bound, quantity *effect.Quantity, r BoundRequest) error {
	plan, err := effect.NewPlan(b.Spec, quantity, report.NumberedValues(b.Spec))
	if err != nil {
		return err
	}
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return err
	}
	lower, upper, err := plan.Formulas(w.ctx, options)
	b.LowerBounds = report.EffectFormulas(b.Spec, lower)
	b.UpperBounds = report.EffectFormulas(b.Spec, upper)
	b.Remarks = report.EffectFormulaRemarks(b.Spec, plan.District, err == nil)
	return err
}
