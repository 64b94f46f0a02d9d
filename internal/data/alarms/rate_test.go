package alarms

import (
	"context"
	"testing"

	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/testkit"
)

func rate(t *testing.T, structure string, model Model, samples, trials int) float64 {
	entry, err := instances.Lookup(structure)
	testkit.Must(t, err)
	cone, err := marginal.Compute(context.Background(), entry.Spec, project.Options{})
	testkit.Must(t, err)
	r, err := RejectionRate(context.Background(), cone, model, samples, trials, stats.Options{Level: 0.05, Seed: 1, Threads: 2})
	testkit.Must(t, err)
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
