package marginal

import (
	"path/filepath"
	"testing"

	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/testkit"
)

// detoured reports whether elimination finished in a face: it then took fewer than half of the
// steps that the same system needs in full.
func detoured(t *testing.T, c *Cone, whole int) bool {
	t.Helper()
	reference, err := catalogued(t, "seven03").Reference()
	testkit.Must(t, err)
	requireEqual(t, c.List(), reference)
	requireVerifiesOnlyWhole(t, c)
	return 2*len(c.outcome.Order) <= whole
}

func TestOnlyTheDefaultEliminationTakesADetour(t *testing.T) {
	testkit.Slow(t)
	spec := catalogued(t, "seven03").Spec
	plain := project.Options{Engine: project.Elimination}

	// These steps are long enough for both the engine and the certificate to use a pool of rays.
	stepwise := computed(t, spec, project.Options{Order: elimination.LookAhead})
	whole := stepwise.outcome.Problem.Dim - stepwise.outcome.Problem.Kept
	if whole < 50 || detoured(t, stepwise, whole) {
		t.Errorf("a named order took %d steps", len(stepwise.outcome.Order))
	}
	// The literal system swells at its tenth step of 75, and a detour would end before the twentieth.
	if stopAfter(t, model.AsWritten(spec), plain, 20).Complete {
		t.Error("the literal graph took a detour")
	}
	if !detoured(t, computed(t, spec, plain), whole) {
		t.Error("the default took no detour")
	}

	// A checkpoint has only steps in the whole cone, so a run can go on from it either way.
	plain.Checkpoint = filepath.Join(t.TempDir(), "saved")
	computed(t, spec, plain)
	if !detoured(t, computed(t, spec, plain), whole) {
		t.Error("a resumed run took no detour")
	}
	detoured(t, computed(t, spec, project.Options{Order: elimination.LookAhead, Checkpoint: plain.Checkpoint}), whole)
}
