package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/instances"
)

// premiseFlags change how a spec is turned into premises.
type premiseFlags struct {
	literal bool
}

func (f *premiseFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.literal, "literal", false, "use the graph as written, without the normal form")
}

func (f *premiseFlags) apply(spec *instances.Spec) { spec.Literal = f.literal }

// load reads the spec that an argument names, and applies the flags.
func (f *premiseFlags) load(arg string, notes io.Writer) (*instances.Spec, error) {
	spec, err := loadSpec(arg, notes)
	if err == nil {
		f.apply(spec)
	}
	return spec, err
}
