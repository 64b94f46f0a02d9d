package entropy

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// Limits on one relation. The longest facets known take a few kilobytes.
const (
	maxLength  = 1 << 20
	maxNesting = 100
	// A co-information of k parts has 2ᵏ terms, so a short text can be vast.
	maxParts = 16
	maxTerms = 1 << 20
	// Products and sums of fractions grow without any one of them being long.
	maxBits = 1 << 16
)

// ParseRelation reads a relation such as "I(A;B|C) <= 1/2 H(A)" among at most
// 32 named variables. Decimals are exact. A # starts a comment. It also reads the usual
// LaTeX, and a Markov chain as X/Y/Z or X -> Y -> Z.
func ParseRelation(text string, names []string) (Relation, error) {
	p := parser{names: names}
	r, err := p.relation(input.Clean(text))
	return r, input.Fault(err)
}

// List is a set of relations among named variables.
type List struct {
	Variables []string
	Relations []Relation
}

// ParseList reads one relation a line. If names is nil, the variables are those
// that appear, in order of appearance. There may be up to 32.
func ParseList(text string, names []string) (List, error) {
	p := parser{names: names, learn: names == nil}
	var relations []Relation
	for i, line := range strings.Split(input.Clean(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' || strings.IndexByte(`\$%`, line[0]) >= 0 && environment().MatchString(line) {
			continue
		}
		r, err := p.relation(line)
		if err != nil {
			return List{}, input.At("", i+1, err)
		}
		relations = append(relations, r)
	}
	return List{p.names, relations}, nil
}

type parser struct {
	input.Scanner
	names []string
	learn bool
	terms int
	// unknown, if set, says what a term stands for when its coefficient is ?.
	unknown  func(sum) sum
	unknowns int
}

// sum is a linear expression with rational coefficients.
type sum map[Set]*big.Rat

func (s sum) add(t sum, times *big.Rat) error {
	for set, c := range t {
		v := new(big.Rat).Mul(c, times)
		if old := s[set]; old != nil {
			v.Add(v, old)
		}
		if v.Num().BitLen()+v.Denom().BitLen() > maxBits {
			return errTooLarge
		}
		s[set] = v
	}
	return nil
}

var (
	errTooLarge  = fmt.Errorf("a coefficient grows beyond %d bits", maxBits)
	decimalComma = input.Pattern(`^,[0-9]`)
	lineNumber   = input.Pattern(`^[0-9]+\.\s*[HI(]|^[0-9]+\.\s+[0-9]`)
	minusSigns   = []string{"-", "−", "–"}
)

func (p *parser) relation(text string) (Relation, error) {
	s, equality, err := p.difference(text)
	if err != nil {
		return Relation{}, err
	}
	scale, err := commonDenominator(s)
	if err != nil {
		return Relation{}, err
	}
	return Relation{s.terms(scale), equality}.Normal(), nil
}

// difference reads a relation as its larger side less its smaller one.
func (p *parser) difference(text string) (sum, bool, error) {
	switch {
	case len(text) > maxLength:
		return nil, false, fmt.Errorf("a relation is longer than the limit of %d MiB", maxLength>>20)
	case len(p.names) > maxNames:
		return nil, false, errTooMany
	}
	if p.Rest, p.terms = fromTeX(text), 0; isChain(p.Rest) {
		s, err := p.chain()
		return s, true, err
	}
	whole := p.Rest
	smaller, err := p.sum(0)
	if err != nil && p.Rest == strings.TrimLeft(whole, " ") && whole != "" && !strings.Contains(whole, "(") {
		return nil, false, fmt.Errorf("%w; write an independence as I(X;Y|Z) = 0, and a Markov chain as X/Y/Z", err)
	} else if err != nil {
		return nil, false, err
	}
	flip, equality := false, false
	switch {
	case p.Take("<=", "≤", "⩽", "≦"):
	case p.Take(">=", "≥", "⩾", "≧"):
		flip = true
	case p.Take("==", "="):
		equality = true
	case p.Take("<", ">"):
		return nil, false, errors.New("strict inequalities are not supported; write <= or >=")
	default:
		return nil, false, p.Expected("+, -, <=, >= or =")
	}
	larger, err := p.sum(0)
	if err != nil {
		return nil, false, err
	}
	p.Take(",", ".", ";") // as a displayed formula ends
	if !p.Done() && !p.Take("#") {
		return nil, false, p.Expected("+, - or the end of the relation")
	}
	if flip {
		smaller, larger = larger, smaller
	}
	if err := larger.add(smaller, big.NewRat(-1, 1)); err != nil {
		return nil, false, err
	}
	return larger, equality, nil
}

