// Package script parses R and Python into one kind of tree, and runs nothing.
//
// The tree tells what a reader of graphs must know: which text is a comment or a string, what is assigned to what, what
// is called with what, and what runs only under a condition. Python's operators have no precedence in it.
package script

import (
	"iter"
	"strings"
)

// Language is R or Python.
type Language string

// The languages, as messages name them.
const (
	R      Language = "R"
	Python Language = "Python"
)

// Kind says what the Text and the Parts of a node mean.
type Kind int

// The kinds of nodes.
const (
	Missing  Kind = iota // an argument that is left out, or a value that the text does not show
	Name                 // Text, without backticks or R's package::
	Number               // Text, as written
	String               // Text, with its escapes resolved
	Template             // an f-string: the Text outside its fields, and their expressions
	Call                 // the function, then its arguments. R's pipes become calls
	Member               // the member Text of the one part
	Index                // a value, then its subscripts
	List                 // Python's list, tuple or set, whose Text is the opening bracket
	Dict                 // keys and values in turn
	Group                // R's round brackets around the one part
	Operator             // Text and its operands. In Python, Text has all the operators of a run, with spaces between
	Assign               // the target, then the value. Text is =, <<-, for, or an operator such as +=
	Block                // statements that run once, in order
	Branch               // parts that may run any number of times, under the keyword Text
	Function             // parameters, which are the labels of their defaults, then the body
	Aside                // a line that is not code, such as prose or a notebook's magic
)

// Node is a statement or an expression.
type Node struct {
	Kind     Kind
	Text     string
	Label    string // the name of an argument, or why an aside is not code
	Piped    bool   // a call that was written as a pipe
	Line     int
	LastLine int // of a string
	Parts    []*Node
	height   int
}

// Is reports whether the node has a kind and a text.
func (n *Node) Is(kind Kind, text string) bool { return n.Kind == kind && n.Text == text }

// Callee returns the name of the function or method that a call calls, and "" for anything else.
func (n *Node) Callee() string {
	if n.Kind != Call {
		return ""
	}
	if f := n.Parts[0]; f.Kind == Name || f.Kind == Member || f.Kind == String {
		return f.Text
	}
	return ""
}

// Arguments returns the arguments of a call.
func (n *Node) Arguments() []*Node { return n.Parts[1:] }

// All yields the node and all that lie below it, each before its parts.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.visit(yield) }
}

func (n *Node) visit(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, part := range n.Parts {
		if !part.visit(yield) {
			return false
		}
	}
	return true
}

// Script is a text as parsed in one language.
type Script struct {
	Language Language
	Body     *Node // a Block. After an error, it has the statements before that
	Err      error
	Unread   int // how many lines are asides, or lie at or after the error
}

// Parse reads a script, an R Markdown file, or a session that was copied with its prompts.
func Parse(language Language, text string) Script {
	p := &parser{lexer: lexer{language: language, text: withoutPrompts(text), line: 1}}
	if at := firstChunk().FindStringIndex(p.text); at != nil {
		p.markdown = true
		p.skipTo(at[0])
	}
	body := p.script()
	if p.err != nil {
		p.unread += 1 + max(0, 1+strings.Count(text, "\n")-p.errLine)
	}
	return Script{Language: language, Body: body, Err: p.err, Unread: p.unread}
}
