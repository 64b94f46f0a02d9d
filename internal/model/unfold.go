package model

// From a proof in a section to a proof in the whole system.
//
// In a section, premises add up to the claim only once the sets of each orbit are taken
// for one. Averaging both sides over the group makes that an identity. The average of
// the claim is congruent to the claim, and that of a premise to the mean of its orbit, so
// the group itself is never listed. What is left between the two sides is a sum of
// equalities, whose weights one linear system gives.
//
// Spare nodes need no such step: the rows of their section are premises as they stand.

import (
	"context"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// Unmerged returns the system whose Account takes the weights from Unfold. It may lack its inequalities.
func (s *System) Unmerged() *System {
	if s.section.group == nil {
		return s
	}
	return s.section.group.unmerged
}

// Unfold takes weights with which some premises add up to scale × claim in the columns
// of s, and returns a scale and weights with which they do so in those of Unmerged.
func (s *System) Unfold(
	ctx context.Context, claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int,
) (exact.Int, map[Premise]exact.Int, error) {
	g := s.section.group
	if g == nil {
		return scale, weights, nil
	}
	factor, spread, err := g.spread(ctx, weights)
	if err != nil {
		return scale, nil, err
	}
	return g.balance(claim, scale.Mul(factor), spread)
}

// spread shares a multiple of each inequality's weight evenly among its orbit, and drops the
// equalities. The multiple is the least that keeps the shares whole.
func (g *group) spread(ctx context.Context, weights map[Premise]exact.Int) (exact.Int, map[Premise]exact.Int, error) {
	factor := exact.One
	orbits := map[Premise][]Premise{}
	for p, w := range weights {
		if g.unmerged.Model.Vanishes(p) || p.Kind == Shannon && g.unmerged.zeros.has(p.Information) {
			continue
		}
		if err := pace.Check(ctx); err != nil {
			return factor, nil, err
		}
		// An image is the first of its congruent constraints, and only those are permuted.
		start := p.image(g.generators[0])
		orbits[p] = perm.Orbit(start, g.generators, Premise.image, func(p Premise) Premise { return p })
		size := exact.NewInt(int64(len(orbits[p])))
		factor = exact.LCM(factor, size.Quo(exact.GCD(size, w)))
	}
	spread := map[Premise]exact.Int{}
	for p, orbit := range orbits {
		share := weights[p].Mul(factor).Quo(exact.NewInt(int64(len(orbit))))
		for _, member := range orbit {
			spread[member] = spread[member].Add(share)
		}
	}
	return factor, spread, nil
}

// image returns what a relabelling makes of one of a classical system's inequalities.
func (p Premise) image(r relabelling) Premise {
	switch p.Kind {
	case Constraint:
		p.Number = r.constraints[p.Number]
	case Axiom:
		p.Letters = p.Letters.Rename(r.nodes)
	default:
		p.Information = Rename(p.Information, r.nodes)
		if p.B != 0 && p.B < p.A {
			p.A, p.B = p.B, p.A
		}
	}
	return p
}

// balance adds to some weights the equalities with which they make a multiple of scale × claim.
func (g *group) balance(
	claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int,
) (exact.Int, map[Premise]exact.Int, error) {
	s := g.unmerged
	rest := exact.Sum(s.rest(claim, scale, weights).Sparse(), s.Forms)
	if len(rest) == 0 {
		return scale, weights, nil
	}
	rows := make([]exact.Row, len(g.basis))
	for i, k := range g.basis {
		rows[i] = s.Problem.Equalities[k]
	}
	multiples, factor, ok := exact.Solve(rows, rest, len(s.Sets))
	if !ok {
		return scale, nil, errUnsound
	}
	for p, w := range weights {
		weights[p] = w.Mul(factor)
	}
	for _, t := range multiples.Sparse() {
		weights[s.Equalities[g.basis[t.Col]]] = t.Val
	}
	return scale.Mul(factor), weights, nil
}
