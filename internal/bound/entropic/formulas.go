package entropic

// All the bounds. The quantity is kept as one more coordinate, and the facets of the
// projection that hold it are its bounds.

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
)

// Formulas are the bounds on a quantity, simplest first.
type Formulas struct{ Lower, Upper []Line }

// gracePeriod is how long a stopped run may still spend on short forms.
const gracePeriod = 400 * time.Millisecond

var errAxioms = errors.New("the formulas cannot be listed with axioms, whose instances are too many for one " +
	"projection; give data, or use copies in place of the axioms")

// Formulas returns all the bounds in the kept entropies. After a stop it returns the
// error together with some valid ones.
func (q *Quantity) Formulas(ctx context.Context, options project.Options) (Formulas, error) {
	if len(q.Spec.Axioms) > 0 {
		return Formulas{}, input.Fault(errAxioms)
	}
	grace, cancel := pace.Outlast(ctx, gracePeriod)
	defer cancel()
	kept := model.NewCoordinates(q.Spec.Keep)
	var s *model.System
	err := pace.Within(ctx, 1, options.Memory, func(ctx context.Context) (err error) {
		s, err = q.system(ctx, kept)
		return err
	})
	if err != nil {
		return Formulas{}, err
	}
	outcome, err := project.Run(ctx, q.problem(s), options)
	if outcome == nil {
		return Formulas{}, err
	}
	f := q.read(grace, kept, export(s, outcome.Description()))
	if err == nil && grace.Err() != nil {
		err = context.Cause(ctx) // some lines lack their short form
	}
	return f, err
}

// system returns that of the kept coordinates, with the quantity's nodes named.
func (q *Quantity) system(ctx context.Context, kept model.Coordinates) (*model.System, error) {
	m, err := q.model(q.keep())
	if err != nil {
		return nil, err
	}
	for _, set := range kept.Sets {
		m.Keep = append(m.Keep, m.Nodes(set))
	}
	s, err := m.Projected(ctx, m.Import(q.Sum()))
	if err != nil {
		return nil, err
	}
	basic := slices.DeleteFunc(kept.Basic(), func(m entropy.Information) bool {
		return !model.NeverNegative(m, q.Spec.Quantum)
	})
	s.Advise(kept, basic, q.symmetries())
	return s, nil
}

// symmetries returns some of the spec's that leave the quantity as it is.
func (q *Quantity) symmetries() [][]int {
	marked := *q.Spec
	marked.Constraints = append(slices.Clip(marked.Constraints), q.Sum())
	// The quantity might pass for one of the constraints, or be exchanged with one.
	return slices.DeleteFunc(model.Symmetries(&marked), func(to []int) bool {
		return q.Sum().Rename(to).Compare(q.Sum()) != 0 || slices.ContainsFunc(q.Spec.Constraints,
			func(c entropy.Relation) bool { return c.Normal().Compare(q.Sum()) == 0 })
	})
}

// problem returns the system's, with a last column for the quantity.
func (q *Quantity) problem(s *model.System) *cone.Problem {
	p := s.Problem
	last := len(p.Names)
	sum := s.Substitute(s.Model.Import(q.Sum()).Terms)
	p.Names = append(slices.Clip(p.Names), "the quantity")
	p.Keep = append(slices.Clip(p.Keep), true)
	p.Equalities = append(slices.Clip(p.Equalities), append(sum.Neg(), exact.Unit(last)...))
	p.Symmetries = nil
	for _, to := range s.Problem.Symmetries {
		p.Symmetries = append(p.Symmetries, append(slices.Clip(to), last))
	}
	return &p
}

// export numbers a description's columns as the kept coordinates, with the quantity last.
func export(s *model.System, d cone.Description) (out cone.Description) {
	to := make([]int, len(s.Sets)+1)
	for i, column := range s.Kept {
		to[column] = i
	}
	to[len(s.Sets)] = len(s.Kept)
	for _, row := range d.Equalities {
		out.Equalities = append(out.Equalities, row.Rename(to))
	}
	for _, row := range d.Inequalities {
		out.Inequalities = append(out.Inequalities, row.Rename(to))
	}
	return out
}

// read picks the bounds out of a description.
func (q *Quantity) read(ctx context.Context, kept model.Coordinates, d cone.Description) (f Formulas) {
	last := len(kept.Sets)
	// The span pivots on highest columns, so only its last row can hold the quantity.
	equalities := exact.Span(d.Equalities).Rows()
	if n := len(equalities) - 1; n >= 0 && equalities[n].Last() == last {
		line := newWording(ctx, q, kept, equalities[:n]).line(ctx, equalities[n])
		return Formulas{Lower: []Line{line}, Upper: []Line{line}}
	}
	w := newWording(ctx, q, kept, equalities)
	for _, row := range d.Inequalities {
		switch row.At(last).Sign() {
		case 1:
			f.Lower = append(f.Lower, w.line(ctx, row))
		case -1:
			f.Upper = append(f.Upper, w.line(ctx, row))
		}
	}
	slices.SortFunc(f.Lower, Line.compare)
	slices.SortFunc(f.Upper, Line.compare)
	return f
}
