package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set by the linker in a release build.
var version string

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return version
}

// newRoot returns the command tree, and a flag that is set once the command
// line has been accepted.
func newRoot() (*cobra.Command, *bool) {
	started := new(bool)
	root := &cobra.Command{
		Use:   "causalent",
		Short: "Exact entropic inequalities of causal structures",
		Long: `causalent turns a causal graph with observed and latent nodes into the
inequalities that the entropies of its observed nodes must obey: an outer
bound for classical or quantum latent nodes, in exact arithmetic.

SPEC is a file, - for standard input, or a name from 'causalent list' or
'causalent atlas'.

Exit codes: 0 done or yes, 1 no, 2 bad input or usage, 3 stopped before the
end, 4 internal failure.`,
		Example: `  causalent run triangle.toml
  causalent show bell > mine.toml`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	addCommands(root)
	for _, cmd := range root.Commands() {
		run := cmd.RunE
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	}
	return root, started
}
