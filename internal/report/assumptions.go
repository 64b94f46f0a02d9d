package report

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// assumed returns the sentence that says what a result for the spec, and for some
// relations among its variables, rests on.
func assumed(spec *structure.Spec, relations ...entropy.Relation) string {
	sets := slices.Clip(spec.Keep)
	for _, r := range slices.Concat(relations, spec.Constraints) {
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	if spec.AcrossRuns(sets...) {
		return premisesText(spec) + " Copies for different values of a setting never occur in one run, and are taken to be independent given their parents."
	}
	return premisesText(spec)
}

func premisesText(spec *structure.Spec) string {
	const quantumRules = ", and strong subadditivity, weak monotonicity and data processing."
	switch a := assumptions(spec); a.Latents {
	case "quantum":
		return "Assumed: quantum latent nodes" + quantumRules
	case "mixed":
		return "Assumed: classical latent nodes but for the quantum " + input.OneLine(input.QuoteAll(a.Quantum, ", ")) + quantumRules
	}
	if len(spec.Axioms)+len(spec.Copies) == 0 {
		return "Assumed: classical latent nodes, and Shannon's inequalities."
	}
	text, warning := "Assumed: classical latent nodes; Shannon's inequalities", ""
	for _, name := range spec.Axioms {
		if text += "; the axiom " + name; !axiom.Sound(name) && name != axiom.Ingleton {
			warning = " The result holds only where your own axioms do."
		}
	}
	for _, step := range spec.Copies {
		text += "; the copy " + step
	}
	if slices.Contains(spec.Axioms, axiom.Ingleton) {
		warning += " Ingleton's inequality is false for some distributions, so the result bounds linear models only."
	}
	return input.OneLine(text) + "." + warning
}

// sound reports whether every distribution of the structure obeys its results.
func sound(spec *structure.Spec) bool {
	return !slices.ContainsFunc(spec.Axioms, func(name string) bool { return !axiom.Sound(name) })
}

type assumptionsJSON struct {
	Latents string   `json:"latents"`
	Quantum []string `json:"quantum,omitempty"`
	Axioms  []string `json:"axioms"`
	Copies  []string `json:"copies,omitempty"`
}

func assumptions(spec *structure.Spec) assumptionsJSON {
	d := spec.Drawn()
	a := assumptionsJSON{"mixed", d.Quantum.Names(d.Names), append([]string{}, spec.Axioms...), spec.Copies}
	switch d.Quantum {
	case 0:
		a.Latents = "classical"
	case d.Latent:
		a.Latents = "quantum"
	}
	return a
}
