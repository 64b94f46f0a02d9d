package derive

// Deciding one claim.
//
// A model.System has a column for each joint entropy that its equalities leave
// free, and a row for each premise: an inequality aₖ·x ≥ 0 that may be assumed.
// Written in those columns, a claim is a row too, the target t. One LP then
// returns, confirmed in integers, either
//
//	weights  w ≥ 0 and a scale s > 0 with  s·t = Σ wₖaₖ,  or
//	a point  x with  aₖ·x ≥ 0 for every k  and  t·x < 0.
//
// Weights are a proof, once each row is given the name of its premise
// (namedRows.proof). For example, H(A) + H(B) - H(A,B) ≥ 0 has the weight 1 on the
// row of I(A;B).
//
// A point is not yet a counterexample, because the LP does not have every
// premise. It lacks the rows that rowsToOmit left out, and the instances of
// axioms (an axiom with sets of nodes put for its variables), which are too many
// to list. So the prover uses cutting planes:
//
//  1. Solve the LP. If it gives weights, the claim is proved.
//  2. Look for premises that its point breaks. If there are none, the point is a
//     counterexample.
//  3. Add some of them to the LP, and go back to 1.
//
// The point obeys the LP's rows, so each round adds a new one, and as the premises
// are finite the loop ends. The rows stay for the prover's later claims.

import (
	"context"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// Prover decides claims on one goroutine. Each LP starts from the basis of the
// last, so one prover for many claims is quicker than one for each.
type Prover struct {
	*Premises
	lp *lp.Prover
	// allowance, if set, limits the work of solve.
	allowance *allowance
}

// NewProver returns a prover, to be closed after use.
func (p *Premises) NewProver() *Prover {
	return &Prover{Premises: p, lp: p.newLP()}
}

func (p *Premises) newLP() *lp.Prover {
	// The points form a cone, so the LP must fix their scale. It does so by the rows of
	// Size; for classical nodes, that fixes the joint entropy of all of them.
	return lp.Backend{}.NewProver(p.matrix, p.system.Size())
}

// Close frees the solvers.
func (p *Prover) Close() { p.lp.Close() }

// Decide returns a proof of an inequality in the model's nodes. If there is none,
// it returns a counterexample: an entropy for each set, indexed by the set, that
// obeys every premise and breaks the claim. With a proof, that vector is nil.
// For an equality, decide each of its Halves.
func (p *Prover) Decide(ctx context.Context, claim entropy.Relation) (Proof, exact.Vector, error) {
	verdict, counterexample, err := p.solve(ctx, p.system.Substitute(claim.Terms))
	if err != nil || counterexample != nil {
		return Proof{}, counterexample, err
	}
	proof, err := p.proof(ctx, p.system, claim, verdict)
	return proof, nil, err
}

// Brief returns a short proof of a claim that this prover has proved. The LP then
// has all the rows that the claim needs, so no cutting planes are sought.
func (p *Prover) Brief(ctx context.Context, claim entropy.Relation) (proof Proof, err error) {
	unmerged := p.system.Unmerged()
	if unmerged == p.system {
		proof, err = p.shortest(ctx, claim)
	} else {
		proof, err = p.unsymmetric(ctx, claim)
	}
	if err != nil {
		return Proof{}, err
	}
	return shorten(ctx, unmerged, proof)
}

// shortest returns the proof whose weights in the prover's LP have the least sum.
func (p *Prover) shortest(ctx context.Context, claim entropy.Relation) (Proof, error) {
	verdict, err := p.lp.Shortest(ctx, p.system.Substitute(claim.Terms))
	if err != nil {
		return Proof{}, err
	}
	return p.proof(ctx, p.system, claim, verdict)
}

// unsymmetric is shortest for a system that merges orbits. It avoids the whole sum over the group.
func (p *Prover) unsymmetric(ctx context.Context, claim entropy.Relation) (Proof, error) {
	proof, found, err := proveInOrder(ctx, p.system.Unmerged(), claim)
	if found || err != nil {
		return proof, err
	}
	proof, err = p.shortest(ctx, claim)
	if err != nil {
		return Proof{}, err
	}
	return thin(ctx, p.system.Unmerged(), proof)
}

// solve is the loop at the top of this file. It returns a counterexample, or else
// a verdict whose weights refer to the rows that p has afterwards.
func (p *Prover) solve(ctx context.Context, target exact.Row) (lp.Verdict, exact.Vector, error) {
	for {
		verdict, err := p.decideLP(ctx, target)
		if err != nil || verdict.Member {
			return verdict, nil, err
		}
		cuts := brokenRows(p.system, verdict.Point)
		if len(cuts.rows) == 0 {
			// Axioms speak of all sets, and not only of those that have a column.
			entropies := p.system.Entropies(verdict.Point)
			instances, err := p.system.Model.Violated(ctx, entropies, instancesPerColumn*len(p.system.Sets))
			if err != nil || len(instances) == 0 {
				return verdict, entropies, err
			}
			cuts = instanceRows(p.system, instances)
		}
		// An LP cannot grow, so a new one replaces it. Other provers keep the old premises.
		p.lp.Close()
		p.Premises = p.with(cuts)
		p.lp = p.newLP()
	}
}

// brokenRows returns the system's inequalities that are negative at a point of the LP.
//
// Only a row that rowsToOmit left out, as the sum of two others, can be negative.
// Usually none is, since the rows that stay imply it. But two rows can each be
// omitted on account of the other: if c + d = 0, then a = b + c and b = a + d, and
// the LP has neither a nor b. Such a circle needs rows that are 0 on the whole cone.
func brokenRows(s *model.System, point exact.Vector) namedRows {
	var broken namedRows
	for k, row := range s.Problem.Inequalities {
		if row.SignAt(point) < 0 {
			broken.addInequality(row, s.Inequalities[k])
		}
	}
	return broken
}

// instancesPerColumn times the columns is the number of broken instances asked for
// in a round. That is more than are added, since many instances turn into the same row.
// It is not delicate: the best Ingleton constant on five variables with the dfz axioms takes
// 0.03 to 0.04 s with 1, 4 or 16.
const instancesPerColumn = 4

// instanceRows returns the distinct rows of the first instances. It stops just past
// one for each column, which is as many as a basis of the LP can use.
func instanceRows(s *model.System, instances []model.Premise) namedRows {
	var named namedRows
	var seen exact.RowSet
	for _, instance := range instances {
		if len(named.rows) > len(s.Sets) {
			break
		}
		row := s.Substitute(s.Model.Terms(instance))
		if _, isNew := seen.Add(row); isNew {
			named.addInequality(row, instance)
		}
	}
	return named
}
