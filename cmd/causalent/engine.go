package main

import (
	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/elimination"
)

// engineFlags choose how a projection is computed.
type engineFlags struct {
	limits
	recordFlags
	options project.Options
}

// addMethod adds the flags that name no file.
func (f *engineFlags) addMethod(cmd *cobra.Command) {
	f.addResources(cmd)
	o := &f.options
	addOptional(cmd, &o.Order, "order", "fm: which variable goes next (default lookahead)",
		elimination.LookAhead, elimination.Greedy, elimination.Fixed, elimination.Random)
	addOptional(cmd, &o.Prune, "prune", "fm: how to remove redundant rows (default adjacency)",
		elimination.PruneAdjacency, elimination.PruneLP, elimination.PruneImbert)
	addOptional(cmd, &o.LP, "lp", "source of floating-point advice (default builtin)", project.Builtin, project.CLP)
	flags := cmd.Flags()
	flags.Var(positive{&o.Depth}, "depth", "fm: steps to look ahead (default 1)")
	flags.Var(positive{&o.Epoch}, "epoch", "fm: steps under Imbert's test between LP tests (default 3)")
	flags.Uint64Var(&o.Seed, "seed", 0, "fm: seed of --order random")
}

// addResources adds the flags that every engine has.
func (f *engineFlags) addResources(cmd *cobra.Command) {
	addOptional(
		cmd,
		&f.options.Engine,
		"engine",
		"projection method (default auto, or fm with a flag that only it has)",
		project.Auto,
		project.Elimination,
		project.Hull,
	)
	cmd.Flags().IntVar(&f.options.Threads, "threads", 0, "cores to use (default all)")
	f.add(cmd)
}
