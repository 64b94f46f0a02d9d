package input

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// Scanner reads tokens from the front of a text, skipping spaces before each.
type Scanner struct {
	Rest string
}

// SkipSpace consumes any spaces and line ends.
func (s *Scanner) SkipSpace() { s.Rest = strings.TrimLeftFunc(s.Rest, unicode.IsSpace) }

// Done skips spaces and reports whether nothing is left.
func (s *Scanner) Done() bool {
	s.SkipSpace()
	return s.Rest == ""
}

// Take consumes the first of the spellings that comes next, if any does.
func (s *Scanner) Take(spellings ...string) bool {
	s.SkipSpace()
	for _, spelling := range spellings {
		if rest, ok := strings.CutPrefix(s.Rest, spelling); ok {
			s.Rest = rest
			return true
		}
	}
	return false
}

// Sign consumes a plus or minus sign, if one is next, and reports a minus.
func (s *Scanner) Sign() (negative bool) {
	negative, _ = s.TakeSign()
	return negative
}

// TakeSign is Sign, and also reports whether there was a sign.
func (s *Scanner) TakeSign() (negative, found bool) {
	if s.Take("+") {
		return false, true
	}
	negative = s.Take("-", "−", "–")
	return negative, negative
}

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
	name = strings.TrimRight(name, ".")
	if err != nil {
		return name, err
	}
	s.Rest = before[len(name):]
	if name == "" {
		return "", s.Expected("a name")
	}
	return name, nil
}

var errOpenQuote = errors.New("a double quote is not closed")

// Bare consumes a name that is made of the allowed characters.
func (s *Scanner) Bare(allowed func(rune) bool) (string, error) {
	s.SkipSpace()
	rest := strings.TrimLeftFunc(s.Rest, allowed)
	name := s.Rest[:len(s.Rest)-len(rest)]
	if name == "" {
		return "", s.Expected("a name")
	}
	// With no space around it, the hyphen of blood-pressure is not taken for a minus or the start of an arrow.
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
			i++ // any other backslash stands for itself
		}
		text.WriteByte(s.Rest[i])
	}
	return "", errOpenQuote
}
