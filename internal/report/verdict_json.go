package report

import (
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
)

type verdictJSON struct {
	header
	Relation       *relationJSON   `json:"relation"`
	Typed          string          `json:"typed"`
	Proved         bool            `json:"proved"`
	Meaning        string          `json:"meaning,omitempty"`
	Assumptions    assumptionsJSON `json:"assumptions"`
	Definitions    []string        `json:"definitions,omitempty"`
	Proofs         []proofJSON     `json:"proofs,omitempty"`
	Counterexample []entryJSON     `json:"counterexample,omitempty"`
	*bestJSON
	*witnessJSON
}

type bestJSON struct {
	Constant *string     `json:"constant"`
	Attained []entryJSON `json:"attained,omitempty"`
}

type proofJSON struct {
	Claim relationJSON `json:"claim"`
	Scale *big.Int     `json:"scale"`
	Steps []stepJSON   `json:"steps"`
}

type stepJSON struct {
	Kind       string   `json:"kind"`
	Weight     *big.Int `json:"weight"`
	Quantity   string   `json:"quantity"`
	Constraint int      `json:"constraint,omitempty"`
	Reason     string   `json:"reason"`
}

type entryJSON struct {
	Variables []string `json:"variables"`
	Entropy   *big.Int `json:"entropy"`
}

// entries returns the whole counterexample, small sets first.
func entries(v *derive.Verdict) (out []entryJSON) {
	var sets []entropy.Set
	for set, value := range v.Counterexample {
		if set > 0 && value != nil {
			sets = append(sets, entropy.Set(set))
		}
	}
	for _, set := range slices.SortedFunc(slices.Values(sets), entropy.Set.Compare) {
		out = append(out, entryJSON{set.Names(v.Variables), v.Counterexample[set]})
	}
	return out
}

// JSON writes the same for programs, with whole vectors.
func (v Verdict) JSON() []byte {
	doc := verdictJSON{header: header{"causalent-proof", 1}, Typed: v.typed(), witnessJSON: v.Witness.json()}
	if v.Verdict == nil {
		doc.Meaning = v.noConstant()
		doc.Assumptions = v.assumptions()
		doc.bestJSON = &bestJSON{}
		return encode(doc)
	}
	if v.Best != nil {
		doc.bestJSON = &bestJSON{new(v.Best.Constant.RatString()), entries(v.Best.Attained)}
	}
	inner := textDialect(v.Variables)
	doc.Relation = new(newRelationJSON(v.Relation, v.Relation.Short(), v.Spec.Variables))
	doc.Proved = v.proved()
	doc.Meaning = v.shortMeaning()
	doc.Assumptions = v.assumptions()
	doc.Definitions = v.definitions(inner)
	doc.Counterexample = entries(v.Verdict)
	for _, p := range v.Proofs {
		proof := proofJSON{
			Claim: newRelationJSON(p.Claim, p.Claim.Short(), v.Spec.Variables),
			Scale: p.Scale.Big(),
			Steps: []stepJSON{},
		}
		for _, s := range p.Steps {
			proof.Steps = append(proof.Steps, v.stepJSON(inner, s))
		}
		doc.Proofs = append(doc.Proofs, proof)
	}
	return encode(doc)
}

// shortMeaning is meaning in a few words, on which programs may rely.
func (v Verdict) shortMeaning() string {
	switch {
	case v.Witness.found():
		return "false"
	case v.proved():
		return ""
	case unproved(v.Spec) == notShannon:
		return "false, or " + notShannon
	}
	return unproved(v.Spec)
}

func (v Verdict) stepJSON(d dialect, s derive.Step) stepJSON {
	step := stepJSON{
		Kind:     s.Kind.String(),
		Weight:   s.Weight.Big(),
		Quantity: d.sum(v.Sum(s), big.NewInt(1)),
		Reason:   v.reason(d, s),
	}
	if s.Kind == model.Constraint {
		step.Constraint = s.Number
	}
	return step
}
