package main

import (
	"encoding/json"
	"os"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/task"
)

// newDraw is a command for a parent alone. It writes a JSON list with the SVG of one spec, or of two that are compared.
// A layout can take longer than a small task, so it waits until a picture is wanted.
func newDraw() *cobra.Command {
	return &cobra.Command{
		Use:  "draw SPEC [SPEC]",
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			j, err := new(limits).begin(cmd.Context(), nil)
			if err != nil {
				return err
			}
			defer j.end()
			var specs []*structure.Spec
			for _, arg := range args {
				shown, err := j.Show(task.ShowRequest{Spec: j.source(arg, nil)})
				if err != nil {
					return err
				}
				specs = append(specs, shown.Spec)
			}
			return json.NewEncoder(os.Stdout).Encode(report.SVG(specs...))
		},
	}
}
