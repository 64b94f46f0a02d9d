package dagitty

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// parser reads the graph language of dagitty.net.
type parser struct {
	draft.Sketch
	syntax.Cursor
	spacing  spacing
	mentions []string // every use of a node, so that a group is a stretch of them
	adjusted []string // the nodes with that mark, for a note
}

// The start of a graph: its type, which is the group, perhaps a name, and a brace.
var graphStart = input.Pattern(`(?i)` + syntax.Preamble + `(?:strict\s+)?(dag|mag|pdag|pag|digraph|graph)` +
	`(?:\s*"[^"\n]*"|\s+[^\s{=<-][^\s{=]*)?[\s;]*\{`)

// GraphType returns the type that a text starts with, in lower case, or "" if it has none.
// dagitty's types include Graphviz's graph and digraph.
func GraphType(text string) string {
	if start := graphStart().FindStringSubmatch(text); start != nil {
		return strings.ToLower(start[1])
	}
	return ""
}

// asDAG puts dag { } around statements, and keeps their lines.
func asDAG(statements string) string { return "dag {" + statements + "\n}" }

// ParseStatements reads statements that lack their dag { }.
func ParseStatements(text string) (*structure.Spec, error) { return Parse(asDAG(text)) }

// Read reads a graph, with or without its dag { }, into a sketch that a script may still change.
func Read(text string) (draft.Sketch, error) {
	if GraphType(text) == "" {
		text = asDAG(text)
	}
	return readGraph(text)
}

// Parse reads a text that has a [GraphType].
func Parse(text string) (*structure.Spec, error) {
	s, err := readGraph(text)
	if err != nil {
		return nil, err
	}
	return s.Spec(syntax.LineAt(text, len(graphStart().FindString(text))))
}

func readGraph(text string) (draft.Sketch, error) {
	start := graphStart().FindStringSubmatch(text)
	d := &parser{Sketch: draft.NewSketch(), Cursor: syntax.NewCursor(text, len(start[0]))}
	if kind := strings.ToLower(start[1]); kind != "dag" {
		return draft.Sketch{}, input.At("", d.Line(), fmt.Errorf(
			"the graph type %s is not supported: only dag describes one causal structure", kind))
	}
	_, err := d.block(0)
	d.skip()
	if err == nil && !d.Done() {
		err = d.Expected("nothing after the graph")
	}
	d.Notes = append(d.spacing.notes(d.mentions), d.Notes...)
	if len(d.adjusted) > 0 {
		d.Notes = append(d.Notes,
			"the mark adjusted is ignored, and "+input.QuoteAll(d.adjusted, ", ")+" taken as observed like any other")
	}
	return d.Sketch, input.At("", d.Line(), err)
}

// skip passes semicolons, which dagitty takes for space, and comments.
func (d *parser) skip() {
	for {
		d.SkipComments("#", "//")
		if !d.Take(";") {
			return
		}
	}
}

// takeNext is Take after any semicolons and comments.
func (d *parser) takeNext(token string) bool {
	d.skip()
	return d.Take(token)
}

var errComma = errors.New("a comma beside an edge and a lone name is ambiguous: " +
	"write A -> {B C} for a group, and a semicolon between statements")

// block reads statements through the closing brace, and returns their nodes.
func (d *parser) block(depth int) (all entropy.Set, err error) {
	if depth > syntax.MaxDepth {
		return 0, syntax.ErrTooDeep("braces")
	}
	var afterEdge, afterName bool // the last statement was of this kind, and a comma followed it
	for !d.takeNext("}") {
		if d.Done() {
			return 0, errors.New("a brace is not closed")
		}
		links := d.LinkCount()
		line := d.Line()
		before := d.Rest
		nodes, err := d.statement(depth)
		if err != nil {
			return 0, err
		}
		all |= nodes
		// dagitty takes a comma for space, where A -> B, C was surely meant as a group.
		edge := d.LinkCount() > links
		name := !edge && !strings.ContainsAny(before[:len(before)-len(d.Rest)], "[=")
		if edge && afterName || name && afterEdge {
			return 0, input.At("", line, errComma)
		}
		comma := d.Take(",")
		afterEdge, afterName = comma && edge, comma && name
	}
	return all, nil
}

