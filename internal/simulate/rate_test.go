package simulate

import (
	"context"
	"testing"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/evidence"
	"github.com/causalent/causalent/internal/property"
	"github.com/causalent/causalent/shannon"
)

func rate(t *testing.T, structure string, model Model, samples, trials int) float64 {
	entry, err := instances.Lookup(structure)
	property.Must(t, err)
	cone, err := shannon.Marginal(context.Background(), entry.Spec, fm.Options{})
	property.Must(t, err)
	r, err := RejectionRate(context.Background(), cone, model, samples, trials, evidence.Options{Level: 0.05, Seed: 1, Threads: 2})
	property.Must(t, err)
	return r
}

func TestFalseAlarmsStayWithinTheLevel(t *testing.T) {
	for _, c := range Cases {
		for _, samples := range []int{30, 500} {
			if r := rate(t, c.Structure, c.Model, samples, 60); r > 0.05 {
				t.Errorf("%s, %d samples: %g", c.Name, samples, r)
			}
		}
	}
}

func TestARealViolationIsFound(t *testing.T) {
	if r := rate(t, "triangle", NoisyCopies, 500, 20); r < 1 {
		t.Errorf("found in %g of the trials", r)
	}
}
