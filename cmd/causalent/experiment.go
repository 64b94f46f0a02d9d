package main

import (
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/experiment"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report/chart"
)

type experimentFlags struct {
	setup       experiment.Setup
	seed, count uint64
	plot        string
	limits
}

func newExperiment() *cobra.Command {
	var f experimentFlags
	cmd := &cobra.Command{
		Use:   "experiment",
		Short: "Rerun the paper's comparisons of elimination orders",
		Long: `Time the fixed, greedy, look-ahead and replayed orders on seeded random
polyhedra, and trace the fixed and look-ahead orders on four seven-node
structures. The tables are Markdown; ">" marks a run that was stopped.`,
		Example: `  causalent experiment --plot steps.svg
  causalent experiment --prune lp --timeout 5m`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd.Context()) },
	}
	addChoice(cmd, &f.setup.Options.Prune, "prune", "how to remove redundant rows",
		elimination.PruneAdjacency, elimination.PruneLP, elimination.PruneImbert)
	flags := cmd.Flags()
	flags.DurationVar(&f.setup.Limit, "timeout", 10*time.Second, "time limit of each run")
	flags.IntVar(&f.setup.Options.Threads, "threads", 0, "cores to use (default all)")
	flags.Uint64Var(&f.seed, "seed", 1, "seed of the first polyhedron")
	flags.Uint64Var(&f.count, "count", 6, "number of polyhedra")
	flags.StringVar(&f.plot, "plot", "", "draw the rows at each step in `FILE.svg`")
	f.addMemory(cmd)
	return cmd
}

func (f *experimentFlags) run(ctx context.Context) error {
	if f.setup.Limit <= 0 {
		return usageError("--timeout must be positive")
	}
	if err := checkPlot(f.plot); err != nil {
		return err
	}
	j, err := f.begin(ctx, nil, f.plot)
	if err != nil {
		return err
	}
	defer j.end()
	f.setup.Options.Memory = f.Memory
	f.setup.Starting = j.shown.note

	polyhedra := [][]string{experiment.PolyhedronHeading}
	for i := range f.count {
		row, err := f.setup.Compare(j.Context(), f.seed+i)
		if err != nil {
			return err
		}
		polyhedra = append(polyhedra, row)
	}
	structures := [][]string{experiment.StructureHeading}
	var panels []chart.Panel
	for _, name := range experiment.Structures {
		row, panel, err := f.setup.Trace(j.Context(), name)
		if err != nil {
			return err
		}
		structures = append(structures, row)
		panels = append(panels, panel)
	}
	if err := emit("", []byte(markdown(polyhedra)+"\n"+markdown(structures))); err != nil || f.plot == "" {
		return err
	}
	return savePlot(f.plot, panels)
}

func savePlot(path string, panels []chart.Panel) error {
	svg, err := chart.SVG(panels)
	if err != nil {
		return err
	}
	return save.File(path, svg)
}

func checkPlot(path string) error {
	if path != "" && !strings.HasSuffix(strings.ToLower(path), ".svg") {
		return usageError("--plot writes SVG, so its file must end in .svg")
	}
	return nil
}

// markdown writes a table whose first row is its heading.
func markdown(rows [][]string) string {
	var b strings.Builder
	for i, row := range rows {
		b.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			b.WriteString("|" + strings.Repeat("---|", len(row)) + "\n")
		}
	}
	return b.String()
}
