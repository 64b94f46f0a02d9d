package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/shannon"
)

type runFlags struct {
	engineFlags
	format, notation, output string
	classes, rays            bool
}

var coneWriters = map[string]func(*shannon.Cone, report.Options) []byte{
	"text": report.Text, "json": report.JSON, "latex": report.LaTeX, "ine": report.Ine, "html": report.HTML,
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
	addChoice(cmd, &f.format, "format", "output format", "text", "json", "latex", "ine", "html")
	addChoice(cmd, &f.notation, "notation", "joint entropies (h) or informations (i)", "h", "i")
	addOutput(cmd, &f.output)
	cmd.Flags().BoolVar(&f.classes, "classes", false, "print one inequality of each symmetry class")
	cmd.Flags().BoolVar(&f.rays, "rays", false, "also print the extreme rays")
	f.add(cmd)
	return cmd
}

func (f *runFlags) run(ctx context.Context, arg string) error {
	spec, err := loadSpec(arg, notes(f.quiet))
	if err != nil {
		return err
	}
	w, err := f.begin(ctx, arg, f.output)
	if err != nil {
		return err
	}
	defer w.close()
	c, stopped := shannon.Marginal(w.ctx, spec, w.options)
	if c == nil {
		return stopped
	}
	view := report.Options{Informations: f.notation == "i", Classes: f.classes}
	if f.rays && stopped == nil {
		w.shown.set("enumerating the rays")
		if view.Rays, stopped = c.Rays(w.ctx); stopped != nil {
			stopped = fmt.Errorf("the inequalities are complete, but the rays are left out: %w", stopped)
		}
	}
	recorded := w.finish(report.Title(spec), c.Method)
	write := coneWriters[f.format]
	return errors.Join(emit(f.output, write(c, view)), recorded, w.certify(c.Certificate), stopped)
}
