package derive

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// maxProofSets bounds the LP that shortens a proof.
const maxProofSets = 220

// shorten looks for a proof with fewer steps, for as long as it finds one.
func shorten(ctx context.Context, s *model.System, p Proof) (Proof, error) {
	best := p
	best.Steps = chain(slices.Clone(p.Steps))
	for range 4 {
		var err error
		if p, err = reprove(ctx, s, p); err != nil {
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
func reprove(ctx context.Context, s *model.System, p Proof) (Proof, error) {
	m := s.Model
	var sets []entropy.Set
	for _, step := range p.Steps {
		for _, t := range m.Terms(step.Premise) {
			sets = append(sets, t.Set)
		}
	}
	c := model.NewCoordinates(sets)
	if len(c.Sets) == 0 || len(c.Sets) > maxProofSets {
		return p, nil
	}
	var local ledger
	for _, info := range c.Pairwise() {
		if name := m.Name(info); model.NeverNegative(info, m.Quantum) {
			local.add(c.Information(info), name, m.Vanishes(name))
		}
	}
	for _, step := range p.Steps {
		if step.Kind > model.Separation {
			local.add(c.Row(entropy.Relation{Terms: m.Terms(step.Premise)}), step.Premise, m.Vanishes(step.Premise))
		}
	}
	prover := lp.Backend{}.NewProver(lp.NewMatrix(local.rows, len(c.Sets), nil), nil)
	defer prover.Close()
	v, err := prover.Shortest(ctx, c.Row(p.Claim))
	if err != nil || !v.Member {
		return p, err
	}
	return local.proof(s, p.Claim, v)
}

// chain shortens a proof by the chain rule, as long as two steps combine.
func chain(steps []Step) []Step {
	for changed := true; changed; {
		changed = false
		for i := 0; i < len(steps); i++ {
			for k := 0; k < len(steps) && i < len(steps); k++ {
				a, b := steps[i], steps[k]
				if i == k || a.Kind > model.Separation || a.Kind != b.Kind || a.Weight.Cmp(b.Weight) != 0 {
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
		if s.Kind <= model.Separation && s.B != 0 && s.B&-s.B < s.A&-s.A {
			steps[i].A, steps[i].B = s.B, s.A
		}
	}
	slices.SortFunc(steps, compareSteps)
	var out []Step
	for _, s := range steps {
		if last := len(out) - 1; last >= 0 && compareSteps(out[last], s) == 0 {
			out[last].Weight = out[last].Weight.Add(s.Weight)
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
