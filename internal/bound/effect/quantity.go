// Package effect bounds a sum of probabilities under interventions, such as an average causal effect.
//
// A strategy says what a district does under any intervention. So if an outcome depends
// on one district, its probability is linear in the mixture of strategies. Without data,
// the bounds are the facets of the polytope with the quantity as one more coordinate
// (formulas.go). With data they are two linear programmes (numbers.go), and samples get
// an interval (interval.go).
package effect

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// Quantity is a constant and some multiples of probabilities.
type Quantity struct {
	constant *big.Rat
	terms    []term
}

// term is a multiple of P(event | do(intervention)). Both have a value by node.
type term struct {
	coefficient         *big.Rat
	event, intervention map[int]string
}

// Parse reads a quantity in the observed nodes of a graph as written. Values stay text,
// since only the data say what they are.
func Parse(text string, d structure.Drawn) (*Quantity, error) {
	p := parser{Scanner: input.Scanner{Rest: text}, Drawn: d}
	q, err := p.sum()
	return q, input.At("the quantity", 0, err)
}

type parser struct {
	input.Scanner
	structure.Drawn
}

var errNotLinear = errors.New("it must be linear: a sum of probabilities, each times a number")

func (p *parser) sum() (*Quantity, error) {
	q := &Quantity{constant: new(big.Rat)}
	negative := p.Sign()
	for more := true; more; negative, more = p.TakeSign() {
		t, err := p.multiple()
		if err != nil {
			return nil, err
		}
		if negative {
			t.coefficient.Neg(t.coefficient)
		}
		if t.event == nil {
			q.constant.Add(q.constant, t.coefficient)
		} else {
			q.terms = append(q.terms, t)
		}
	}
	switch {
	case p.Done():
		return q, nil
	case p.Take("*", "/", "×", "·", "^", "P", "("):
		return nil, errNotLinear
	}
	return nil, p.Expected("+, - or the end")
}

// multiple reads a number, a probability, or a number times a probability over a number.
func (p *parser) multiple() (t term, err error) {
	t.coefficient, err = p.Number()
	if err != nil {
		return t, err
	}
	isConstant := t.coefficient != nil && !p.Take("*")
	t.coefficient = cmp.Or(t.coefficient, big.NewRat(1, 1))
	switch {
	case p.Take("Pr", "P"):
	case p.Take("H(", "I("):
		return t, errors.New("it cannot have both entropies and probabilities")
	case isConstant:
		return t, nil
	default:
		return t, fmt.Errorf("%w; %w", errNotLinear, p.Expected("a probability such as P(Y=1|do(X=1))"))
	}
	if err := p.probability(&t); err != nil {
		return t, err
	}
	if p.Take("/") {
		divisor, err := p.Number()
		if err != nil || divisor == nil || divisor.Sign() == 0 {
			return t, cmp.Or(err, errNotLinear)
		}
		t.coefficient.Quo(t.coefficient, divisor)
	}
	return t, nil
}

// probability reads what follows the P.
func (p *parser) probability(t *term) error {
	t.event, t.intervention = map[int]string{}, map[int]string{}
	if !p.Take("(") {
		return p.Expected("(")
	}
	if err := p.assignments(t, t.event); err != nil {
		return err
	}
	for more := p.Take("|"); more; more = p.Take(",") {
		if !p.Take("do") || !p.Take("(") {
			return errors.New("a conditional probability is a ratio, and so not linear; only do(…) may follow the |. " +
				"For a covariate that nothing confounds, do(C=c) is the same as the condition C=c")
		}
		if err := p.assignments(t, t.intervention); err != nil {
			return err
		}
		if !p.Take(")") {
			return p.Expected(")")
		}
	}
	if !p.Take(")") {
		return p.Expected(")")
	}
	return nil
}

// assignments reads some as in X=1,Z=0 into one part of a term.
func (p *parser) assignments(t *term, values map[int]string) error {
	for more := true; more; more = p.Take(",") {
		name, err := p.Name()
		if err != nil {
			return err
		}
		v, err := input.Find(name, p.Names)
		_, inEvent := t.event[v]
		_, inIntervention := t.intervention[v]
		switch {
		case err != nil:
			return err
		case p.Latent>>v&1 == 1:
			return fmt.Errorf("%s is latent, so it has no values to observe or to set with do", input.Quote(name))
		case inEvent || inIntervention:
			return fmt.Errorf("%s is given a value twice in one probability", input.Quote(name))
		case !p.Take("="):
			return p.Expected("= and a value")
		}
		values[v], err = p.value()
		if err != nil {
			return err
		}
	}
	return nil
}

// value reads a label, which is in quotes or ends at the next comma, bar or bracket.
func (p *parser) value() (string, error) {
	if p.Take(`"`) {
		return p.Quoted()
	}
	end := strings.IndexAny(p.Rest+")", ",|)")
	label := strings.TrimSpace(p.Rest[:end])
	if label == "" {
		return "", p.Expected("a value")
	}
	p.Rest = p.Rest[end:]
	return label, nil
}

// Numbers are found in floating point and printed to a fixed place, so the quantity must be of a moderate size.
var leastScale, mostScale = big.NewRat(1, 1_000), big.NewRat(1_000_000, 1)

// checkScale refuses a quantity whose largest number is outside those limits.
func (q *Quantity) checkScale() error {
	largest := new(big.Rat).Abs(q.constant)
	for _, t := range q.terms {
		if size := new(big.Rat).Abs(t.coefficient); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	if largest.Sign() > 0 && largest.Cmp(leastScale) < 0 || largest.Cmp(mostScale) > 0 {
		const cause = "with data, its largest number must lie between %s and %s in size; rescale it"
		return input.At("the quantity", 0, fmt.Errorf(cause, leastScale.RatString(), mostScale.RatString()))
	}
	return nil
}

// span returns the least and the greatest value that any probabilities give.
func (q *Quantity) span() (low, high float64) {
	low, _ = q.constant.Float64()
	high = low
	for _, t := range q.terms {
		c, _ := t.coefficient.Float64()
		low += min(c, 0)
		high += max(c, 0)
	}
	return low, high
}
