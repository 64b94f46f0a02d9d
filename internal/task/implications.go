package task

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// ImplicationsRequest asks what a graph of any size implies, short of its whole cone.
type ImplicationsRequest struct {
	Spec Source
	// UpTo is the most observed nodes in a set whose cone is computed, or 0 for DefaultUpTo.
	UpTo    int
	Threads int
	// Notation defaults to Informations.
	Notation Notation
}

// DefaultUpTo is the largest size at which every cone is quick.
const DefaultUpTo = implied.DefaultSize

// ImplicationsResult is a list of valid lines.
type ImplicationsResult struct {
	List *implied.List
	view report.Options
}

// Implications lists a graph's independences, and the inequalities of its small sets of nodes.
func (w *Work) Implications(r ImplicationsRequest) (*ImplicationsResult, error) {
	threads, err := cores(r.Threads)
	if err = cmp.Or(err, r.validate()); err != nil {
		return nil, err
	}
	spec, err := w.loadSpec(r.Spec, Premises{})
	if err != nil {
		return nil, err
	}
	if spec.Graph == nil {
		const cause = "the spec has no graph to imply anything; %v and %v use its constraints and marginals"
		return nil, input.At(r.Spec.label(), 0, fmt.Errorf(cause, option.Run, option.Prove))
	}
	if err := w.keepOneRun(spec); err != nil {
		return nil, input.At(r.Spec.label(), 0, err)
	}

	w.finishing.Store(true)
	w.announce("computing the cones of small sets")
	list, err := implied.Find(w.ctx, spec, cmp.Or(r.UpTo, DefaultUpTo), threads)
	if err != nil && !Stopped(err) {
		return nil, err
	}
	view := report.Options{Informations: r.Notation != JointEntropies, Spelling: w.host.Spelling}
	return &ImplicationsResult{List: list, view: view}, err
}

// keepOneRun drops the kept sets that no experiment can show, since implications are there to be tested.
func (w *Work) keepOneRun(spec *structure.Spec) error {
	if !spec.AcrossRuns(spec.Keep...) {
		return nil
	}
	const cause = "copies for different values of a setting, which are never observed together; %v and %v take those"
	spec.Keep = slices.DeleteFunc(slices.Clone(spec.Keep), func(set entropy.Set) bool { return spec.AcrossRuns(set) })
	if len(spec.Keep) == 0 {
		return fmt.Errorf("every kept set has "+cause, option.Run, option.Prove)
	}
	w.note(fmt.Sprintf("left out are the kept sets with "+cause, option.Run, option.Prove))
	return nil
}

func (r ImplicationsRequest) validate() error {
	switch {
	case r.UpTo < 0:
		return refuse("%v is negative", option.UpTo)
	case r.UpTo > implied.MaxSize:
		return refuse("%v takes at most %d: the cones of larger sets are out of reach", option.UpTo, implied.MaxSize)
	}
	return r.Notation.validate()
}

// Yes is always true.
func (*ImplicationsResult) Yes() bool { return true }

// Report writes the list in one of the ListFormats.
func (r *ImplicationsResult) Report(format Format) ([]byte, error) {
	return WriteListing(r.Listing(), format)
}

// Listing returns the list as it is to be shown.
func (r *ImplicationsResult) Listing() report.Listing { return report.Implications(r.List, r.view) }
