package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

type implicationsFlags struct {
	listing       listingFlags
	upTo, threads int
	limits
}

func newImplications() *cobra.Command {
	f := implicationsFlags{upTo: implied.DefaultSize}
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
	f.listing.add(cmd, "i", "h")
	cmd.Flags().Var(positive{&f.upTo}, "up-to", "the most observed nodes in a set")
	cmd.Flags().Var(positive{&f.threads}, "threads", "cores to use (default all)")
	f.add(cmd)
	return cmd
}

func (f *implicationsFlags) run(ctx context.Context, arg string) error {
	f.impose(ctx)
	if f.upTo > implied.MaxSize {
		return usageError(fmt.Sprintf("--up-to takes at most %d: the cones of larger sets are out of reach", implied.MaxSize))
	}
	spec, err := loadSpec(arg, notes(f.quiet))
	if err != nil {
		return err
	} else if spec.Graph == nil {
		return input.At(input.Label(arg), 0, errors.New("the spec has no graph to imply anything; 'causalent run' and 'causalent prove' use its constraints and marginals"))
	}
	if err := checkOutputs([]string{arg}, f.listing.output); err != nil {
		return err
	}
	defer finish(ctx)()
	shown := startProgress(f.quiet)
	shown.set("computing the cones of small sets")
	list, stopped := implied.Find(ctx, spec, f.upTo, cmp.Or(f.threads, runtime.GOMAXPROCS(0)))
	if shown.stop(); stopped != nil && !project.Stopped(stopped) {
		return stopped
	}
	return errors.Join(f.listing.emit(report.Implications(list, report.Options{})), stopped)
}
