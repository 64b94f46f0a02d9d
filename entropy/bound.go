package entropy

import (
	"errors"
	"math/big"

	"github.com/causalent/causalent/internal/file/input"
)

// Bound is an inequality with one unknown constant c. It says that the sum of
// the Fixed terms, plus c times that of the Scaled ones, is at least 0.
type Bound struct {
	Fixed, Scaled []Term
	// Greatest says that the unknown stands on the smaller side, so that the
	// greatest constant is the best.
	Greatest bool
}

// ParseBound reads an inequality such as "I(A;B) + I(A;C) <= ? H(A)". If the text
// has no ?, it returns nil and no error.
func ParseBound(text string, names []string) (*Bound, error) {
	b, err := parseBound(input.Clean(text), names)
	return b, input.Fault(err)
}

// parseBound reads the text three times, with different meanings for "? term". A
// relation is linear in that, so the differences between the readings isolate it.
func parseBound(text string, names []string) (*Bound, error) {
	// With 0 for it, what is left is the fixed part.
	p := parser{names: names, unknown: func(sum) sum { return sum{} }}
	plain, err := p.onlyLink(text)
	if err != nil || p.unknowns == 0 {
		return nil, err
	}
	fixed := plain.difference
	if plain.equality {
		return nil, errors.New("a best constant needs <= or >=, not =")
	}
	beyondFixed := func(meaning func(sum) sum) (sum, error) {
		p := parser{names: names, unknown: meaning}
		l, err := p.onlyLink(text)
		if err != nil {
			return nil, err
		}
		return l.difference, l.difference.add(fixed, big.NewRat(-1, 1))
	}
	scaled, err := beyondFixed(func(term sum) sum { return term })
	if err != nil {
		return nil, err
	}
	// The empty set, which terms leaves out, serves as a marker. Its sign tells on
	// which side the unknown stands.
	const marker = Set(0)
	marked, err := beyondFixed(func(sum) sum { return sum{marker: big.NewRat(1, 1)} })
	if err != nil {
		return nil, err
	}
	scale, err := commonDenominator(fixed, scaled)
	if err != nil {
		return nil, err
	}
	return &Bound{Fixed: fixed.terms(scale), Scaled: scaled.terms(scale), Greatest: marked[marker].Sign() < 0}, nil
}
