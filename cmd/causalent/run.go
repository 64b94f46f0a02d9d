package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/report"
)

type runFlags struct {
	engineFlags
	listing                listingFlags
	search                 searchFlags
	classes, rays, realise bool
}

// listingFlags say how a list of relations is written.
type listingFlags struct {
	format, notation, output string
}

// add takes the notations with the default first.
func (f *listingFlags) add(cmd *cobra.Command, notations ...string) {
	addChoice(cmd, &f.format, "format", "output format", "text", "json", "latex", "ine", "html")
	addChoice(cmd, &f.notation, "notation", "joint entropies (h) or informations (i)", notations...)
	addOutput(cmd, &f.output)
}

func (f *listingFlags) emit(l report.Listing) error {
	l.Informations = f.notation == "i"
	return emit(f.output, map[string]func() []byte{"text": l.Text, "json": l.JSON, "latex": l.LaTeX, "ine": l.Ine, "html": l.HTML}[f.format]())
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
	f.listing.add(cmd, "h", "i")
	f.premises.add(cmd)
	cmd.Flags().BoolVar(&f.classes, "classes", false, "print one inequality of each symmetry class")
	cmd.Flags().BoolVar(&f.rays, "rays", false, "also print the extreme rays")
	cmd.Flags().BoolVar(&f.realise, "realise", false, "also seek a linear model for each extreme ray, to show that the list is exact")
	cmd.Flags().BoolVar(&f.realise, "realize", false, "the same as --realise")
	cmd.Flags().Lookup("realize").Hidden = true
	f.search.add(cmd)
	f.add(cmd)
	return cmd
}

func (f *runFlags) run(ctx context.Context, arg string) error {
	f.impose(ctx)
	spec, err := f.premises.load(arg, notes(f.quiet))
	if err != nil {
		return err
	}
	w, err := f.begin(ctx, arg, f.listing.output)
	if err != nil {
		return err
	}
	defer w.close()
	c, stopped := w.marginal(spec)
	if c == nil {
		return stopped
	}
	view := report.Options{Classes: f.classes}
	if (f.rays || f.realise) && stopped == nil {
		w.shown.set("enumerating the rays")
		if view.Rays, stopped = c.Rays(w.ctx); stopped != nil {
			stopped = fmt.Errorf("the inequalities are complete, but the rays are left out: %w", stopped)
		} else if f.realise {
			w.shown.set("seeking linear models")
			if view.Models = linear.Realise(w.ctx, spec, view.Rays, f.search.options(f.options.Threads)); w.ctx.Err() != nil {
				stopped = fmt.Errorf("the list is complete, but the search for models was cut short: %w", context.Cause(w.ctx))
			}
		}
	}
	recorded := w.finish(report.Title(spec), c.Method)
	return errors.Join(f.listing.emit(report.Cone(c, view)), recorded, w.certify(c.Certificate), stopped)
}
