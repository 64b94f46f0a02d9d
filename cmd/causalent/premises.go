package main

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// premiseFlags change how a spec is turned into premises.
type premiseFlags struct {
	literal bool
	latents string
	axioms  axiomList
}

// axiomList is a flag whose entries are divided by the commas outside brackets.
type axiomList []string

func (l *axiomList) String() string { return strings.Join(*l, ",") }
func (*axiomList) Type() string     { return "NAME,…" }

func (l *axiomList) Set(text string) error {
	depth, start := 0, 0
	for i, r := range text + "," {
		if depth += strings.Count(string(r), "(") - strings.Count(string(r), ")"); r == ',' && (depth <= 0 || i == len(text)) {
			entry := strings.TrimSpace(input.Clean(text[start:i]))
			if _, err := axiom.Read(entry); err != nil {
				return err
			}
			*l, start = append(*l, entry), i+1
		}
	}
	return nil
}

func (f *premiseFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.literal, "literal", false, "use the graph as written, without the normal form")
	cmd.Flags().StringVar(&f.latents, "latents", "", "make all latent nodes `classical|quantum`, whatever the spec says")
	cmd.Flags().Var(&f.axioms, "axioms", "also assume zhang-yeung, dfz, ingleton or your own inequality")
}

func (f premiseFlags) validate() error {
	if f.latents != "" && f.latents != "classical" && f.latents != "quantum" {
		return usageError("--latents takes classical or quantum, not " + input.Excerpt(f.latents))
	}
	return nil
}

func (f premiseFlags) apply(spec *structure.Spec) error {
	for _, text := range f.axioms {
		if !slices.Contains(spec.Axioms, text) {
			spec.Axioms = append(slices.Clip(spec.Axioms), text)
		}
	}
	switch spec.Literal = f.literal; f.latents {
	case "classical":
		spec.Quantum = 0
	case "quantum":
		spec.Quantum = 1<<len(spec.Variables) - 1 - spec.Observed()
	}
	return cmp.Or(f.validate(), spec.Validate())
}

// load reads the spec that an argument names, and applies the flags.
func (f premiseFlags) load(arg string, notes io.Writer) (*structure.Spec, error) {
	spec, err := loadSpec(arg, notes)
	if err == nil {
		err = f.apply(spec)
	}
	return spec, err
}
