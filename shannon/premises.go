package shannon

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
	"github.com/causalent/causalent/internal/pace"
)

// premises is a system as one list of rows, each of which has a name.
type premises struct {
	*system
	matrix  *lp.Matrix
	names   []premise
	negated []bool // the row is minus an equality
}

// Past this many rows, leaving out the plainly redundant ones is worth the
// longer proofs.
const manyRows = 3000

func (s *system) premises(ctx context.Context) (*premises, error) {
	p := &premises{system: s}
	var rows []exact.Row
	add := func(row exact.Row, name premise, negated bool) {
		if len(row) > 0 {
			rows, p.names, p.negated = append(rows, row), append(p.names, name), append(p.negated, negated)
		}
	}
	// The graph's own rows are all positive at one point, so no row is among
	// its own parts, and a sum of two others may go.
	graphRows := slices.IndexFunc(s.inequalities, func(name premise) bool { return name.constraint > 0 })
	if graphRows < 0 {
		graphRows = len(s.inequalities)
	}
	var sums *cone.Sums
	if graphRows > manyRows {
		sums = cone.NewSums(s.Inequalities[:graphRows], len(s.sets))
	}
	for k, name := range s.inequalities {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		if sums == nil || !sums.Splits(s.Inequalities[k]) {
			add(s.Inequalities[k], name, false)
		}
	}
	for k, name := range s.equalities {
		add(s.Equalities[k], name, false)
		add(s.Equalities[k].Neg(), name, true)
	}
	p.matrix = lp.NewMatrix(rows, len(s.sets), nil)
	return p, nil
}

// proof names the weights of a verdict, and adds the d-separations that were
// substituted.
func (p *premises) proof(claim entropy.Relation, v lp.Verdict) (Proof, error) {
	// rest is what the steps so far leave of the claim, by set.
	rest := make(exact.Vector, len(p.forms))
	weights := map[premise]exact.Int{}
	take := func(name premise, w exact.Int) {
		weights[name] = weights[name].Add(w)
		for _, t := range p.terms(name) {
			rest[t.Set] = rest[t.Set].Sub(w.Mul(exact.FromBig(t.Coefficient)))
		}
	}
	for _, t := range claim.Terms {
		rest[t.Set] = v.Scale.Mul(exact.FromBig(t.Coefficient))
	}
	for _, w := range v.Weights {
		if p.negated[w.Col] {
			w.Val = w.Val.Neg()
		}
		take(p.names[w.Col], w.Val)
	}
	// A rule has its own set with the sign -1, and otherwise smaller ones.
	for set := len(rest) - 1; set > 0; set-- {
		if !rest[set].IsZero() && p.rules[set].A != 0 {
			take(premise{Information: p.rules[set]}, rest[set].Neg())
		}
		if !rest[set].IsZero() {
			return Proof{}, errors.New("a proof does not add up")
		}
	}
	divisor := v.Scale
	for _, w := range weights {
		divisor = exact.GCD(divisor, w)
	}
	proof := Proof{Claim: claim, Scale: v.Scale.Quo(divisor).Big()}
	for name, w := range weights {
		if !w.IsZero() {
			proof.Steps = append(proof.Steps, Step{w.Quo(divisor).Big(), name.constraint, name.Information, p.independent(name.Information)})
		}
	}
	slices.SortFunc(proof.Steps, compareSteps)
	return proof, nil
}

// terms returns the joint entropies that add up to a premise.
func (s *system) terms(name premise) []entropy.Term {
	if name.constraint > 0 {
		return s.spec.Constraints[name.constraint-1].Terms
	}
	return name.Formula(false).Relation().Terms
}

// compareSteps puts Shannon's inequalities first, then d-separations, then
// constraints.
func compareSteps(a, b Step) int {
	kind := func(s Step) int {
		if s.Separated {
			return 1
		}
		return 2 * s.Constraint
	}
	return cmp.Or(cmp.Compare(kind(a), kind(b)), (a.A | a.B).Compare(b.A|b.B), a.A.Compare(b.A), a.Given.Compare(b.Given))
}
