package derive

// The whole system, or a section.
//
// A section (model.Outline.Section) gives the same answer from a far smaller LP. But its
// proof is a sum over a group, and so is long where the whole system may have a short one.
// So the whole system goes first, for as much work as a person does not notice. That work
// is counted and not timed, so that every machine prints the same proof.

import (
	"context"
	"errors"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project/lp"
)

// The figures are for H(X1,…,Xn) ≥ H(X1), in the whole system of n free variables.
const (
	// maxTriedWhole is the most columns at which the whole system goes first. With 1,023 it takes 0.3 s
	// and one step; with 2,047, 1.6 s and 746 steps; with 4,095, over 6 s.
	maxTriedWhole = 2047
	// headStart is its allowance, which lasts 0.5 to 0.9 s at any of these sizes.
	headStart = 10_000_000
)

// inWholeOrSection does a job that reads only some sums of entropies, which are in the model's nodes.
func inWholeOrSection[T any](
	ctx context.Context, whole *model.Outline, sums []entropy.Relation, job func(*Prover) (*T, error),
) (*T, error) {
	section, err := whole.SectionIfLarge(ctx, sums...)
	if err != nil {
		return nil, err
	}
	if section != whole && whole.Columns() <= maxTriedWhole {
		result, err := withProver(ctx, whole, &allowance{left: headStart}, job)
		if !errors.Is(err, errAllowance) {
			return result, err
		}
	}
	return withProver(ctx, section, nil, job)
}

func withProver[T any](ctx context.Context, o *model.Outline, a *allowance, job func(*Prover) (*T, error)) (*T, error) {
	s, err := o.System(ctx)
	if err != nil {
		return nil, err
	}
	premises, err := NewPremises(ctx, s)
	if err != nil {
		return nil, err
	}
	prover := premises.NewProver()
	defer prover.Close()
	prover.allowance = a
	return job(prover)
}

var errAllowance = errors.New("the allowance of work is used up")

// allowance is some work, in rows of an LP times rounds of its solver.
type allowance struct{ left int }

// metered is a context that ends when an allowance does. A solver asks for Err once in
// each round of a few steps, from its one goroutine, and each time is charged.
type metered struct {
	context.Context
	*allowance
	charge int
	cancel context.CancelCauseFunc
}

func (m metered) Err() error {
	m.left -= m.charge
	if m.left < 0 {
		m.cancel(errAllowance)
	}
	return m.Context.Err()
}

// decideLP solves the prover's LP within its allowance.
func (p *Prover) decideLP(ctx context.Context, target exact.Row) (lp.Verdict, error) {
	if p.allowance == nil {
		return p.lp.Decide(ctx, target)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	return p.lp.Decide(metered{ctx, p.allowance, len(p.rows), cancel}, target)
}
