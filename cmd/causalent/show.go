package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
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
			write := map[string]func(*structure.Spec) string{"toml": graph.TOML, "dot": graph.DOT, "dagitty": graph.Dagitty}[format]
			return emit(output, []byte(write(spec)))
		},
	}
	addChoice(cmd, &format, "format", "output format", "toml", "dot", "dagitty")
	addOutput(cmd, &output)
	return cmd
}
