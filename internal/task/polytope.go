package task

import (
	"context"
	"io"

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
func (r *PolytopeResult) Report(format Format) ([]byte, error) { return wholeReport(r, format) }

// Stream is Report, for a list of any length.
func (r *PolytopeResult) Stream(ctx context.Context, format Format) (func(io.Writer) error, error) {
	p := r.Polytope
	formats := streams{Text: p.WriteText, JSON: p.WriteJSON, LaTeX: p.WriteLaTeX, Ine: p.WriteIne, HTML: p.WriteHTML}
	for name, write := range outlineFormats {
		formats[name] = func(ctx context.Context, w io.Writer) error { return write(p.Outline(ctx), w) }
	}
	return formats.choose(ctx, format, Text)
}

func (r *PolytopeResult) certificate(ctx context.Context) ([]byte, error) {
	return r.Polytope.Certificate(ctx)
}
