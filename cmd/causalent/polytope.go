package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/task"
)

type polytopeFlags struct {
	engineFlags
	request task.PolytopeRequest
	out     outputFlags
}

func newPolytope() *cobra.Command {
	var f polytopeFlags
	cmd := &cobra.Command{
		Use:   "polytope SPEC",
		Short: "Compute the inequalities among probabilities, such as Bell's and Pearl's",
		Long: `Compute, for each set of nodes that latent causes join, the equalities and facets
that its probabilities obey, and say whether they are exact or an outer bound.
Each node takes two values, unless the spec's outcomes or --outcomes say otherwise.
Up to four million facets, the output is the same for every engine and number of threads.`,
		Example: `  causalent polytope bell2222 --classes
  causalent polytope iv --outcomes Z=3`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	f.out.add(cmd, task.ListFormats...)
	addOutcomes(cmd, &f.request.Outcomes)
	addLatents(cmd, &f.request.Premises)
	cmd.Flags().BoolVar(&f.request.Classes, "classes", false, "print one inequality of each symmetry class")
	f.addMethod(cmd)
	f.addRecords(cmd)
	addHide(cmd, &f.request.Spec.Hide)
	return cmd
}

func (f *polytopeFlags) run(ctx context.Context, arg string) error {
	j, err := f.beginRecording(ctx, arg, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Spec = j.source(arg, f.request.Spec.Hide)
	f.request.Engine = f.options
	result, stopped := j.Polytope(f.request)
	if result == nil {
		return stopped
	}
	list := result.Polytope.List
	return errors.Join(f.deliver(j, result, f.out, report.Title(list.Spec), list.Method), stopped)
}
