package report

import (
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/format/input"
)

// assumed returns the sentence that says what a result for the spec rests on.
func assumed(spec *instances.Spec) string {
	const quantumRules = ", and strong subadditivity, weak monotonicity and data processing."
	switch a := assumptions(spec); a.Latents {
	case "quantum":
		return "Assumed: quantum latent nodes" + quantumRules
	case "mixed":
		return "Assumed: classical latent nodes but for the quantum " + input.OneLine(input.QuoteAll(a.Quantum, ", ")) + quantumRules
	}
	return "Assumed: classical latent nodes, and Shannon's inequalities."
}

type assumptionsJSON struct {
	Latents string   `json:"latents"`
	Quantum []string `json:"quantum,omitempty"`
	Axioms  []string `json:"axioms"`
}

func assumptions(spec *instances.Spec) assumptionsJSON {
	d := (*graph.Spec)(spec).Drawn()
	a := assumptionsJSON{"mixed", d.Quantum.Names(d.Names), []string{}}
	switch d.Quantum {
	case 0:
		a.Latents = "classical"
	case d.Latent:
		a.Latents = "quantum"
	}
	return a
}