// statement reads an attribute of the graph, or a chain with its attributes, and returns the nodes in it.
func (d *parser) statement(depth int) (entropy.Set, error) {
	// The first word tells which. For a chain, the scanner is put back.
	before := d.Scanner
	bare := !strings.HasPrefix(d.Rest, `"`)
	word, err := d.word()
	if err == nil && d.Take("=") {
		return 0, d.graphAttribute(word)
	}
	if err == nil && bare && word == "graph" && d.Take("[") {
		return 0, d.attributes(d.option)
	}
	d.Scanner = before

	isGroup := strings.HasPrefix(d.Rest, "{")
	line := d.Line()
	nodes, hasArrow, err := d.chain(depth)
	if err != nil {
		return 0, err
	}
	isNode := !isGroup && !hasArrow
	if isNode && bare && (word == "graph" || word == "node") {
		err := fmt.Errorf("%s is a keyword of dagitty: a node of that name needs double quotes", word)
		return 0, input.At("", line, err)
	}
	if !d.Take("[") {
		return nodes, nil
	}
	return nodes, d.attributes(func(key, value string) error { return d.mark(nodes, isNode, key, value) })
}

// chain reads one operand, or several with arrows between them.
func (d *parser) chain(depth int) (all entropy.Set, hasArrow bool, err error) {
	leftStart := len(d.mentions)
	left, err := d.operand(depth, false)
	if err != nil {
		return 0, false, err
	}
	all = left
	for {
		d.skip()
		if d.Take("--", "—", "@-", "<-@") {
			return 0, false, draft.ErrUndirected
		}
		a := draft.ReadArrow(&d.Scanner)
		if a == draft.NoArrow {
			return all, hasArrow, nil
		}
		line := d.Line()
		rightStart := len(d.mentions)
		right, err := d.operand(depth, true)
		if err != nil {
			return 0, false, err
		}
		d.Link(left, a, right, line)
		if a == draft.Bidirected {
			d.CountBidirected(d.mentions[leftStart:rightStart], d.mentions[rightStart:])
		}
		all |= right
		hasArrow = true
		left, leftStart = right, rightStart
	}
}

// operand reads a node or a group in braces.
func (d *parser) operand(depth int, afterArrow bool) (entropy.Set, error) {
	if d.takeNext("{") {
		return d.block(depth + 1)
	}
	from := d.Rest
	name, err := d.word()
	if err != nil {
		return 0, err
	}
	if from[0] != '"' {
		ahead := d.Scanner // a copy, to look for an arrow without taking it
		onEdge := afterArrow || draft.ReadArrow(&ahead) != draft.NoArrow
		d.spacing.add(from, d.Rest, len(d.mentions), d.Line(), onEdge)
	}
	d.mentions = append(d.mentions, name)
	return d.Node(name, d.Line()), nil
}

// word reads a quoted string, or a name that may also have points in it.
func (d *parser) word() (string, error) {
	if d.Take(`"`) {
		return d.quoted()
	}
	return d.Bare(isDottedNameRune)
}

// quoted reads strings joined by +, in which a backslash may continue a line.
func (d *parser) quoted() (string, error) {
	var text strings.Builder
	for {
		part, err := d.Quoted()
		text.WriteString(strings.ReplaceAll(part, "\\\n", ""))
		ahead := d.Scanner
		if err != nil || !ahead.Take("+") || !ahead.Take(`"`) {
			return text.String(), err
		}
		d.Scanner = ahead
	}
}

// isDottedNameRune reports whether r may stand in a bare name of dagitty.
func isDottedNameRune(r rune) bool { return r == '.' || input.IsNameRune(r) }
