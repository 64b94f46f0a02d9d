package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// prefixes are the letters that may stand before a quote.
var prefixes = map[Language][]string{
	R:      {"", "r"},
	Python: {"", "r", "u", "b", "f", "br", "rb", "fr", "rf"},
}

// quoteAfter returns the quote that opens a string after some letters, or "".
func (l *lexer) quoteAfter(letters, rest string) string {
	if rest == "" || len(letters) > 2 || !slices.Contains(prefixes[l.language], strings.ToLower(letters)) {
		return ""
	}
	switch first := rest[:1]; {
	case first == "`" && l.language == R && letters == "":
		return first
	case first != `"` && first != "'":
		return ""
	case l.language == Python && strings.HasPrefix(rest, first+first+first):
		return rest[:3]
	default:
		return first
	}
}

// quoted reads a string, or a name in backticks, from just after its opening quote.
func (p *parser) quoted(quote, prefix string) *Node {
	n := &Node{Kind: String, Line: p.line}
	if p.language == R && prefix == "r" {
		n.Text = p.rawOfR(quote)
	} else {
		n.Text, n.Parts = p.escaped(quote, strings.Contains(prefix, "r"), strings.Contains(prefix, "f"))
	}
	n.Text, n.LastLine = input.Clean(n.Text), p.line
	if quote == "`" {
		n.Kind = Name
	} else if n.Parts != nil {
		n.Kind = Template
	}
	return p.measured(n)
}

// rawOfR reads the rest of r"(…)", which may have other brackets, and dashes outside them.
func (p *parser) rawOfR(quote string) string {
	rest := strings.TrimLeft(p.rest(), "-")
	dashes := p.rest()[:len(p.rest())-len(rest)]
	bracket := strings.Index("([{", rest[:min(1, len(rest))])
	if rest == "" || bracket < 0 {
		p.invalid("a raw string needs brackets inside its quotes")
		return ""
	}
	closing := ")]}"[bracket:bracket+1] + dashes + quote
	text, _, closed := strings.Cut(rest[1:], closing)
	if !closed {
		p.skipTo(len(p.text))
		p.invalid("a quote is not closed")
		return ""
	}
	p.skip(len(dashes) + 1 + len(text) + len(closing))
	return text
}

// escaped reads the rest of any other string, and the fields of an f-string.
func (p *parser) escaped(quote string, raw, hasFields bool) (string, []*Node) {
	var text strings.Builder
	var fields []*Node
	oneLine := p.language == Python && len(quote) == 1
	for p.err == nil {
		switch rest := p.rest(); {
		case rest == "", oneLine && rest[0] == '\n':
			p.invalid("a quote is not closed")
		case strings.HasPrefix(rest, quote):
			p.skip(len(quote))
			return text.String(), fields
		case hasFields && (strings.HasPrefix(rest, "{{") || strings.HasPrefix(rest, "}}")):
			text.WriteByte(rest[0])
			p.skip(2)
		case hasFields && rest[0] == '{':
			fields = append(fields, p.field())
		case rest[0] != '\\' || len(rest) == 1 || hasFields && (rest[1] == '{' || rest[1] == '}'):
			text.WriteByte(rest[0])
			p.skip(1)
		case raw:
			text.WriteString(rest[:2])
			p.skip(2)
		default:
			meaning, length := p.unescape(rest)
			text.WriteString(meaning)
			p.skip(length)
		}
	}
	return "", nil
}

// field reads one field of an f-string, through its closing brace, and returns its expression.
func (p *parser) field() *Node {
	outer, open := p.token, len(p.open)
	p.next() // the brace
	p.next()
	expression := p.tuple()
	if p.err != nil {
		return expression
	}
	// What follows the expression says how to print it, and is no code.
	p.at, p.line = p.start, p.token.line
	p.token, p.open = outer, p.open[:min(open, len(p.open))]
	for braces := 1; braces > 0 && p.at < len(p.text); p.skip(1) {
		switch p.text[p.at] {
		case '{':
			braces++
		case '}':
			braces--
		}
	}
	return expression
}

// numericEscape matches a character that is given by its number: octal in group 1, or else hexadecimal.
var numericEscape = input.Pattern(`\A\\(?:([0-7]{1,3})|x[[:xdigit:]]{1,2}|u[[:xdigit:]]{1,4}|U[[:xdigit:]]{1,8}` +
	`|[uU]\{[[:xdigit:]]{1,8}\})`)

// unescape returns the meaning and the length of the escape that a text starts with. An unknown one stands for itself.
func (l *lexer) unescape(text string) (meaning string, length int) {
	if i := strings.IndexByte(`ntrabfv\'"`+"`", text[1]); i >= 0 {
		return "\n\t\r\a\b\f\v\\'\"`"[i : i+1], 2
	}
	if text[1] == '\n' {
		if l.language == Python {
			return "", 2
		}
		return "\n", 2
	}
	m := numericEscape().FindStringSubmatch(text[:min(len(text), len(`\U{12345678}`))])
	if m == nil {
		return text[:2], 2
	}
	digits, base := m[1], 8
	if digits == "" {
		digits, base = strings.Trim(m[0][2:], "{}"), 16
	}
	code, _ := strconv.ParseInt(digits, base, 32) // one that is too large is no character, and becomes U+FFFD
	return string(rune(code)), len(m[0])
}
