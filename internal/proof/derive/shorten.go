package derive

// Shortening a proof.
//
// The LP's premises are elemental, so its proofs are long: I(A;B,C) ≥ 0 comes out
// as I(A;B) + I(A;C|B). Two things shorten them. A second, small LP may use any
// information among the sets that the proof mentions, and the chain rule merges
// pairs of steps. Neither promises the shortest proof.
//
// A proof from a section is a sum over a group, and is longer still. proveInOrder
// tries to do without it, and thin keeps only a part of it.
//
// With a huge group on 14 variables or more, a proof that is not found in order can have
// hundreds of thousands of steps.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// maxProofSets bounds the columns of the second LP, which has a row for nearly each pair of them.
// The proof of the last facet of `pairs` has 410 sets. Taking it on would cut 299 steps to
// 196, but take 1.5 s in place of 0.09 s.
const maxProofSets = 220

// maxRounds bounds the number of times that the second LP is solved.
// On that same proof, 1, 2, 4 and 16 rounds leave 207, 201, 196 and 196 steps.
const maxRounds = 4

// shorten looks for a proof with fewer steps, for as long as it finds one.
func shorten(ctx context.Context, s *model.System, p Proof) (Proof, error) {
	best := p.merged()
	for range maxRounds {
		// The next round starts from the unmerged steps, which mention more sets.
		var err error
		p, err = reprove(ctx, s, p)
		if err != nil {
			return best, err
		}
		merged := p.merged()
		if len(merged.Steps) >= len(best.Steps) {
			break
		}
		best = merged
	}
	return best, nil
}

// columnsOf numbers the sets in a proof.
func columnsOf(m *model.Model, p Proof) model.Coordinates {
	var sets []entropy.Set
	for _, step := range p.Steps {
		for _, t := range m.Terms(step.Premise) {
			sets = append(sets, t.Set)
		}
	}
	return model.NewCoordinates(sets)
}

// informations returns every information that some sets can form, elemental or not.
func informations(m *model.Model, columns model.Coordinates) (premises []model.Premise) {
	for _, info := range columns.Pairwise() {
		if model.NeverNegative(info, m.Quantum) {
			premises = append(premises, m.Name(info))
		}
	}
	return premises
}

// reprove proves p's claim again, from the informations among the sets in p. Failing that, it returns p.
func reprove(ctx context.Context, s *model.System, p Proof) (Proof, error) {
	columns := columnsOf(s.Model, p)
	if len(columns.Sets) == 0 || len(columns.Sets) > maxProofSets {
		return p, nil
	}
	premises := informations(s.Model, columns)
	// Of the other kinds of premise, offer only those that the proof uses already.
	for _, step := range p.Steps {
		if !step.isInformation() {
			premises = append(premises, step.Premise)
		}
	}
	shorter, found, err := proveFrom(ctx, s, p.Claim, columns, premises)
	if !found {
		return p, err
	}
	return shorter, err
}

// maxThinnedSets bounds the columns of thin's LP. For secret sharing on the Petersen graph it has 1,294,
// takes 0.2 s, and leaves about 250 steps in place of 1,770.
const maxThinnedSets = 2000

// thin proves p's claim again from p's own premises. A sum over a group is the mean of many
// proofs, and the LP picks one of them. Failing that, it returns p.
func thin(ctx context.Context, s *model.System, p Proof) (Proof, error) {
	columns := columnsOf(s.Model, p)
	if len(columns.Sets) == 0 || len(columns.Sets) > maxThinnedSets {
		return p, nil
	}
	var premises []model.Premise
	for _, step := range p.Steps {
		premises = append(premises, step.Premise)
	}
	shorter, found, err := proveFrom(ctx, s, p.Claim, columns, premises)
	// The weights can grow from one digit to six, which a small saving is not worth.
	if !found || 2*len(shorter.Steps) > len(p.Steps) {
		return p, err
	}
	return shorter, err
}

// maxInOrderSets bounds the columns of proveInOrder's LP. Shearer's inequality for all triples of
// 16 variables has about 700, and is proved in 0.6 s.
const maxInOrderSets = 1000

// proveInOrder seeks a proof that takes the nodes one by one, as the usual proofs of
// subadditivity and of Han's and Shearer's inequalities do. Its sets are the beginnings of
// the claim's. Such a proof has a few steps where a sum over a group has thousands.
func proveInOrder(ctx context.Context, s *model.System, claim entropy.Relation) (Proof, bool, error) {
	m := s.Model
	var sets []entropy.Set
	for node := range m.Names {
		soFar := entropy.Set(2)<<node - 1
		sets = append(sets, soFar&model.Mentioned(claim))
		for _, t := range claim.Terms {
			sets = append(sets, soFar&t.Set)
		}
	}
	sets = slices.DeleteFunc(sets, func(set entropy.Set) bool { return set == 0 })
	var constraints []model.Premise
	for i, c := range m.Constraints {
		constraints = append(constraints, model.Premise{Kind: model.Constraint, Number: i + 1})
		for _, t := range c.Terms {
			sets = append(sets, t.Set)
		}
	}
	columns := model.NewCoordinates(sets)
	if len(columns.Sets) == 0 || len(columns.Sets) > maxInOrderSets {
		return Proof{}, false, nil
	}
	return proveFrom(ctx, s, claim, columns, append(informations(m, columns), constraints...))
}

