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

// fewRays divides the cones between the two rows of the printed table.
const fewRays = 200

// tally counts cones, those that are exact, and their rays.
type tally struct{ cones, exact, rays, realised, nonlinear int }

func (t *tally) add(u tally) {
	t.cones += u.cones
	t.exact += u.exact
	t.rays += u.rays
	t.realised += u.realised
	t.nonlinear += u.nonlinear
}

func (t tally) open() int { return t.rays - t.realised }

func (t tally) print(label string) {
	fmt.Printf("| %s | %d | %d | %d | %d | %d | %d |\n",
		label, t.cones, t.exact, t.rays, t.realised, t.nonlinear, t.open()-t.nonlinear)
}

func realise(ctx context.Context, e entry) (t tally, err error) {
	c, err := marginal.Compute(ctx, e.spec, project.Options{Threads: 1})
	if err != nil {
		return t, err
	}
	rays, err := c.Rays(ctx)
	if err != nil {
		return t, err
	}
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
	return t, nil
}

// publishExactness seeks linear models for each cone, on its simplest structure.
func publishExactness(ctx context.Context, entries []entry, out, table string) error {
	var simplest []entry
	seen := map[string]bool{}
	for _, e := range entries {
		if e.Status == batch.Done && !seen[e.Cone] {
			seen[e.Cone] = true
			simplest = append(simplest, e)
		}
	}
	tallies := make([]tally, len(simplest))
	err := pace.For(ctx, runtime.NumCPU(), len(simplest), func(ctx context.Context, _, i int) (err error) {
		tallies[i], err = realise(ctx, simplest[i])
		return err
	})
	if err != nil {
		return err
	}
	rows := [][]string{{"cone", "structure", "exact", "rays", "realised", "open", "nonlinear"}}
	var small, large tally
	for i, t := range tallies {
		exact := "open"
		if t.exact == 1 {
			exact = "yes"
		}
		rows = append(rows, []string{
			simplest[i].Cone, simplest[i].spec.Name, exact,
			fmt.Sprint(t.rays), fmt.Sprint(t.realised), fmt.Sprint(t.open()), fmt.Sprint(t.nonlinear),
		})
		if t.rays <= fewRays {
			small.add(t)
		} else {
			large.add(t)
		}
	}
	fmt.Println()
	tableHead("rays of the cone", "cones", "exact", "rays", "with a linear model", "cannot be linear", "others open")
	small.print(fmt.Sprint("up to ", fewRays))
	large.print("more")
	return errors.Join(
		save.File(filepath.Join(out, "exact.csv"), report.CSV(rows)),
		save.File(table, tableOf(entries, simplest, tallies)),
	)
}

// tableOf writes what causalent atlas looks up.
func tableOf(entries, simplest []entry, tallies []tally) (text []byte) {
	members := map[string][]string{}
	for _, e := range entries {
		members[e.Cone] = append(members[e.Cone], e.spec.Name)
	}
	for i, e := range simplest {
		cone := atlas.Cone{
			ID:           e.Cone,
			Equalities:   e.Equalities,
			Inequalities: e.Inequalities,
			Causal:       e.Causal,
			Rays:         tallies[i].rays,
			Open:         tallies[i].open(),
			Structures:   members[e.Cone],
		}
		text = append(text, cone.String()...)
	}
	// A structure that did not finish has no identifier.
	if unfinished := members[""]; unfinished != nil {
		text = append(text, atlas.Cone{ID: atlas.Unfinished, Structures: unfinished}.String()...)
	}
	return text
}
