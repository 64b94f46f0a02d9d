package input

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Scanner reads tokens from the front of a text, skipping spaces before each.
type Scanner struct {
	Rest string
}

// Done skips spaces and reports whether nothing is left.
func (s *Scanner) Done() bool {
	s.Rest = strings.TrimLeftFunc(s.Rest, unicode.IsSpace)
	return s.Rest == ""
}

// Take consumes the first of the spellings that comes next, if any does.
func (s *Scanner) Take(spellings ...string) bool {
	s.Done()
	for _, spelling := range spellings {
		if rest, ok := strings.CutPrefix(s.Rest, spelling); ok {
			s.Rest = rest
			return true
		}
	}
	return false
}

// Sign consumes a plus or minus sign, if one is next, and reports a minus.
func (s *Scanner) Sign() (negative bool) { return !s.Take("+") && s.Take("-", "−", "–") }

// Expected returns the error for finding something other than what.
func (s *Scanner) Expected(what string) error {
	if s.Done() {
		return fmt.Errorf("expected %s at the end", what)
	}
	line, _, _ := strings.Cut(s.Rest, "\n")
	return fmt.Errorf("expected %s at %s", what, Excerpt(line))
}

// Name consumes a bare or quoted name.
func (s *Scanner) Name() (string, error) {
	if s.Take(`"`) {
		name, err := s.Quoted()
		if err != nil {
			return "", err
		}
		return name, CheckName(name)
	}
	if s.Take("“", "„") { // quotes that a word processor has curled
		end := strings.IndexAny(s.Rest, "”“")
		if end < 0 {
			return "", errOpenQuote
		}
		name := s.Rest[:end]
		s.Rest = s.Rest[end+len("”"):]
		return name, CheckName(name)
	}
	// Subscript digits need quotes in output, but may come without.
	// So do points, as in score.1; one at the end closes the sentence.
	before := s.Rest
	name, err := s.Bare(func(r rune) bool { return IsNameRune(r) || r >= '₀' && r <= '₉' || r == '.' })
	if name = strings.TrimRight(name, "."); err == nil {
		if s.Rest = before[len(name):]; name == "" {
			err = s.Expected("a name")
		}
	}
	return name, err
}

var errOpenQuote = errors.New("a double quote is not closed")

// Bare consumes a name that is made of the allowed characters.
func (s *Scanner) Bare(allowed func(rune) bool) (string, error) {
	s.Done()
	rest := strings.TrimLeftFunc(s.Rest, allowed)
	name := s.Rest[:len(s.Rest)-len(rest)]
	if name == "" {
		return "", s.Expected("a name")
	}
	if after, ok := strings.CutPrefix(rest, "-"); ok {
		if tail := strings.TrimLeftFunc(after, allowed); tail != after {
			whole := s.Rest[:len(s.Rest)-len(tail)]
			return "", fmt.Errorf("a name with a hyphen needs double quotes: %s", Excerpt(whole))
		}
	}
	s.Rest = rest
	return name, CheckName(name)
}

// Quoted consumes the rest of a string whose opening quote has been taken.
func (s *Scanner) Quoted() (string, error) {
	var text strings.Builder
	for i := 0; i < len(s.Rest); i++ {
		switch c := s.Rest[i]; {
		case c == '"':
			s.Rest = s.Rest[i+1:]
			return text.String(), nil
		case c == '\\' && i+1 < len(s.Rest) && (s.Rest[i+1] == '"' || s.Rest[i+1] == '\\'):
			i++
		}
		text.WriteByte(s.Rest[i])
	}
	return "", errOpenQuote
}

// Limits on a number, so that a short text cannot ask for a huge one.
const (
	MaxDigits   = 10_000
	MaxExponent = 1000
)

var decimal = regexp.MustCompile(`^(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?`)

// Decimal consumes an unsigned decimal number, or returns nil if none is next.
func (s *Scanner) Decimal() (*big.Rat, error) {
	if s.Done() || s.Rest[0] != '.' && (s.Rest[0] < '0' || s.Rest[0] > '9') {
		return nil, nil
	}
	match := decimal.FindStringSubmatch(s.Rest)
	if match == nil {
		return nil, nil
	}
	if len(match[0]) > MaxDigits {
		return nil, fmt.Errorf("a number is longer than %d digits", MaxDigits)
	}
	if match[1] != "" {
		if e, err := strconv.Atoi(match[1]); err != nil || e > MaxExponent || e < -MaxExponent {
			return nil, fmt.Errorf("the exponent of %s is beyond ±%d", Excerpt(match[0]), MaxExponent)
		}
	}
	v, ok := new(big.Rat).SetString(match[0])
	if !ok {
		return nil, s.Expected("a number")
	}
	s.Rest = s.Rest[len(match[0]):]
	return v, nil
}

// Number consumes an unsigned decimal or a quotient of two, or returns nil if
// none is next.
func (s *Scanner) Number() (*big.Rat, error) {
	v, err := s.Decimal()
	if v == nil || !s.Take("/") {
		return v, err
	}
	return s.Divide(v)
}

// Divide consumes a denominator and divides v by it.
func (s *Scanner) Divide(v *big.Rat) (*big.Rat, error) {
	d, err := s.Decimal()
	switch {
	case err != nil:
		return nil, err
	case d == nil:
		return nil, s.Expected("a denominator")
	case d.Sign() == 0:
		return nil, errors.New("a denominator is zero")
	}
	return v.Quo(v, d), nil
}
