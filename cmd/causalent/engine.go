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
	premises    premiseFlags
	certificate string
	options     project.Options
}

// add adds the flags of a command that makes one projection.
func (f *engineFlags) add(cmd *cobra.Command) {
	f.addMethod(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.certificate, "certificate", "", "write evidence for 'causalent verify' to `FILE`")
	flags.StringVar(&f.options.Checkpoint, "checkpoint", "", "save the run in `FILE`, and resume from there if it exists")
	flags.StringVar(&f.saveOrder, "save-order", "", "fm: write the elimination order to `FILE`")
	flags.StringVar(&f.replay, "replay", "", "fm: take the order in `FILE`, on one core")
	flags.StringVar(&f.stats, "stats", "", "fm: write each step's counts to `FILE.csv`")
	flags.StringVar(&f.plot, "plot", "", "fm: draw each step's counts in `FILE.svg`")
}

// addMethod adds the flags that name no file.
func (f *engineFlags) addMethod(cmd *cobra.Command) {
	f.addResources(cmd)
	addOptional(cmd, &f.options.Order, "order", "fm: which variable goes next (default lookahead)", elimination.LookAhead, elimination.Greedy, elimination.Fixed, elimination.Random)
	addOptional(cmd, &f.options.Prune, "prune", "fm: how to remove redundant rows (default adjacency)", elimination.PruneAdjacency, elimination.PruneLP, elimination.PruneImbert)
	addOptional(cmd, &f.options.LP, "lp", "source of floating-point advice (default builtin)", project.Builtin, project.CLP)
	flags := cmd.Flags()
	flags.Var(positive{&f.options.Depth}, "depth", "fm: steps to look ahead (default 1)")
	flags.Var(positive{&f.options.Epoch}, "epoch", "fm: steps under Imbert's test between LP tests (default 3)")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "fm: seed of --order random")
}

// addResources adds the flags that every engine has.
func (f *engineFlags) addResources(cmd *cobra.Command) {
	addOptional(cmd, &f.options.Engine, "engine", "projection method (default auto, or fm with a flag that only it has)", project.Auto, project.Elimination, project.Hull)
	cmd.Flags().IntVar(&f.options.Threads, "threads", 0, "cores to use (default all)")
	f.limits.add(cmd)
	cmd.PreRun = func(*cobra.Command, []string) { f.options.Memory = f.memory }
}
