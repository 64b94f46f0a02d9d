package main

import (
	"cmp"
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
	"github.com/causalent/causalent/internal/task"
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
	if f.observed == 0 {
		return usageError("enumerate needs --observed N")
	}
	specs, err := catalogue.Enumerate(f.observed, min(f.maxLatent, math.MaxInt16))
	if err != nil {
		return err
	}
	j, err := f.begin(ctx, nil)
	if err != nil {
		return err
	}
	defer j.end()
	j.shown.stop()
	setStatus := func(task.Status) {} // the names on standard output are progress enough
	if f.out != "" {
		if err := os.MkdirAll(f.out, 0o777); err != nil {
			return save.Wrap(f.out, err)
		}
		setStatus = j.shown.startCounting()
	}

	count := 0
	for spec := range specs {
		if err := cmp.Or(f.write(spec), context.Cause(j.Context())); err != nil {
			return err
		}
		count++
		if count == f.limit {
			break
		}
		setStatus(task.Status{Text: fmt.Sprintf("%d structures", count)})
	}
	j.shown.stop()
	j.shown.note(report.Count(count, "structure", "structures"))
	return nil
}

func (f *enumerateFlags) write(spec *structure.Spec) error {
	if f.out == "" {
		return emit("", []byte(spec.Name+"\n"))
	}
	path := filepath.Join(f.out, spec.Name+".toml")
	text := graph.TOML(spec)
	old, err := os.ReadFile(path)
	switch {
	case err != nil || len(old) == 0:
		return save.Quickly(path, []byte(text))
	case string(old) != text:
		return usageError(path + " has been changed, and is left as it is; remove it, or choose another folder")
	}
	return nil
}
