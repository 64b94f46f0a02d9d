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
	var todo []Job
	total, err := 0, f.register(jobs)
	if err == nil {
		todo, total, err = f.survey(ctx, jobs, s)
	}
	if err == nil && len(todo) > 0 && !s.partial() {
		_, err = f.Summarise()
	}
	if err == nil && len(todo) > 0 {
		err = f.work(ctx, todo, total, s)
	}
	// On a full disk, the later run may be unable even to start.
	if s.NoSummary && !diskFull(err) {
		return nil, err
	}
	tally, unsummarised := f.Summarise()
	return tally, cmp.Or(err, unsummarised)
}

// survey voids the records of changed specs, in a partial run only of its own, and
// returns the shard's jobs that are not done, and how many it has in all.
func (f Folder) survey(ctx context.Context, jobs []Job, s Settings) (todo []Job, total int, err error) {
	for i, j := range jobs {
		own := i%s.Shards+1 == s.Shard
		if !own && s.partial() {
			continue
		}
		r, err := f.Record(j.Name)
		if err = cmp.Or(err, pace.Check(ctx)); err != nil {
			return nil, 0, err
		}
		if r.Spec != "" {
			if _, digest, _ := j.load(s.Prepare); digest != r.Spec {
				_ = os.Remove(f.checkpointPath(j.Name, r.Spec))
				r = Record{Spec: digest, Status: Pending}
				if err := cmp.Or(f.retire(j.Name), f.saveRecord(j.Name, r)); err != nil {
					return nil, 0, err
				}
			}
		}
		if own {
			if total++; r.Status != Done {
				todo = append(todo, j)
			}
		}
	}
	return todo, total, nil
}

func (f Folder) work(ctx context.Context, todo []Job, total int, s Settings) error {
	// One core a spec is the most efficient, while there are enough specs.
	workers := min(s.Options.Threads, len(todo))
	s.Options.Threads /= workers
	s.Options.Memory = cmp.Or(s.Options.Memory, pace.DefaultBudget()/int64(workers))
	var mu sync.Mutex
	count, due := total-len(todo), time.Now().Add(summaryInterval)
	return pace.For(ctx, workers, len(todo), func(ctx context.Context, _, i int) error {
		err := f.runJob(ctx, todo[i], s)
		// Nothing more can be kept on a full disk.
		if diskFull(err) || errors.Is(err, project.ErrOptions) {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		count++
		s.Finished(todo[i], count, total, err)
		if start := time.Now(); start.After(due) && !s.partial() {
			if text, _, err := f.summary(); err == nil {
				_ = f.saveSummary(text) // the last one reports any failure
			}
			due = time.Now().Add(max(summaryInterval, 50*time.Since(start)))
		}
		return pace.Check(ctx)
	})
}

const summaryInterval = 10 * time.Second

// runJob runs or resumes one spec and records the outcome.
func (f Folder) runJob(ctx context.Context, j Job, s Settings) error {
	start := time.Now()
	spec, digest, err := j.load(s.Prepare)
	before, _ := f.Record(j.Name)
	r := Record{Spec: digest, Status: Failed}
	if before.Spec == digest && before.Status == Done {
		return nil // another process got there first
	} else if before.Spec == digest {
		r.Seconds = before.Seconds
	}
	s.Options.Checkpoint = f.checkpointPath(j.Name, digest)
	if err == nil && before.Result == "" {
		err = f.retire(j.Name)
	}
	if err == nil {
		err = pace.Guard(func() error {
			limited, cancel := s.Limit(ctx)
			defer cancel()
			options := s.Options
			if len(spec.Axioms) > 0 { // their rounds cannot be saved
				options.Checkpoint = ""
			}
			cone, stopped := marginal.Compute(limited, spec, options)
			if stopped != nil && !project.Stopped(stopped) {
				return stopped
			}
			return cmp.Or(f.keep(ctx, j.Name, cone, &r), stopped)
		})
	}
	if r.Seconds += time.Since(start).Seconds(); err != nil {
		r.Note = input.OneLine(fmt.Sprintf("%.300s", option.Flags.Error(err)))
	}
	switch {
	case err == nil:
		r.Status = Done
	case project.Stopped(err):
		r.Status = Stopped
	}
	if unsaved := f.saveRecord(j.Name, r); unsaved != nil {
		return unsaved
	}
	if r.Status == Done {
		_ = os.Remove(s.Options.Checkpoint) // a leftover does no harm
	}
	return err
}

// keep writes a cone's list, and fills in its record.
func (f Folder) keep(ctx context.Context, name string, c *marginal.Cone, r *Record) (err error) {
	if c.Complete {
		if r.Cone, err = compare.ID(ctx, compare.Side{List: c.List(), Spec: c.Spec}); err != nil {
			return err
		}
	}
	text := report.Cone(c, report.Options{}).Text()
	if err := save.File(f.ResultPath(name), text); err != nil {
		return err
	}
	r.Result, r.Equalities, r.Inequalities, r.Constrained = hash(text), len(c.Equalities), len(c.Inequalities), c.Constrained
	for _, q := range c.Inequalities {
		if r.Classes = q.Class; !q.Shannon {
			r.Causal++
		}
	}
	return nil
}
