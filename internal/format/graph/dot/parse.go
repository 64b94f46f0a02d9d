package dot

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/dagitty"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/option"
)

// The grammar of DOT, and the nodes, edges and attributes that Graphviz makes of it (lib/cgraph/grammar.y).

// Graph is a graph as Graphviz holds it, before it is given a causal meaning.
type Graph struct {
	name       string
	strict     bool
	line       int
	Nodes      []Node
	Edges      []*Edge
	attributes []attribute // of the whole graph, in order and with any repeats
	remarks    remarks     // on what its author may have meant otherwise
}

// Node is a node, with the line where it first appears.
type Node struct {
	syntax.Located
	Marks  Marks
	around Marks // the defaults at its last statement, which reach it only if it is new there
}

// Edge is an edge between two places in the list of nodes.
type Edge struct {
	Tail, Head int
	Marks      Marks
	line       int // of the last statement about it
}

type attribute struct {
	key   string
	value syntax.Located
}

// subgraph is what a pair of braces keeps for when its name comes again.
type subgraph struct {
	parent   *subgraph
	children map[string]*subgraph // a name holds only within one parent
	members  entropy.Set
	heads    [dag.MaxNodes]entropy.Set // of its edges, by tail
	own      defaults
}

// defaults are the attributes that new nodes and edges start with.
type defaults struct{ node, edge Marks }

// scope is an open subgraph.
type scope struct {
	*subgraph
	defaults // its own over those of its parents
	depth    int
}

// edgeName finds an edge again: by its key, or in a strict graph by its ends alone.
type edgeName struct {
	tail, head int
	key        string
	hasKey     bool
}

type parser struct {
	scanner
	Graph
	index map[string]int // of the nodes
	named map[edgeName]*Edge
	drawn int // edges, each counted whenever it is mentioned
}

// maxDrawn bounds the work, since an edge between two subgraphs is up to a thousand edges.
const maxDrawn = 1 << 16

// Read returns the one graph of a text, as Graphviz would hold it.
func Read(text string) (*Graph, error) {
	p := &parser{index: map[string]int{}, named: map[edgeName]*Edge{}}
	p.source = syntax.NewCursor(text, 0)
	p.advance()
	p.header()
	p.body(scope{subgraph: &subgraph{}})
	p.take(";")
	if p.at("strict", "digraph", "graph") {
		p.fail(draft.ErrSeveralGraphs)
	} else if p.next.kind != endToken {
		p.expected("nothing after the graph")
	}
	p.remarks = p.notes
	return &p.Graph, p.err
}

func (p *parser) header() {
	p.strict = p.take("strict")
	p.line = p.next.Line
	if p.at("graph") {
		p.fail(fmt.Errorf("the graph is not a digraph, and %w", draft.ErrUndirected))
	}
	p.need("digraph")
	if p.atID() {
		p.name = p.id().Text
	}
}

// body reads statements in braces.
func (p *parser) body(in scope) {
	if in.depth > syntax.MaxDepth {
		p.fail(syntax.ErrTooDeep("braces"))
	}
	p.need("{")
	for p.err == nil && !p.take("}") {
		p.statement(&in)
		p.take(";")
	}
}

func (p *parser) statement(in *scope) {
	switch {
	case p.take("graph"):
		p.setAttributes(in, p.defaultList()...)
	case p.take("node"):
		m := p.marksOf(p.defaultList())
		in.own.node, in.node = in.own.node.with(m), in.node.with(m)
	case p.take("edge"):
		m := p.marksOf(p.defaultList())
		in.own.edge, in.edge = in.own.edge.with(m), in.edge.with(m)
	case p.at("subgraph", "{"):
		p.chain(in, p.subgraph(in), false)
	case p.atID():
		if first := p.id(); p.at("=") {
			p.setAttributes(in, p.assignment(first))
		} else {
			p.chain(in, p.nodeList(in, first), true)
		}
	default:
		p.expected("a statement or }")
	}
}

