package alarms

import (
	"context"
	"testing"
)

func TestFalseAlarmsStayWithinTheLevel(t *testing.T) {
	for _, c := range Cases {
		for _, samples := range []int{30, 500} {
			// A true rate of 0.05 passes 0.12 in 100 trials once in 700 times.
			if r, err := c.Rate(context.Background(), samples, 100); err != nil || r > 0.12 {
				t.Errorf("%s, %d samples: %g, %v", c.Name, samples, r, err)
			}
		}
	}
}

func TestViolationsAreFound(t *testing.T) {
	for _, v := range Violations {
		if r, err := v.Rate(context.Background(), v.Samples, 10); err != nil || r < 0.7 {
			t.Errorf("%s: found in %g of the trials, %v", v.Name, r, err)
		}
	}
}
