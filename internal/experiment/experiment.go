// Package experiment reruns the comparisons of the paper's Section 6.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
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
		row := make([]int64, 1+variables) // the constant comes first
		row[0] = 1 + rng.Int64N(5)
		for _, i := range rng.Perm(variables)[:3] {
			size := 1 + rng.Int64N(5)
			sign := 2*rng.Int64N(2) - 1
			row[i+1] = sign * size
		}
		s.Constraints = append(s.Constraints, cone.Constraint{Row: exact.RowOf(row...).Primitive()})
	}
	return s
}

// trial is one timed elimination.
type trial struct {
	steps   []elimination.Step
	seconds float64
	stopped bool
}

func (t trial) String() string { return t.ifStopped(">") + fmt.Sprintf("%.3g", t.seconds) }

// ifStopped returns a mark for the figures of a stopped trial, which are only lower bounds.
func (t trial) ifStopped(mark string) string {
	if t.stopped {
		return mark
	}
	return ""
}

func (t trial) peak() string {
	most := 0
	for _, s := range t.steps {
		most = max(most, s.Kept)
	}
	return t.ifStopped("≥") + fmt.Sprint(most)
}

func (t trial) redundant() string {
	total := 0
	for _, s := range t.steps {
		total += s.Produced - s.Kept
	}
	return t.ifStopped("≥") + fmt.Sprint(total)
}

// projection solves one problem under any options.
type projection func(context.Context, project.Options) error

// try times a projection within the limit.
func (s Setup) try(ctx context.Context, what string, o project.Options, run projection) (trial, error) {
	s.Starting(what)
	limited, cancel := context.WithTimeout(ctx, s.Limit)
	defer cancel()
	var t trial
	o.OnStep = func(step elimination.Step) { t.steps = append(t.steps, step) }
	start := time.Now()
	err := run(limited, o)
	t.seconds = time.Since(start).Seconds()
	// To reach the limit is a result, but an interrupt ends the whole experiment.
	if project.Stopped(err) && ctx.Err() == nil {
		t.stopped = true
		return t, nil
	}
	return t, err
}

func (s Setup) with(order elimination.Order) project.Options {
	s.Options.Order = order
	return s.Options
}

// replaying returns the options that repeat the order of a trial, on one core.
func (s Setup) replaying(t trial) project.Options {
	o := s.with(elimination.LookAhead)
	o.Threads = 1
	for _, step := range t.steps {
		o.Replay = append(o.Replay, step.Variable)
	}
	return o
}

// repeated is a polyhedron that is projected several times, and must give one answer.
type repeated struct {
	system polyhedron.System
	answer []byte // nil until a run finishes
	facets string
}

func (r *repeated) project(ctx context.Context, o project.Options) error {
	p, err := polyhedron.Project(ctx, r.system, []int{0, 1, 2}, o)
	if err != nil {
		return err
	}
	text := polyfile.Document{System: p.System}.Text()
	if r.answer != nil && !slices.Equal(text, r.answer) {
		return errors.New("two orders gave different projections")
	}
	r.answer = text
	r.facets = fmt.Sprint(len(p.Constraints))
	return nil
}

// PolyhedronHeading names the cells of Compare's rows.
var PolyhedronHeading = []string{
	"seed", "facets",
	"fixed, s", "greedy, s", "look-ahead, s", "replay, s", "fixed / look-ahead",
	"most rows, fixed", "greedy", "look-ahead",
}

// Compare eliminates 12 variables of one random polyhedron under each order.
func (s Setup) Compare(ctx context.Context, seed uint64) ([]string, error) {
	problem := repeated{system: Polyhedron(seed), facets: "?"}
	var trials []trial
	for _, order := range []elimination.Order{elimination.Fixed, elimination.Greedy, elimination.LookAhead} {
		t, err := s.try(ctx, fmt.Sprintf("polyhedron %d, %s", seed, order), s.with(order), problem.project)
		if err != nil {
			return nil, err
		}
		trials = append(trials, t)
	}
	fixed, greedy, look := trials[0], trials[1], trials[2]

	// Only a look-ahead that finished has an order to replay, and a time to divide by.
	replayed, ratio := "-", "-"
	if !look.stopped {
		t, err := s.try(ctx, fmt.Sprintf("polyhedron %d, replay", seed), s.replaying(look), problem.project)
		if err != nil {
			return nil, err
		}
		replayed = t.String()
		ratio = fixed.ifStopped(">") + fmt.Sprintf("%.3g", fixed.seconds/look.seconds)
	}
	return []string{
		fmt.Sprint(seed), problem.facets,
		fixed.String(), greedy.String(), look.String(), replayed, ratio,
		fixed.peak(), greedy.peak(), look.peak(),
	}, nil
}

// Structures are the seven-node structures of the figure.
var Structures = []string{"seven04", "seven06", "seven09", "seven17"}

// StructureHeading names the cells of Trace's rows.
var StructureHeading = []string{
	"structure", "fixed, s", "look-ahead, s", "most rows, fixed", "look-ahead", "redundant rows, fixed", "look-ahead",
}

// Trace records the steps on one catalogue entry, under look-ahead and under the
// fixed order.
func (s Setup) Trace(ctx context.Context, name string) ([]string, chart.Panel, error) {
	panel := chart.Panel{Title: name}
	entry, err := catalogue.Lookup(name)
	if err != nil {
		return nil, panel, err
	}
	compute := func(ctx context.Context, o project.Options) error {
		_, err := marginal.Compute(ctx, entry.Spec, o)
		return err
	}
	var trials []trial
	for _, order := range []elimination.Order{elimination.LookAhead, elimination.Fixed} {
		t, err := s.try(ctx, name+", "+string(order), s.with(order), compute)
		if err != nil {
			return nil, panel, err
		}
		trials = append(trials, t)
		panel.Runs = append(panel.Runs, chart.Run{Label: string(order) + t.ifStopped(" (stopped)"), Steps: t.steps})
	}
	look, fixed := trials[0], trials[1]
	row := []string{name, fixed.String(), look.String(), fixed.peak(), look.peak(), fixed.redundant(), look.redundant()}
	return row, panel, nil
}