// setAttributes keeps the attributes of the whole graph. Those of a subgraph are its own.
func (p *parser) setAttributes(in *scope, list ...attribute) {
	if in.parent == nil {
		p.attributes = append(p.attributes, list...)
		return
	}
	for _, a := range list {
		switch {
		case draft.IsListKey(a.key) && a.value.Text != "":
			p.notes.add(a.value.Line, "%s is ignored inside a subgraph", a.key)
		case (Marks{a.key: a.value.Text}).looksLatent():
			const note = "the %s of a subgraph makes none of its nodes latent; mark them, or use "
			p.notes.add(a.value.Line, note+option.Hide.String(), a.key)
		}
	}
}

func (p *parser) defaultList() []attribute {
	if !p.at("[") {
		p.expected("[ after graph, node or edge")
	}
	return p.attributeLists()
}

// attributeLists reads any number of lists in brackets.
func (p *parser) attributeLists() (list []attribute) {
	for p.take("[") {
		for p.err == nil && !p.take("]") {
			list = append(list, p.assignment(p.id()))
			p.take(",", ";")
		}
	}
	return list
}

var htmlTag = input.Pattern(`<[^<>]*>`)

// assignment reads the value of an attribute. Of an HTML label it keeps the text.
func (p *parser) assignment(key token) attribute {
	if slices.Contains(dagitty.LatentWords, key.Text) && p.at(",", "]") {
		p.fail(errors.New("not valid DOT: an attribute needs a value: write latent=true, " +
			"or start the graph with dag in place of digraph"))
	}
	p.need("=")
	value := p.id()
	if value.kind == htmlToken && key.Text == "label" {
		value.Text = input.OneLine(html.UnescapeString(htmlTag().ReplaceAllStringFunc(value.Text, textOfTag)))
	}
	return attribute{key.Text, value.Located}
}

// textOfTag returns a space for the tags that end a line or a cell, and nothing for the others.
func textOfTag(tag string) string {
	if tag = strings.ToLower(tag); strings.HasPrefix(tag, "<br") || tag == "</td>" {
		return " "
	}
	return ""
}

// marksOf picks the attributes that bear on the structure. The last of a repeated one wins.
func (p *parser) marksOf(list []attribute) Marks {
	m := Marks{}
	for _, a := range list {
		switch lower := strings.ToLower(a.key); {
		case draft.IsStatusKey(a.key), slices.Contains(drawingKeys, a.key):
			m[MarkKey(a.key)] = a.value.Text
			// A value may be looked at for each of many edges.
			if len(a.value.Text) > input.MaxName && a.key != "label" && a.key != "color" {
				p.fail(input.At("", a.value.Line, fmt.Errorf("%s is longer than %d bytes", a.key, input.MaxName)))
			}
		case slices.Contains(drawingKeys, lower) && a.value.Text != "":
			p.notes.add(a.value.Line, "%s is ignored, as in Graphviz, which knows it only in lower case", a.key)
		}
	}
	return m
}

// subgraph reads one, and returns its members. They may still grow, if the same statement opens it again.
func (p *parser) subgraph(in *scope) *entropy.Set {
	sub := &subgraph{parent: in.subgraph}
	if p.take("subgraph") && p.atID() {
		name := p.id().Text
		if in.children == nil {
			in.children = map[string]*subgraph{}
		}
		if in.children[name] == nil {
			in.children[name] = sub
		}
		sub = in.children[name]
	}
	p.body(scope{sub, defaults{in.node.with(sub.own.node), in.edge.with(sub.own.edge)}, in.depth + 1})
	in.members |= sub.members
	return &sub.members
}

// nodeList reads nodes with commas between them, of which the first name has been read.
func (p *parser) nodeList(in *scope, name token) *entropy.Set {
	var set entropy.Set
	for {
		set |= p.node(in, name)
		for range 2 { // a port and a point of the compass, which only say where an edge is attached
			if p.take(":") {
				p.id()
			}
		}
		if !p.take(",") {
			in.members |= set
			return &set
		}
		name = p.id()
	}
}

