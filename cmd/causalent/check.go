package main

import (
	"context"
	"math"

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
		Use:   "check SPEC... DATA.csv",
		Short: "See whether data rules a structure out",
		Long: `Test discrete data against the structure, with one column for each observed node,
settings included. Rows are samples, or have a weight: a count or a probability.
The tests are of pairs that the graph separates, of the entropic inequalities,
and of the inequalities among probabilities, such as Bell's and Pearl's. Together
they keep one level. Several specs, or a folder of them, get one row each.

The exit code is 1 if a spec is ruled out. Passing is no evidence for a structure.`,
		Example: `  causalent check triangle samples.csv
  causalent check bell22-classical counts.csv --weight n
  causalent check mine.toml theirs.toml samples.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 2 {
				return nil
			}
			return arguments("a SPEC", "a DATA.csv")(cmd, args)
		},
		ValidArgsFunction: completeSpecs(math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			r.Reading.Weight = input.Clean(r.Reading.Weight)
			r.Reading.Unweighted = cmd.Flags().Changed("weight")
			return f.run(cmd.Context(), args)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&r.Reading.Weight, "weight", "", "the `COLUMN` of counts or probabilities")
	flags.BoolVar(
		&r.Reading.Probabilities,
		"probabilities",
		false,
		"take the weights as proportional to exact probabilities",
	)
	flags.BoolVar(
		&r.Reading.Unrounded,
		"exact",
		false,
		"take probabilities as they stand, with no allowance for rounding",
	)
	flags.BoolVar(&r.Reading.DropMissing, "drop-missing", false, "skip the rows with a missing value")
	flags.Var(positive{&r.Reading.Bins}, "bins", "cut continuous columns into this many bins, at their quantiles")
	flags.StringToStringVar(&r.Columns, "columns", nil, "which column holds which node, as in `X=offer,Z=dose`")
	flags.StringSliceVar(&r.Tests, "tests", nil, "run only some of `pairs,entropies,probabilities`")
	flags.Float64Var(&r.Level, "level", task.DefaultLevel, "for samples: the chance of any false alarm")
	flags.Uint64Var(&r.Seed, "seed", 1, "for samples: the seed of the resampling")
	f.out.add(cmd, task.Text, task.JSON, task.HTML)
	addChoice(
		cmd,
		&r.Lines,
		"lines",
		"test the whole cone, the graph's implications, or the cone if it is within reach",
		task.AutoLines,
		task.ConeLines,
		task.ImpliedLines,
	)
	f.addResources(cmd)
	addPremises(cmd, &r.Premises)
	return cmd
}

func (f *checkFlags) run(ctx context.Context, args []string) error {
	j, err := f.begin(ctx, args, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	for _, spec := range args[:len(args)-1] {
		f.request.Specs = append(f.request.Specs, task.Source{Name: spec})
	}
	f.request.Data = task.Source{Name: args[len(args)-1]}
	f.request.Engine = f.options
	result, err := j.Check(f.request)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, err)
}
