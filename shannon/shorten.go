package shannon

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/lp"
)

// maxProofSets bounds the LP that shortens a proof.
const maxProofSets = 220

// shorten looks for a proof with fewer steps, for as long as it finds one.
func (s *system) shorten(ctx context.Context, p Proof) (Proof, error) {
	best := p
	best.Steps = chain(slices.Clone(p.Steps))
	for range 4 {
		var err error
		if p, err = s.reprove(ctx, p); err != nil {
			return best, err
		}
		steps := chain(slices.Clone(p.Steps))
		if len(steps) >= len(best.Steps) {
			break
		}
		best = Proof{p.Claim, p.Scale, steps}
	}
	return best, nil
}

// reprove proves p's claim again, from every information that the sets in p can
// form, elemental or not, with weights of the least sum.
func (s *system) reprove(ctx context.Context, p Proof) (Proof, error) {
	var sets []entropy.Set
	for _, step := range p.Steps {
		for _, t := range s.terms(premise{step.Information, step.Constraint}) {
			sets = append(sets, t.Set)
		}
	}
	c := newCoordinates(sets)
	if len(c.sets) == 0 || len(c.sets) > maxProofSets {
		return p, nil
	}
	local := &premises{system: s}
	var rows []exact.Row
	add := func(row exact.Row, name premise, equality bool) {
		rows, local.names, local.negated = append(rows, row), append(local.names, name), append(local.negated, false)
		if equality {
			rows, local.names, local.negated = append(rows, row.Neg()), append(local.names, name), append(local.negated, true)
		}
	}
	for _, m := range pairwise(c) {
		add(c.information(m), premise{Information: m}, s.independent(m))
	}
	for _, step := range p.Steps {
		if step.Constraint > 0 {
			r := s.spec.Constraints[step.Constraint-1]
			add(c.row(r), premise{constraint: step.Constraint}, r.Equality)
		}
	}
	prover := lp.Backend{}.NewProver(lp.NewMatrix(rows, len(c.sets), nil), nil)
	defer prover.Close()
	v, err := prover.Shortest(ctx, c.row(p.Claim))
	if err != nil || !v.Member {
		return p, err
	}
	return local.proof(p.Claim, v)
}

// chain shortens a proof by the chain rule, as long as two steps combine.
func chain(steps []Step) []Step {
	for changed := true; changed; {
		changed = false
		for i := 0; i < len(steps); i++ {
			for k := 0; k < len(steps) && i < len(steps); k++ {
				a, b := steps[i], steps[k]
				if i == k || a.Constraint+b.Constraint > 0 || a.Separated != b.Separated || a.Weight.Cmp(b.Weight) != 0 {
					continue
				}
				if sum, ok := chainRule(a.Information, b.Information); ok {
					steps[i].Information, changed = sum, true
					steps = slices.Delete(steps, k, k+1)
				}
			}
		}
	}
	// Equal quantities add their weights.
	for i, s := range steps {
		if s.B != 0 && s.B&-s.B < s.A&-s.A {
			steps[i].A, steps[i].B = s.B, s.A
		}
	}
	slices.SortFunc(steps, compareSteps)
	var out []Step
	for _, s := range steps {
		if last := len(out) - 1; last >= 0 && compareSteps(out[last], s) == 0 {
			out[last].Weight = new(big.Int).Add(out[last].Weight, s.Weight)
		} else {
			out = append(out, s)
		}
	}
	return slices.DeleteFunc(out, func(s Step) bool { return s.Weight.Sign() == 0 })
}

// chainRule returns first + second as one quantity, if second is conditioned on
// just what first adds. The sum of two d-separations is one again.
func chainRule(first, second entropy.Information) (entropy.Information, bool) {
	ways := func(m entropy.Information) []entropy.Information {
		if m.B == 0 {
			return []entropy.Information{m}
		}
		return []entropy.Information{m, {A: m.B, B: m.A, Given: m.Given}}
	}
	for _, f := range ways(first) {
		for _, s := range ways(second) {
			switch {
			case f.B == 0 && s.B == 0 && s.Given == f.Given|f.A: // H(A|K) + H(B|AK)
				return entropy.Information{A: f.A | s.A, Given: f.Given}, true
			case f.B == 0 || s.A != f.A || s.Given != f.Given|f.B:
			case s.B == 0: // I(A;B|K) + H(A|BK)
				return entropy.Information{A: f.A, Given: f.Given}, true
			default: // I(A;B|K) + I(A;C|BK)
				return entropy.Information{A: f.A, B: f.B | s.B, Given: f.Given}, true
			}
		}
	}
	return first, false
}
