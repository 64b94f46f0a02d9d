package derive

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// namedRows are the rows of an LP, each with the premise that it stands for. The
// LP knows only inequalities and non-negative weights, so a premise that is 0
// has two rows: itself and its negative.
type namedRows struct {
	rows  []exact.Row
	names []Step // rows[k] is names[k]: a premise with the weight 1 or -1
}

// addInequality adds row ≥ 0, unless the row is 0 and so says nothing.
func (n *namedRows) addInequality(row exact.Row, p model.Premise) {
	n.add(row, Step{p, exact.One})
}

// addEquality adds row = 0, as two inequalities.
func (n *namedRows) addEquality(row exact.Row, p model.Premise) {
	n.add(row, Step{p, exact.One})
	n.add(row.Neg(), Step{p, exact.One.Neg()})
}

func (n *namedRows) add(row exact.Row, name Step) {
	if len(row) > 0 {
		n.rows = append(n.rows, row)
		n.names = append(n.names, name)
	}
}

// proof turns the weights that an LP found for these rows into a proof of claim.
func (n *namedRows) proof(ctx context.Context, s *model.System, claim entropy.Relation, v lp.Verdict) (Proof, error) {
	// The two rows of an equality merge into one weight, of either sign.
	weights := map[model.Premise]exact.Int{}
	for _, w := range v.Weights {
		name := n.names[w.Col]
		weights[name.Premise] = weights[name.Premise].Add(name.Weight.Mul(w.Val))
	}
	// So far the sum is the claim only in the system's columns. Unfold sums it over the
	// symmetries, and Account adds the equalities that were substituted, to make it so as written.
	scale, weights, err := s.Unfold(ctx, claim, v.Scale, weights)
	if err != nil {
		return Proof{}, err
	}
	weights, err = s.Unmerged().Account(claim, scale, weights)
	if err != nil {
		return Proof{}, err
	}
	divisor := scale
	for _, w := range weights {
		divisor = exact.GCD(divisor, w)
	}
	proof := Proof{Claim: claim, Scale: scale.Quo(divisor)}
	for premise, w := range weights {
		if !w.IsZero() {
			proof.Steps = append(proof.Steps, Step{premise, w.Quo(divisor)})
		}
	}
	slices.SortFunc(proof.Steps, compareSteps)
	return proof, nil
}

// Premises are a system's rows, prepared for an LP. They never change, so any
// number of provers can share them.
type Premises struct {
	system *model.System
	namedRows
	matrix *lp.Matrix // the rows, in the form that the solvers read
}

// NewPremises prepares a system.
func NewPremises(ctx context.Context, s *model.System) (*Premises, error) {
	omit, err := rowsToOmit(ctx, s)
	if err != nil {
		return nil, err
	}
	var named namedRows
	for k, premise := range s.Inequalities {
		if !omit[k] {
			named.addInequality(s.Problem.Inequalities[k], premise)
		}
	}
	for k, premise := range s.Equalities {
		named.addEquality(s.Problem.Equalities[k], premise)
	}
	return prepare(s, named), nil
}

func prepare(s *model.System, named namedRows) *Premises {
	return &Premises{system: s, namedRows: named, matrix: lp.NewMatrix(named.rows, len(s.Sets), nil)}
}

// with returns new premises that have some more rows, after those of p.
func (p *Premises) with(more namedRows) *Premises {
	return prepare(p.system, namedRows{
		rows:  slices.Concat(p.rows, more.rows),
		names: slices.Concat(p.names, more.names),
	})
}

// manyRows is the number of distinct rows past which a smaller LP is worth longer proofs.
// Proving the last facet of `pairs` (4,651 rows) takes 0.09 s and 299 steps, against 0.11
// to 0.17 s and 293 steps with every row. At 556 rows (`hub`) the choice is lost in the noise.
const manyRows = 3000

// rowsToOmit marks, in a large system, the Shannon inequalities that are the sum
// of two other rows. A proof can use the two instead. If a row is omitted wrongly,
// the prover takes it back, so this affects only speed and the length of proofs.
func rowsToOmit(ctx context.Context, s *model.System) ([]bool, error) {
	rows := s.Problem.Inequalities
	omit := make([]bool, len(rows))
	distinct := exact.Distinct(rows)
	if len(distinct) <= manyRows {
		return omit, nil
	}
	sums := cone.NewSums(distinct, len(s.Sets))
	for k, row := range rows {
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
		omit[k] = s.Inequalities[k].Kind == model.Shannon && sums.Splits(row)
	}
	return omit, nil
}
