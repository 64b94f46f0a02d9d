package main

import (
	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

func newSystem() *cobra.Command {
	var out outputFlags
	var hidden task.Hidden
	var l limits
	cmd := &cobra.Command{
		Use:   "system SPEC",
		Short: "Write a structure's system before projection, for other tools",
		Long: `Write the structure's linear system in the .ine format of cddlib and lrslib,
with a project line and a comment for each column. Coordinates that a
d-separation expresses by smaller sets are already substituted.`,
		Example:           "  causalent system triangle -o triangle.ine",
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := l.begin(cmd.Context(), args, out.path)
			if err != nil {
				return err
			}
			defer j.end()
			result, err := j.System(task.SystemRequest{Spec: task.Source{Name: args[0], Hide: hidden}})
			if err != nil {
				return err
			}
			return j.print(result, out)
		},
	}
	out.addPath(cmd)
	l.add(cmd)
	addHide(cmd, &hidden)
	return cmd
}