func (p *parser) sum(depth int) (sum, error) {
	if depth > maxNesting {
		return nil, fmt.Errorf("brackets are nested deeper than the limit of %d", maxNesting)
	}
	total := sum{}
	for first := true; ; first = false {
		negative := p.Take(minusSigns...)
		if !negative && !p.Take("+") && !first {
			return total, nil
		}
		term, times, err := p.product(depth)
		if err != nil {
			return nil, err
		}
		if negative {
			times.Neg(times)
		}
		if p.terms += len(term); p.terms > maxTerms {
			return nil, fmt.Errorf("a relation expands to more than %d terms", maxTerms)
		}
		if err := total.add(term, times); err != nil {
			return nil, err
		}
	}
}

// product reads a quantity with its coefficient, or a lone 0.
func (p *parser) product(depth int) (sum, *big.Rat, error) {
	if p.Done(); lineNumber().MatchString(p.Rest) {
		return nil, nil, fmt.Errorf("%s looks like the number of a line, not a coefficient; remove it", input.Excerpt(p.Rest[:strings.IndexByte(p.Rest, '.')+1]))
	}
	if p.Take("?") {
		if p.unknowns++; p.unknown == nil {
			return nil, nil, errors.New("only the relation of 'causalent prove' can have a ? for a constant")
		} else if p.unknowns > 1 {
			return nil, nil, errors.New("there can be only one ?")
		}
		p.Take("*", "·", "⋅", "×")
		term, times, err := p.product(depth)
		return p.unknown(term), times, err
	}
	times, err := p.Number()
	if err != nil {
		return nil, nil, err
	}
	bare := times != nil && !p.Take("*", "·", "⋅", "×")
	if times == nil {
		times = big.NewRat(1, 1)
	}
	var term sum
	switch {
	case p.Take("H"):
		term, err = p.information(1, 1)
	case p.Take("I"):
		term, err = p.information(2, maxParts)
	case p.Take("("):
		if term, err = p.sum(depth + 1); err == nil && !p.Take(")") {
			err = p.Expected(")")
		}
	case bare && decimalComma().MatchString(p.Rest):
		err = errors.New("a decimal needs a point, not a comma")
	case bare && times.Sign() == 0:
	case bare && (p.Done() || strings.ContainsRune("+-−–<>=≤≥#)", []rune(p.Rest[:min(len(p.Rest), 4)])[0])):
		err = fmt.Errorf("the constant %s has no place in a cone: only 0 may stand alone", times.RatString())
	default:
		err = p.Expected("H(…) or I(…)")
	}
	if err == nil && p.Take("/") {
		times, err = p.Divide(times)
	}
	return term, times, err
}

// information reads the brackets of H or I, and expands the co-information of
// the parts by inclusion and exclusion. With one part that is the entropy.
func (p *parser) information(least, most int) (sum, error) {
	if !p.Take("(") {
		return nil, p.Expected("(")
	}
	var parts []Set
	for len(parts) == 0 || len(parts) < most && p.Take(";", ":", "∶") {
		part, err := p.set()
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	if len(parts) < least {
		return nil, p.Expected("; between the parts of I(…)")
	}
	if len(parts) == maxParts && p.Take(";", ":", "∶") {
		return nil, fmt.Errorf("a co-information has more parts than the limit of %d", maxParts)
	}
	var given Set
	if p.Take("|", "∣") {
		var err error
		if given, err = p.set(); err != nil {
			return nil, err
		}
	}
	if !p.Take(")") {
		return nil, p.Expected(")")
	}
	counts := map[Set]int64{}
	for chosen := range Set(1) << len(parts) {
		set := given
		for i := range chosen.Members() {
			set |= parts[i]
		}
		counts[set] += int64(chosen.Len()%2*2 - 1)
	}
	p.terms += 1 << len(parts)
	out := sum{}
	for set, c := range counts {
		out[set] = new(big.Rat).SetInt64(c)
	}
	return out, nil
}

var errTooMany = fmt.Errorf("there are more than %d variables", maxNames)

func (p *parser) set() (Set, error) {
	var set Set
	for set == 0 || p.Take(",") {
		name, err := p.Name()
		if err != nil {
			return 0, err
		}
		if p.learn && !slices.Contains(p.names, name) {
			if p.names = append(p.names, name); len(p.names) > maxNames {
				return 0, errTooMany
			}
		}
		i, err := input.Find(name, p.names)
		if err == nil {
			set |= 1 << i
		} else if letters, ok := runTogether(name, p.names); ok {
			set |= letters
		} else {
			return 0, err
		}
	}
	return set, nil
}
