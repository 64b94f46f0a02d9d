package script

// The grammar of R.

import (
	"slices"
	"strings"
)

// How tightly R's operators bind, from the loosest up.
const (
	help = iota + 1
	equals
	leftArrow
	rightArrow
	tilde
	or
	and
	not
	comparison
	sum
	product
	special
	sequence
	negation
	power
)

var (
	infixOfR = map[string]int{
		"?": help, "=": equals, "<-": leftArrow, "<<-": leftArrow, ":=": leftArrow, "->": rightArrow, "->>": rightArrow,
		"~": tilde, "|": or, "||": or, "&": and, "&&": and,
		"==": comparison, "!=": comparison, "<": comparison, "<=": comparison, ">": comparison, ">=": comparison,
		"+": sum, "-": sum, "*": product, "/": product, "|>": special, ":": sequence, "^": power, "**": power,
	}
	prefixOfR = map[string]int{"?": help, "~": tilde, "!": not, "+": negation, "-": negation}
)

// lineOfR reads statements with semicolons between them.
func (p *parser) lineOfR() *Node {
	var statements []*Node
	line := p.token.line
	for p.kind != end && p.kind != newline && !p.sees("}") {
		statements = append(statements, p.expressionOfR(help))
		if !p.take(";") {
			break
		}
	}
	return p.sequence(line, statements)
}

// sequence returns one statement as it is, and any other number as a Block.
func (p *parser) sequence(line int, statements []*Node) *Node {
	if len(statements) == 1 {
		return statements[0]
	}
	return p.node(Block, "", line, statements...)
}

// expressionOfR reads an expression whose operators bind at least as tightly as given.
func (p *parser) expressionOfR(loosest int) *Node {
	defer p.descend()()
	left := p.suffixesOfR(p.operandOfR())
	for p.kind == sign {
		operator, line := p.token.text, p.token.line
		level := infixOfR[operator]
		if len(operator) > 1 && operator[0] == '%' {
			level = special
		}
		if level < loosest {
			break
		}
		p.next()
		if level != equals && level != leftArrow && level != power {
			level++ // it groups from the left
		}
		left = p.infix(operator, line, left, p.expressionOfR(level))
	}
	return left
}

// infix makes the node of an operator. Assignments and pipes, in all their spellings, get one form each.
func (p *parser) infix(operator string, line int, left, right *Node) *Node {
	switch operator {
	case "=", "<-":
		return p.node(Assign, "=", line, left, right)
	case "->":
		return p.node(Assign, "=", line, right, left)
	case "<<-":
		return p.node(Assign, "<<-", line, left, right)
	case "->>":
		return p.node(Assign, "<<-", line, right, left)
	case "%<>%":
		if left.Kind != Name {
			return p.node(Assign, operator, line, left, right)
		}
		return p.node(Assign, "=", line, p.node(Name, left.Text, line), p.infix("%>%", line, left, right))
	case "|>", "%>%", "%!>%":
		// In x %<>% f() %>% g(), the whole chain is assigned.
		if left.Kind == Assign {
			return p.node(Assign, left.Text, left.Line, left.Parts[0], p.pipe(left.Parts[1], right))
		}
		return p.pipe(left, right)
	}
	return p.node(Operator, operator, line, left, right)
}

// pipe puts a value into a call: at the placeholder, or else first.
func (p *parser) pipe(value, into *Node) *Node {
	call := into
	if into.Kind != Call {
		call = p.node(Call, "", into.Line, into)
	}
	call.Piped = true
	place := slices.IndexFunc(call.Arguments(), func(n *Node) bool { return n.Is(Name, ".") || n.Is(Name, "_") })
	if place < 0 {
		call.Parts = slices.Insert(call.Parts, 1, value)
	} else {
		value.Label = call.Arguments()[place].Label
		call.Arguments()[place] = value
	}
	return p.measured(call)
}

func (p *parser) operandOfR() *Node {
	if p.kind == newline {
		p.next()
	}
	t := p.token
	switch {
	case t.kind == atom:
		p.next()
		return t.atom
	case t.kind == sign && prefixOfR[t.text] > 0:
		p.next()
		return p.node(Operator, t.text, t.line, p.expressionOfR(prefixOfR[t.text]+1))
	case p.sees("("):
		return p.node(Group, "", t.line, p.bracketed())
	case p.take("{"):
		return p.braces(t.line)
	case p.take("function", `\`):
		p.expect("(")
		return p.node(Function, "", t.line, append(parameters(p.argumentsOfR(")")), p.expressionOfR(equals))...)
	case p.sees("if", "for", "while", "repeat"):
		return p.control()
	case t.kind == word && !p.sees("else", "in"):
		return p.name()
	}
	p.expected("a value")
	return p.missing()
}

func (p *parser) bracketed() *Node {
	p.expect("(")
	n := p.expressionOfR(help)
	p.expect(")")
	return n
}

// braces reads statements through the closing brace.
func (p *parser) braces(line int) *Node {
	var statements []*Node
	for p.kind != end && !p.sees("}") {
		if p.kind == newline {
			p.next()
			continue
		}
		statements = append(statements, p.lineOfR())
		if p.kind != newline && !p.sees("}") {
			p.expected("the end of the statement")
		}
	}
	p.expect("}")
	return p.node(Block, "", line, statements...)
}

// control reads if, for, while or repeat.
func (p *parser) control() *Node {
	keyword := p.name()
	var parts []*Node
	switch keyword.Text {
	case "if", "while":
		parts = append(parts, p.bracketed())
	case "for":
		p.expect("(")
		variable := p.name()
		p.expect("in")
		parts = append(parts, p.node(Assign, "for", keyword.Line, variable, p.expressionOfR(help)))
		p.expect(")")
	}
	parts = append(parts, p.expressionOfR(equals))
	if keyword.Text == "if" && p.take("else") {
		parts = append(parts, p.expressionOfR(equals))
	}
	return p.node(Branch, keyword.Text, keyword.Line, parts...)
}

// suffixesOfR reads the calls, subscripts and members after an operand.
func (p *parser) suffixesOfR(n *Node) *Node {
	for {
		switch operator := p.token.text; {
		case p.take("("):
			n = p.node(Call, "", n.Line, append([]*Node{n}, p.argumentsOfR(")")...)...)
		case p.take("["):
			double := p.take("[")
			n = p.node(Index, "", n.Line, append([]*Node{n}, p.argumentsOfR("]")...)...)
			if double {
				p.expect("]")
			}
		case p.take("$", "@", "::", ":::"):
			if p.kind == newline {
				p.next()
			}
			if name := p.name(); strings.HasPrefix(operator, "::") {
				n = name
			} else {
				n = p.node(Member, name.Text, n.Line, n)
			}
		default:
			return n
		}
	}
}

func (p *parser) argumentsOfR(closing string) []*Node {
	value := func() *Node {
		if p.sees(",", closing) {
			return p.missing()
		}
		return p.expressionOfR(leftArrow)
	}
	return p.commaList(closing, func() *Node { return p.labelled(value) })
}
