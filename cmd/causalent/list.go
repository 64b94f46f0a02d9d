package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/catalogue"
)

func newList() *cobra.Command {
	return &cobra.Command{
		Use:               "list",
		Short:             "List the catalogue of structures",
		Example:           "  causalent list",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			var b bytes.Buffer
			for _, name := range catalogue.Names() {
				fmt.Fprintf(&b, "%-24s %s\n", name, catalogue.Description(name))
			}
			return emit("", b.Bytes())
		},
	}
}
