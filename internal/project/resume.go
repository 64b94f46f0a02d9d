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
	"github.com/causalent/causalent/internal/project/spanned"
)

// A run is saved once it has gone on for a tenth longer, within these bounds,
// and never spends more than a twentieth of its time on saving.
const (
	shortestInterval = 250 * time.Millisecond
	longestInterval  = time.Minute
	runPerInterval   = 10
	intervalPerSave  = 20
)

// runSaved is run, with the state saved at intervals and at the end. A run that
// cannot be saved is stopped, so that the user does not rely on it.
func (c *contest) runSaved(ctx context.Context) (*cone.Outcome, error) {
	running, stop := context.WithCancel(ctx)
	failure := make(chan error, 1)
	go func() {
		err := c.saveAtIntervals(running)
		stop()
		failure <- err
	}()
	outcome, err := c.run(running)
	stop()
	unsaved := <-failure
	if unsaved == nil {
		unsaved = c.save()
	}
	// A complete result needs no checkpoint, so then a failure to save is no error.
	if err != nil && unsaved != nil {
		return c.partial(), unsaved
	}
	return outcome, err
}

// saveAtIntervals returns when ctx ends, or with the error of a save that fails.
func (c *contest) saveAtIntervals(ctx context.Context) error {
	start := time.Now()
	wait := shortestInterval
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(wait):
		}
		before := time.Now()
		if err := c.save(); err != nil {
			return err
		}
		wait = min(max(time.Since(start)/runPerInterval, shortestInterval), longestInterval)
		wait = max(wait, intervalPerSave*time.Since(before))
	}
	return nil
}

func (c *contest) save() error { return checkpoint.Save(c.Checkpoint, c.identity, c.state()) }

// state returns what the methods have proved so far. They may be running.
func (c *contest) state() checkpoint.State {
	var s checkpoint.State
	reached := c.elimination.Reached()
	for i, step := range reached.Steps {
		s.Steps = append(s.Steps, checkpoint.Step{
			Column:   c.problem.Columns[reached.Order[i]],
			Produced: step.Produced,
			Kept:     step.Kept,
			Tests:    step.Tests,
			Seconds:  step.Duration.Seconds(),
		})
	}
	// Before the first step the rows are the problem's own.
	if len(s.Steps) > 0 {
		s.Rows = c.exportRows(reached.Rows)
	}
	if c.spanned != nil {
		c.walked = exportWalk(c.spanned.Findings())
	}
	s.Classes = c.walked

	c.mu.Lock()
	defer c.mu.Unlock()
	s.Inner = c.exportFindings(c.inner.Findings())
	s.Outer = c.exportFindings(c.outer.Findings())
	if c.symmetric != c.problem {
		for _, images := range c.symmetric.Symmetries() {
			s.Symmetries = append(s.Symmetries, c.exportRows(images))
		}
	}
	return s
}

// exportWalk returns nil if no walk has begun.
func exportWalk(f spanned.Findings) *checkpoint.Walk {
	if f.Group == "" {
		return nil
	}
	return &checkpoint.Walk{
		Visited: convertRows[checkpoint.Row](f.Visited),
		Pending: convertRows[checkpoint.Row](f.Pending),
		Group:   f.Group,
	}
}

func convertRows[To, From ~[]exact.Term](rows []From) []To {
	out := make([]To, len(rows))
	for i, row := range rows {
		out[i] = To(row)
	}
	return out
}

// exportRows returns rows in the Problem's columns.
func (c *contest) exportRows(rows []exact.Row) []checkpoint.Row {
	out := make([]checkpoint.Row, len(rows))
	for i, row := range rows {
		out[i] = checkpoint.Row(row.Rename(c.problem.Columns))
	}
	return out
}

func (c *contest) exportFindings(f hull.Findings) checkpoint.Hull {
	return checkpoint.Hull{
		Cuts:      c.exportRows(f.Cuts),
		Confirmed: c.exportRows(f.Confirmed),
		Reached:   c.exportRows(f.Reached),
		Visited:   c.exportRows(f.Visited),
	}
}

// restore takes over a saved state, whichever engines made it.
func (c *contest) restore(s checkpoint.State) error {
	p := c.problem
	in := newImporter(p)
	c.inner = hull.NewLog(in.findings(s.Inner, p.Kept))
	c.outer = hull.NewLog(in.findings(s.Outer, p.Kept))
	var order []int
	var steps []elimination.Step
	for _, step := range s.Steps {
		order = append(order, in.column(step.Column, p.Kept, p.Dim))
		steps = append(steps, elimination.Step{
			Produced: step.Produced,
			Kept:     step.Kept,
			Tests:    step.Tests,
			Duration: time.Duration(step.Seconds * float64(time.Second)),
		})
	}
	rows := in.rows(s.Rows, p.Dim)
	group := in.group(s.Symmetries, p.Kept)
	walk := in.walk(s.Classes, c.asked)
	if in.err != nil {
		return checkpoint.Refuse(c.Checkpoint, in.err)
	}
	c.elimination.Resume(order, steps, rows)
	if group != nil {
		c.symmetric = p.Under(group)
	}
	c.walked = s.Classes
	if c.spanned != nil {
		c.spanned.Resume(walk)
	}
	return nil
}

// importer brings what a checkpoint holds into the columns of a reduced problem. Once err
// is set, what it has returned must not be used.
type importer struct {
	place map[int]int // by column of the Problem
	err   error
}

var errColumn = errors.New("the checkpoint uses a column that this problem does not have")

func newImporter(p *cone.Reduced) *importer {
	in := &importer{place: map[int]int{}}
	for col, original := range p.Columns {
		in.place[original] = col
	}
	return in
}

// column returns the place of a Problem's column, which must be in [from, to).
func (in *importer) column(original, from, to int) int {
	col, ok := in.place[original]
	if !ok || col < from || col >= to {
		in.err = errColumn
	}
	return col
}

// rows converts rows that may use the first width columns.
func (in *importer) rows(saved []checkpoint.Row, width int) []exact.Row {
	out := make([]exact.Row, len(saved))
	for i, row := range saved {
		terms := slices.Clone(row)
		for k, t := range terms {
			terms[k].Col = in.column(t.Col, 0, width)
		}
		out[i] = exact.NewRow(terms)
	}
	return out
}

func (in *importer) group(saved [][]checkpoint.Row, kept int) (g cone.Group) {
	for _, images := range saved {
		if len(images) != kept {
			in.err = errColumn
		}
		g = append(g, in.rows(images, kept))
	}
	return g
}

// walk leaves the rows in the columns of the problem asked, which must be kept ones.
func (in *importer) walk(saved *checkpoint.Walk, asked *cone.Problem) spanned.Findings {
	if saved == nil {
		return spanned.Findings{}
	}
	for _, t := range slices.Concat(slices.Concat(saved.Visited, saved.Pending)...) {
		if t.Col < 0 || t.Col >= len(asked.Keep) || !asked.Keep[t.Col] {
			in.err = errColumn
		}
	}
	return spanned.Findings{
		Visited: convertRows[exact.Row](saved.Visited),
		Pending: convertRows[exact.Row](saved.Pending),
		Group:   saved.Group,
	}
}

func (in *importer) findings(h checkpoint.Hull, kept int) hull.Findings {
	return hull.Findings{
		Cuts:      in.rows(h.Cuts, kept),
		Confirmed: in.rows(h.Confirmed, kept),
		Reached:   in.rows(h.Reached, kept),
		Visited:   in.rows(h.Visited, kept),
	}
}
