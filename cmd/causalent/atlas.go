package main

import (
	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

func newAtlas() *cobra.Command {
	var out outputFlags
	var hidden task.Hidden
	cmd := &cobra.Command{
		Use:   "atlas SPEC",
		Short: "Look up a structure with four observed nodes, and those that share its cone",
		Example: `  causalent atlas bell
  causalent run n4_e-AB-CD_l-BD`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := new(limits).begin(cmd.Context(), args, out.path)
			if err != nil {
				return err
			}
			defer j.end()
			result, err := j.Atlas(task.AtlasRequest{Spec: task.Source{Name: args[0], Hide: hidden}})
			if err != nil {
				return err
			}
			return j.print(result, out)
		},
	}
	out.add(cmd, task.Text, task.JSON)
	addHide(cmd, &hidden)
	return cmd
}
