// Package alarms measures how often the test on samples rejects a model.
package alarms

import (
	"context"
	"math/rand/v2"
	"strconv"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/marginal"
)

// Model draws one outcome of the observed variables, each below 65,535 or table.Absent.
type Model func(rng *rand.Rand) []uint16

// RejectionRate returns how often stats.Check finds a violation in samples from a
// model. For a model of the cone's own structure, that is the false-alarm rate.
func RejectionRate(ctx context.Context, cone *marginal.Cone, model Model, samples, trials int, options stats.Options) (float64, error) {
	rng, rejected := rand.New(rand.NewPCG(options.Seed, uint64(samples))), 0
	layout := stats.NewLayout(cone.Spec, cone.Spec.Observed())
	for range trials {
		t := &table.Table{Total: float64(samples)}
		cells, levels := map[string]int{}, map[[2]int]uint16{}
		for range samples {
			outcome, key := model(rng), []rune(nil)
			if t.Levels == nil {
				t.Levels, t.Values = make([]int, len(outcome)), make([][]string, len(outcome))
			}
			for i, v := range outcome {
				if v == table.Absent {
					key = append(key, 0)
					continue
				}
				level, ok := levels[[2]int{i, int(v)}]
				if !ok {
					level = uint16(t.Levels[i])
					levels[[2]int{i, int(v)}], t.Levels[i], t.Values[i] = level, t.Levels[i]+1, append(t.Values[i], strconv.Itoa(int(v)))
				}
				key, outcome[i] = append(key, rune(level)+0x10000), level
			}
			k, ok := cells[string(key)]
			if !ok {
				k = len(t.Cells)
				cells[string(key)], t.Cells, t.Weights = k, append(t.Cells, outcome), append(t.Weights, 0)
			}
			t.Weights[k]++
		}
		r, err := stats.Check(ctx, cone, layout, t, options)
		if err != nil {
			return 0, err
		}
		rejected += min(r.Violations, 1)
	}
	return float64(rejected) / float64(trials), nil
}
