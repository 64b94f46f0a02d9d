package task

import "github.com/causalent/causalent/internal/report"

// Digested is a result that can be summed up, for a screen that it does not fit.
type Digested interface {
	Digest() report.Digest
}

// Digest has the counts and the first causal lines.
func (r *RunResult) Digest() report.Digest { return r.Listing().Digest() }

// Digest has the counts and the first inequalities.
func (r *ImplicationsResult) Digest() report.Digest { return r.Listing().Digest() }

// Digest has the counts and the first causal lines.
func (r *PolytopeResult) Digest() report.Digest { return r.Polytope.Digest() }

// Digest has the counts.
func (r *ProjectResult) Digest() report.Digest { return r.Projection.Digest() }

// Digest has the verdict.
func (r *CompareResult) Digest() report.Digest { return r.Comparison.Digest() }

// Digest has the verdict.
func (r *CheckResult) Digest() report.Digest {
	if r.several {
		return report.Checks(r.Checks).Digest()
	}
	return r.Checks[0].Digest()
}
