package main

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
)

// lines returns those that check tests: the whole cone or, where that is out of
// reach, the graph's implications. After a stop it returns the error with what is known.
func (f *checkFlags) lines(ctx context.Context, spec *structure.Spec) (c *marginal.Cone, partOfCone bool, err error) {
	w, err := f.begin(ctx, "")
	if err != nil {
		return nil, false, err
	}
	defer w.close()
	_, tooLarge := model.ForCone(spec)
	kept := model.Union(spec.Keep).Len()
	switch {
	case f.source == "cone" || spec.Graph == nil && f.source == "auto":
		c, err = w.marginal(spec)
		return c, false, err
	case spec.Graph == nil:
		return nil, false, usageError("--lines implications needs a graph")
	case f.source == "auto" && tooLarge == nil && (kept <= 9 || len(spec.Keep) < 1<<9):
		// Up to four nodes, and for lines that the user picked, the cone nearly always comes.
		patience := 4 * time.Second
		if kept <= 4 || len(spec.Keep) < 1<<kept-1 {
			patience = time.Minute
		}
		limited, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		if c, err = marginal.Compute(limited, spec, w.options); !project.Stopped(err) || ctx.Err() != nil {
			return c, false, err
		}
	}
	list, err := implied.Find(ctx, spec, implied.DefaultSize, cmp.Or(f.options.Threads, runtime.GOMAXPROCS(0)))
	if list == nil {
		return nil, false, err
	}
	c = &marginal.Cone{Spec: spec, Complete: !list.Stopped}
	for _, m := range list.Independences {
		c.Equalities = append(c.Equalities, marginal.Equality{Relation: m.Formula(true).Relation(), Short: m.Formula(true)})
	}
	for _, formula := range list.Inequalities {
		c.Inequalities = append(c.Inequalities, marginal.Inequality{Relation: formula.Relation(), Short: formula})
	}
	return c, true, err
}
