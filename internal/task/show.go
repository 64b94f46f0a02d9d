package task

import (
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// ShowRequest asks for a spec, to be written in another format.
type ShowRequest struct{ Spec Source }

// ShowResult is a spec as it was read.
type ShowResult struct {
	Spec *structure.Spec
	host Host
}

// Show reads a spec.
func (w *Work) Show(r ShowRequest) (*ShowResult, error) {
	spec, err := w.readSpec(r.Spec)
	if err != nil {
		return nil, err
	}
	return &ShowResult{Spec: spec, host: w.host}, nil
}

// Yes is always true.
func (*ShowResult) Yes() bool { return true }

// Report writes the spec as TOML, DOT or Dagitty, or draws it as SVG.
func (r *ShowResult) Report(format Format) ([]byte, error) {
	if format == Dagitty && r.Spec.Graph == nil {
		r.host.note("the spec has no graph, so it is written as a complete one, which assumes no independence either")
	}
	return writers{
		TOML:    func() []byte { return []byte(graph.TOML(r.Spec)) },
		DOT:     func() []byte { return []byte(graph.DOT(r.Spec)) },
		Dagitty: func() []byte { return []byte(graph.Dagitty(r.Spec)) },
		SVG:     func() []byte { return []byte(report.SVG(r.Spec)[0]) },
	}.write(format, TOML)
}
