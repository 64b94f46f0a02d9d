package task

import (
	"cmp"
	"context"
	"time"

	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

// RunRequest asks for the entropic inequalities of a structure.
type RunRequest struct {
	Spec     Source
	Premises Premises
	Engine   project.Options
	// Notation defaults to JointEntropies.
	Notation Notation
	// Classes asks for one inequality of each symmetry class.
	Classes bool
	// Rays asks for the extreme rays too, and Realise for a linear model of each,
	// which is sought for at most SearchTime.
	Rays, Realise bool
	SearchTime    time.Duration
}

// RunResult is a cone, whole or in part.
type RunResult struct {
	Cone *marginal.Cone
	view report.Options
}

// Run computes the cone of a spec.
func (w *Work) Run(r RunRequest) (*RunResult, error) {
	if err := r.Notation.validate(); err != nil {
		return nil, err
	}
	spec, err := w.loadSpec(r.Spec, r.Premises)
	if err != nil {
		return nil, err
	}
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return nil, err
	}
	c, err := w.cone(spec, options)
	if c == nil {
		return nil, err
	}

	view := report.Options{Informations: r.Notation == Informations, Classes: r.Classes, Spelling: w.host.Spelling}
	result := &RunResult{Cone: c, view: view}
	if err == nil && (r.Rays || r.Realise) {
		err = w.addRays(result)
	}
	if err == nil && r.Realise {
		err = w.addModels(result, r)
	}
	return result, err
}

func (w *Work) addRays(result *RunResult) (err error) {
	w.announce("enumerating the rays")
	result.view.Rays, err = result.Cone.Rays(w.ctx)
	if err != nil {
		return stoppedAfter("the inequalities are complete, but the rays are left out", err)
	}
	return nil
}

func (w *Work) addModels(result *RunResult, r RunRequest) error {
	threads, err := cores(r.Engine.Threads)
	if err != nil {
		return err
	}
	w.announce("seeking linear models")
	search := linear.Options{Seed: 1, Limit: cmp.Or(r.SearchTime, DefaultSearchTime), Threads: threads}
	result.view.Models = linear.Realise(w.ctx, result.Cone.Spec, result.view.Rays, search)
	if w.ctx.Err() != nil {
		return stoppedAfter("the list is complete, but the search for models was cut short", context.Cause(w.ctx))
	}
	return nil
}

// Yes is always true.
func (*RunResult) Yes() bool { return true }

// Report writes the list in one of the ListFormats.
func (r *RunResult) Report(format Format) ([]byte, error) {
	return WriteListing(r.Listing(), format)
}

// Listing returns the list as it is to be shown.
func (r *RunResult) Listing() report.Listing { return report.Cone(r.Cone, r.view) }

func (r *RunResult) certificate(ctx context.Context) ([]byte, error) { return r.Cone.Certificate(ctx) }
