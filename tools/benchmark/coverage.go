package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/task"
)

// How often the interval of bound covers the true average effect of X on Y.
//
// These are the shares of 400 trials in which the 95% interval held it. A trial that rules the
// graph out counts as a miss. In brackets is the median distance from a bound to the interval's
// end.
//
//	the effect of X on Y, by samples                        100     1,000    10,000    100,000
//	well inside its bounds                                  1.000   1.000    1.000     1.000
//	                                                        (0.21)  (0.059)  (0.019)   (0.0058)
//	full compliance, so both bounds                         0.968   0.958    0.960     0.958
//	                                                        (0.21)  (0.064)  (0.02)    (0.0063)
//	full compliance, a rare outcome                         0.998   0.973    0.970     0.968
//	                                                        (0.11)  (0.023)  (0.0066)  (0.0021)
//	some never take it; at the lower bound                  0.995   0.978    0.985     0.980
//	                                                        (0.24)  (0.077)  (0.025)   (0.0081)
//	some never or always take it; at the upper bound        0.988   0.970    0.973     0.968
//	                                                        (0.21)  (0.059)  (0.018)   (0.0058)
//	a useless instrument, so lines tie; at the lower bound  0.988   0.975    0.973     0.965
//	                                                        (0.23)  (0.064)  (0.02)    (0.0063)
//	a useless instrument of 3 values; at the lower bound    0.998   0.958    0.960     0.958
//	                                                        (0.4)   (0.089)  (0.028)   (0.0086)
//	a covariate; at the lower bound                         0.980   0.968    0.965     0.968
//	                                                        (0.26)  (0.073)  (0.023)   (0.0074)

// patient is a kind of unit. takes has the digit X for each value of Z, and responds the
// digit Y for each value of X. With a covariate C, each has those for C = 0 and then for C = 1.
type patient struct {
	share           float64
	takes, responds string
}

type trial struct {
	name     string
	patients []patient
}

// In all but the first, the effect is at a bound: wherever a unit's outcome is hidden, it is the worst or the best.
var trials = []trial{
	{"well inside its bounds", []patient{{0.3, "01", "01"}, {0.2, "01", "00"}, {0.15, "00", "01"}, {0.1, "00", "10"},
		{0.15, "11", "11"}, {0.1, "11", "00"}}},
	{"full compliance, so both bounds", []patient{{0.3, "01", "01"}, {0.4, "01", "00"}, {0.3, "01", "11"}}},
	{"full compliance, a rare outcome", []patient{{0.03, "01", "01"}, {0.96, "01", "00"}, {0.01, "01", "11"}}},
	{"some never take it; at the lower bound", []patient{{0.4, "01", "01"}, {0.2, "01", "00"}, {0.3, "00", "00"},
		{0.1, "00", "10"}}},
	{
		"some never or always take it; at the upper bound",
		[]patient{{0.3, "01", "01"}, {0.2, "01", "11"}, {0.15, "00", "01"},
			{0.1, "00", "11"}, {0.15, "11", "01"}, {0.1, "11", "00"}},
	},
	{"a useless instrument, so lines tie; at the lower bound", []patient{{0.3, "00", "00"}, {0.2, "00", "10"},
		{0.25, "11", "11"}, {0.25, "11", "10"}}},
	{"a useless instrument of 3 values; at the lower bound", []patient{{0.3, "000", "00"}, {0.2, "000", "10"},
		{0.25, "111", "11"}, {0.25, "111", "10"}}},
	{"a covariate; at the lower bound", []patient{{0.4, "0101", "0100"}, {0.3, "0101", "0111"}, {0.2, "0000", "0010"},
		{0.1, "0000", "1000"}}},
}

// rows returns the graph, each possible row with its probability, and the true effect. Z and C are uniform.
func (t trial) rows() (spec string, rows []string, chances []float64, effect float64) {
	spec = "dag { Z -> X -> Y; X <-> Y }"
	strata := len(t.patients[0].responds) / 2
	if strata > 1 {
		spec = "dag { Z -> X -> Y; X <-> Y; C -> X; C -> Y }"
	}
	for _, p := range t.patients {
		for c := range strata {
			responds := p.responds[2*c:]
			effect += p.share * (float64(responds[1]) - float64(responds[0])) / float64(strata)
		}
		instruments := len(p.takes) / strata
		for i, x := range p.takes {
			c, z := i/instruments, i%instruments
			rows = append(rows, fmt.Sprintf("%d,%d,%c,%c", c, z, x, p.responds[2*c+int(x-'0')]))
			chances = append(chances, p.share/float64(len(p.takes)))
		}
	}
	return spec, rows, chances, effect
}

// margin is how far an interval reaches past the bounds. A run that gives no interval covers nothing.
type attempt struct {
	covers bool
	margin float64
}

func (t trial) attempt(ctx context.Context, samples int, seed uint64) (attempt, error) {
	spec, rows, chances, effect := t.rows()
	text := "C,Z,X,Y,n\n"
	for i, n := range stats.Multinomial(rand.New(rand.NewPCG(seed, uint64(samples))), chances, float64(samples)) {
		text += fmt.Sprintf("%s,%.0f\n", rows[i], n)
	}
	w, err := task.Begin(ctx, task.Limits{}, task.Host{})
	if err != nil {
		return attempt{}, err
	}
	defer w.End()
	result, err := w.Bound(task.BoundRequest{
		Spec:     task.Source{Name: "trial.dag", Data: []byte(spec)},
		Quantity: "P(Y=1|do(X=1)) - P(Y=1|do(X=0))",
		Data:     task.Source{Data: []byte(text)},
		Reading:  table.Options{Weight: "n"},
		Level:    0.05,
		Seed:     seed + 1,
	})
	if err != nil || result.Bound.RuledOut() {
		return attempt{}, err
	}
	b := result.Bound
	low, high := b.Interval[0], b.Interval[1]
	return attempt{covers: low <= effect && effect <= high, margin: (b.Lower - low + high - b.Upper) / 2}, nil
}

func coverage(*bench) error {
	const count = 400
	tableHead("the effect of X on Y", "100 samples", "1,000", "10,000", "100,000")
	for _, t := range trials {
		cells := []string{t.name}
		for _, samples := range []int{100, 1000, 10_000, 100_000} {
			attempts := make([]attempt, count)
			err := pace.For(
				context.Background(),
				runtime.NumCPU(),
				count,
				func(ctx context.Context, _, i int) (err error) {
					attempts[i], err = t.attempt(ctx, samples, uint64(i))
					return err
				},
			)
			if err != nil {
				return fmt.Errorf("%s, %d samples: %w", t.name, samples, err)
			}
			var margins []float64
			for _, a := range attempts {
				margins = append(margins, a.margin)
			}
			covering := slices.DeleteFunc(attempts, func(a attempt) bool { return !a.covers })
			cells = append(cells, fmt.Sprintf("%.3f (%.2g)", float64(len(covering))/count, median(margins)))
		}
		tableRow(cells...)
	}
	return nil
}
