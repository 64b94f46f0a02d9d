package task

import (
	"context"

	"github.com/causalent/causalent/internal/polytope"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

// PolytopeRequest asks for the equalities and facets among a structure's probabilities.
type PolytopeRequest struct {
	Spec Source
	// Of the Premises, only Latents has a bearing.
	Premises Premises
	Engine   project.Options
	// Outcomes overrules the spec's. An entry is X=3 for one node, or 3 for all but the settings.
	Outcomes []string
	// Classes asks for one inequality of each symmetry class.
	Classes bool
}

// PolytopeResult has each district's lines, whole or in part.
type PolytopeResult struct{ Polytope report.Polytope }

// Polytope computes the polytope of each district.
func (w *Work) Polytope(r PolytopeRequest) (*PolytopeResult, error) {
	spec, err := w.loadSpec(r.Spec, r.Premises)
	if err == nil {
		err = setOutcomes(spec, r.Outcomes)
	}
	if err != nil {
		return nil, err
	}
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return nil, err
	}
	list, err := polytope.Compute(w.ctx, spec, options)
	if list == nil {
		return nil, err
	}
	return &PolytopeResult{report.Polytope{List: list, Classes: r.Classes}}, err
}

// Yes is always true.
func (*PolytopeResult) Yes() bool { return true }

// Report writes the lines in one of the ListFormats.
func (r *PolytopeResult) Report(format Format) ([]byte, error) {
	p := r.Polytope
	return writers{Text: p.Text, JSON: p.JSON, LaTeX: p.LaTeX, Ine: p.Ine, HTML: p.HTML}.write(format, Text)
}

func (r *PolytopeResult) certificate(context.Context) ([]byte, error) {
	return r.Polytope.Certificate()
}
