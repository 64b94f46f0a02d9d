package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/instances"
)

func newShow() *cobra.Command {
	var format, output string
	cmd := &cobra.Command{
		Use:   "show SPEC",
		Short: "Print a catalogue entry, or convert any spec",
		Example: `  causalent show triangle > mine.toml
  causalent show drawn.dagitty --format toml
  causalent show mine.toml --format dot`,
		Args:              arguments("a SPEC"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			spec, err := readSpec(args[0], os.Stderr)
			if err != nil {
				return err
			}
			if err := checkOutputs(args, output); err != nil {
				return err
			}
			if format == "dagitty" && spec.Graph == nil {
				note(os.Stderr, "the spec has no graph, so it is written as a complete one, which assumes no independence either")
			}
			write := map[string]func(*instances.Spec) string{"toml": (*instances.Spec).TOML, "dot": (*instances.Spec).DOT, "dagitty": (*instances.Spec).Dagitty}[format]
			return emit(output, []byte(write(spec)))
		},
	}
	addChoice(cmd, &format, "format", "output format", "toml", "dot", "dagitty")
	addOutput(cmd, &output)
	return cmd
}
