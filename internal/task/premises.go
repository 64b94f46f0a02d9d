package task

import (
	"slices"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Premises change what is assumed of a spec.
type Premises struct {
	// Literal uses the graph as written, without the normal form.
	Literal bool
	// Latents, unless empty, makes every latent node Classical or Quantum.
	Latents string
	// Axioms are assumed besides the spec's own.
	Axioms []string
}

// The kinds of latent node.
const (
	Classical = "classical"
	Quantum   = "quantum"
)

// Validate reports what is wrong with the premises, whatever the spec.
func (p Premises) Validate() error { return oneOf(option.Latents, p.Latents, Classical, Quantum) }

// Apply changes the spec's fields, but nothing that they point to.
func (p Premises) Apply(spec *structure.Spec) error {
	if err := p.Validate(); err != nil {
		return err
	}
	for _, text := range p.Axioms {
		if !slices.Contains(spec.Axioms, text) {
			spec.Axioms = append(slices.Clip(spec.Axioms), text)
		}
	}
	spec.Literal = spec.Literal || p.Literal
	switch p.Latents {
	case Classical:
		spec.Quantum = 0
	case Quantum:
		spec.Quantum = spec.All() &^ spec.Observed()
	}
	return spec.Validate()
}
