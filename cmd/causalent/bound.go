package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

type boundFlags struct {
	engineFlags
	data    dataFlags
	request task.BoundRequest
	out     outputFlags
}

func newBound() *cobra.Command {
	var f boundFlags
	cmd := &cobra.Command{
		Use:   "bound SPEC QUANTITY [DATA.csv]",
		Short: "Bound a causal effect, or an entropy of latent nodes",
		Long: `Give the least and the greatest value of a quantity that cannot be observed: a sum
of probabilities with do(…), or a sum of entropies that may name latent nodes.
Without data the bounds are formulas. With data they are numbers, and samples
also get an interval. If the data rule the structure out, there is no number,
and the exit code is 1. Put -- before a quantity that starts with a minus.`,
		Example: `  causalent bound iv222 'P(Y=1|do(X=1)) - P(Y=1|do(X=0))'
  causalent bound iv 'P(Y=1|do(X=1)) - P(Y=1|do(X=0))' trial.csv --weight n
  causalent bound iv 'H(U)'`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 3 {
				return nil
			}
			return arguments("a SPEC", "a QUANTITY in quotes")(cmd, args)
		},
		ValidArgsFunction: completeSpecs(1),
		RunE:              f.run,
	}
	f.data.add(cmd)
	addOutcomes(cmd, &f.request.Outcomes)
	f.out.add(cmd, task.Text, task.JSON)
	f.addResources(cmd)
	addPremises(cmd, &f.request.Premises)
	addHide(cmd, &f.request.Spec.Hide)
	return cmd
}

func (f *boundFlags) run(cmd *cobra.Command, args []string) error {
	j, err := f.begin(cmd.Context(), slices.Concat(args[:1], args[2:]), f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	r := f.request
	r.Spec = j.source(args[0], r.Spec.Hide)
	r.Quantity = args[1]
	r.Data, err = j.optionalSource(args, 2, "DATA.csv")
	if err != nil {
		return err
	}
	r.Engine = f.options
	r.Reading = f.data.reading(cmd)
	r.Columns = f.data.columns
	r.Level = f.data.level
	r.Seed = f.data.seed
	result, err := j.Bound(r)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, err)
}

func addOutcomes(cmd *cobra.Command, outcomes *[]string) {
	cmd.Flags().
		StringSliceVar(outcomes, "outcomes", nil, "how many values the nodes take, as in `X=3,A=2`, or 3 for all")
}
