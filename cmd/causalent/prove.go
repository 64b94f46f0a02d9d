package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

type proveFlags struct {
	premises       premiseFlags
	format, output string
	limits
	given  []string
	search searchFlags
}

func newProve() *cobra.Command {
	var f proveFlags
	cmd := &cobra.Command{
		Use:   "prove [SPEC] RELATION",
		Short: "Prove one relation or find its best constant, without computing the whole cone",
		Long: `Decide whether a relation follows from Shannon's inequalities, the graph's
d-separations and the spec's constraints. Latent nodes may appear in it. If it
does, print a proof; if not, print a vector that violates it and exit with 1.
With a ? for one coefficient, find the best constant. With no SPEC, the
variables are those that the relations name.`,
		Example: `  causalent prove triangle 'I(A;B) + I(A;C) <= H(A)'
  causalent prove bell 'I(A;B) <= H(L)' --format latex
  causalent prove triangle 'I(A;B) + I(A;C) <= ? H(A)'
  causalent prove 'I(X;Z) <= I(X;Y)' --given X/Y/Z`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return nil
			}
			return arguments("a SPEC", "a RELATION in quotes")(cmd, args)
		},
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd.Context(), args[:len(args)-1], args[len(args)-1])
		},
	}
	addChoice(cmd, &f.format, "format", "output format", "text", "json", "latex")
	addOutput(cmd, &f.output)
	f.premises.add(cmd)
	cmd.Flags().StringArrayVar(&f.given, "given", nil, "also assume this `RELATION` or Markov chain; may be repeated")
	f.add(cmd)
	f.search.addWitness(cmd)
	return cmd
}

// spec returns the one that args names, if any, with what is given.
func (f *proveFlags) spec(args []string, text string) (spec *structure.Spec, err error) {
	if len(args) > 0 {
		spec, err = loadSpec(args[0], notes(f.quiet))
	} else if f.premises.latents == "quantum" {
		err = usageError("--latents quantum needs a SPEC: free variables are classical")
	} else {
		spec, err = freeSpec(notes(f.quiet), text, f.given)
	}
	if err == nil {
		err = assume(spec, f.given)
	}
	if err == nil {
		err = f.premises.apply(spec)
	}
	return spec, err
}

func (f *proveFlags) run(ctx context.Context, args []string, text string) error {
	f.impose(ctx)
	spec, err := f.spec(args, text)
	if err != nil {
		return err
	}
	var r entropy.Relation
	bound, err := entropy.ParseBound(text, spec.Variables)
	if bound == nil && err == nil {
		r, err = entropy.ParseRelation(text, spec.Variables)
	}
	if err != nil {
		return input.At("the relation", 0, err)
	} else if bound != nil && f.search.witness != "" {
		return usageError("--witness needs a relation without a ?")
	}
	if err := checkOutputs(args, f.output, f.search.witness); err != nil {
		return err
	}
	shown := startProgress(f.quiet)
	defer shown.stop()
	shown.set("solving the linear programme")
	v := report.Verdict{Typed: input.Clean(text)}
	var unsaved error
	if bound != nil {
		if v.Best, err = derive.Optimise(ctx, spec, *bound); err == nil {
			v.Verdict = v.Best.Proof
		}
	} else if v.Verdict, err = derive.Decide(ctx, spec, r); err == nil {
		shown.set("seeking a witness")
		v.Witness, unsaved = f.search.against(ctx, v.Verdict)
	}
	if shown.stop(); err != nil {
		return err
	}
	write := map[string]func() []byte{"text": v.Text, "json": v.JSON, "latex": v.LaTeX}[f.format]
	return answer(errors.Join(emit(f.output, write()), unsaved), v.Verdict != nil && len(v.Proofs) > 0)
}

// answer turns a printed yes or no into the command's outcome.
func answer(printed error, yes bool) error {
	if printed != nil || yes {
		return printed
	}
	return errNo
}

var negated = input.Pattern(`^-[^-=]*[(].*[=<>≤≥]`)

// shieldRelations keeps a relation that starts with a minus sign from being taken
// for a flag.
func shieldRelations(args []string) []string {
	out := append([]string{}, args...)
	for i, arg := range out {
		if out[0] == "prove" && negated().MatchString(arg) {
			out[i] = " " + arg
		}
	}
	return out
}
