package main

import (
	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

func newShow() *cobra.Command {
	var out outputFlags
	var hidden task.Hidden
	cmd := &cobra.Command{
		Use:   "show SPEC",
		Short: "Print a catalogue entry, or convert or draw any spec",
		Example: `  causalent show triangle > mine.toml
  causalent show drawn.dagitty --format toml
  causalent show mine.toml --format svg -o mine.svg`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := new(limits).begin(cmd.Context(), args, out.path)
			if err != nil {
				return err
			}
			defer j.end()
			result, err := j.Show(task.ShowRequest{Spec: task.Source{Name: args[0], Hide: hidden}})
			if err != nil {
				return err
			}
			return j.print(result, out)
		},
	}
	out.add(cmd, task.TOML, task.DOT, task.Dagitty, task.SVG)
	addHide(cmd, &hidden)
	return cmd
}
