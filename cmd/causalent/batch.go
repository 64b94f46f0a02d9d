package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/task"
)

type batchFlags struct {
	engineFlags
	premises       task.Premises
	hidden         task.Hidden
	out, shard     string
	gather, dryRun bool
	noSummary      bool
	array          batch.Array
}

func newBatch() *cobra.Command {
	var f batchFlags
	cmd := &cobra.Command{
		Use:   "batch SPEC|DIR... --out DIR",
		Short: "Run many specs, on all cores or on a Slurm cluster",
		Long: `Run each spec, and each spec file in each folder, writing NAME.ineq and
summary.csv. --timeout and --memory apply to each spec. The same command again
skips what is done, resumes what was stopped and recomputes what has changed.
The exit code is that of the worst spec: 2 if one failed, 3 if one was stopped.`,
		Example: `  causalent batch specs --out results --timeout 60s
  causalent batch specs --out results --shard 2/4
  causalent batch specs --out results --slurm 20 --partition short --time 2:00:00`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeSpecs(1 << 30),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "the folder `DIR` for the results")
	flags.StringVar(&f.shard, "shard", "", "run only part `I/N` of the specs, with I from 1")
	flags.BoolVar(&f.gather, "gather", false, "run nothing, and only bring summary.csv up to date")
	flags.BoolVar(&f.noSummary, "no-summary", false, "leave summary.csv to a later --gather, as Slurm's tasks do")
	flags.Lookup("no-summary").Hidden = true
	flags.Var(positive{&f.array.Tasks}, "slurm", "submit a Slurm job array of this many tasks")
	flags.StringVar(&f.array.Partition, "partition", "", "slurm: the partition")
	flags.StringVar(&f.array.Time, "time", "", "slurm: the time limit of a task")
	flags.StringVar(&f.array.Account, "account", "", "slurm: the account")
	flags.StringArrayVar(&f.array.Extra, "sbatch-arg", nil,
		"slurm: a further `ARGUMENT` for sbatch, as in --sbatch-arg=--mem=8G")
	flags.BoolVar(&f.dryRun, "dry-run", false, "slurm: print the array's script, and submit nothing")
	f.addMethod(cmd)
	addPremises(cmd, &f.premises)
	addHide(cmd, &f.hidden)
	return cmd
}

var shardPattern = input.Pattern(`^([0-9]{1,9})/([0-9]{1,9})$`)

func (f *batchFlags) run(cmd *cobra.Command, args []string) error {
	settings := batch.Settings{NoSummary: f.noSummary}
	settings.Shard, settings.Shards = parseShard(f.shard)
	if err := cmp.Or(f.validate(settings), f.options.Validate(), f.premises.Validate()); err != nil {
		return err
	}
	shown := newProgress(f.quiet)
	jobs, err := findJobs(args, task.Host{Note: shown.note})
	if err != nil {
		return err
	}
	if err := f.checkHidden(jobs); err != nil {
		return err
	}
	if f.array.Tasks > 0 {
		return f.submit(cmd, args, jobs, shown)
	}
	if f.gather {
		settings.Shard = 0
	}
	return f.runHere(cmd.Context(), jobs, settings, shown)
}

func findJobs(args []string, host task.Host) (jobs []batch.Job, err error) {
	for _, arg := range args {
		info, err := os.Stat(arg)
		switch {
		case arg == input.Stdin:
			return nil, usageError("a batch cannot read a spec from standard input")
		case err == nil && info.IsDir():
			found, err := batch.InFolder(arg)
			if err != nil {
				return nil, err
			}
			jobs = append(jobs, found...)
		case err == nil:
			jobs = append(jobs, batch.ForFile(arg))
		default:
			entry, unknown := host.Catalogued(arg)
			if entry == nil {
				return nil, cmp.Or(unknown, input.FileError(arg, err))
			}
			jobs = append(jobs, batch.Job{Name: entry.Name})
		}
	}
	return batch.Arrange(jobs)
}

