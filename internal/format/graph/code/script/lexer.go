package script

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/causalent/causalent/internal/file/input"
)

// maxTokens bounds the memory of a tree.
const maxTokens = 1 << 20

type tokenKind int

const (
	end     tokenKind = iota // of the text, or of reading after an error
	newline                  // one that may end a statement, with the blank lines and comments after it
	word                     // a bare name or a keyword
	atom                     // a number, a string, or a name in backticks
	sign                     // an operator, a bracket, or any other character
)

type token struct {
	kind   tokenKind
	text   string
	atom   *Node
	start  int // its offset
	line   int
	indent int // of the line after a newline
}

// lexer holds the next token, and reads no further. Its first error sticks, and ends the tokens.
type lexer struct {
	token
	language Language
	text     string
	at       int    // the offset after the token
	line     int    // of that offset
	open     []byte // the brackets that are open
	tokens   int
	err      error
	errLine  int
	tooLarge bool // the error is that a limit was passed
}

// signs are the operators of several characters, each before those that it starts with.
var signs = map[Language][]string{
	R:      strings.Fields("<<- ->> ::: <- -> :: := |> || && == != <= >= **"),
	Python: strings.Fields("**= //= >>= <<= ... -> := == != <= >= ** // << >> += -= *= /= %= &= |= ^= @="),
}

func (l *lexer) fail(format string, values ...any) {
	if l.err == nil {
		l.errLine = l.token.line
		l.err = input.At("", l.errLine, fmt.Errorf(format, values...))
	}
	l.kind, l.token.text = end, ""
}

func (l *lexer) invalid(cause string) { l.fail("not valid %s: %s", l.language, cause) }

func (l *lexer) pastLimit(what string, limit int) {
	l.tooLarge = l.tooLarge || l.err == nil
	l.fail("the code %s than the limit of %d; keep only the lines that make the graph", what, limit)
}

func (l *lexer) rest() string { return l.text[l.at:] }

func (l *lexer) skipTo(offset int) {
	l.line += strings.Count(l.text[l.at:offset], "\n")
	l.at = offset
}

func (l *lexer) skip(bytes int) { l.skipTo(l.at + bytes) }

// lineLength returns the length of the first line of a text, without its end.
func lineLength(text string) int {
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// blank passes spaces and comments, and reports whether a line ended among them.
func (l *lexer) blank() (ended bool) {
	for l.at < len(l.text) {
		switch rest := l.rest(); {
		case rest[0] == '#':
			l.skip(lineLength(rest))
		case rest[0] == ' ', rest[0] == '\t', rest[0] == '\n':
			ended = ended || rest[0] == '\n'
			l.skip(1)
		case l.language == Python && strings.HasPrefix(rest, "\\\n"):
			l.skip(2)
		default:
			return ended
		}
	}
	return ended
}

// endsStatement reports whether the line end just passed may end a statement.
func (l *lexer) endsStatement() bool {
	if l.language == Python {
		return len(l.open) == 0
	}
	inBraces := len(l.open) == 0 || l.open[len(l.open)-1] == '{'
	return inBraces && l.rest()[:l.wordLength()] != "else"
}

// column returns how far the offset is from the start of its line.
func (l *lexer) column() (width int) {
	for _, c := range l.text[strings.LastIndexByte(l.text[:l.at], '\n')+1 : l.at] {
		if width++; c == '\t' {
			width += 7 - (width-1)%8
		}
	}
	return width
}

func (l *lexer) wordLength() int {
	n := strings.IndexFunc(l.rest(), func(r rune) bool {
		return !input.IsNameRune(r) && (r != '.' || l.language != R)
	})
	if n < 0 {
		return len(l.rest())
	}
	return n
}

var number = input.Pattern(`\A(?:0[xX]\w+|(?:\d[\d_]*\.?[\d_]*|\.\d+)(?:[eE][+-]?\d+)?\w*)`)

// scan reads the next token, or the start of a string, which it leaves to the parser: an f-string has code in it.
func (l *lexer) scan() (quote string, prefix string) {
	line := l.line
	ended := l.blank()
	l.token = token{start: l.at, line: l.line}
	if l.tokens++; l.tokens > maxTokens {
		l.pastLimit("has more words and signs", maxTokens)
	}
	rest := l.rest()
	if l.err != nil || rest == "" {
		l.token.line = line
		return "", ""
	}
	if ended && l.endsStatement() {
		l.kind, l.token.line, l.indent = newline, line, l.column()
		return "", ""
	}
	length := l.wordLength()
	if quote := l.quoteAfter(rest[:length], rest[length:]); quote != "" {
		l.skip(length + len(quote))
		return quote, strings.ToLower(rest[:length])
	}
	isDigit := func(i int) bool { return i < len(rest) && rest[i] < utf8.RuneSelf && unicode.IsDigit(rune(rest[i])) }
	switch {
	case isDigit(0), rest[0] == '.' && isDigit(1):
		length = len(number().FindString(rest))
		l.kind, l.atom = atom, &Node{Kind: Number, Text: rest[:length], Line: l.line}
	case length > 0:
		l.kind = word
	default:
		l.kind, length = sign, l.signLength()
		l.countBracket(rest[0])
	}
	l.token.text = rest[:length]
	l.skip(length)
	return "", ""
}

func (l *lexer) signLength() int {
	rest := l.rest()
	for _, s := range signs[l.language] {
		if strings.HasPrefix(rest, s) {
			return len(s)
		}
	}
	// R has operators of the form %name%.
	if l.language == R && rest[0] == '%' {
		if n := strings.IndexAny(rest[1:], "%\n"); n >= 0 && rest[1+n] == '%' {
			return n + 2
		}
	}
	_, size := utf8.DecodeRuneInString(rest)
	return size
}

func (l *lexer) countBracket(c byte) {
	switch c {
	case '(', '[', '{':
		l.open = append(l.open, c)
	case ')', ']', '}':
		l.open = l.open[:max(0, len(l.open)-1)]
	}
}
