package script

import (
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// maxHeight bounds the height of a tree, and so the stack of whatever walks it.
const maxHeight = 1000

// parser has what the grammars of the two languages share.
type parser struct {
	lexer
	depth    int
	markdown bool
	unread   int
	reread   int // how many bytes were read in vain, in statements that turned out to be asides
}

// next moves to the next token.
func (p *parser) next() {
	quote, prefix := p.scan()
	if quote == "" {
		return
	}
	if n := p.quoted(quote, prefix); p.err == nil {
		p.kind, p.atom, p.token.text = atom, n, p.text[p.start:p.at]
	}
}

// sees reports whether the token is one of some signs or keywords.
func (p *parser) sees(texts ...string) bool {
	return (p.kind == sign || p.kind == word) && slices.Contains(texts, p.token.text)
}

// take passes the token if it is one of some signs or keywords.
func (p *parser) take(texts ...string) bool {
	seen := p.sees(texts...)
	if seen {
		p.next()
	}
	return seen
}

func (p *parser) expect(text string) {
	if !p.take(text) {
		p.expected(text)
	}
}

func (p *parser) expected(what string) {
	found := input.Excerpt(p.token.text)
	switch p.kind {
	case end:
		found = "the end of the text"
	case newline:
		found = "the end of the line"
	}
	p.invalid("expected " + what + ", found " + found)
}

// name reads a name.
func (p *parser) name() *Node {
	n := p.node(Name, p.token.text, p.token.line)
	if p.kind == atom && p.language == R {
		n.Text = p.atom.Text
	} else if p.kind != word {
		p.expected("a name")
	}
	p.next()
	return n
}

func (p *parser) node(kind Kind, text string, line int, parts ...*Node) *Node {
	return p.measured(&Node{Kind: kind, Text: text, Line: line, Parts: parts})
}

func (p *parser) missing() *Node { return p.node(Missing, "", p.token.line) }

// measured gives a node its height.
func (p *parser) measured(n *Node) *Node {
	for _, part := range n.Parts {
		n.height = max(n.height, part.height+1)
	}
	if n.height > maxHeight {
		p.pastLimit("is nested deeper", maxHeight)
	}
	return n
}

// descend guards a recursion, and returns what ends it.
func (p *parser) descend() (ascend func()) {
	if p.depth++; p.depth > maxHeight {
		p.pastLimit("is nested deeper", maxHeight)
	}
	return func() { p.depth-- }
}

// commaList reads items with commas between them, through the sign that closes the list.
func (p *parser) commaList(closing string, item func() *Node) (items []*Node) {
	for p.kind != end && !p.sees(closing) {
		items = append(items, item())
		if !p.take(",") && !p.sees(closing) {
			p.expected("a comma or " + closing)
		}
	}
	p.expect(closing)
	return items
}

// labelled reads an argument: a value, perhaps after a name and =.
func (p *parser) labelled(value func() *Node) *Node {
	n := value()
	if (n.Kind == Name || n.Kind == String) && p.take("=") {
		label := n.Text
		n = value()
		n.Label = label
	}
	return n
}

// parameters makes the names among some arguments into labels, as they are where a default is given.
func parameters(arguments []*Node) []*Node {
	for _, n := range arguments {
		if n.Kind == Name && n.Label == "" {
			*n = Node{Kind: Missing, Label: n.Text, Line: n.Line}
		}
	}
	return arguments
}

// script reads all the statements.
func (p *parser) script() *Node {
	var statements []*Node
	p.blank()
	indent := p.column()
	first := token{start: p.at, line: p.line}
	for p.at < len(p.text) && p.err == nil {
		p.next()
		var n *Node
		if p.language == R {
			n = p.lineOfR()
		} else {
			n = p.lineOfPython(indent)
		}
		if p.kind != newline && p.kind != end {
			p.expected("the end of the statement")
		}
		if p.err != nil {
			n = p.aside(first)
			p.blank()
		}
		if p.err == nil {
			statements = append(statements, n)
			indent, first = p.column(), token{start: p.at, line: p.line}
		}
	}
	return p.node(Block, "", 1, p.chunks(statements)...)
}

// aside takes the first line of a statement that failed for something other than code, and clears the error. It does
// not if the line seems to open something, since the lines after it would then be read out of their context.
func (p *parser) aside(first token) *Node {
	rest := p.text[first.start:]
	line := rest[:lineLength(rest)]
	p.reread += p.at - first.start
	if p.tooLarge || p.reread > 8*len(p.text)+1<<20 {
		return nil
	}
	if !p.markdown && (p.errLine > first.line || opens(line, rest[len(line):])) {
		return nil
	}
	n := &Node{Kind: Aside, Text: line, Label: input.Cause(p.err), Line: first.line}
	p.err, p.open = nil, nil
	p.at, p.line = first.start+len(line), first.line
	p.unread++
	return n
}

// opens reports whether a line has a bracket without its partner, or leads to an indented block.
func opens(line, after string) bool {
	for _, pair := range []string{"()", "[]", "{}"} {
		if strings.Count(line, pair[:1]) != strings.Count(line, pair[1:]) {
			return true
		}
	}
	after = strings.TrimLeft(after, "\n")
	return strings.Contains(line, ":") && after != strings.TrimLeft(after, " \t")
}
