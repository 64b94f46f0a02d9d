package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/instances"
)

func newShow() *cobra.Command {
	return &cobra.Command{
		Use:               "show NAME",
		Short:             "Print the spec of a catalogue entry",
		Example:           "  causalent show triangle > mine.toml",
		Args:              arguments("a NAME"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			entry, err := instances.Lookup(strings.TrimSuffix(args[0], ".toml"))
			if err != nil {
				return err
			}
			return emit("", []byte(entry.TOML))
		},
	}
}
