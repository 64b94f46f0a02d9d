package main

import (
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

type checkFlags struct {
	engineFlags
	data    dataFlags
	request task.CheckRequest
	hidden  task.Hidden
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
			r.Reading = f.data.reading(cmd)
			r.Columns = f.data.columns
			r.Level = f.data.level
			r.Seed = f.data.seed
			return f.run(cmd.Context(), args)
		},
	}
	f.data.add(cmd)
	cmd.Flags().StringSliceVar(&r.Tests, "tests", nil, "run only some of `pairs,entropies,probabilities`")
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
	addHide(cmd, &f.hidden)
	return cmd
}

func (f *checkFlags) run(ctx context.Context, args []string) error {
	j, err := f.begin(ctx, args, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	for _, spec := range args[:len(args)-1] {
		f.request.Specs = append(f.request.Specs, j.source(spec, f.hidden))
	}
	f.request.Data = j.source(args[len(args)-1], nil)
	f.request.Engine = f.options
	result, err := j.Check(f.request)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, err)
}
