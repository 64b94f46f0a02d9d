package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/atlas"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/report"
)

func newAtlas() *cobra.Command {
	var format, output string
	cmd := &cobra.Command{
		Use:   "atlas SPEC",
		Short: "Look up a structure with four observed nodes, and those that share its cone",
		Example: `  causalent atlas bell
  causalent run n4_e-AB-CD_l-BD`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			spec, err := loadSpec(args[0], os.Stderr)
			if err != nil {
				return err
			}
			entry, err := atlas.Find(spec)
			if err != nil {
				return input.At(input.Label(args[0]), 0, err)
			} else if err := checkOutputs(args, output); err != nil {
				return err
			}
			r := report.AtlasEntry{Entry: entry, Spec: spec}
			return emit(output, map[string]func() []byte{"text": r.Text, "json": r.JSON}[format]())
		},
	}
	addChoice(cmd, &format, "format", "output format", "text", "json")
	addOutput(cmd, &output)
	return cmd
}
