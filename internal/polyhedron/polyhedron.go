// Package polyhedron projects any polyhedron, as the cone over it.
//
// The engines know only cones. So each constraint b + a·x ≥ 0 becomes b·t + a·x ≥ 0,
// in a new column t ≥ 0 that is always kept. The polyhedron is the slice t = 1 of
// that cone, and its projection is the same slice of the cone's.
package polyhedron

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/proof/writer"
)

// System is the points that satisfy some constraints. Column 0 of a row is its
// constant, and column i+1 is variable i.
type System struct {
	Variables   []string
	Constraints []cone.Constraint
}

// scale is the row of t alone. Its column is the lowest, so the presolve solves for
// it only when it must be 0, and then the polyhedron is empty.
var scale = exact.Unit(0)

// homogenise returns the problem of projecting s onto the variables in keep.
func (s System) homogenise(keep []int) (*cone.Problem, error) {
	p := &cone.Problem{
		Names:        append([]string{""}, s.Variables...),
		Keep:         make([]bool, len(s.Variables)+1),
		Inequalities: []exact.Row{scale},
		Known:        []exact.Row{scale},
		Affine:       true,
	}
	if len(slices.Compact(slices.Sorted(slices.Values(s.Variables)))) < len(s.Variables) {
		return nil, input.Fault(fmt.Errorf("two of the variables %q have one name", s.Variables))
	}
	p.Keep[0] = true
	for _, i := range keep {
		if i < 0 || i >= len(s.Variables) || p.Keep[i+1] {
			err := fmt.Errorf("variable number %d is kept twice, or is not one of the %d", i, len(s.Variables))
			return nil, input.Fault(err)
		}
		p.Keep[i+1] = true
	}
	for _, c := range s.Constraints {
		if c.Equality {
			p.Equalities = append(p.Equalities, c.Row)
		} else {
			p.Inequalities = append(p.Inequalities, c.Row)
		}
	}
	return p, nil
}

// Projection is fm.Projection, where it is described.
type Projection struct {
	System
	Empty, Complete bool
	Method          string

	source System
	keep   []int
	result *project.Result
}

// Project eliminates all variables but those in keep, as fm.Project does.
func Project(ctx context.Context, s System, keep []int, options project.Options) (*Projection, error) {
	p, err := Find(ctx, s, keep, options)
	if err == nil {
		err = p.List(ctx)
	}
	return p, err
}

// Find is Project, but may leave the inequalities out of the Constraints, for List, Listing or Classes to give.
func Find(ctx context.Context, s System, keep []int, options project.Options) (*Projection, error) {
	problem, err := s.homogenise(keep)
	if err != nil {
		return nil, err
	}
	// A run that is stopped returns an error, and with it the constraints found so far.
	result, err := project.Find(ctx, problem, options)
	if result == nil {
		return nil, err
	}
	p := &Projection{source: s, keep: keep, result: result}
	for _, i := range keep {
		p.Variables = append(p.Variables, s.Variables[i])
	}
	p.describe()
	return p, err
}

// List puts all the inequalities among the Constraints. If it is stopped, the projection becomes a partial one.
func (p *Projection) List(ctx context.Context) error {
	if p.result.Unlisted() == nil {
		return nil
	}
	err := p.result.List(ctx)
	p.describe()
	return err
}

// describe takes over what the result has listed.
func (p *Projection) describe() {
	p.Complete = p.result.Complete
	p.Method = string(p.result.Method)
	p.Constraints = nil
	p.setConstraints(p.result.Description())
}

// setConstraints takes the slice t = 1 of the projected cone.
func (p *Projection) setConstraints(d cone.Description) {
	p.Empty = slices.ContainsFunc(d.Equalities, scale.Equal)
	if p.Empty {
		p.Constraints = []cone.Constraint{{Row: scale.Neg()}} // -1 ≥ 0
		return
	}
	to := p.places()
	for _, row := range d.Equalities {
		p.Constraints = append(p.Constraints, cone.Constraint{Row: row.Rename(to), Equality: true})
	}
	for _, row := range d.Inequalities {
		if !row.Equal(scale) { // 1 ≥ 0 says nothing
			p.Constraints = append(p.Constraints, cone.Constraint{Row: row.Rename(to)})
		}
	}
}

// places returns the projection's column for each kept one of the source.
func (p *Projection) places() []int {
	to := make([]int, len(p.source.Variables)+1)
	for k, i := range p.keep {
		to[i+1] = k + 1
	}
	return to
}

// Certificate returns JSON evidence that the projection is valid and, if it is
// Complete, that it is.
func (p *Projection) Certificate(ctx context.Context) ([]byte, error) {
	if err := p.List(ctx); err != nil {
		return nil, err
	}
	toSource := []int{0}
	for _, i := range p.keep {
		toSource = append(toSource, i+1)
	}
	lines := slices.Clone(p.Constraints)
	for k, c := range lines {
		lines[k].Row = c.Row.Rename(toSource)
	}
	job := writer.Polyhedron{
		Variables: len(p.source.Variables),
		Keep:      p.keep,
		System:    p.source.Constraints,
		Lines:     lines,
	}
	// The line -1 ≥ 0 of an empty projection is complete as soon as it is valid.
	if p.Complete && !p.Empty {
		job.Outcome = p.result.Outcome
	}
	return job.Certificate(ctx)
}
