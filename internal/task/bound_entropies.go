package task

import "github.com/causalent/causalent/internal/report"

// boundEntropies fills in the bounds on a sum of entropies.
func (w *Work) boundEntropies(b *report.Bound, r BoundRequest) error {
	return refuse("no sum of entropies is bounded yet")
}