// checkHidden refuses a name that no spec has, before it makes any result out of date.
func (f *batchFlags) checkHidden(jobs []batch.Job) error {
	if len(f.hidden) == 0 {
		return nil
	}
	var specs []*structure.Spec
	for _, j := range jobs {
		// A spec that cannot be read fails in its turn.
		if spec, err := j.Read(); err == nil {
			specs = append(specs, spec)
		}
	}
	if len(specs) == 0 {
		return nil
	}
	return f.hidden.Check(specs...)
}

// prepare changes a spec as the flags say.
func (f *batchFlags) prepare(spec *structure.Spec) error {
	if err := f.hidden.Apply(spec); err != nil {
		return err
	}
	return f.premises.Apply(spec)
}

func (f *batchFlags) runHere(ctx context.Context, jobs []batch.Job, s batch.Settings, shown *progress) error {
	// A batch that is stopped always has records to save.
	supervisorOf(ctx).waitWhile(func() bool { return true })
	folder, err := batch.Open(f.out)
	if err != nil {
		return err
	}
	s.Prepare = f.prepare
	s.Note = func(text string) { shown.note(option.Flags.Text(text)) }
	s.Options = f.options
	s.Options.Memory = f.Memory
	s.Options.Threads = cmp.Or(s.Options.Threads, runtime.GOMAXPROCS(0))
	tuneCollector(s.Options.Memory * int64(s.Options.Threads))
	s.Limit = func(ctx context.Context) (context.Context, context.CancelFunc) {
		return task.WithTimeout(ctx, f.Timeout)
	}

	// A failure outranks a stop.
	rank := map[int]int{exitStopped: 1, exitUsage: 2, exitInternal: 3}
	var worst error
	unfinished := 0
	setStatus := shown.startCounting()
	s.Finished = func(j batch.Job, count, total int, err error) {
		setStatus(task.Status{Text: fmt.Sprintf("%d of %d specs", count, total), Done: count, Total: total})
		if err != nil {
			unfinished++
		}
		if rank[exitCode(err)] > rank[exitCode(worst)] {
			worst = fmt.Errorf("%s: %w", j.Name, err)
		}
	}
	tally, err := folder.Run(ctx, jobs, s)
	shown.stop()

	if tally != nil {
		shown.note(fmt.Sprintf("%s: %v, after %v", f.out, tally, shown.elapsed()))
	} else if s.NoSummary && err == nil {
		shown.note(fmt.Sprintf("%s: shard %s ended after %v", f.out, f.shard, shown.elapsed()))
	}
	if err == nil && worst != nil {
		summary := report.Count(unfinished, "spec", "specs") + " did not finish; summary.csv says why"
		return errors.Join(worst, errors.New(summary))
	}
	return err
}

// parseShard reads I/N. No text is the whole batch, and a bad one gives 0.
func parseShard(text string) (shard, shards int) {
	if text == "" {
		return 1, 1
	}
	if m := shardPattern().FindStringSubmatch(text); m != nil {
		shard, _ = strconv.Atoi(m[1]) // the pattern admits only numbers
		shards, _ = strconv.Atoi(m[2])
	}
	return shard, shards
}

func (f *batchFlags) validate(s batch.Settings) error {
	switch a := f.array; {
	case f.out == "":
		return usageError("batch needs --out DIR")
	case s.Shard < 1 || s.Shard > s.Shards:
		return usageError("--shard takes I/N, with I from 1 to N")
	case a.Tasks == 0 && (f.dryRun || a.Partition+a.Time+a.Account != "" || a.Extra != nil):
		return usageError("--partition, --time, --account, --sbatch-arg and --dry-run need --slurm N")
	case f.noSummary && (f.shard == "" || f.gather):
		return usageError("--no-summary is for a shard")
	case a.Tasks > 0 && (f.shard != "" || f.gather):
		return usageError("--slurm makes its own shards and summary")
	}
	return nil
}
