package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

type implicationsFlags struct {
	limits
	request task.ImplicationsRequest
	out     outputFlags
}

func newImplications() *cobra.Command {
	f := implicationsFlags{request: task.ImplicationsRequest{UpTo: task.DefaultUpTo}}
	cmd := &cobra.Command{
		Use:   "implications SPEC",
		Short: "List what a graph of any size implies, without its whole cone",
		Long: `List a short set of independences that implies the rest, and then the
inequalities from every small set of observed nodes and from e-separation,
simplest first. Every line is valid, but the list is not the whole cone.`,
		Example: `  causalent implications study.dagitty
  causalent implications study.toml --up-to 3 --format html -o study.html`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	f.out.add(cmd, task.ListFormats...)
	addNotation(cmd, &f.request.Notation, task.Informations, task.JointEntropies)
	cmd.Flags().Var(positive{&f.request.UpTo}, "up-to", "the most observed nodes in a set")
	cmd.Flags().Var(positive{&f.request.Threads}, "threads", "cores to use (default all)")
	f.add(cmd)
	addHide(cmd, &f.request.Spec.Hide)
	return cmd
}

func (f *implicationsFlags) run(ctx context.Context, arg string) error {
	j, err := f.begin(ctx, []string{arg}, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Spec = j.source(arg, f.request.Spec.Hide)
	result, err := j.Implications(f.request)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, err)
}
