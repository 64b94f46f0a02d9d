package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/task"
)

type projectFlags struct {
	engineFlags
	request         task.ProjectRequest
	keep, eliminate []string
	out             outputFlags
}

func newProject() *cobra.Command {
	var f projectFlags
	cmd := &cobra.Command{
		Use:   "project FILE",
		Short: "Project any polyhedron, from an .ine, .ext, .ieq, .poi or .vlp file",
		Long: `Eliminate variables from a system of linear inequalities and equalities, and
print the minimal description of what is left. FILE is in the .ine format of
cddlib and lrslib or the .ieq format of PORTA. Variables are numbered from 1.
Without --keep or --eliminate, the file's own job is done.

FILE may list points, rays and lines instead, in the .ext format of cddlib and
lrslib or the .poi format of PORTA. The result is their convex hull, and --rays
gives the generators that are not redundant.

FILE may also be a multi-objective linear program in the .vlp format of Bensolve
and inner. The result is its upper image, or its lower image if it maximises,
and --keep and --eliminate choose among its objectives.`,
		Example: `  causalent project box.ine --keep 1,2 --format text
  causalent project job.ieq --order fixed --stats steps.csv
  causalent project box.ine --point
  causalent project points.ext --classes
  causalent project problem.vlp --rays`,
		Args: arguments("a FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.keep, "keep", nil, "the variables to keep, as in `1,2,3`")
	flags.StringArrayVar(&f.eliminate, "eliminate", nil, "the variables to eliminate, as in `4,5`")
	flags.BoolVar(
		&f.request.Point,
		"point",
		false,
		"also give a solution of the whole system, or say that there is none",
	)
	flags.BoolVar(&f.request.Rays, "rays", false, "print the vertices, rays and lines instead of the inequalities")
	flags.BoolVar(&f.request.Classes, "classes", false, "print one row of each symmetry class, with its size")
	flags.BoolVar(&f.request.Bounds, "bounds", false, "add an .ieq file's LOWER_BOUNDS and UPPER_BOUNDS to the system")
	formats := []task.Format{task.Ine, task.Ieq, task.Text, task.JSON}
	addOptional(cmd, &f.request.Format, "format", "output format (default: ieq for PORTA's files, otherwise ine)",
		formats...)
	f.out.offer(cmd, formats...)
	f.addMethod(cmd)
	f.addRecords(cmd)
	return cmd
}

func (f *projectFlags) run(ctx context.Context, path string) error {
	j, err := f.beginRecording(ctx, path, f.out.path)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.File = j.source(path, nil)
	f.request.Engine = f.options
	f.out.format = f.request.Format
	f.request.Keep = numbersIn(f.keep)
	f.request.Eliminate = numbersIn(f.eliminate)
	result, stopped := j.Project(f.request)
	if result == nil {
		return stopped
	}
	return errors.Join(f.deliver(j, result, f.out, input.Label(path), result.Projection.Method), stopped)
}

// numbersIn splits a flag's values at commas and spaces. It is nil only if the flag is absent.
func numbersIn(values []string) []string {
	if values == nil {
		return nil
	}
	return strings.Fields(strings.ReplaceAll(strings.Join(values, ","), ",", " "))
}
