package entropic

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
)

// Numbers are the bounds on a quantity at a table's entropies.
type Numbers struct {
	Lower, Upper Side
	// Moved is the most that an entropy had to move, in bits, to obey the premises.
	Moved float64
}

// Side is a lower or an upper bound.
type Side struct {
	// Line is nil if it is proved that there is none. The numbers are then infinite.
	Line  *Line
	Value float64
	// Limit is the end of the confidence interval. For an exact table it is the Value.
	Limit float64
}

var errFloats = errors.New("floating point did not find a best line that integers confirm; " +
	"the formulas, without data, do not depend on it")

// The LP's tolerance is 10⁻¹⁰, so it sees no coefficient far below 2⁻³⁰ of the largest.
// The limit on the scale keeps every variance finite.
const (
	maxCoefficientBits = 30
	maxScale           = 1e50
)

// FitsFloats refuses a quantity whose numbers could not be computed.
func (q *Quantity) FitsFloats() error {
	scale, _ := q.Scale.Float64()
	long := slices.ContainsFunc(
		q.Terms,
		func(t entropy.Term) bool { return t.Coefficient.BitLen() > maxCoefficientBits },
	)
	if long || scale > maxScale || scale < 1/maxScale {
		return input.At("the quantity", 0, errors.New("with data, the coefficients must lie between 1e-50 and 1e50, "+
			"and be in the ratios of whole numbers of at most 9 digits"))
	}
	return nil
}

// Numbers returns the best line on each side, with its value.
func (q *Quantity) Numbers(ctx context.Context, data *stats.Observation) (Numbers, error) {
	m, err := q.model(data.Sets)
	if err != nil {
		return Numbers{}, err
	}
	read := []entropy.Relation{m.Import(q.Sum())}
	for _, term := range sumOf(data.Sets) {
		read = append(read, m.Import(entropy.Relation{Terms: []entropy.Term{term}}))
	}
	system, err := systemFor(ctx, m, read...)
	if err != nil {
		return Numbers{}, err
	}
	premises, err := derive.NewPremises(ctx, system)
	if err != nil {
		return Numbers{}, err
	}
	s := &search{programme: newProgramme(system, data.Sets), quantity: q, data: data, prover: premises.NewProver()}
	defer s.prover.Close()
	if s.point, err = s.nearest(ctx, data.Entropies); err != nil {
		return Numbers{}, err
	}
	n := Numbers{Moved: floats.Distance(s.point, data.Entropies, math.Inf(1))}
	if n.Lower, err = s.side(ctx, 1); err != nil {
		return Numbers{}, err
	}
	if n.Upper, err = s.side(ctx, -1); err != nil {
		return Numbers{}, err
	}
	// Both lines hold at the point, so only rounding can make them cross.
	n.Upper.Value = max(n.Upper.Value, n.Lower.Value)
	n.Upper.Limit = max(n.Upper.Limit, n.Upper.Value)
	return n, nil
}

// systemFor returns a system for LPs that read only some sums of entropies.
func systemFor(ctx context.Context, m *model.Model, sums ...entropy.Relation) (*model.System, error) {
	o, err := m.Outline(ctx)
	if err != nil {
		return nil, err
	}
	o, err = o.SectionIfLarge(ctx, sums...)
	if err != nil {
		return nil, err
	}
	return o.System(ctx)
}

// search is the state of one call of Numbers.
type search struct {
	*programme
	quantity *Quantity
	data     *stats.Observation
	prover   *derive.Prover
	// point is the nearest to the data's entropies that obeys the premises.
	point []float64
}

