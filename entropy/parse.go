package entropy

// The parser descends through this grammar, with one method for each rule:
//
//	relation    = sum comparison sum {comparison sum} | chain
//	sum         = [sign] product {sign product}
//	product     = ["?"] [number ["*"]] quantity ["/" number] | "0"
//	quantity    = "H" information | "I" information | "(" sum ")"
//	information = "(" set {";" set} ["|" set] ")"
//	set         = name {"," name}
//
// habits.go has the Markov chains, and rewrites LaTeX beforehand.

import (
	"errors"
	"fmt"
	"maps"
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
// LaTeX, and a Markov chain as X/Y/Z or X -> Y -> (Z,W).
func ParseRelation(text string, names []string) (Relation, error) {
	p := parser{names: names}
	l, err := p.onlyLink(input.Clean(text))
	if err != nil {
		return Relation{}, input.Fault(err)
	}
	r, err := l.relation()
	return r, input.Fault(err)
}

// List is a set of relations among named variables.
type List struct {
	Variables []string
	Relations []Relation
}

// ParseList reads one relation a line, or a chain such as "a <= b <= c", which gives one
// for each sign. If names is nil, the variables are those that appear, in order of
// appearance. There may be up to 32.
func ParseList(text string, names []string) (List, error) {
	p := parser{names: names, learn: names == nil}
	var relations []Relation
	for i, line := range strings.Split(input.Clean(text), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || isTeXFraming(line) {
			continue
		}
		more, err := p.relations(line)
		if err != nil {
			return List{}, input.At("", i+1, err)
		}
		relations = append(relations, more...)
	}
	return List{p.names, relations}, nil
}

type parser struct {
	input.Scanner
	names []string
	learn bool // whether a new name is a new variable, and not an error
	terms int  // how many the relation has expanded to so far
	// unknown, if set, says what a term stands for when its coefficient is ?.
	unknown  func(sum) sum
	unknowns int // how many ? were read
}

var (
	errTooLarge = fmt.Errorf("a coefficient grows beyond %d bits", maxBits)
	errTooMany  = fmt.Errorf("there are more than %d variables", maxNames)

	decimalComma = input.Pattern(`^,[0-9]`)
	lineNumber   = input.Pattern(`^[0-9]+\.\s*[HI(]|^[0-9]+\.\s+[0-9]`)

	minusSigns     = []string{"-", "−", "–"}
	timesSigns     = []string{"*", "·", "⋅", "×"}
	partSeparators = []string{";", ":", "∶"}
)

// link is two neighbouring sides with the sign between them.
type link struct {
	difference sum // the larger side less the smaller one
	equality   bool
}

func (l link) relation() (Relation, error) {
	scale, err := commonDenominator(l.difference)
	if err != nil {
		return Relation{}, err
	}
	return Relation{l.difference.terms(scale), l.equality}.Normal(), nil
}

func (p *parser) relations(text string) ([]Relation, error) {
	links, err := p.links(text)
	if err != nil {
		return nil, err
	}
	relations := make([]Relation, len(links))
	for i, l := range links {
		if relations[i], err = l.relation(); err != nil {
			return nil, err
		}
	}
	return relations, nil
}

// onlyLink reads a text that must be a single relation.
func (p *parser) onlyLink(text string) (link, error) {
	links, err := p.links(text)
	if err != nil {
		return link{}, err
	}
	if len(links) > 1 {
		return link{}, fmt.Errorf("expected the end of the relation, but this is a chain of %d relations; "+
			"give them one at a time", len(links))
	}
	return links[0], nil
}

// links reads a text with one sign of comparison or more.
func (p *parser) links(text string) ([]link, error) {
	switch {
	case len(text) > maxLength:
		return nil, fmt.Errorf("a relation is longer than the limit of %d MiB", maxLength>>20)
	case len(p.names) > maxNames:
		return nil, errTooMany
	}
	text = fromTeX(text)
	p.Rest = text
	p.terms = 0
	if isChain(text) {
		s, err := p.chain()
		return []link{{s, true}}, err
	}
	left, err := p.sum(0)
	if err != nil {
		// A text with no bracket that fails at its first word may be an independence
		// in some other notation.
		if text != "" && p.Rest == strings.TrimLeft(text, " ") && !strings.Contains(text, "(") {
			err = fmt.Errorf("%w; write an independence as I(X;Y|Z) = 0, and a Markov chain as X/Y/Z", err)
		}
		return nil, err
	}
	var links []link
	for {
		sign, err := p.comparison()
		if err != nil {
			return nil, err
		}
		right, err := p.sum(0)
		if err != nil {
			return nil, err
		}
		smaller, larger := left, right
		if sign == atLeast {
			smaller, larger = right, left
		}
		// The right side is also the left one of any next link, so it is saved before it is changed.
		left = maps.Clone(right)
		if err := larger.add(smaller, big.NewRat(-1, 1)); err != nil {
			return nil, err
		}
		links = append(links, link{larger, sign == equals})
		if p.Done() || strings.IndexAny(p.Rest, "<>=≤⩽≦≥⩾≧") != 0 {
			break
		}
	}
	if !p.end() {
		return nil, p.Expected("+, - or the end of the relation")
	}
	return links, nil
}

// comparison is the sign between the two sides of a relation.
type comparison int

const (
	atMost comparison = iota
	atLeast
	equals
)

func (p *parser) comparison() (comparison, error) {
	switch {
	case p.Take("<=", "≤", "⩽", "≦"):
		return atMost, nil
	case p.Take(">=", "≥", "⩾", "≧"):
		return atLeast, nil
	case p.Take("==", "="):
		return equals, nil
	case p.Take("<", ">"):
		return 0, errors.New("strict inequalities are not supported; write <= or >=")
	}
	return 0, p.Expected("+, -, <=, >= or =")
}

// end reports whether nothing is left but a comment. It passes over the punctuation
// with which a displayed formula ends.
func (p *parser) end() bool {
	p.Take(",", ".", ";")
	return p.Done() || p.Take("#")
}

// sum reads products with their signs, inside so many brackets.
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
		p.terms += len(term)
		if p.terms > maxTerms {
			return nil, fmt.Errorf("a relation expands to more than %d terms", maxTerms)
		}
		if err := total.add(term, times); err != nil {
			return nil, err
		}
	}
}

