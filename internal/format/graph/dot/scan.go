package dot

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// The tokens of DOT, as Graphviz's scanner (lib/cgraph/scan.l) has them.

type tokenKind int

const (
	endToken     tokenKind = iota // of the text, or of what could be read of it
	signToken                     // punctuation, or an edge's operator
	keywordToken                  // in lower case
	bareToken                     // a name or a numeral
	quotedToken                   // in which \\ is still two characters, as in Graphviz
	htmlToken                     // without the outer < and >
)

type token struct {
	syntax.Located
	kind tokenKind
}

// scanner looks one token ahead. After the first fault there are no more tokens, so every loop over them ends.
type scanner struct {
	source syntax.Cursor
	next   token
	err    error
	notes  remarks
}

// Keywords are names only in quotes, whatever their letter case.
var Keywords = []string{"graph", "digraph", "subgraph", "node", "edge", "strict"}

// fail records a fault at the next token, unless there is an earlier one.
func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = input.At("", s.next.Line, err)
	}
	s.next.kind = endToken
}

func (s *scanner) expected(what string) {
	place := "the end"
	if s.next.kind != endToken {
		place = input.Excerpt(s.next.Text)
	}
	s.fail(fmt.Errorf("not valid DOT: expected %s at %s", what, place))
}

// at reports whether the next token is one of some signs or keywords.
func (s *scanner) at(spellings ...string) bool {
	return (s.next.kind == signToken || s.next.kind == keywordToken) && slices.Contains(spellings, s.next.Text)
}

func (s *scanner) take(spellings ...string) bool {
	found := s.at(spellings...)
	if found {
		s.advance()
	}
	return found
}

func (s *scanner) need(sign string) {
	if !s.take(sign) {
		s.expected(sign)
	}
}

func (s *scanner) atString() bool { return s.next.kind == quotedToken || s.next.kind == htmlToken }

func (s *scanner) atID() bool { return s.next.kind == bareToken || s.atString() }

// id reads a name, a numeral, or strings joined by +.
func (s *scanner) id() token {
	if !s.atID() {
		s.expected("a name")
	}
	id := s.next
	s.advance()
	parts := []string{id.Text}
	for id.kind != bareToken && s.take("+") {
		if !s.atString() {
			s.expected("a string after +")
		}
		parts = append(parts, s.next.Text)
		id.kind = quotedToken
		s.advance()
	}
	id.Text = strings.Join(parts, "")
	return id
}

// advance scans the next token.
func (s *scanner) advance() {
	if s.err != nil {
		return
	}
	last, afterLast := s.next, len(s.source.Rest)
	err := s.skipComments()
	s.next = token{Located: syntax.Located{Line: s.source.Line()}}
	touches := len(s.source.Rest) == afterLast
	if err == nil && s.source.Rest != "" {
		s.next.kind, s.next.Text, err = s.scan()
	}
	if err != nil {
		s.fail(err)
	}
	if touches && last.kind == bareToken && s.next.kind == bareToken {
		s.notes.add(last.Line, "%s is split in two, as in Graphviz, unless it has double quotes", last.Text+s.next.Text)
	}
}

func (s *scanner) skipComments() error {
	for c := &s.source; ; {
		c.SkipComments("#", "//")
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

var numeral = input.Pattern(`\A-?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)`)

// isLetter is true of all that is not ASCII, arrows and curled quotes included.
func isLetter(r rune) bool { return r >= utf8.RuneSelf || input.IsNameRune(r) }

// scan reads the token that the rest of the text starts with.
func (s *scanner) scan() (tokenKind, string, error) {
	rest := s.source.Rest
	kind, length := signToken, 1
	switch first := rest[0]; {
	case first == '"':
		return s.quoted()
	case first == '<':
		return s.html()
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "--"):
		length = 2
	case strings.IndexByte("-.0123456789", first) >= 0:
		if numeral := numeral().FindString(rest); numeral != "" {
			kind, length = bareToken, len(numeral)
		}
	case isLetter(rune(first)):
		kind, length = bareToken, len(rest)-len(strings.TrimLeftFunc(rest, isLetter))
	}
	text := rest[:length]
	s.source.Rest = rest[length:]
	// Equal lengths rule out İ and its like, whose lower case is in ASCII.
	if word := strings.ToLower(text); len(word) == length && slices.Contains(Keywords, word) {
		return keywordToken, word, nil
	}
	return kind, text, nil
}

func (s *scanner) quoted() (tokenKind, string, error) {
	var text strings.Builder
	for rest := s.source.Rest[1:]; rest != ""; {
		length := 2
		switch {
		case rest[0] == '"':
			s.source.Rest = rest[1:]
			return quotedToken, text.String(), nil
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
	return endToken, "", errors.New("not valid DOT: a double quote is not closed")
}

// errLeftArrow is for what Graphviz takes as an HTML string, and so reads A <-> B as three nodes.
var errLeftArrow = errors.New("DOT has no <- or <->: write -> with [dir=back] or [dir=both], " +
	"or start the graph with dag in place of digraph")

// html reads through the > that matches the first <.
func (s *scanner) html() (tokenKind, string, error) {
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
			return htmlToken, rest[1:i], nil
		}
	}
	if strings.HasPrefix(rest, "<-") {
		return endToken, "", errLeftArrow
	}
	return endToken, "", errors.New("not valid DOT: a < is not closed")
}