// side returns the lower bound for the sign 1, and the upper one for -1.
func (s *search) side(ctx context.Context, sign float64) (Side, error) {
	direction := big.NewInt(int64(sign))
	target := times(s.quantity.Terms, direction)
	terms, scale, err := s.bestLine(ctx, target)
	if scale == nil || err != nil {
		return Side{Value: -sign * math.Inf(1), Limit: -sign * math.Inf(1)}, err
	}
	line := s.quantity.line(terms, new(big.Int).Mul(scale, direction)).shortened(model.NewCoordinates(s.sets).Has)

	// Here the numbers are lower bounds on the sign times the quantity.
	weights := line.weights(s.sets)
	floats.Scale(sign, weights)
	value := floats.Dot(weights, s.point)
	limit := value
	if !s.data.Exact {
		limit = min(value, s.data.Least(weights))
	}
	neverNegative, err := s.proves(ctx, target)
	if neverNegative {
		value = max(value, 0)
		limit = max(limit, 0)
	}
	// Adding 0 turns -0 into 0.
	return Side{Line: &line, Value: sign*value + 0, Limit: sign*limit + 0}, err
}

// proves decides in integers whether a sum is never negative.
func (s *search) proves(ctx context.Context, sum []entropy.Term) (bool, error) {
	claim := entropy.Relation{Terms: sum}.Normal()
	if len(claim.Terms) == 0 {
		return true, nil
	}
	_, counterexample, err := s.prover.Decide(ctx, s.system.Model.Import(claim))
	return err == nil && counterexample == nil, err
}

// penalties are tried in turn. The point lies on the boundary of the cone, where many lines
// are best. A penalty picks one with small coefficients, and outweighs the point's own
// rounding. The first is just above the LP's tolerance.
var penalties = []float64{1e-8, 1e-7, 1e-6}

// bestLine proves that scale × target is at least the sum of terms, which is as great as it
// can be at the point. The scale is nil if there is no such line.
func (s *search) bestLine(ctx context.Context, target []entropy.Term) ([]entropy.Term, *big.Int, error) {
	for i, penalty := range append(penalties[:1:1], penalties...) {
		terms, scale, err := s.propose(ctx, target, penalty)
		if scale != nil || err != nil {
			return terms, scale, err
		}
		// A first failure mostly means that there is no line, or none without the axioms.
		if i > 0 {
			continue
		}
		if bounded, err := s.bounded(ctx, target); !bounded {
			return nil, nil, err
		}
	}
	return nil, nil, errFloats
}

// propose is bestLine for one penalty. The scale is nil if the LP fails.
func (s *search) propose(
	ctx context.Context, target []entropy.Term, penalty float64,
) ([]entropy.Term, *big.Int, error) {
	row := s.system.Substitute(s.system.Model.Import(entropy.Relation{Terms: target}).Terms)
	if len(row) == 0 {
		return nil, big.NewInt(1), nil
	}
	best, err := s.solve(ctx, question{target: row, entropies: s.point, penalty: penalty})
	if err != nil || !best.Found {
		return nil, nil, err
	}
	// The whole basis takes longer to solve for, but has the weights that pass for 0.
	positive, _ := best.Support(len(s.columns))
	for _, support := range [][]int{positive, best.Basis} {
		c, scale, ok := s.coefficients(row, support)
		if !ok {
			continue
		}
		terms := termsOf(c, s.sets)
		slack := slices.Concat(times(target, scale.Big()), times(terms, exact.One.Neg().Big()))
		if proved, err := s.proves(ctx, slack); proved || err != nil {
			return terms, scale.Big(), err
		}
	}
	return nil, nil, nil
}

// bounded decides in integers whether the target has a lower bound. By Farkas' lemma it has one
// just if it cannot be negative while all measured entropies are 0. The LP is given the
// instances of axioms that show so.
func (s *search) bounded(ctx context.Context, target []entropy.Term) (bool, error) {
	silent := *s.system.Model
	silence := silent.Import(entropy.Relation{Terms: sumOf(s.sets), Equality: true}).Normal()
	silent.Constraints = append(slices.Clip(silent.Constraints), silence)
	claim := silent.Import(entropy.Relation{Terms: target})
	system, err := systemFor(ctx, &silent, claim)
	if err != nil {
		return false, err
	}
	premises, err := derive.NewPremises(ctx, system)
	if err != nil {
		return false, err
	}
	prover := premises.NewProver()
	defer prover.Close()
	proof, counterexample, err := prover.Decide(ctx, claim)
	for _, step := range proof.Steps {
		if step.Kind == model.Axiom {
			s.assume(step.Premise)
		}
	}
	return err == nil && counterexample == nil, err
}
