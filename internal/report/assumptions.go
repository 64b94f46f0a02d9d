package report

import "github.com/causalent/causalent/instances"

// assumed returns the sentence that says what a result for the spec rests on.
func assumed(*instances.Spec) string {
	return "Assumed: classical latent nodes, and Shannon's inequalities."
}

type assumptionsJSON struct {
	Latents string   `json:"latents"`
	Axioms  []string `json:"axioms"`
}

func assumptions(*instances.Spec) assumptionsJSON { return assumptionsJSON{"classical", []string{}} }
