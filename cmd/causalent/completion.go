package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/catalogue"
)

// completeSpecs offers the catalogue's names for the first n arguments, and
// files where none fits.
func completeSpecs(n int) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
		var names []cobra.Completion
		if len(args) >= n {
			return nil, cobra.ShellCompDirectiveDefault
		}
		for _, name := range catalogue.Names() {
			if !strings.HasPrefix(name, prefix) {
				continue
			}
			if entry, err := catalogue.Lookup(name); err == nil {
				names = append(names, cobra.CompletionWithDesc(name, entry.Spec.Name))
			}
		}
		// A shell drops its own file names once it is offered anything.
		if files, _ := filepath.Glob(prefix + "*.*"); len(names) > 0 {
			names = append(names, files...)
		}
		return names, cobra.ShellCompDirectiveDefault
	}
}
