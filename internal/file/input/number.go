package input

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
)

// Limits on a number, so that a short text cannot ask for a huge one.
const (
	MaxDigits   = 10_000
	MaxExponent = 1000
)

var decimal = regexp.MustCompile(`^(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?`)

// Decimal consumes an unsigned decimal number, or returns nil if none is next.
func (s *Scanner) Decimal() (*big.Rat, error) {
	// The first byte rules out most texts without the pattern.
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
