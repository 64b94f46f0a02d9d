package project

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/spanned"
)

// Result is an outcome whose facets may be held by classes. Its Facets and Rays are then empty until List fills them.
type Result struct {
	*cone.Outcome
	// generators is set if the problem states them. It has the facets if they are unlisted.
	generators *spanned.Search
	unlisted   bool
}

// underLimits runs further work on an outcome under the limits of its run.
func underLimits(ctx context.Context, o *cone.Outcome, work func(context.Context) error) error {
	return pace.Within(ctx, o.Threads, o.Memory, work)
}

// addFindings adds to a partial outcome one facet of each class that the hull of the generators has reached.
func (r *Result) addFindings() {
	if r.generators == nil || r.generators.Problem() == nil {
		return
	}
	// That search knows all the equalities, and has its classes in the columns that they leave. The
	// other methods may have been stopped sooner, so their rows move there too.
	found := r.generators.Findings()
	valid := slices.Concat(r.Description().Inequalities, found.Visited, found.Pending)
	r.Problem = r.generators.Problem()
	for i, row := range valid {
		valid[i] = r.Problem.Import(row)
	}
	r.Facets = exact.Distinct(valid)
	r.Rays, r.Lines = nil, nil
}

// Abandon makes the outcome a partial one, if its facets are unlisted and there is no time or room to list them.
func (r *Result) Abandon() {
	if r.unlisted {
		r.unlisted = false
		r.Complete = false
		r.Method = ""
		r.addFindings()
	}
}

// List fills in the Facets and Rays. If it is stopped, the outcome is abandoned.
func (r *Result) List(ctx context.Context) error {
	if !r.unlisted {
		return nil
	}
	var facets, rays []exact.Row
	err := underLimits(ctx, r.Outcome, func(ctx context.Context) (err error) {
		if facets, err = r.generators.Facets(ctx); err != nil {
			return err
		}
		rays, err = r.generators.Extreme(ctx)
		return err
	})
	if err != nil {
		r.Abandon()
		return err
	}
	r.Facets, r.Rays = facets, rays
	r.unlisted = false
	return nil
}

// Unlisted returns the search that has the facets, or nil if the outcome has them.
func (r *Result) Unlisted() *spanned.Search {
	if r.unlisted {
		return r.generators
	}
	return nil
}

// Walked reports whether the hull of the generators has found classes. They are all, if its outcome is this one.
func (r *Result) Walked() bool {
	return r.generators != nil && r.generators.Walked() && (r.Method == cone.Spanned || !r.Complete)
}

// FacetClasses returns the facets of a polyhedron's cone by classes, which do not depend on the method: under the
// symmetries of the generators if those are stated, and otherwise under their own. The outcome must be
// complete, or walked.
func (r *Result) FacetClasses(ctx context.Context) (classes cone.Classes, err error) {
	if r.Walked() {
		return r.generators.Classes(), nil
	}
	if err := r.List(ctx); err != nil {
		return classes, err
	}
	err = underLimits(ctx, r.Outcome, func(ctx context.Context) (err error) {
		if r.generators != nil {
			classes, err = r.generators.Classify(ctx, r.Facets)
		} else {
			classes, err = spanned.ClassesOfFacets(ctx, slices.SortedFunc(slices.Values(r.Facets), exact.Compare))
		}
		return err
	})
	return classes, err
}
