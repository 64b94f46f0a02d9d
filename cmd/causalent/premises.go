package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/input"
)

// premiseFlags change how a spec is turned into premises.
type premiseFlags struct {
	literal bool
	latents string
}

func (f *premiseFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.literal, "literal", false, "use the graph as written, without the normal form")
	cmd.Flags().StringVar(&f.latents, "latents", "", "make all latent nodes `classical|quantum`, whatever the spec says")
}

func (f premiseFlags) validate() error {
	if f.latents != "" && f.latents != "classical" && f.latents != "quantum" {
		return usageError("--latents takes classical or quantum, not " + input.Excerpt(f.latents))
	}
	return nil
}

func (f premiseFlags) apply(spec *instances.Spec) error {
	switch spec.Literal = f.literal; f.latents {
	case "classical":
		spec.Quantum = 0
	case "quantum":
		spec.Quantum = 1<<len(spec.Variables) - 1 - spec.Observed()
	default:
		return f.validate()
	}
	return spec.Validate()
}

// load reads the spec that an argument names, and applies the flags.
func (f premiseFlags) load(arg string, notes io.Writer) (*instances.Spec, error) {
	spec, err := loadSpec(arg, notes)
	if err == nil {
		err = f.apply(spec)
	}
	return spec, err
}
