package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/report"
)

type compareFlags struct {
	engineFlags
	search         searchFlags
	reading        compare.Options
	format, output string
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
			if len(args) == 1 && strings.Contains(f.premises.latents, ",") {
				return nil
			}
			return arguments("A", "B")(cmd, args)
		},
		ValidArgsFunction: completeSpecs(2),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args) },
	}
	flags := cmd.Flags()
	flags.BoolVar(&f.reading.Relabel, "relabel", false, "search the renamings of B's variables")
	flags.BoolVar(&f.reading.Symmetric, "symmetric", false, "close a list under the symmetries of the spec")
	flags.BoolVar(&f.reading.WithShannon, "with-shannon", false, "add the Shannon inequalities and observed independences to a list")
	addChoice(cmd, &f.format, "format", "output format", "text", "json", "html")
	addOutput(cmd, &f.output)
	f.addMethod(cmd)
	f.search.addWitness(cmd)
	f.premises.add(cmd)
	return cmd
}

func (f *compareFlags) run(ctx context.Context, args []string) error {
	f.impose(ctx)
	premises, single := [2]premiseFlags{f.premises, f.premises}, len(args) == 1
	first, second, paired := strings.Cut(f.premises.latents, ",")
	if paired {
		premises[0].latents, premises[1].latents = cmp.Or(first, ","), cmp.Or(second, ",")
	}
	if err := cmp.Or(premises[0].validate(), premises[1].validate()); err != nil {
		return err
	} else if !single && args[0] == input.Stdin && args[1] == input.Stdin {
		return usageError("only one side can come from standard input")
	}
	c := report.Comparison{Options: f.reading}
	var texts [2]string
	for i, arg := range args {
		var err error
		c.Labels[i] = input.Label(arg)
		if c.Sides[i], texts[i], err = f.load(arg, premises[i]); err != nil {
			return err
		}
		c.Partial[i] = strings.HasPrefix(texts[i], "# "+report.Incomplete)
	}
	if single && c.Sides[0].Spec != nil {
		c.Labels[1], c.Sides[1] = c.Labels[0], c.Sides[0]
		c.Sides[1].Spec = new(*c.Sides[0].Spec)
		if err := premises[1].apply(c.Sides[1].Spec); err != nil {
			return err
		}
	}
	for i, side := range c.Sides {
		if paired && side.Spec == nil {
			return usageError("--latents with two values needs specs, and " + c.Labels[i] + " is a list")
		} else if paired {
			c.Labels[i] += " (" + premises[i].latents + ")"
		} else if side.Spec == nil {
			if err := f.checkNames(c.Labels[i], texts[i], &c.Sides[i], c.Sides[1-i]); err != nil {
				return err
			}
		}
	}
	if err := checkOutputs(args, f.output, f.search.witness); err != nil {
		return err
	}
	w, err := f.begin(ctx, "")
	if err != nil {
		return err
	}
	defer w.close()
	// A spec has no relations yet, so this is quick. It refuses sides that cannot
	// be matched before the long work.
	bare := c.Sides
	bare[0].Relations, bare[1].Relations = nil, nil
	if _, err := compare.Cones(w.ctx, bare[0], bare[1], compare.Options{Relabel: f.reading.Relabel}); err != nil {
		return err
	}
	for i, side := range c.Sides {
		if side.Spec != nil {
			cone, err := w.marginal(side.Spec)
			if err != nil {
				return err
			}
			c.Sides[i].List = cone.List()
		}
	}
	w.release()
	w.shown.set("comparing")
	if c.Comparison, err = compare.Cones(w.ctx, c.Sides[0], c.Sides[1], f.reading); err != nil {
		return err
	}
	w.shown.set("seeking a witness")
	unsaved := f.search.between(ctx, &c)
	w.shown.stop()
	write := map[string]func() []byte{"text": c.Text, "json": c.JSON, "html": c.HTML}[f.format]
	return answer(errors.Join(emit(f.output, write()), unsaved), c.Inclusion == compare.Equal)
}
