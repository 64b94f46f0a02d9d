package task

import (
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// ProveRequest asks whether a relation follows from a spec.
type ProveRequest struct {
	// Spec may be empty. The variables are then those that the relations name.
	Spec     Source
	Premises Premises
	// Relation may have a ? for one coefficient, which asks for the best constant.
	Relation string
	// Given are further relations or Markov chains to assume.
	Given   []string
	Witness WitnessRequest
}

// ProveResult is a proof, a best constant, or entropies that break the relation.
type ProveResult struct {
	Answer report.Verdict
	// Witness is the table of a distribution that breaks the relation, if one was found.
	Witness []byte
}

// Prove decides one relation, or finds its best constant.
func (w *Work) Prove(r ProveRequest) (*ProveResult, error) {
	spec, err := w.specWithGiven(r)
	if err != nil {
		return nil, err
	}
	bound, err := entropy.ParseBound(r.Relation, spec.Variables)
	if err != nil {
		return nil, input.At("the relation", 0, err)
	}
	if bound != nil {
		return w.bestConstant(spec, *bound, r)
	}
	relation, err := entropy.ParseRelation(r.Relation, spec.Variables)
	if err != nil {
		return nil, input.At("the relation", 0, err)
	}

	w.announce("solving the linear programme")
	verdict, err := derive.Decide(w.ctx, spec, relation)
	if err != nil {
		return nil, err
	}
	result := &ProveResult{Answer: report.Verdict{Verdict: verdict, Typed: input.Clean(r.Relation)}}
	if r.Witness.wanted() && !result.Yes() {
		result.Answer.Witness, result.Witness, err = w.witnessAgainst(verdict, r.Witness)
	}
	return result, err
}

func (w *Work) bestConstant(spec *structure.Spec, bound entropy.Bound, r ProveRequest) (*ProveResult, error) {
	if r.Witness.wanted() {
		return nil, refuse("%v needs a relation without a ?", option.Witness)
	}
	w.announce("solving the linear programme")
	best, err := derive.Optimise(w.ctx, spec, bound)
	if err != nil {
		return nil, err
	}
	answer := report.Verdict{Verdict: best.Proof, Bound: bound, Best: best, Typed: input.Clean(r.Relation)}
	return &ProveResult{Answer: answer}, nil
}

// specWithGiven returns the request's spec, or one of free variables, with the given
// relations among its constraints.
func (w *Work) specWithGiven(r ProveRequest) (spec *structure.Spec, err error) {
	switch {
	case !r.Spec.empty():
		spec, err = w.loadSpec(r.Spec, Premises{})
	case len(r.Spec.Hide) > 0:
		err = r.Spec.Hide.Check()
	case r.Premises.Latents == Quantum:
		err = refuse("%s needs a SPEC: free variables are classical", option.Latents.Set(Quantum))
	default:
		spec, err = w.freeSpec(r.Relation, r.Given)
	}
	if err != nil {
		return nil, err
	}
	if err := assume(spec, r.Given); err != nil {
		return nil, err
	}
	return spec, r.Premises.Apply(spec)
}

// Yes says that the relation is proved, or has a best constant.
func (r *ProveResult) Yes() bool { return r.Answer.Verdict != nil && len(r.Answer.Proofs) > 0 }

// Report writes the answer as Text, JSON or LaTeX.
func (r *ProveResult) Report(format Format) ([]byte, error) {
	return writers{Text: r.Answer.Text, JSON: r.Answer.JSON, LaTeX: r.Answer.LaTeX}.write(format, Text)
}
