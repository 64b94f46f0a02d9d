package task

import "github.com/causalent/causalent/internal/report"

// boundEffect fills in the bounds on a sum of probabilities.
func (w *Work) boundEffect(b *report.Bound, r BoundRequest) error {
	return refuse("no effect is bounded yet")
}