// product reads a quantity with its coefficient, or a lone 0.
func (p *parser) product(depth int) (sum, *big.Rat, error) {
	// In a pasted list, "2. H(A) >= 0" would otherwise read as twice H(A).
	if !p.Done() && lineNumber().MatchString(p.Rest) {
		number := input.Excerpt(p.Rest[:strings.IndexByte(p.Rest, '.')+1])
		return nil, nil, fmt.Errorf("%s looks like the number of a line, not a coefficient; remove it", number)
	}
	if p.Take("?") {
		return p.unknownProduct(depth)
	}
	times, err := p.Number()
	if err != nil {
		return nil, nil, err
	}
	// A number with no times sign after it may turn out to stand alone.
	var alone *big.Rat
	if times == nil {
		times = big.NewRat(1, 1)
	} else if !p.Take(timesSigns...) {
		alone = times
	}
	term, err := p.quantity(depth, alone)
	if err == nil && p.Take("/") {
		times, err = p.Divide(times)
	}
	return term, times, err
}

// unknownProduct reads what follows a ?.
func (p *parser) unknownProduct(depth int) (sum, *big.Rat, error) {
	p.unknowns++
	if p.unknown == nil {
		return nil, nil, errors.New("only the relation of 'causalent prove' can have a ? for a constant")
	}
	if p.unknowns > 1 {
		return nil, nil, errors.New("there can be only one ?")
	}
	p.Take(timesSigns...)
	term, times, err := p.product(depth)
	return p.unknown(term), times, err
}

// quantity reads H(…), I(…) or a sum in brackets. If none follows, the number before
// it, unless that is nil, stands alone and must be 0.
func (p *parser) quantity(depth int, number *big.Rat) (sum, error) {
	switch {
	case p.Take("H"):
		return p.information(1, 1)
	case p.Take("I"):
		return p.information(2, maxParts)
	case p.Take("("):
		inner, err := p.sum(depth + 1)
		if err == nil && !p.Take(")") {
			err = p.Expected(")")
		}
		return inner, err
	}
	if number != nil {
		switch {
		case decimalComma().MatchString(p.Rest):
			return nil, errors.New("a decimal needs a point, not a comma")
		case number.Sign() == 0:
			return nil, nil
		case p.Done() || strings.IndexAny(p.Rest, "+-−–<>=≤≥#)") == 0:
			return nil, fmt.Errorf("the constant %s has no place in a cone: only 0 may stand alone", number.RatString())
		}
	}
	return nil, p.Expected("H(…) or I(…)")
}

// information reads the brackets of H or I, with between least and most parts.
func (p *parser) information(least, most int) (sum, error) {
	if !p.Take("(") {
		return nil, p.Expected("(")
	}
	var parts []Set
	for len(parts) == 0 || len(parts) < most && p.Take(partSeparators...) {
		part, err := p.set()
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	if len(parts) < least {
		return nil, p.Expected("; between the parts of I(…)")
	}
	if len(parts) == maxParts && p.Take(partSeparators...) {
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
	p.terms += 1 << len(parts)
	return coInformation(parts, given), nil
}

func (p *parser) set() (Set, error) {
	var set Set
	for set == 0 || p.Take(",") {
		name, err := p.Name()
		if err != nil {
			return 0, err
		}
		if p.learn && !slices.Contains(p.names, name) {
			p.names = append(p.names, name)
			if len(p.names) > maxNames {
				return 0, errTooMany
			}
		}
		i, err := input.Find(name, p.names)
		if err == nil {
			set |= 1 << i
			continue
		}
		letters, ok := runTogether(name, p.names)
		if !ok {
			return 0, err
		}
		set |= letters
	}
	return set, nil
}