// node returns the set of one node. It is empty past the limit, where nodes are only counted.
func (p *parser) node(in *scope, name token) entropy.Set {
	if name.kind == htmlToken && strings.HasPrefix(name.Text, "-") {
		p.fail(input.At("", name.Line, errLeftArrow))
	}
	if name.kind == bareToken && strings.ContainsAny(name.Text, "→←↔⟶⟵⟷−–—“”„") {
		p.notes.add(name.Line, "%s is read as a node, since Graphviz knows only -> and straight quotes", name.Text)
	}
	i, known := p.index[name.Text]
	if !known {
		i = len(p.Nodes)
		p.index[name.Text] = i
		p.Nodes = append(p.Nodes, Node{Located: name.Located, Marks: in.node})
	}
	return 1 << i
}

// chain reads the rest of a statement about nodes, or about edges as in A -> B -> {C D}.
func (p *parser) chain(in *scope, first *entropy.Set, isNodeList bool) {
	ends := []*entropy.Set{first}
	var lines []int // of the arrows
	for p.at("->") {
		lines = append(lines, p.next.Line)
		p.advance()
		if p.at("subgraph", "{") {
			ends = append(ends, p.subgraph(in))
		} else {
			ends = append(ends, p.nodeList(in, p.id()))
		}
	}
	if p.at("--") {
		p.fail(draft.ErrUndirected)
	}
	list := p.attributeLists()
	m := p.marksOf(list)
	switch {
	case len(lines) > 0:
		var name edgeName
		for _, a := range list {
			if a.key == "key" {
				name.key, name.hasKey = a.value.Text, true
			}
		}
		if len(name.key) > input.MaxName {
			p.fail(input.At("", lines[0], fmt.Errorf("key is longer than %d bytes", input.MaxName)))
			return
		}
		for i, line := range lines {
			p.join(in, *ends[i], *ends[i+1], name, m, line)
		}
	case isNodeList:
		for i := range first.Members() {
			p.Nodes[i].Marks = p.Nodes[i].Marks.with(m)
			p.Nodes[i].around = in.node
		}
	case len(list) > 0:
		p.notes.add(list[0].value.Line, "%s after a subgraph does not reach its nodes, as in Graphviz", list[0].key)
	}
}

// join gives some marks to the edge from each tail to each head.
func (p *parser) join(in *scope, tails, heads entropy.Set, name edgeName, m Marks, line int) {
	if p.drawn += tails.Len() * heads.Len(); p.drawn > maxDrawn {
		p.fail(input.At("", line, fmt.Errorf("more edges are drawn than the limit of %d", maxDrawn)))
		return
	}
	for name.tail = range tails.Members() {
		for name.head = range heads.Members() {
			if e := p.edge(in, name, line); e != nil {
				e.Marks, e.line = e.Marks.with(m), line
			}
		}
	}
	for sub := in.subgraph; sub != nil && heads != 0; sub = sub.parent {
		for tail := range tails.Members() {
			sub.heads[tail] |= heads
		}
	}
}

// edge finds or makes an edge. It returns nil where a strict graph drops one.
func (p *parser) edge(in *scope, name edgeName, line int) *Edge {
	if e := p.named[name]; e != nil {
		return e
	}
	ends := edgeName{tail: name.tail, head: name.head}
	if p.named[ends] != nil {
		// Graphviz looks for the first edge only in the subgraph. If it makes a second, it cannot read its own output.
		if in.heads[name.tail]>>name.head&1 == 0 {
			p.fail(input.At("", line, errors.New("a strict graph has one edge from a node to another, "+
				"but a new key asks for a second; leave out strict or the key")))
		}
		p.notes.add(line, "the edge with the key %s is dropped, since the graph is strict", name.key)
		return nil
	}
	e := &Edge{Tail: name.tail, Head: name.head, Marks: in.edge}
	p.Edges = append(p.Edges, e)
	if name.hasKey {
		p.named[name] = e
	}
	if p.strict {
		p.named[ends] = e
	}
	return e
}
