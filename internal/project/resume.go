package project

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/hull"
)

// A run is saved once it has gone on for a tenth longer, within these bounds,
// and never spends more than a twentieth of its time on saving.
const (
	shortestInterval = 250 * time.Millisecond
	longestInterval  = time.Minute
)

// runSaved is run, with the state saved at intervals and at the end. A run that
// cannot be saved is stopped, so that the user does not rely on it.
func (c *contest) runSaved(ctx context.Context) (*cone.Outcome, error) {
	save := func() error { return checkpoint.Save(c.Checkpoint, c.identity, c.state()) }
	running, stop := context.WithCancel(ctx)
	failure := make(chan error, 1)
	go func() {
		var err error
		for start, wait := time.Now(), shortestInterval; err == nil && running.Err() == nil; {
			select {
			case <-running.Done():
			case <-time.After(wait):
				before := time.Now()
				err = save()
				wait = max(min(max(time.Since(start)/10, shortestInterval), longestInterval), 20*time.Since(before))
			}
		}
		stop()
		failure <- err
	}()
	outcome, err := c.run(running)
	stop()
	unsaved := <-failure
	if unsaved == nil {
		unsaved = save()
	}
	if err != nil && unsaved != nil {
		return c.partial(), unsaved
	}
	return outcome, err
}

func (c *contest) state() (s checkpoint.State) {
	export := func(rows []exact.Row) []checkpoint.Row {
		out := make([]checkpoint.Row, len(rows))
		for i, row := range rows {
			out[i] = checkpoint.Row(row.Rename(c.problem.Columns))
		}
		return out
	}
	findings := func(log *hull.Log) checkpoint.Hull {
		f := log.Findings()
		return checkpoint.Hull{Cuts: export(f.Cuts), Confirmed: export(f.Confirmed), Reached: export(f.Reached), Visited: export(f.Visited)}
	}
	reached := c.elimination.Reached()
	for i, step := range reached.Steps {
		s.Steps = append(s.Steps, checkpoint.Step{
			Column: c.problem.Columns[reached.Order[i]], Produced: step.Produced, Kept: step.Kept, Tests: step.Tests, Seconds: step.Duration.Seconds(),
		})
	}
	if len(s.Steps) > 0 {
		s.Rows = export(reached.Rows)
	}
	s.Inner, s.Outer = findings(c.inner), findings(c.outer)
	return s
}

// restore takes over a saved state, whichever engines made it.
func (c *contest) restore(s checkpoint.State) (err error) {
	p := c.problem
	place := map[int]int{}
	for col, original := range p.Columns {
		place[original] = col
	}
	column := func(original, from, to int) int {
		col, ok := place[original]
		if !ok || col < from || col >= to {
			err = errors.New("the checkpoint uses a column that this problem does not have")
		}
		return col
	}
	rows := func(saved []checkpoint.Row, width int) []exact.Row {
		out := make([]exact.Row, len(saved))
		for i, row := range saved {
			terms := slices.Clone(row)
			for k, t := range terms {
				terms[k].Col = column(t.Col, 0, width)
			}
			out[i] = exact.NewRow(terms)
		}
		return out
	}
	log := func(h checkpoint.Hull) *hull.Log {
		return hull.NewLog(hull.Findings{Cuts: rows(h.Cuts, p.Kept), Confirmed: rows(h.Confirmed, p.Kept), Reached: rows(h.Reached, p.Kept), Visited: rows(h.Visited, p.Kept)})
	}
	c.inner, c.outer = log(s.Inner), log(s.Outer)
	var order []int
	var steps []elimination.Step
	for _, step := range s.Steps {
		order = append(order, column(step.Column, p.Kept, p.Dim))
		steps = append(steps, elimination.Step{Produced: step.Produced, Kept: step.Kept, Tests: step.Tests, Duration: time.Duration(step.Seconds * float64(time.Second))})
	}
	if left := rows(s.Rows, p.Dim); err == nil {
		c.elimination.Resume(order, steps, left)
	}
	return checkpoint.Refuse(c.Checkpoint, err)
}
