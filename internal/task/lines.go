package task

import (
	"context"
	"time"

	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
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

// linesToTest returns the whole cone or the graph's implications, and says which.
// After a stop it returns the error together with what is known.
func (w *Work) linesToTest(spec *structure.Spec, r CheckRequest) (c *marginal.Cone, implications bool, err error) {
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return nil, false, err
	}
	switch {
	case spec.Graph == nil && r.Lines == ImpliedLines:
		return nil, false, refuse("%s needs a graph", option.Lines.Set(string(ImpliedLines)))
	case spec.Graph == nil || r.Lines == ConeLines:
		c, err = w.cone(spec, options)
		return c, false, err
	}

	if wait := timeForCone(spec); wait > 0 && r.Lines != ImpliedLines {
		limited, cancel := context.WithTimeout(w.ctx, wait)
		defer cancel()
		c, err = marginal.Compute(limited, spec, options)
		outOfReach := Stopped(err) && w.ctx.Err() == nil
		if !outOfReach {
			return c, false, err
		}
	}
	c, err = w.impliedLines(spec, options.Threads)
	return c, true, err
}

// timeForCone returns how long the whole cone is worth waiting for, or 0.
func timeForCone(spec *structure.Spec) time.Duration {
	// From ten observed nodes on, most cones are out of reach.
	const mostNodes = 9
	nodes := model.Union(spec.Keep).Len()
	_, tooLarge := model.ForCone(spec)
	switch {
	case tooLarge != nil || nodes > mostNodes && len(spec.Keep) >= 1<<mostNodes:
		return 0
	case nodes <= 4 || len(spec.Keep) < 1<<nodes-1:
		// Up to four nodes, and for coordinates that the user picked, the cone nearly always comes.
		return time.Minute
	}
	return 4 * time.Second
}

// impliedLines returns the graph's implications as the lines of a cone.
func (w *Work) impliedLines(spec *structure.Spec, threads int) (*marginal.Cone, error) {
	threads, err := cores(threads)
	if err != nil {
		return nil, err
	}
	w.announce("computing the cones of small sets")
	list, err := implied.Find(w.ctx, spec, implied.DefaultSize, threads)
	if list == nil {
		return nil, err
	}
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
