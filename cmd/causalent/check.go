package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/task"
)

type checkFlags struct {
	engineFlags
	request task.CheckRequest
	out     outputFlags
}

func newCheck() *cobra.Command {
	var f checkFlags
	r := &f.request
	cmd := &cobra.Command{
		Use:   "check SPEC DATA.csv",
		Short: "See whether data rules a structure out",
		Long: `Evaluate the structure's inequalities and independences on discrete data, with
one column for each observed node, settings included. Rows are samples, or have
a weight: a count or a probability. Samples get seeded permutation and bootstrap tests.
 The exit code is 1 if
a relation is violated. Passing the check is no evidence for the structure.`,
		Example: `  causalent check triangle samples.csv
  causalent check triangle table.csv --weight p`,
		Args:              arguments("a SPEC", "a DATA.csv"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r.Reading.Weight = input.Clean(r.Reading.Weight)
			r.Reading.Unweighted = cmd.Flags().Changed("weight")
			return f.run(cmd.Context(), args[0], args[1])
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&r.Reading.Weight, "weight", "", "the `COLUMN` of counts or probabilities")
	flags.BoolVar(&r.Reading.Probabilities, "probabilities", false, "take the weights as proportional to exact probabilities")
	flags.BoolVar(&r.Reading.Unrounded, "exact", false, "take probabilities as they stand, with no allowance for rounding")
	flags.BoolVar(&r.Reading.DropMissing, "drop-missing", false, "skip the rows with a missing value")
	flags.Var(positive{&r.Reading.Bins}, "bins", "cut continuous columns into this many bins, at their quantiles")
	flags.StringToStringVar(&r.Columns, "columns", nil, "which column holds which node, as in `X=offer,Z=dose`")
	flags.Float64Var(&r.Level, "level", task.DefaultLevel, "for samples: the chance of any false alarm")
	flags.Uint64Var(&r.Seed, "seed", 1, "for samples: the seed of the resampling")
	f.out.add(cmd, task.Text, task.JSON, task.HTML)
	addChoice(cmd, &r.Lines, "lines", "test the whole cone, the graph's implications, or the cone if it is within reach",
		task.AutoLines, task.ConeLines, task.ImpliedLines)
	f.addResources(cmd)
	addPremises(cmd, &r.Premises)
	return cmd
}

func (f *checkFlags) run(ctx context.Context, spec, data string) error {
	j, err := f.begin(ctx, []string{spec, data}, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Spec = task.Source{Name: spec}
	f.request.Data = task.Source{Name: data}
	f.request.Engine = f.options
	result, err := j.Check(f.request)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, err)
}
