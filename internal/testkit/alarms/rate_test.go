package alarms

import (
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

func TestFalseAlarmsStayWithinTheLevel(t *testing.T) {
	testkit.Slow(t)
	for _, c := range Cases {
		// A true rate of 0.05 gives more than 5 in 20 trials once in 3,000 times.
		if r, err := c.Rate(t.Context(), 300, 20); err != nil || r > 0.25 {
			t.Errorf("%s: %g, %v", c.Name, r, err)
		}
	}
}

// At this size the rarest context has about 30 rows, and often no rare outcome.
func TestARareContextRaisesNoFalseAlarm(t *testing.T) {
	c := Case{"chsh", "rare", model(gaps, coin(0.1), coin(0.1), coin(0.05))}
	if r, err := c.Rate(t.Context(), 3000, 100); err != nil || r > 0.12 {
		t.Errorf("%g, %v", r, err)
	}
}

func TestViolationsAreFound(t *testing.T) {
	for _, v := range Violations {
		if r, err := v.Rate(t.Context(), v.Samples, 6); err != nil || r < 0.8 {
			t.Errorf("%s: found in %g of the trials, %v", v.Name, r, err)
		}
	}
}
