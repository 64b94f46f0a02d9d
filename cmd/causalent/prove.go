package main

import (
	"context"
	"errors"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/task"
)

type proveFlags struct {
	limits
	request task.ProveRequest
	hidden  task.Hidden
	out     outputFlags
	search  searchFlags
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
	f.out.add(cmd, task.Text, task.JSON, task.LaTeX)
	addPremises(cmd, &f.request.Premises)
	cmd.Flags().StringArrayVar(&f.request.Given, "given", nil,
		"also assume this `RELATION` or Markov chain; may be repeated")
	f.add(cmd)
	f.search.addWitness(cmd)
	addHide(cmd, &f.hidden)
	return cmd
}

// run takes one spec or none.
func (f *proveFlags) run(ctx context.Context, specs []string, relation string) error {
	j, err := f.begin(ctx, specs, f.out.path, f.search.witness)
	if err != nil {
		return err
	}
	defer j.end()
	f.request.Spec, err = j.optionalSource(specs, 0, "SPEC")
	if err != nil {
		return err
	}
	f.request.Spec.Hide = f.hidden
	f.request.Relation = relation
	f.request.Witness = f.search.request()
	result, err := j.Prove(f.request)
	if result == nil {
		return err
	}
	return j.conclude(result, f.out, errors.Join(err, f.search.save(result.Witness)))
}

// negated has, by command, the pattern of an argument that only looks like a flag.
var negated = map[string]func() *regexp.Regexp{
	"prove": input.Pattern(`^-[^-=]*[(].*[=<>≤≥]`),
	"bound": input.Pattern(`^-[^-=o][^=]*[(]`),
}

// shieldRelations keeps a relation that starts with a minus sign from being taken
// for a flag. After --, nothing is, and a file's name must stay as it is.
func shieldRelations(args []string) []string {
	out := append([]string{}, args...)
	for i, arg := range out {
		if arg == "--" {
			break
		}
		if pattern := negated[out[0]]; pattern != nil && pattern().MatchString(arg) {
			out[i] = " " + arg
		}
	}
	return out
}
