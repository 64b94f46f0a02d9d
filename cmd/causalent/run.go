package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/task"
)

type runFlags struct {
	engineFlags
	request task.RunRequest
	out     outputFlags
	search  searchFlags
}

func newRun() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run SPEC",
		Short: "Compute the entropic inequalities of a structure",
		Long: `Compute the minimal description of the structure's marginal cone: its
equalities, its Shannon facets and the facets that come from the structure.
The output is the same for every engine and number of threads.`,
		Example: `  causalent run triangle.toml
  causalent run ring5 --classes --notation i
  causalent run mine.toml --format latex -o mine.tex`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	r := &f.request
	f.out.add(cmd, task.ListFormats...)
	addNotation(cmd, &r.Notation, task.JointEntropies, task.Informations)
	addPremises(cmd, &r.Premises)
	flags := cmd.Flags()
	flags.BoolVar(&r.Classes, "classes", false, "print one inequality of each symmetry class")
	flags.BoolVar(&r.Rays, "rays", false, "also print the extreme rays")
	flags.BoolVar(&r.Realise, "realise", false,
		"also seek a linear model for each extreme ray, to show that the list is exact")
	flags.BoolVar(&r.Realise, "realize", false, "the same as --realise")
	flags.Lookup("realize").Hidden = true
	f.search.add(cmd)
	f.addMethod(cmd)
	f.addRecords(cmd)
	addHide(cmd, &f.request.Spec.Hide)
	return cmd
}

func (f *runFlags) run(ctx context.Context, arg string) error {
	j, err := f.beginRecording(ctx, arg, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Spec = j.source(arg, f.request.Spec.Hide)
	f.request.Engine = f.options
	if f.out.format == task.CSV && (f.request.Rays || f.request.Realise) {
		j.shown.note("the CSV has only the matrix, and no rays; --format json has both")
	}
	f.request.SearchTime = f.search.time()
	result, stopped := j.Run(f.request)
	if result == nil {
		return stopped
	}
	return errors.Join(f.deliver(j, result, f.out, report.Title(result.Cone.Spec), result.Cone.Method), stopped)
}

// addNotation takes the notations with the default first.
func addNotation(cmd *cobra.Command, notation *task.Notation, notations ...task.Notation) {
	addChoice(cmd, notation, "notation", "joint entropies (h) or informations (i)", notations...)
}
