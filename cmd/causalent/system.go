package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/report"
)

func newSystem() *cobra.Command {
	var output string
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
			l.impose(cmd.Context())
			spec, err := loadSpec(args[0], notes(l.quiet))
			if err != nil {
				return err
			}
			if err := checkOutputs(args, output); err != nil {
				return err
			}
			s, keep, err := marginal.System(cmd.Context(), spec)
			if err != nil {
				return err
			}
			comments := []string{fmt.Sprintf("%d rows in %d joint entropies", len(s.Constraints), len(s.Variables)), report.Title(spec)}
			return emit(output, polyfile.Document{System: s, Keep: keep, Comments: append(comments, report.Columns(s.Variables)...)}.Ine())
		},
	}
	addOutput(cmd, &output)
	l.add(cmd)
	return cmd
}
