package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"github.com/causalent/causalent/internal/atlas"
	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

// searchTime is what each cone gets, on one core.
const searchTime = 4 * time.Second

// tally counts rays.
type tally struct{ cones, exact, rays, realised, nonlinear int }

func (t *tally) add(u tally) {
	*t = tally{t.cones + u.cones, t.exact + u.exact, t.rays + u.rays, t.realised + u.realised, t.nonlinear + u.nonlinear}
}

func realise(ctx context.Context, e entry) (t tally, err error) {
	c, err := marginal.Compute(ctx, e.spec, project.Options{Threads: 1})
	if err != nil {
		return t, err
	}
	rays, err := c.Rays(ctx)
	t = tally{cones: 1, rays: len(rays)}
	for _, f := range linear.Realise(ctx, e.spec, rays, linear.Options{Seed: 1, Limit: searchTime, Threads: 1}) {
		if f.Model != nil {
			t.realised++
		} else if f.Nonlinear {
			t.nonlinear++
		}
	}
	if t.realised == t.rays {
		t.exact = 1
	}
	return t, err
}

// publishExactness seeks linear models for each cone, on its simplest structure.
func publishExactness(ctx context.Context, entries []entry, out, table string) error {
	var simplest []entry
	seen := map[string]bool{}
	for _, e := range entries {
		if e.Status == batch.Done && !seen[e.Cone] {
			seen[e.Cone], simplest = true, append(simplest, e)
		}
	}
	tallies := make([]tally, len(simplest))
	if err := pace.For(ctx, runtime.NumCPU(), len(simplest), func(ctx context.Context, _, i int) (err error) {
		tallies[i], err = realise(ctx, simplest[i])
		return err
	}); err != nil {
		return err
	}
	rows := [][]string{{"cone", "structure", "exact", "rays", "realised", "open", "nonlinear"}}
	var bySize [2]tally
	for i, t := range tallies {
		rows = append(rows, []string{simplest[i].Cone, simplest[i].spec.Name, [2]string{"open", "yes"}[t.exact],
			fmt.Sprint(t.rays), fmt.Sprint(t.realised), fmt.Sprint(t.rays - t.realised), fmt.Sprint(t.nonlinear)})
		bySize[min(t.rays/201, 1)].add(t)
	}
	fmt.Println("\n| rays of the cone | cones | exact | rays | with a linear model | cannot be linear | others open |\n|---|---|---|---|---|---|---|")
	for i, t := range bySize {
		fmt.Printf("| %s | %d | %d | %d | %d | %d | %d |\n", [2]string{"up to 200", "more"}[i], t.cones, t.exact, t.rays, t.realised, t.nonlinear, t.rays-t.realised-t.nonlinear)
	}
	return errors.Join(save.File(filepath.Join(out, "exact.csv"), report.CSV(rows)), save.File(table, tableOf(entries, simplest, tallies)))
}

// tableOf writes what causalent atlas looks up.
func tableOf(entries, simplest []entry, tallies []tally) (text []byte) {
	members := map[string][]string{}
	for _, e := range entries {
		members[e.Cone] = append(members[e.Cone], e.spec.Name)
	}
	for i, e := range simplest {
		t := tallies[i]
		text = append(text, atlas.Cone{ID: e.Cone, Equalities: e.Equalities, Inequalities: e.Inequalities, Causal: e.Causal, Rays: t.rays, Open: t.rays - t.realised, Structures: members[e.Cone]}.String()...)
	}
	if unfinished := members[""]; unfinished != nil {
		text = append(text, atlas.Cone{ID: atlas.Unfinished, Structures: unfinished}.String()...)
	}
	return text
}
