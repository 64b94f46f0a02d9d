// Package experiment reruns the comparisons of the paper's Section 6.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report/chart"
)

// Setup is what all runs of the experiment share.
type Setup struct {
	Options project.Options // the order is set by each run
	Limit   time.Duration
	// Starting is told of each run.
	Starting func(what string)
}

// Polyhedron returns a random system of 50 rows in 15 variables. A row has
// three non-zero coefficients in -5…5, and a constant in 1…5.
func Polyhedron(seed uint64) polyhedron.System {
	const rows, variables = 50, 15
	rng := rand.New(rand.NewPCG(seed, 0))
	s := polyhedron.System{Variables: polyfile.Numbered(variables)}
	for range rows {
		c := append([]int64{1 + rng.Int64N(5)}, make([]int64, variables)...)
		for _, i := range rng.Perm(variables)[:3] {
			c[i+1] = (1 + rng.Int64N(5)) * (2*rng.Int64N(2) - 1)
		}
		s.Constraints = append(s.Constraints, cone.Constraint{Row: exact.RowOf(c...).Primitive()})
	}
	return s
}

// trial is one timed elimination.
type trial struct {
	steps   []elimination.Step
	seconds float64
	stopped bool
}

func (t trial) String() string { return t.bound() + fmt.Sprintf("%.3g", t.seconds) }

func (t trial) bound() string {
	if t.stopped {
		return ">"
	}
	return ""
}

func (t trial) peak() string {
	most := 0
	for _, s := range t.steps {
		most = max(most, s.Kept)
	}
	return strings.Replace(t.bound(), ">", "≥", 1) + fmt.Sprint(most)
}

func (t trial) redundant() string {
	total := 0
	for _, s := range t.steps {
		total += s.Produced - s.Kept
	}
	return strings.Replace(t.bound(), ">", "≥", 1) + fmt.Sprint(total)
}

func (s Setup) try(ctx context.Context, what string, o project.Options, run func(context.Context, project.Options) error) (trial, error) {
	s.Starting(what)
	limited, cancel := context.WithTimeout(ctx, s.Limit)
	defer cancel()
	var t trial
	o.OnStep = func(step elimination.Step) { t.steps = append(t.steps, step) }
	start := time.Now()
	err := run(limited, o)
	t.seconds = time.Since(start).Seconds()
	if t.stopped = project.Stopped(err) && ctx.Err() == nil; t.stopped {
		err = nil
	}
	return t, err
}

func (s Setup) with(order elimination.Order) project.Options {
	s.Options.Order = order
	return s.Options
}

// PolyhedronHeading names the cells of Compare's rows.
var PolyhedronHeading = []string{"seed", "facets", "fixed, s", "greedy, s", "look-ahead, s", "replay, s", "fixed / look-ahead", "most rows, fixed", "greedy", "look-ahead"}

// Compare eliminates 12 variables of one random polyhedron under each order.
func (s Setup) Compare(ctx context.Context, seed uint64) ([]string, error) {
	system, facets := Polyhedron(seed), "?"
	var first []byte
	project := func(ctx context.Context, o project.Options) error {
		p, err := polyhedron.Project(ctx, system, []int{0, 1, 2}, o)
		if err != nil {
			return err
		}
		text := polyfile.Document{System: p.System}.Text()
		if first != nil && !slices.Equal(text, first) {
			return errors.New("two orders gave different projections")
		}
		first, facets = text, fmt.Sprint(len(p.Constraints))
		return nil
	}
	var trials [3]trial
	for i, order := range []elimination.Order{elimination.Fixed, elimination.Greedy, elimination.LookAhead} {
		var err error
		if trials[i], err = s.try(ctx, fmt.Sprintf("polyhedron %d, %s", seed, order), s.with(order), project); err != nil {
			return nil, err
		}
	}
	fixed, greedy, look := trials[0], trials[1], trials[2]
	replayed, ratio := "-", "-"
	if !look.stopped {
		o := s.with(elimination.LookAhead)
		o.Threads = 1
		for _, step := range look.steps {
			o.Replay = append(o.Replay, step.Variable)
		}
		t, err := s.try(ctx, fmt.Sprintf("polyhedron %d, replay", seed), o, project)
		if err != nil {
			return nil, err
		}
		replayed, ratio = t.String(), fixed.bound()+fmt.Sprintf("%.3g", fixed.seconds/look.seconds)
	}
	return []string{fmt.Sprint(seed), facets, fixed.String(), greedy.String(), look.String(), replayed, ratio, fixed.peak(), greedy.peak(), look.peak()}, nil
}

// Structures are the seven-node structures of the figure.
var Structures = []string{"seven04", "seven06", "seven09", "seven17"}

// StructureHeading names the cells of Trace's rows.
var StructureHeading = []string{"structure", "fixed, s", "look-ahead, s", "most rows, fixed", "look-ahead", "redundant rows, fixed", "look-ahead"}

// Trace records the steps on one catalogue entry, under look-ahead and under the
// fixed order.
func (s Setup) Trace(ctx context.Context, name string) ([]string, chart.Panel, error) {
	panel := chart.Panel{Title: name}
	entry, err := catalogue.Lookup(name)
	if err != nil {
		return nil, panel, err
	}
	var trials [2]trial
	for i, order := range []elimination.Order{elimination.LookAhead, elimination.Fixed} {
		trials[i], err = s.try(ctx, name+", "+string(order), s.with(order), func(ctx context.Context, o project.Options) error {
			_, err := marginal.Compute(ctx, entry.Spec, o)
			return err
		})
		if err != nil {
			return nil, panel, err
		}
		label := string(order)
		if trials[i].stopped {
			label += " (stopped)"
		}
		panel.Runs = append(panel.Runs, chart.Run{Label: label, Steps: trials[i].steps})
	}
	look, fixed := trials[0], trials[1]
	return []string{name, fixed.String(), look.String(), fixed.peak(), look.peak(), fixed.redundant(), look.redundant()}, panel, nil
}
