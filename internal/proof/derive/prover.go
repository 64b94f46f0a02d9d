// Package derive finds proofs: it writes a relation as a sum of a model's
// premises, or finds entropies that obey them all and break it.
package derive

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
)

// Proof shows that Scale times the sum of Claim's terms is the sum of its Steps.
type Proof struct {
	Claim entropy.Relation
	Scale exact.Int
	Steps []Step
}

// Step is a multiple of a premise.
type Step struct {
	model.Premise
	Weight exact.Int
}

// Halves returns the one or two inequalities that a relation says.
func Halves(r entropy.Relation) []entropy.Relation {
	out := []entropy.Relation{{Terms: r.Terms}}
	if r.Equality {
		var negated entropy.Relation
		for _, t := range r.Terms {
			negated.Terms = append(negated.Terms, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Neg(t.Coefficient)})
		}
		out = append(out, negated)
	}
	return out
}

// ledger is a list of inequalities, each of which is a premise or minus one.
type ledger struct {
	rows    []exact.Row
	entries []Step
}

func (l *ledger) add(row exact.Row, p model.Premise, equality bool) {
	if len(row) == 0 {
		return
	}
	l.rows, l.entries = append(l.rows, row), append(l.entries, Step{p, exact.One})
	if equality {
		l.rows, l.entries = append(l.rows, row.Neg()), append(l.entries, Step{p, exact.One.Neg()})
	}
}

// proof names the weights of a verdict, and adds the zeros that were substituted.
func (l *ledger) proof(s *model.System, claim entropy.Relation, v lp.Verdict) (Proof, error) {
	weights := map[model.Premise]exact.Int{}
	for _, w := range v.Weights {
		e := l.entries[w.Col]
		weights[e.Premise] = weights[e.Premise].Add(e.Weight.Mul(w.Val))
	}
	weights, err := s.Account(claim, v.Scale, weights)
	divisor := v.Scale
	for _, w := range weights {
		divisor = exact.GCD(divisor, w)
	}
	proof := Proof{Claim: claim, Scale: v.Scale.Quo(divisor)}
	for p, w := range weights {
		if !w.IsZero() {
			proof.Steps = append(proof.Steps, Step{p, w.Quo(divisor)})
		}
	}
	slices.SortFunc(proof.Steps, compareSteps)
	return proof, err
}

func compareSteps(a, b Step) int { return a.Compare(b.Premise) }

// Premises are a system's rows, prepared for any number of provers.
type Premises struct {
	system *model.System
	ledger
	matrix *lp.Matrix
}

// Past this many rows, leaving out the sums of two others is worth the longer
// proofs.
const manyRows = 3000

// NewPremises prepares a system.
func NewPremises(ctx context.Context, s *model.System) (*Premises, error) {
	rows := s.Problem.Inequalities
	spare := make([]bool, len(rows))
	if elemental := exact.Distinct(rows); len(elemental) > manyRows {
		sums := cone.NewSums(elemental, len(s.Sets))
		for k, row := range rows {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			spare[k] = s.Inequalities[k].Kind == model.Shannon && sums.Splits(row)
		}
	}
	p := &Premises{system: s}
	for k, name := range s.Inequalities {
		if !spare[k] {
			p.add(s.Problem.Inequalities[k], name, false)
		}
	}
	for k, name := range s.Equalities {
		p.add(s.Problem.Equalities[k], name, true)
	}
	p.matrix = lp.NewMatrix(p.rows, len(s.Sets), nil)
	return p, nil
}

// Prover decides claims on one goroutine, each starting from the last.
type Prover struct {
	*Premises
	lp *lp.Prover
}

// NewProver returns a prover, to be closed after use.
func (p *Premises) NewProver() *Prover {
	return &Prover{p, lp.Backend{}.NewProver(p.matrix, p.system.Size())}
}

// Close frees the solvers.
func (p *Prover) Close() { p.lp.Close() }

// Decide returns a proof of an inequality in the model's nodes or else, by set,
// entropies that obey every premise and break it.
func (p *Prover) Decide(ctx context.Context, claim entropy.Relation) (Proof, exact.Vector, error) {
	v, h, err := p.settle(ctx, p.system.Substitute(claim.Terms))
	if err != nil || h != nil {
		return Proof{}, h, err
	}
	proof, err := p.proof(p.system, claim, v)
	return proof, nil, err
}

// Brief returns a short proof of a claim that Decide has proved.
func (p *Prover) Brief(ctx context.Context, claim entropy.Relation) (Proof, error) {
	v, err := p.lp.Shortest(ctx, p.system.Substitute(claim.Terms))
	if err != nil {
		return Proof{}, err
	}
	proof, err := p.proof(p.system, claim, v)
	if err != nil {
		return Proof{}, err
	}
	return shorten(ctx, p.system, proof)
}

// Plain proves, with no LP, a claim that is one information or minus a d-separation.
func Plain(m *model.Model, claim entropy.Relation) (Proof, bool) {
	if len(claim.Terms) > 4 || len(claim.Terms) == 0 {
		return Proof{}, false
	}
	sum := claim.Short().Summands
	step := Step{m.Name(sum[0].Information), exact.FromBig(sum[0].Coefficient)}
	ok := len(sum) == 1 && m.Exists(step.A|step.B|step.Given) && model.NeverNegative(step.Information, m.Quantum) && claim.Compare(claim.Normal()) == 0 && (step.Weight.Sign() > 0 || m.Vanishes(step.Premise))
	return Proof{claim, exact.One, []Step{step}}, ok
}
