package script

// The grammar of Python, loosely: it takes some texts that Python refuses.

import (
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

var (
	// The words of conditional expressions and comprehensions count as operators.
	infixOfPython  = strings.Fields("+ - * / // % ** @ & | ^ << >> < > <= >= == != and or not in is if else for async")
	prefixOfPython = strings.Fields("+ - ~ * ** not await yield from")
	augmented      = strings.Fields("+= -= *= /= //= %= **= @= &= |= ^= <<= >>=")
	reserved       = strings.Fields("and as class def elif else except finally for if import in is or try while with")
	// match and case are keywords only at the head of a block.
	softKeyword = input.Pattern(`\A(?:match|case)\b[^=.\n][^\n]*:[ \t]*(?:#[^\n]*)?(?:\n|\z)`)
)

// lineOfPython reads a line that has a given indent, and the block that it opens.
func (p *parser) lineOfPython(indent int) *Node {
	defer p.descend()()
	p.take("async")
	keyword, line := p.token.text, p.token.line
	switch {
	case p.take("@"):
		return p.expressionOfPython()
	case p.take("def"):
		return p.definition(indent)
	case p.take("for"):
		head := p.node(Assign, "for", line, p.targets(), p.tuple())
		return p.node(Branch, keyword, line, head, p.suite(indent))
	case p.take("with"):
		return p.node(Block, "", line, p.head(), p.suite(indent))
	case p.sees("match", "case") && softKeyword().MatchString(p.text[p.start:]),
		p.sees("if", "elif", "else", "while", "try", "except", "finally", "class"):
		p.next()
		head := p.head()
		if keyword == "if" && isMainGuard(head) {
			return p.suite(indent)
		}
		return p.node(Branch, keyword, line, head, p.suite(indent))
	}
	return p.simpleStatements()
}

// targets reads the variables of a loop, through the word in.
func (p *parser) targets() *Node {
	return p.node(List, "(", p.token.line, p.commaList("in", p.operandOfPython)...)
}

// isMainGuard reports whether a condition is __name__ == "__main__", which holds in a script.
func isMainGuard(n *Node) bool {
	return n.Is(Operator, "==") && n.Parts[0].Is(Name, "__name__") && n.Parts[1].Is(String, "__main__")
}

// head reads what stands between a keyword and its colon.
func (p *parser) head() *Node {
	if p.sees(":") {
		return p.missing()
	}
	return p.tuple()
}

// definition reads the rest of a def, as the assignment of a function.
func (p *parser) definition(indent int) *Node {
	name := p.name()
	if p.sees("[") {
		p.atomOfPython() // the parameters of its type
	}
	p.expect("(")
	parts := parameters(p.commaList(")", func() *Node { return p.labelled(p.annotated) }))
	if p.take("->") {
		p.expressionOfPython()
	}
	return p.node(Assign, "=", name.Line, name, p.node(Function, "def", name.Line, append(parts, p.suite(indent))...))
}

// annotated reads a parameter or its default, and drops its type.
func (p *parser) annotated() *Node {
	if p.take("/", "*", "**") && p.sees(",", ")") {
		return p.missing()
	}
	n := p.expressionOfPython()
	if p.take(":") {
		p.expressionOfPython()
	}
	return n
}

// suite reads a colon, and then the rest of the line, or the lines that are indented further than their head.
func (p *parser) suite(indent int) *Node {
	line := p.token.line
	p.expect(":")
	if p.kind != newline {
		return p.node(Block, "", line, p.simpleStatements())
	}
	var statements []*Node
	for p.kind == newline && p.indent > indent {
		own := p.indent
		p.next()
		statements = append(statements, p.lineOfPython(own))
	}
	if statements == nil {
		p.expected("an indented block")
	}
	return p.node(Block, "", line, statements...)
}

// simpleStatements reads statements with semicolons between them.
func (p *parser) simpleStatements() *Node {
	line := p.token.line
	statements := []*Node{p.simpleStatement()}
	for p.take(";") && !p.endsLine() {
		statements = append(statements, p.simpleStatement())
	}
	return p.sequence(line, statements)
}

func (p *parser) endsLine() bool { return p.kind == newline || p.kind == end || p.sees(";") }

func (p *parser) simpleStatement() *Node {
	keyword, line := p.token.text, p.token.line
	switch {
	case p.sees("import", "from"):
		return p.imports()
	case p.take("return", "raise", "assert", "global", "nonlocal", "del"):
		if p.endsLine() {
			return p.missing()
		}
		operand := p.tuple()
		if p.take("from") {
			p.expressionOfPython()
		}
		if keyword == "del" {
			return p.node(Assign, keyword, line, operand, p.missing())
		}
		return p.node(Operator, keyword, line, operand)
	}
	n := p.tuple()
	// As a statement, x <- y is R, and not a comparison.
	if n.Kind == Operator && strings.HasPrefix(n.Text, "<") && len(n.Parts) > 1 && n.Parts[1].Is(Operator, "-") {
		p.invalid("<- is no assignment")
	}
	if p.take(":") {
		p.expressionOfPython() // its type
	}
	return p.assigned(n)
}

// assigned reads what is assigned to a target, if anything is.
func (p *parser) assigned(target *Node) *Node {
	defer p.descend()()
	operator := p.token.text
	if !p.take("=") && !p.take(augmented...) {
		return target
	}
	return p.node(Assign, operator, target.Line, target, p.assigned(p.tuple()))
}

// imports reads an import, as an assignment to the names that it binds. One of them may be *.
func (p *parser) imports() *Node {
	line := p.token.line
	for !p.endsLine() && !p.sees("import") {
		p.next()
	}
	p.expect("import")
	var names []*Node
	for startsName := true; !p.endsLine(); p.next() {
		if p.sees("as") && names != nil {
			names = names[:len(names)-1]
		} else if startsName && (p.kind == word || p.sees("*")) {
			names = append(names, p.node(Name, p.token.text, p.token.line))
		}
		startsName = p.sees(",", "(", "as")
	}
	return p.node(Assign, "=", line, p.node(List, "(", line, names...), p.missing())
}

// tuple reads an expression, or several with commas and no brackets.
func (p *parser) tuple() *Node {
	first := p.expressionOfPython()
	if !p.sees(",") {
		return first
	}
	items := []*Node{first}
	for p.take(",") && !p.endsLine() && !p.sees("=", ":", "}") {
		items = append(items, p.expressionOfPython())
	}
	return p.node(List, "(", first.Line, items...)
}

// expressionOfPython reads a run of operands and operators.
func (p *parser) expressionOfPython() *Node {
	defer p.descend()()
	n := p.operandOfPython()
	if p.take(":=") {
		return p.node(Assign, "=", n.Line, n, p.expressionOfPython())
	}
	operands := []*Node{n}
	var operators []string
	for p.sees(infixOfPython...) {
		if p.sees("not", "async") { // the first word of "not in" or "async for"
			p.next()
		}
		if p.take("for") {
			p.targets() // they are the comprehension's own
			operators, operands = append(operators, "for", "in"), append(operands, p.missing(), p.operandOfPython())
			continue
		}
		operators = append(operators, p.token.text)
		p.next()
		operands = append(operands, p.operandOfPython())
	}
	if operators != nil {
		n = p.node(Operator, strings.Join(operators, " "), n.Line, operands...)
	}
	if p.take("as") {
		return p.node(Assign, "=", n.Line, p.operandOfPython(), n)
	}
	return n
}

func (p *parser) operandOfPython() *Node {
	defer p.descend()()
	t := p.token
	if p.take(prefixOfPython...) {
		if t.text == "yield" && (p.endsLine() || p.sees(")")) {
			return p.missing()
		}
		return p.node(Operator, t.text, t.line, p.operandOfPython())
	}
	if p.take("lambda") {
		parts := parameters(p.commaList(":", p.argumentOfPython))
		body := p.node(Operator, "return", t.line, p.expressionOfPython())
		return p.node(Function, t.text, t.line, append(parts, body)...)
	}
	for n := p.atomOfPython(); ; {
		switch {
		case p.take("("):
			n = p.node(Call, "", n.Line, append([]*Node{n}, p.commaList(")", p.argumentOfPython)...)...)
		case p.take("["):
			n = p.node(Index, "", n.Line, append([]*Node{n}, p.commaList("]", p.slice)...)...)
		case p.take("."):
			n = p.node(Member, p.name().Text, n.Line, n)
		default:
			return n
		}
	}
}

func (p *parser) argumentOfPython() *Node { return p.labelled(p.expressionOfPython) }

// slice reads a subscript, which may have colons in it.
func (p *parser) slice() *Node {
	line := p.token.line
	var bounds []*Node
	for more := true; more; more = p.take(":") {
		if !p.sees(":", ",", "]") {
			bounds = append(bounds, p.expressionOfPython())
		}
	}
	return p.node(Operator, ":", line, bounds...)
}

func (p *parser) atomOfPython() *Node {
	t := p.token
	switch {
	case t.kind == atom && t.atom.Kind != Number:
		return p.adjacentStrings()
	case t.kind == atom:
		p.next()
		return t.atom
	case t.kind == word && !slices.Contains(reserved, t.text):
		return p.name()
	case p.take("..."):
		return p.missing()
	case p.take("["):
		return p.node(List, t.text, t.line, p.commaList("]", p.expressionOfPython)...)
	case p.take("("):
		return p.roundBrackets(t.line)
	case p.take("{"):
		return p.curlyBrackets(t.line)
	}
	p.expected("a value")
	return p.missing()
}

// adjacentStrings reads strings that stand side by side, which are one.
func (p *parser) adjacentStrings() *Node {
	n := &Node{Kind: String, Line: p.token.line}
	var text strings.Builder
	for ; p.kind == atom && p.atom.Kind != Number; p.next() {
		text.WriteString(p.atom.Text)
		n.Parts, n.LastLine = append(n.Parts, p.atom.Parts...), p.atom.LastLine
	}
	if n.Text = text.String(); n.Parts != nil {
		n.Kind = Template
	}
	return p.measured(n)
}

// roundBrackets reads a tuple, or one expression in brackets.
func (p *parser) roundBrackets(line int) *Node {
	hasComma := false
	items := p.commaList(")", func() *Node {
		item := p.expressionOfPython()
		hasComma = hasComma || p.sees(",")
		return item
	})
	if len(items) == 1 && !hasComma {
		return items[0]
	}
	return p.node(List, "(", line, items...)
}

// curlyBrackets reads a dictionary or a set. One with keys for only some entries, as with **, is an Operator.
func (p *parser) curlyBrackets(line int) *Node {
	var parts []*Node
	entries := p.commaList("}", func() *Node {
		parts = append(parts, p.expressionOfPython())
		if p.take(":") {
			parts = append(parts, p.expressionOfPython())
		}
		return parts[len(parts)-1]
	})
	switch len(parts) {
	case 2 * len(entries):
		return p.node(Dict, "", line, parts...)
	case len(entries):
		return p.node(List, "{", line, parts...)
	}
	return p.node(Operator, "{", line, parts...)
}
