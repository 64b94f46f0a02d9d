// Package alarms measures how often the test on samples rejects a model.
package alarms

import (
	"context"
	"math/rand/v2"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/marginal"
)

// Model draws one outcome of the observed variables, each below 65,536.
type Model func(rng *rand.Rand) []uint16

// RejectionRate returns how often stats.Check finds a violation in samples from a
// model. For a model of the cone's own structure, that is the false-alarm rate.
func RejectionRate(ctx context.Context, cone *marginal.Cone, model Model, samples, trials int, options stats.Options) (float64, error) {
	rng, rejected := rand.New(rand.NewPCG(options.Seed, uint64(samples))), 0
	for range trials {
		t := &table.Table{Total: float64(samples)}
		cells, levels := map[string]int{}, map[[2]int]bool{}
		for range samples {
			outcome, key := model(rng), []rune(nil)
			if t.Levels == nil {
				t.Levels = make([]int, len(outcome))
			}
			for i, v := range outcome {
				if key = append(key, rune(v)+0x10000); !levels[[2]int{i, int(v)}] {
					levels[[2]int{i, int(v)}] = true
					t.Levels[i]++
				}
			}
			k, ok := cells[string(key)]
			if !ok {
				k = len(t.Cells)
				cells[string(key)], t.Cells, t.Weights = k, append(t.Cells, outcome), append(t.Weights, 0)
			}
			t.Weights[k]++
		}
		r, err := stats.Check(ctx, cone, t, options)
		if err != nil {
			return 0, err
		}
		rejected += min(r.Violations, 1)
	}
	return float64(rejected) / float64(trials), nil
}
