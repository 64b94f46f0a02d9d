package main

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/report"
)

type checkFlags struct {
	engineFlags
	reading        table.Options
	test           stats.Options
	format, output string
}

func newCheck() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check SPEC DATA.csv",
		Short: "See whether data rules a structure out",
		Long: `Evaluate the structure's inequalities and independences on discrete data, with
one column for each observed node. Rows are samples, or have a weight: a count
or a probability. Samples get a seeded resampling test. The exit code is 1 if
a relation is violated. Passing the check is no evidence for the structure.`,
		Example: `  causalent check triangle samples.csv
  causalent check triangle table.csv --weight p`,
		Args:              arguments("a SPEC", "a DATA.csv"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			f.reading.Weight, f.reading.Unweighted = input.Clean(f.reading.Weight), cmd.Flags().Changed("weight")
			return f.run(cmd.Context(), args[0], args[1])
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.reading.Weight, "weight", "", "the `COLUMN` of counts or probabilities")
	flags.BoolVar(&f.reading.Probabilities, "probabilities", false, "take the weights as proportional to exact probabilities")
	flags.Float64Var(&f.test.Level, "level", 0.05, "for samples: the chance of any false alarm")
	flags.Uint64Var(&f.test.Seed, "seed", 1, "for samples: the seed of the resampling")
	addChoice(cmd, &f.format, "format", "output format", "text", "json")
	addOutput(cmd, &f.output)
	f.addResources(cmd)
	f.premises.add(cmd)
	return cmd
}

func (f *checkFlags) run(ctx context.Context, arg, path string) error {
	if !(f.test.Level >= 1e-4 && f.test.Level <= 0.5) {
		return usageError("--level must lie between 0.0001 and 0.5")
	}
	spec, err := f.premises.load(arg, notes(f.quiet))
	if err != nil {
		return err
	}
	if err := checkOutputs([]string{arg, path}, f.output); err != nil {
		return err
	}
	if _, err := model.ForCone(spec); err != nil {
		return err
	}
	if !slices.Contains(spec.Keep, stats.Variables(spec)) {
		note(notes(f.quiet), "check needs all variables in every row, and such data is a joint distribution: it cannot violate the lines that only say that one exists")
	}
	file, err := input.Open(path)
	if err != nil {
		return err
	}
	t, err := table.Read(ctx, path, file, stats.Variables(spec).Names(spec.Variables), f.reading)
	if _ = file.Close(); err != nil {
		return err
	}
	if len(t.Ignored) > 0 {
		note(notes(f.quiet), "columns not used: "+input.OneLine(input.QuoteAll(t.Ignored, ", ")))
	}
	w, err := f.begin(ctx, "")
	if err != nil {
		return err
	}
	defer w.close()
	cone, stopped := w.marginal(spec)
	if cone == nil {
		return stopped
	}
	w.shown.set("resampling")
	f.test.Threads = cmp.Or(f.options.Threads, runtime.GOMAXPROCS(0))
	r, err := stats.Check(ctx, cone, t, f.test)
	if w.shown.stop(); err != nil {
		return err
	}
	write := map[string]func(*stats.Report) []byte{"text": report.Findings, "json": report.FindingsJSON}[f.format]
	// A violation stands even if the list is partial.
	return cmp.Or(answer(emit(f.output, write(r)), r.Violations == 0), stopped)
}
