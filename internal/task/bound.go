package task

import (
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

// BoundRequest asks for the least and the greatest value of a quantity.
type BoundRequest struct {
	Spec     Source
	Premises Premises
	Engine   project.Options
	// Quantity is a sum of entropies, which may name latent nodes, or of probabilities with do(…).
	Quantity string
	// Outcomes overrules the spec's, as in PolytopeRequest.
	Outcomes []string
	// Data may be empty. The bounds are then formulas.
	Data Source
	// These are as in CheckRequest. The interval has the confidence 1 - Level.
	Reading table.Options
	Columns map[string]string
	Level   float64
	Seed    uint64
}

// BoundResult has the bounds, unless the data rule the structure out.
type BoundResult struct{ Bound report.Bound }

// A probability starts with a P that is no part of a name.
var probabilityTerm = input.Pattern(`(?:^|[^\pL_(,;|"])(?:P|Pr)\s*\(`)

// Bound gives formulas or, with data, numbers.
func (w *Work) Bound(r BoundRequest) (*BoundResult, error) {
	spec, err := w.loadSpec(r.Spec, r.Premises)
	if err == nil {
		err = setOutcomes(spec, r.Outcomes)
	}
	if err != nil {
		return nil, err
	}
	r.Quantity = input.Clean(r.Quantity)
	result := &BoundResult{report.Bound{Spec: spec, Quantity: r.Quantity}}
	fill := w.boundEntropies
	if probabilityTerm().MatchString(r.Quantity) {
		fill = w.boundEffect
	}
	err = fill(&result.Bound, r)
	// A stop leaves formulas that are valid, but no number.
	partial := Stopped(err) && r.Data.empty()
	if err != nil && !partial {
		return nil, err
	}
	result.Bound.Complete = err == nil
	return result, err
}

// checkForBound reads the data, with a column for each of the spec's nodes, and tests
// the structure on them. If that rules it out, there is nothing more to do.
func (w *Work) checkForBound(b *report.Bound, r BoundRequest) error {
	result, err := w.Check(CheckRequest{
		Specs:      []Source{{Name: r.Spec.label(), Spec: b.Spec}},
		Data:       r.Data,
		Engine:     r.Engine,
		Reading:    r.Reading,
		Columns:    r.Columns,
		Level:      r.Level,
		Seed:       r.Seed,
		allColumns: true,
	})
	w.finishing.Store(false)
	if err != nil {
		return err
	}
	b.Check = &result.Checks[0]
	if b.Check.Tested != b.Check.Spec {
		return refuse("%v has cut a node with children, so the graph is not that of the table; "+
			"only a node with no children may be cut for a bound", option.Bins)
	}
	return nil
}

// Yes says that the data, if there are any, do not rule the structure out.
func (r *BoundResult) Yes() bool { return !r.Bound.RuledOut() }

// Report writes the bounds as Text or JSON.
func (r *BoundResult) Report(format Format) ([]byte, error) {
	return writers{Text: r.Bound.Text, JSON: r.Bound.JSON}.write(format, Text)
}
