package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

type compareFlags struct {
	engineFlags
	request task.CompareRequest
	hidden  task.Hidden
	out     outputFlags
	search  searchFlags
}

func newCompare() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare A B",
		Short: "Compare the cones of two specs or lists",
		Long: `Say whether two cones are equal, strictly nested or incomparable, and show the
relations that tell them apart, each with a ray that breaks it. A and B are
each a spec, a list of relations or a certificate. The exit code is 1 if the cones differ.`,
		Example: `  causalent compare triangle mine.toml --relabel
  causalent compare triangle paper.ineq --symmetric --with-shannon
  causalent compare triangle --latents classical,quantum`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 && strings.Contains(f.request.Premises.Latents, ",") {
				return nil
			}
			return arguments("A", "B")(cmd, args)
		},
		ValidArgsFunction: completeSpecs(2),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args) },
	}
	flags := cmd.Flags()
	reading := &f.request.Reading
	flags.BoolVar(&reading.Relabel, "relabel", false, "search the renamings of B's variables")
	flags.BoolVar(&reading.Symmetric, "symmetric", false, "close a list under the symmetries of the spec")
	flags.BoolVar(&reading.WithShannon, "with-shannon", false,
		"add the Shannon inequalities and observed independences to a list")
	f.out.add(cmd, task.Text, task.JSON, task.LaTeX, task.HTML)
	f.addMethod(cmd)
	f.search.addWitness(cmd)
	addPremises(cmd, &f.request.Premises)
	addHide(cmd, &f.hidden)
	return cmd
}

func (f *compareFlags) run(ctx context.Context, args []string) error {
	j, err := f.begin(ctx, args, f.out.path, f.search.witness)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.A = j.source(args[0], f.hidden)
	f.request.B, err = j.optionalSource(args, 1, "B")
	if err != nil {
		return err
	}
	f.request.B.Hide = f.hidden
	f.request.Engine = f.options
	f.request.Witness = f.search.request()
	result, err := j.Compare(f.request)
	if err != nil {
		return err
	}
	return j.conclude(result, f.out, f.search.save(result.Witness))
}
