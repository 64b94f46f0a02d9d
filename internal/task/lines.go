package task

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
)

// Lines says which entropic relations Check tests.
type Lines string

// The choices of lines.
const (
	// AutoLines is the cone if that is within reach, and otherwise the implications.
	AutoLines    Lines = "auto"
	ConeLines    Lines = "cone"
	ImpliedLines Lines = "implications"
)

// timeForCone returns how long the whole cone is worth waiting for, or 0.
func timeForCone(plan *stats.Plan, spec *structure.Spec) time.Duration {
	// From ten observed nodes on, most cones are out of reach.
	const mostNodes = 9
	nodes := model.Union(spec.Keep).Len()
	_, tooLarge := model.ForCone(spec)
	switch {
	case tooLarge != nil || nodes > mostNodes && len(spec.Keep) >= 1<<mostNodes:
		return 0
	case nodes > 4 && plan.Tested.Settings != nil && plan.PolytopesSuffice():
		// For three parties, or six settings each, the polytope takes 0.1 s and the cone over 10 s.
		return 2 * time.Second
	case nodes <= 4 || len(spec.Keep) < 1<<nodes-1:
		// Up to four nodes, and for coordinates that the user picked, the cone nearly always comes.
		return time.Minute
	}
	return 4 * time.Second
}

// findLines gives a plan the entropic lines of its spec and, if that has settings, those
// of the graph without them. After a stop the plan has what is known.
func (w *Work) findLines(plan *stats.Plan, r CheckRequest) (stopped error) {
	plan.Cones = nil
	plan.Implied, plan.Truncated = false, false
	if !slices.Contains(plan.Families, stats.Entropies) {
		return nil
	}
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return err
	}
	for _, spec := range slices.Compact([]*structure.Spec{plan.Tested, stats.WithoutSettings(plan.Tested)}) {
		c, err := w.wholeCone(plan, spec, r.Lines, options)
		if c == nil && err == nil {
			c, err = w.impliedLines(plan, spec, options.Threads)
		}
		if err != nil && !Stopped(err) {
			return err
		}
		plan.Cones = append(plan.Cones, cmp.Or(c, &marginal.Cone{Spec: spec}))
		stopped = cmp.Or(stopped, err)
	}
	return stopped
}

// wholeCone is nil, with no error, if the implications are to be tested instead.
func (w *Work) wholeCone(
	plan *stats.Plan, spec *structure.Spec, lines Lines, options project.Options,
) (*marginal.Cone, error) {
	switch {
	case spec.Graph == nil && lines == ImpliedLines:
		return nil, refuse("%s needs a graph", option.Lines.Set(string(ImpliedLines)))
	case spec.Graph == nil || lines == ConeLines:
		return w.cone(spec, options)
	}
	wait := timeForCone(plan, spec)
	if wait == 0 || lines == ImpliedLines {
		return nil, nil
	}
	limited, cancel := context.WithTimeout(w.ctx, wait)
	defer cancel()
	c, err := marginal.Compute(limited, spec, options)
	if Stopped(err) && w.ctx.Err() == nil {
		return nil, nil
	}
	return c, err
}

// impliedLines returns the graph's implications as the lines of a cone, and notes that in the plan.
func (w *Work) impliedLines(plan *stats.Plan, spec *structure.Spec, threads int) (*marginal.Cone, error) {
	threads, err := cores(threads)
	if err != nil {
		return nil, err
	}
	w.announce("computing the cones of small sets")
	list, err := implied.Find(w.ctx, spec, implied.DefaultSize, threads)
	if list == nil {
		return nil, err
	}
	plan.Implied = true
	plan.Truncated = plan.Truncated || list.Truncated
	c := &marginal.Cone{Spec: spec, Complete: !list.Stopped}
	for _, independence := range list.Independences {
		formula := independence.Formula(true)
		c.Equalities = append(c.Equalities, marginal.Equality{Relation: formula.Relation(), Short: formula})
	}
	for _, formula := range list.Inequalities {
		c.Inequalities = append(c.Inequalities, marginal.Inequality{Relation: formula.Relation(), Short: formula})
	}
	return c, err
}
