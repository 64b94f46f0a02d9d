package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/report"
)

type batchFlags struct {
	engineFlags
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
	flags.StringArrayVar(&f.array.Extra, "sbatch-arg", nil, "slurm: a further `ARGUMENT` for sbatch, as in --sbatch-arg=--mem=8G")
	flags.BoolVar(&f.dryRun, "dry-run", false, "slurm: print the array's script, and submit nothing")
	f.addMethod(cmd)
	f.premises.add(cmd)
	return cmd
}

var shardPattern = input.Pattern(`^([0-9]{1,9})/([0-9]{1,9})$`)

func (f *batchFlags) run(cmd *cobra.Command, args []string) error {
	settings := batch.Settings{Shard: 1, Shards: 1, NoSummary: f.noSummary}
	if m := shardPattern().FindStringSubmatch(f.shard); m != nil {
		settings.Shard, _ = strconv.Atoi(m[1])
		settings.Shards, _ = strconv.Atoi(m[2])
	} else if f.shard != "" {
		settings.Shard = 0
	}
	switch a := f.array; {
	case f.out == "":
		return usageError("batch needs --out DIR")
	case settings.Shard < 1 || settings.Shard > settings.Shards:
		return usageError("--shard takes I/N, with I from 1 to N")
	case a.Tasks == 0 && (f.dryRun || a.Partition+a.Time+a.Account != "" || a.Extra != nil):
		return usageError("--partition, --time, --account, --sbatch-arg and --dry-run need --slurm N")
	case f.noSummary && (f.shard == "" || f.gather):
		return usageError("--no-summary is for a shard")
	case a.Tasks > 0 && (f.shard != "" || f.gather):
		return usageError("--slurm makes its own shards and summary")
	}
	if err := cmp.Or(f.options.Validate(), f.premises.validate()); err != nil {
		return err
	}
	jobs, err := findJobs(args, notes(f.quiet))
	if err != nil {
		return err
	}
	if f.array.Tasks > 0 {
		return f.submit(cmd, args, jobs)
	}
	if f.gather {
		settings.Shard = 0
	}
	return f.runHere(cmd.Context(), jobs, settings)
}

func findJobs(args []string, notes io.Writer) (jobs []batch.Job, err error) {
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
			entry, ok, unknown := catalogued(arg, notes)
			if !ok {
				return nil, cmp.Or(unknown, input.FileError(arg, err))
			}
			jobs = append(jobs, batch.Job{Name: entry.Name})
		}
	}
	return batch.Arrange(jobs)
}

func (f *batchFlags) runHere(ctx context.Context, jobs []batch.Job, s batch.Settings) error {
	defer finish(ctx)()
	folder, err := batch.Open(f.out)
	if err != nil {
		return err
	}
	s.Options, s.Prepare = f.options, f.premises.apply
	s.Options.Threads = cmp.Or(s.Options.Threads, runtime.GOMAXPROCS(0))
	tuneCollector(s.Options.Memory * int64(s.Options.Threads))
	s.Limit = func(ctx context.Context) (context.Context, context.CancelFunc) { return withTimeout(ctx, f.timeout) }
	shown := startProgress(f.quiet)
	// A failure outranks a stop.
	rank := map[int]int{exitStopped: 1, exitUsage: 2, exitInternal: 3}
	var worst error
	unfinished := 0
	s.Finished = func(j batch.Job, count, total int, err error) {
		shown.poll(func() (int, int, string) { return count, total, fmt.Sprintf("%d of %d specs", count, total) })
		if err != nil {
			unfinished++
		}
		if rank[exitCode(err)] > rank[exitCode(worst)] {
			worst = fmt.Errorf("%s: %w", j.Name, err)
		}
	}
	tally, err := folder.Run(ctx, jobs, s)
	if shown.stop(); tally != nil {
		note(notes(f.quiet), fmt.Sprintf("%s: %v, after %v", f.out, tally, shown.elapsed()))
	} else if s.NoSummary && err == nil {
		note(notes(f.quiet), fmt.Sprintf("%s: shard %s ended after %v", f.out, f.shard, shown.elapsed()))
	}
	if err == nil && worst != nil {
		err = errors.Join(worst, errors.New(report.Count(unfinished, "spec", "specs")+" did not finish; summary.csv says why"))
	}
	return err
}