// proveFrom seeks a proof from some premises, with weights of the least sum. The columns have their sets.
func proveFrom(
	ctx context.Context, s *model.System, claim entropy.Relation, columns model.Coordinates, premises []model.Premise,
) (proof Proof, found bool, err error) {
	m := s.Model
	var local namedRows
	for _, premise := range premises {
		row := columns.Row(entropy.Relation{Terms: m.Terms(premise)})
		if m.Vanishes(premise) {
			local.addEquality(row, premise)
		} else {
			local.addInequality(row, premise)
		}
	}
	prover := lp.Backend{}.NewProver(lp.NewMatrix(local.rows, len(columns.Sets), nil), nil)
	defer prover.Close()
	verdict, err := prover.Shortest(ctx, columns.Row(claim))
	if err != nil || !verdict.Member {
		return Proof{}, false, err
	}
	proof, err = local.proof(ctx, s, claim, verdict)
	return proof, err == nil, err
}

// maxChained bounds the steps of which every pair is tried. Only a sum over a large group has more:
// up to one for each elemental quantity.
const maxChained = 10_000

// merged returns p with its steps joined as far as the chain rule goes.
func (p Proof) merged() Proof {
	if len(p.Steps) <= maxChained {
		p.Steps = addEqualSteps(chainSteps(slices.Clone(p.Steps)))
	}
	return p
}

// chainSteps overwrites steps, replacing two of one kind and one weight by their
// sum for as long as some sum is a single information.
func chainSteps(steps []Step) []Step {
	for changed := true; changed; {
		changed = false
		// The list shrinks under both loops. A pair that this skips is seen in the next pass.
		for i := 0; i < len(steps); i++ {
			for k := 0; k < len(steps) && i < len(steps); k++ {
				a, b := &steps[i], &steps[k]
				// Nearly every pair fails this first test, which costs least.
				if b.Given != a.Given|a.A && b.Given != a.Given|a.B {
					continue
				}
				if i == k || !a.isInformation() || a.Kind != b.Kind || a.Weight.Cmp(b.Weight) != 0 {
					continue
				}
				if sum, ok := chainRule(a.Information, b.Information); ok {
					steps[i].Information = sum
					steps = slices.Delete(steps, k, k+1)
					changed = true
				}
			}
		}
	}
	return steps
}

// addEqualSteps sorts steps, adds the weights of equal premises, and drops those that cancel.
func addEqualSteps(steps []Step) []Step {
	// I(A;B|K) is I(B;A|K), so put the side with the lowest node first.
	lowest := func(s entropy.Set) entropy.Set { return s & -s }
	for i, s := range steps {
		if s.isInformation() && s.B != 0 && lowest(s.B) < lowest(s.A) {
			steps[i].A, steps[i].B = s.B, s.A
		}
	}
	slices.SortFunc(steps, compareSteps)
	var sum []Step
	for _, s := range steps {
		if last := len(sum) - 1; last >= 0 && compareSteps(sum[last], s) == 0 {
			sum[last].Weight = sum[last].Weight.Add(s.Weight)
		} else {
			sum = append(sum, s)
		}
	}
	return slices.DeleteFunc(sum, func(s Step) bool { return s.Weight.IsZero() })
}

// chainRule returns first + second as one quantity, if second is conditioned on
// just what first adds. The sum of two d-separations is one again.
func chainRule(first, second entropy.Information) (entropy.Information, bool) {
	for _, f := range spellings(first) {
		for _, s := range spellings(second) {
			continues := f.B != 0 && s.A == f.A && s.Given == f.Given|f.B
			switch {
			case f.B == 0 && s.B == 0 && s.Given == f.Given|f.A: // H(A|K) + H(B|A,K) = H(A,B|K)
				return entropy.Information{A: f.A | s.A, Given: f.Given}, true
			case continues && s.B == 0: // I(A;B|K) + H(A|B,K) = H(A|K)
				return entropy.Information{A: f.A, Given: f.Given}, true
			case continues: // I(A;B|K) + I(A;C|B,K) = I(A;B,C|K)
				return entropy.Information{A: f.A, B: f.B | s.B, Given: f.Given}, true
			}
		}
	}
	return first, false
}

// spellings returns I(A;B|K) with I(B;A|K), or a conditional entropy alone.
func spellings(info entropy.Information) []entropy.Information {
	if info.B == 0 {
		return []entropy.Information{info}
	}
	return []entropy.Information{info, {A: info.B, B: info.A, Given: info.Given}}
}
