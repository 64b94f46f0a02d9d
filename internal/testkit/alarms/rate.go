package alarms

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
)

// Level is the one at which the rates are measured.
const Level = 0.05

// distribution returns the model's outcomes with their probabilities.
func (m Model) distribution() (outcomes [][]uint16, chances []float64) {
	places := map[string]int{}
	var choose func(values []uint16, chance float64)
	choose = func(values []uint16, chance float64) {
		if len(values) < len(m.Sources) {
			for v, p := range m.Sources[len(values)] {
				choose(append(values, uint16(v)), chance*p)
			}
			return
		}
		outcome := m.Outcome(values)
		key := fmt.Sprint(outcome)
		if _, known := places[key]; !known {
			places[key] = len(outcomes)
			outcomes = append(outcomes, outcome)
			chances = append(chances, 0)
		}
		chances[places[key]] += chance
	}
	choose(nil, 1)
	return outcomes, chances
}

// trial is a case, ready to be sampled and checked many times.
type trial struct {
	Case
	spec    *structure.Spec
	columns []string
	// rows has the start of each outcome's row in a file.
	rows    []string
	chances []float64

	mu sync.Mutex
	// cones has those of each graph that binning has led to.
	cones map[string][]*marginal.Cone
}

func (c Case) prepare() (*trial, error) {
	entry, err := catalogue.Lookup(c.Structure)
	if err != nil {
		return nil, err
	}
	t := &trial{Case: c, spec: entry.Spec, cones: map[string][]*marginal.Cone{}}
	t.columns = stats.Measured(t.spec).Names(t.spec.Drawn().Names)
	var outcomes [][]uint16
	outcomes, t.chances = c.distribution()
	for _, outcome := range outcomes {
		var row strings.Builder
		for i, value := range outcome {
			switch {
			case value == table.Absent:
			case slices.Contains(c.Measurements, i):
				fmt.Fprintf(&row, "%d.5", value)
			default:
				fmt.Fprint(&row, value)
			}
			row.WriteString(",")
		}
		t.rows = append(t.rows, row.String())
	}
	return t, nil
}

// sample writes random counts as a file, and reads that.
func (t *trial) sample(ctx context.Context, rng *rand.Rand, samples int) (*table.Table, error) {
	var file bytes.Buffer
	fmt.Fprintln(&file, strings.Join(t.columns, ",")+",n")
	for k, n := range stats.Multinomial(rng, t.chances, float64(samples)) {
		if n > 0 {
			fmt.Fprintf(&file, "%s%.0f\n", t.rows[k], n)
		}
	}
	options := table.Options{Weight: "n", Gaps: stats.HasGaps(t.spec)}
	if t.Measurements != nil {
		options.Bins = 2
	}
	return table.Read(ctx, t.Name, &file, t.columns, options)
}

// plan is that of the command, with the whole cone.
func (t *trial) plan(ctx context.Context, data *table.Table) (*stats.Plan, error) {
	tested, err := stats.Binned(t.spec, data)
	if err != nil {
		return nil, err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	key := graph.TOML(tested)
	if t.cones[key] == nil {
		for _, spec := range slices.Compact([]*structure.Spec{tested, stats.WithoutSettings(tested)}) {
			c, err := marginal.Compute(ctx, spec, project.Options{})
			if err != nil {
				return nil, err
			}
			t.cones[key] = append(t.cones[key], c)
		}
	}
	plan := &stats.Plan{Spec: t.spec, Tested: t.cones[key][0].Spec, Families: stats.Families, Cones: t.cones[key]}
	if t.Tests != nil {
		plan.Families = t.Tests
	}
	return plan, nil
}

// reports calls visit with the check of each of many samples from the case, from several goroutines.
func (c Case) reports(ctx context.Context, samples, trials int, visit func(*stats.Report)) error {
	t, err := c.prepare()
	if err != nil {
		return err
	}
	return pace.For(ctx, runtime.NumCPU(), trials, func(ctx context.Context, _, i int) error {
		data, err := t.sample(ctx, rand.New(rand.NewPCG(uint64(i), uint64(samples)<<32)), samples)
		if err != nil {
			return err
		}
		plan, err := t.plan(ctx, data)
		if err != nil {
			return err
		}
		r, err := stats.Check(ctx, plan, data, stats.Options{Level: Level, Seed: uint64(i), Threads: 1})
		if err == nil {
			visit(r)
		}
		return err
	})
}

// Rate returns how often a violation is found in samples from the case. For a model
// of the structure, that is the rate of false alarms. A fit that does not converge would
// flatter that rate, so it is an error.
func (c Case) Rate(ctx context.Context, samples, trials int) (float64, error) {
	var rejected, unconverged atomic.Int64
	err := c.reports(ctx, samples, trials, func(r *stats.Report) {
		if r.Tally().Violations > 0 {
			rejected.Add(1)
		}
		for _, d := range r.Districts {
			if d.Equalities.State == stats.Unconverged || d.Inequalities.State == stats.Unconverged {
				unconverged.Add(1)
			}
		}
	})
	if err == nil && unconverged.Load() > 0 {
		err = fmt.Errorf("%s, %d samples: %d fits did not converge", c.Name, samples, unconverged.Load())
	}
	return float64(rejected.Load()) / float64(trials), err
}
