package task

import (
	"fmt"

	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/report"
)

// SystemRequest asks for a structure's system before projection, for other tools.
type SystemRequest struct{ Spec Source }

// SystemResult is a system, with the variables to keep.
type SystemResult struct{ Document polyfile.Document }

// System builds the linear system of a spec as written.
func (w *Work) System(r SystemRequest) (*SystemResult, error) {
	spec, err := w.loadSpec(r.Spec, Premises{})
	if err != nil {
		return nil, err
	}
	w.announce("building the system")
	system, keep, err := marginal.System(w.ctx, spec)
	if err != nil {
		return nil, err
	}
	size := fmt.Sprintf("%d rows in %d joint entropies", len(system.Constraints), len(system.Variables))
	comments := append([]string{size, report.Title(spec)}, report.Columns(system.Variables)...)
	return &SystemResult{polyfile.Document{System: system, Keep: keep, Comments: comments}}, nil
}

// Yes is always true.
func (*SystemResult) Yes() bool { return true }

// Report writes the system as Ine.
func (r *SystemResult) Report(format Format) ([]byte, error) {
	return writers{Ine: r.Document.Ine}.write(format, Ine)
}
