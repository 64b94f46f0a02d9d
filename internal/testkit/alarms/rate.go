// Package alarms measures how often the test on samples rejects a model.
package alarms

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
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
		if _, ok := places[fmt.Sprint(outcome)]; !ok {
			places[fmt.Sprint(outcome)], outcomes, chances = len(outcomes), append(outcomes, outcome), append(chances, 0)
		}
		chances[places[fmt.Sprint(outcome)]] += chance
	}
	choose(nil, 1)
	return outcomes, chances
}

// tableOf numbers the values that occur, as reading a file would.
func tableOf(outcomes [][]uint16, counts []float64) *table.Table {
	width := len(outcomes[0])
	t, seen := &table.Table{Levels: make([]int, width), Values: make([][]string, width)}, make([][]uint16, width)
	for k, n := range counts {
		if n == 0 {
			continue
		}
		cell := slices.Clone(outcomes[k])
		for i, v := range cell {
			if v == table.Absent {
				continue
			} else if !slices.Contains(seen[i], v) {
				seen[i], t.Values[i], t.Levels[i] = append(seen[i], v), append(t.Values[i], strconv.Itoa(int(v))), t.Levels[i]+1
			}
			cell[i] = uint16(slices.Index(seen[i], v))
		}
		t.Cells, t.Weights, t.Total = append(t.Cells, cell), append(t.Weights, n), t.Total+n
	}
	return t
}

// Rate returns how often stats.Check finds a violation in samples from the case.
// For a model of the structure, that is the false-alarm rate.
func (c Case) Rate(ctx context.Context, samples, trials int) (float64, error) {
	entry, err := catalogue.Lookup(c.Structure)
	if err != nil {
		return 0, err
	}
	cone, err := marginal.Compute(ctx, entry.Spec, project.Options{})
	if err != nil {
		return 0, err
	}
	outcomes, chances := c.distribution()
	layout := stats.NewLayout(cone.Spec, cone.Spec.Observed())
	var rejected atomic.Int64
	err = pace.For(ctx, runtime.NumCPU(), trials, func(ctx context.Context, _, trial int) error {
		counts := stats.Multinomial(rand.New(rand.NewPCG(uint64(trial), uint64(samples)<<32)), chances, float64(samples))
		r, err := stats.Check(ctx, cone, layout, tableOf(outcomes, counts), stats.Options{Level: Level, Seed: uint64(trial), Threads: 1})
		if err == nil && r.Violations > 0 {
			rejected.Add(1)
		}
		return err
	})
	return float64(rejected.Load()) / float64(trials), err
}
