package task

import (
	"github.com/causalent/causalent/internal/atlas"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/report"
)

// AtlasRequest asks where a structure with four observed nodes stands in the atlas.
type AtlasRequest struct{ Spec Source }

// AtlasResult is the structure's entry, with those that share its cone.
type AtlasResult struct{ Entry report.AtlasEntry }

// Atlas looks a structure up.
func (w *Work) Atlas(r AtlasRequest) (*AtlasResult, error) {
	spec, err := w.loadSpec(r.Spec, Premises{})
	if err != nil {
		return nil, err
	}
	entry, err := atlas.Find(spec)
	if err != nil {
		return nil, input.At(r.Spec.label(), 0, err)
	}
	return &AtlasResult{report.AtlasEntry{Entry: entry, Spec: spec, Spelling: w.host.Spelling}}, nil
}

// Yes is always true.
func (*AtlasResult) Yes() bool { return true }

// Report writes the entry as Text or JSON.
func (r *AtlasResult) Report(format Format) ([]byte, error) {
	return writers{Text: r.Entry.Text, JSON: r.Entry.JSON}.write(format, Text)
}
