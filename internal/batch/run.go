package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// Settings say how to run a batch.
type Settings struct {
	// Options are those of each spec, but Threads, which must be set, is the total.
	Options project.Options
	// Prepare, if set, changes each spec as the user's flags say.
	Prepare func(*structure.Spec) error
	// Note, if set, receives the notes on each spec that is run, from any goroutine.
	Note func(text string)
	// Limit returns the context of one spec.
	Limit func(context.Context) (context.Context, context.CancelFunc)
	// Shard, from 1, takes every Shards-th job. 0 takes none.
	Shard, Shards int
	// NoSummary leaves the summary, and all else that reads the whole folder, to a later run.
	NoSummary bool
	// Finished is told of each job of the shard, from one goroutine at a time. err
	// is nil if the job is done.
	Finished func(j Job, count, total int, err error)
}

// partial reports a run that is one of several.
func (s Settings) partial() bool { return s.NoSummary || s.Shard > 0 && s.Shards > 1 }

// Run brings the shard's results up to date, and the summary of the whole folder.
// It returns an error only if the batch as a whole could not go on.
func (f Folder) Run(ctx context.Context, jobs []Job, s Settings) (Tally, error) {
	if !s.NoSummary {
		f.sweep()
	}
	err := f.update(ctx, jobs, s)
	// The summary is left to a later run, unless the disk is full: that run may then be unable even to start.
	if s.NoSummary && !diskFull(err) {
		return nil, err
	}
	tally, summaryErr := f.Summarise()
	return tally, cmp.Or(err, summaryErr)
}

// update runs the shard's jobs that are not done.
func (f Folder) update(ctx context.Context, jobs []Job, s Settings) error {
	if err := f.register(jobs); err != nil {
		return err
	}
	todo, total, err := f.survey(ctx, jobs, s)
	if err != nil || len(todo) == 0 {
		return err
	}
	// The old summary may call a changed spec done, and should not stand while that is recomputed.
	if !s.partial() {
		if _, err := f.Summarise(); err != nil {
			return err
		}
	}
	return f.work(ctx, todo, total, s)
}

// survey voids the records of changed specs, in a partial run only of its own, and
// returns the shard's jobs that are not done, and how many it has in all.
func (f Folder) survey(ctx context.Context, jobs []Job, s Settings) (todo []Job, total int, err error) {
	for i, j := range jobs {
		own := i%s.Shards+1 == s.Shard
		if !own && s.partial() {
			continue
		}
		r, err := f.currentRecord(ctx, j, s)
		if err != nil {
			return nil, 0, err
		}
		if !own {
			continue
		}
		total++
		if r.Status != Done {
			todo = append(todo, j)
		}
	}
	return todo, total, nil
}

// currentRecord returns a job's record. If the spec has changed, it first puts away all that came from the old one.
func (f Folder) currentRecord(ctx context.Context, j Job, s Settings) (Record, error) {
	r, err := f.Record(j.Name)
	if err := cmp.Or(err, pace.Check(ctx)); err != nil {
		return r, err
	}
	if r.Spec == "" {
		return r, nil // it has never run
	}
	_, digest, _ := j.load(s.Prepare) // a faulty spec has a digest too
	if digest == r.Spec {
		return r, nil
	}
	_ = os.Remove(f.checkpointPath(j.Name, r.Spec)) // a leftover does no harm
	r = Record{Spec: digest, Status: Pending}
	retireErr := f.retire(j.Name)
	saveErr := f.saveRecord(j.Name, r)
	return r, cmp.Or(retireErr, saveErr)
}

// While a batch runs, its summary is rewritten every summaryInterval. In a large folder that
// is done less often, so that it takes no more than about one part in summaryShare of the time.
const (
	summaryInterval = 10 * time.Second
	summaryShare    = 50
)

