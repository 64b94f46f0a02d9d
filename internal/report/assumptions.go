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
	return assumedWith(hasLatents(spec), spec, relations)
}

// assumedByAll returns one sentence for several specs, if one will do. What it says of latent nodes is true of
// a spec with none too.
func assumedByAll(specs []*structure.Spec) (sentence string, shared bool) {
	latents := slices.ContainsFunc(specs, hasLatents)
	sentence = assumedWith(latents, specs[0], nil)
	differs := func(spec *structure.Spec) bool { return assumedWith(latents, spec, nil) != sentence }
	return sentence, !slices.ContainsFunc(specs, differs)
}

func assumedWith(latents bool, spec *structure.Spec, relations []entropy.Relation) string {
	text := premisesText(latents, spec)
	if acrossRuns(spec, relations) {
		text += " Copies for different values of a setting never occur in one run, " +
			"and are taken to be independent given their parents."
	}
	return text
}

// acrossRuns reports whether a kept set, a constraint or one of the relations has copies that no run has together.
func acrossRuns(spec *structure.Spec, relations []entropy.Relation) bool {
	sets := slices.Clip(spec.Keep)
	for _, r := range slices.Concat(relations, spec.Constraints) {
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	return spec.AcrossRuns(sets...)
}

func premisesText(latents bool, spec *structure.Spec) string {
	const quantumRules = ", and strong subadditivity, weak monotonicity and data processing."
	switch a := graphAssumptions(spec); a.Latents {
	case "quantum":
		return "Assumed: quantum latent nodes" + quantumRules
	case "mixed":
		nodes := input.OneLine(input.QuoteAll(a.Quantum, ", "))
		return "Assumed: classical latent nodes but for the quantum " + nodes + quantumRules
	}
	var text string
	switch {
	case !latents:
		text = "Assumed: Shannon's inequalities"
	case hasFurtherPremises(spec):
		text = "Assumed: classical latent nodes; Shannon's inequalities"
	default:
		text = "Assumed: classical latent nodes, and Shannon's inequalities"
	}
	for _, name := range spec.Axioms {
		text += "; the axiom " + name
	}
	for _, step := range spec.Copies {
		text += "; the copy " + step
	}
	text = input.OneLine(text) + "."

	// Two kinds of axiom can be false for a distribution, and the reader is warned of each.
	if slices.ContainsFunc(spec.Axioms, isOwnAxiom) {
		text += " The result holds only where your own axioms do."
	}
	if slices.Contains(spec.Axioms, axiom.Ingleton) {
		text += " Ingleton's inequality is false for some distributions, so the result bounds linear models only."
	}
	return text
}

// AssumedOfProbabilities returns the sentence that says what a result among probabilities rests on.
func AssumedOfProbabilities(spec *structure.Spec) string {
	switch {
	case !hasLatents(spec):
		return "Assumed: only the graph."
	case spec.Quantum == 0:
		return "Assumed: classical latent nodes, which may take any number of values."
	}
	return "Assumed: latent nodes with any number of values, which are classical unless the spec makes them quantum."
}

// hasLatents is false for a spec with no graph, whose variables are no nodes.
func hasLatents(spec *structure.Spec) bool { return spec.Graph != nil && spec.Drawn().Latent != 0 }

func hasFurtherPremises(spec *structure.Spec) bool { return len(spec.Axioms)+len(spec.Copies) > 0 }

func isOwnAxiom(name string) bool { return !axiom.Sound(name) && name != axiom.Ingleton }

// sound reports whether every distribution of the structure obeys its results.
func sound(spec *structure.Spec) bool {
	return !slices.ContainsFunc(spec.Axioms, func(name string) bool { return !axiom.Sound(name) })
}

type assumptionsJSON struct {
	Latents string   `json:"latents"`
	Quantum []string `json:"quantum,omitempty"`
	Axioms  []string `json:"axioms"`
	Copies  []string `json:"copies,omitempty"`
	// IndependentCopies is about the copies for settings, and not those of the copy lemma.
	IndependentCopies bool   `json:"independent_copies,omitempty"`
	Text              string `json:"text"`
}

// assumptions is assumed, for programs.
func assumptions(spec *structure.Spec, relations ...entropy.Relation) assumptionsJSON {
	a := graphAssumptions(spec)
	a.IndependentCopies = acrossRuns(spec, relations)
	a.Text = assumed(spec, relations...)
	return a
}

// assumptionsIn is for a result that is not about entropies, and has a sentence of its own.
func assumptionsIn(sentence string, spec *structure.Spec) assumptionsJSON {
	a := graphAssumptions(spec)
	a.Text = sentence
	return a
}

func graphAssumptions(spec *structure.Spec) assumptionsJSON {
	d := spec.Drawn()
	a := assumptionsJSON{Quantum: d.Quantum.Names(d.Names), Axioms: neverNull(spec.Axioms), Copies: spec.Copies}
	switch d.Quantum {
	case 0:
		a.Latents = "classical"
	case d.Latent:
		a.Latents = "quantum"
	default:
		a.Latents = "mixed"
	}
	return a
}
