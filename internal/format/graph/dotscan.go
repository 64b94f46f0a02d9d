package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/causalent/causalent/internal/file/input"
)

// The tokens of DOT, as Graphviz's scanner (lib/cgraph/scan.l) has them.

type dotKind int

const (
	dotEnd     dotKind = iota // of the text, or of what could be read of it
	dotSign                   // punctuation, or an edge's operator
	dotKeyword                // in lower case
	dotBare                   // a name or a numeral
	dotQuoted                 // in which \\ is still two characters, as in Graphviz
	dotHTML                   // without the outer < and >
)

type dotToken struct {
	located
	kind dotKind
}

// dotScanner looks one token ahead. After the first fault there are no more tokens, so every loop over them ends.
type dotScanner struct {
	source cursor
	next   dotToken
	err    error
	notes  remarks
}

// dotKeywords are names only in quotes, whatever their letter case.
var dotKeywords = []string{"graph", "digraph", "subgraph", "node", "edge", "strict"}

// fail records a fault at the next token, unless there is an earlier one.
func (s *dotScanner) fail(err error) {
	if s.err == nil {
		s.err = input.At("", s.next.line, err)
	}
	s.next.kind = dotEnd
}

func (s *dotScanner) expected(what string) {
	place := "the end"
	if s.next.kind != dotEnd {
		place = input.Excerpt(s.next.text)
	}
	s.fail(fmt.Errorf("not valid DOT: expected %s at %s", what, place))
}

// at reports whether the next token is one of some signs or keywords.
func (s *dotScanner) at(spellings ...string) bool {
	return (s.next.kind == dotSign || s.next.kind == dotKeyword) && slices.Contains(spellings, s.next.text)
}

func (s *dotScanner) take(spellings ...string) bool {
	found := s.at(spellings...)
	if found {
		s.advance()
	}
	return found
}

func (s *dotScanner) need(sign string) {
	if !s.take(sign) {
		s.expected(sign)
	}
}

func (s *dotScanner) atString() bool { return s.next.kind == dotQuoted || s.next.kind == dotHTML }

func (s *dotScanner) atID() bool { return s.next.kind == dotBare || s.atString() }

// id reads a name, a numeral, or strings joined by +.
func (s *dotScanner) id() dotToken {
	if !s.atID() {
		s.expected("a name")
	}
	id := s.next
	s.advance()
	parts := []string{id.text}
	for id.kind != dotBare && s.take("+") {
		if !s.atString() {
			s.expected("a string after +")
		}
		parts = append(parts, s.next.text)
		id.kind = dotQuoted
		s.advance()
	}
	id.text = strings.Join(parts, "")
	return id
}

// advance scans the next token.
func (s *dotScanner) advance() {
	if s.err != nil {
		return
	}
	last, afterLast := s.next, len(s.source.Rest)
	err := s.skipComments()
	s.next = dotToken{located: located{line: s.source.line()}}
	touches := len(s.source.Rest) == afterLast
	if err == nil && s.source.Rest != "" {
		s.next.kind, s.next.text, err = s.scan()
	}
	if err != nil {
		s.fail(err)
	}
	if touches && last.kind == dotBare && s.next.kind == dotBare {
		s.notes.add(last.line, "%s is split in two, as in Graphviz, unless it has double quotes", last.text+s.next.text)
	}
}

func (s *dotScanner) skipComments() error {
	for c := &s.source; ; {
		c.skipComments("#", "//")
		if !c.Take("/*") {
			return nil
		}
		_, rest, closed := strings.Cut(c.Rest, "*/")
		if !closed {
			return errors.New("not valid DOT: a comment is not closed")
		}
		c.Rest = rest
	}
}

var dotNumeral = input.Pattern(`\A-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)`)

// isDOTLetter is true of all that is not ASCII, arrows and curled quotes included.
func isDOTLetter(r rune) bool { return r >= utf8.RuneSelf || input.IsNameRune(r) }

// scan reads the token that the rest of the text starts with.
func (s *dotScanner) scan() (dotKind, string, error) {
	rest := s.source.Rest
	kind, length := dotSign, 1
	switch first := rest[0]; {
	case first == '"':
		return s.quoted()
	case first == '<':
		return s.html()
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "--"):
		length = 2
	case strings.IndexByte("-.0123456789", first) >= 0:
		if numeral := dotNumeral().FindString(rest); numeral != "" {
			kind, length = dotBare, len(numeral)
		}
	case isDOTLetter(rune(first)):
		kind, length = dotBare, len(rest)-len(strings.TrimLeftFunc(rest, isDOTLetter))
	}
	text := rest[:length]
	s.source.Rest = rest[length:]
	// Equal lengths rule out İ and its like, whose lower case is in ASCII.
	if word := strings.ToLower(text); len(word) == length && slices.Contains(dotKeywords, word) {
		return dotKeyword, word, nil
	}
	return kind, text, nil
}

func (s *dotScanner) quoted() (dotKind, string, error) {
	var text strings.Builder
	for rest := s.source.Rest[1:]; rest != ""; {
		length := 2
		switch {
		case rest[0] == '"':
			s.source.Rest = rest[1:]
			return dotQuoted, text.String(), nil
		case strings.HasPrefix(rest, `\"`):
			text.WriteByte('"')
		case strings.HasPrefix(rest, `\\`):
			text.WriteString(`\\`)
		case strings.HasPrefix(rest, "\\\n"): // the line goes on
		default:
			text.WriteByte(rest[0])
			length = 1
		}
		rest = rest[length:]
	}
	return dotEnd, "", errors.New("not valid DOT: a double quote is not closed")
}

// errLeftArrow is for what Graphviz takes as an HTML string, and so reads A <-> B as three nodes.
var errLeftArrow = errors.New("DOT has no <- or <->: write -> with [dir=back] or [dir=both], " +
	"or start the graph with dag in place of digraph")

// html reads through the > that matches the first <.
func (s *dotScanner) html() (dotKind, string, error) {
	rest := s.source.Rest
	depth := 0
	for i := range len(rest) {
		switch rest[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			s.source.Rest = rest[i+1:]
			return dotHTML, rest[1:i], nil
		}
	}
	if strings.HasPrefix(rest, "<-") {
		return dotEnd, "", errLeftArrow
	}
	return dotEnd, "", errors.New("not valid DOT: a < is not closed")
}