// work runs jobs in parallel. total also counts those of the shard that are done.
func (f Folder) work(ctx context.Context, todo []Job, total int, s Settings) error {
	// One core a spec is the most efficient, while there are enough specs.
	workers := min(s.Options.Threads, len(todo))
	s.Options.Threads /= workers
	s.Options.Memory = cmp.Or(s.Options.Memory, pace.DefaultBudget()/int64(workers))

	var mu sync.Mutex // guards finished, summaryDue and the calls of s.Finished
	finished := total - len(todo)
	summaryDue := time.Now().Add(summaryInterval)
	return pace.For(ctx, workers, len(todo), func(ctx context.Context, _, i int) error {
		err := f.runJob(ctx, todo[i], s)
		// A full disk or bad options would fail every other job too.
		if diskFull(err) || errors.Is(err, project.ErrOptions) {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		finished++
		s.Finished(todo[i], finished, total, err)
		if start := time.Now(); start.After(summaryDue) && !s.partial() {
			if text, _, err := f.summary(); err == nil {
				_ = f.saveSummary(text) // the last one reports any failure
			}
			summaryDue = time.Now().Add(max(summaryInterval, summaryShare*time.Since(start)))
		}
		return pace.Check(ctx)
	})
}

// runJob runs or resumes one spec and records the outcome.
func (f Folder) runJob(ctx context.Context, j Job, s Settings) error {
	start := time.Now()
	spec, digest, err := j.load(s.Prepare)
	before, _ := f.Record(j.Name) // survey has reported any error
	r := Record{Spec: digest}
	if before.Spec == digest {
		if before.Status == Done {
			return nil // another process got there first
		}
		r.Seconds = before.Seconds
	}
	if err == nil && s.Note != nil {
		for _, text := range spec.Notes {
			s.Note(j.label() + ": " + text)
		}
	}
	s.Options.Checkpoint = f.checkpointPath(j.Name, digest)
	// A file that no record vouches for may be the user's, and must not be overwritten.
	if err == nil && before.Result == "" {
		err = f.retire(j.Name)
	}
	if err == nil {
		err = pace.Guard(func() error { return f.compute(ctx, j.Name, spec, s, &r) })
	}

	r.Seconds += time.Since(start).Seconds()
	r.Status = statusAfter(err)
	if err != nil {
		r.Note = input.OneLine(fmt.Sprintf("%.300s", option.Flags.Error(err)))
	}
	if err := f.saveRecord(j.Name, r); err != nil {
		return err
	}
	if r.Status == Done {
		_ = os.Remove(s.Options.Checkpoint) // a leftover does no harm
	}
	return err
}

func statusAfter(err error) Status {
	switch {
	case err == nil:
		return Done
	case project.Stopped(err):
		return Stopped
	}
	return Failed
}

// compute finds a spec's cone and keeps it. A run that is stopped keeps its partial list, and returns the reason.
func (f Folder) compute(ctx context.Context, name string, spec *structure.Spec, s Settings, r *Record) error {
	limited, cancel := s.Limit(ctx)
	defer cancel()
	// Axioms are added in rounds, which a checkpoint cannot hold.
	if len(spec.Axioms) > 0 {
		s.Options.Checkpoint = ""
	}
	cone, err := marginal.Compute(limited, spec, s.Options)
	if err != nil && !project.Stopped(err) {
		return err
	}
	return cmp.Or(f.keep(ctx, name, cone, r), err)
}

// keep writes a cone's list, and fills in its record.
func (f Folder) keep(ctx context.Context, name string, c *marginal.Cone, r *Record) error {
	if c.Complete {
		id, err := compare.ID(ctx, compare.Side{List: c.List(), Spec: c.Spec})
		if err != nil {
			return err
		}
		r.Cone = id
	}
	text := report.Cone(c, report.Options{}).Text()
	if err := save.File(f.ResultPath(name), text); err != nil {
		return err
	}
	r.Result = hash(text)
	r.Equalities = len(c.Equalities)
	r.Inequalities = len(c.Inequalities)
	r.Constrained = c.Constrained
	for _, q := range c.Inequalities {
		r.Classes = q.Class // they are numbered in order, so the last is their count
		if !q.Shannon {
			r.Causal++
		}
	}
	return nil
}
