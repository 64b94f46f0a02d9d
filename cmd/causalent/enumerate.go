package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

type enumerateFlags struct {
	observed, maxLatent, limit int
	out                        string
	limits
}

func newEnumerate() *cobra.Command {
	var f enumerateFlags
	cmd := &cobra.Command{
		Use:   "enumerate --observed N --out DIR",
		Short: "Write a spec for every structure on N observed nodes",
		Long: `Write every marginalised DAG on N observed nodes, up to relabelling: a DAG on
those nodes, and latent roots whose sets of children do not contain one
another. There are 46 for N = 3 and 2,809 for N = 4. Without --out, print only
the names, which are stable.`,
		Example: `  causalent enumerate --observed 3 --out specs
  causalent enumerate --observed 5 --max-latent 2 --limit 1000 --out specs`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("max-latent") {
				f.maxLatent = math.MaxInt16
			}
			return f.run(cmd.Context())
		},
	}
	flags := cmd.Flags()
	flags.Var(positive{&f.observed}, "observed", "the number of observed nodes")
	flags.IntVar(&f.maxLatent, "max-latent", 0, "at most `N` latent nodes (default any)")
	flags.Var(positive{&f.limit}, "limit", "stop after this many structures")
	flags.StringVar(&f.out, "out", "", "the folder `DIR` for the specs")
	f.add(cmd)
	return cmd
}

func (f *enumerateFlags) run(ctx context.Context) error {
	f.impose(ctx)
	if f.observed == 0 {
		return usageError("enumerate needs --observed N")
	}
	specs, err := catalogue.Enumerate(f.observed, min(f.maxLatent, math.MaxInt16))
	if err != nil {
		return err
	}
	if f.out != "" {
		if err := os.MkdirAll(f.out, 0o777); err != nil {
			return save.Wrap(f.out, err)
		}
	}
	shown := startProgress(f.quiet || f.out == "")
	defer shown.stop()
	count := 0
	for spec := range specs {
		if err := f.write(spec); err != nil {
			return err
		} else if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if count++; count == f.limit {
			break
		}
		shown.set(fmt.Sprintf("%d structures", count))
	}
	shown.stop()
	note(notes(f.quiet), report.Count(count, "structure", "structures"))
	return nil
}

func (f *enumerateFlags) write(spec *structure.Spec) error {
	if f.out == "" {
		return emit("", []byte(spec.Name+"\n"))
	}
	path, text := filepath.Join(f.out, spec.Name+".toml"), graph.TOML(spec)
	old, err := os.ReadFile(path)
	if err == nil && len(old) > 0 && string(old) != text {
		return usageError(path + " has been changed, and is left as it is; remove it, or choose another folder")
	} else if err == nil && len(old) > 0 {
		return nil
	}
	return save.Quickly(path, []byte(text))
}
