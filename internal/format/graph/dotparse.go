package graph

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// The grammar of DOT, and the nodes, edges and attributes that Graphviz makes of it (lib/cgraph/grammar.y).

// dotGraph is a graph as Graphviz holds it, before it is given a causal meaning.
type dotGraph struct {
	name       string
	strict     bool
	line       int
	nodes      []dotNode
	edges      []*dotEdge
	attributes []dotAttribute // of the whole graph, in order and with any repeats
	remarks    remarks        // on what its author may have meant otherwise
}

// dotNode is a node, with the line where it first appears.
type dotNode struct {
	located
	marks  marks
	around marks // the defaults at its last statement, which reach it only if it is new there
}

// dotEdge is an edge between two places in the list of nodes.
type dotEdge struct {
	tail, head int
	marks      marks
	line       int // of the last statement about it
}

type dotAttribute struct {
	key   string
	value located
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
type defaults struct{ node, edge marks }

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

type dotParser struct {
	dotScanner
	dotGraph
	index map[string]int // of the nodes
	named map[edgeName]*dotEdge
	drawn int // edges, each counted whenever it is mentioned
}

// maxDrawn bounds the work, since an edge between two subgraphs is up to a thousand edges.
const maxDrawn = 1 << 16

// readDOT returns the one graph of a text, as Graphviz would hold it.
func readDOT(text string) (*dotGraph, error) {
	p := &dotParser{index: map[string]int{}, named: map[edgeName]*dotEdge{}}
	p.source = newCursor(text, 0)
	p.advance()
	p.header()
	p.body(scope{subgraph: &subgraph{}})
	p.take(";")
	if p.at("strict", "digraph", "graph") {
		p.fail(errSeveralGraphs)
	} else if p.next.kind != dotEnd {
		p.expected("nothing after the graph")
	}
	p.remarks = p.notes
	return &p.dotGraph, p.err
}

func (p *dotParser) header() {
	p.strict = p.take("strict")
	p.line = p.next.line
	if p.at("graph") {
		p.fail(fmt.Errorf("the graph is not a digraph, and %w", errUndirected))
	}
	p.need("digraph")
	if p.atID() {
		p.name = p.id().text
	}
}

// body reads statements in braces.
func (p *dotParser) body(in scope) {
	if in.depth > maxDepth {
		p.fail(errTooDeep("braces"))
	}
	p.need("{")
	for p.err == nil && !p.take("}") {
		p.statement(&in)
		p.take(";")
	}
}

func (p *dotParser) statement(in *scope) {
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
func (p *dotParser) setAttributes(in *scope, list ...dotAttribute) {
	if in.parent == nil {
		p.attributes = append(p.attributes, list...)
		return
	}
	for _, a := range list {
		switch {
		case isListKey(a.key) && a.value.text != "":
			p.notes.add(a.value.line, "%s is ignored inside a subgraph", a.key)
		case (marks{a.key: a.value.text}).looksLatent():
			const note = "the %s of a subgraph makes none of its nodes latent; mark them, or use "
			p.notes.add(a.value.line, note+option.Hide.String(), a.key)
		}
	}
}

func (p *dotParser) defaultList() []dotAttribute {
	if !p.at("[") {
		p.expected("[ after graph, node or edge")
	}
	return p.attributeLists()
}

// attributeLists reads any number of lists in brackets.
func (p *dotParser) attributeLists() (list []dotAttribute) {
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
func (p *dotParser) assignment(key dotToken) dotAttribute {
	if slices.Contains(latentWords, key.text) && p.at(",", "]") {
		p.fail(errors.New("not valid DOT: an attribute needs a value: write latent=true, " +
			"or start the graph with dag in place of digraph"))
	}
	p.need("=")
	value := p.id()
	if value.kind == dotHTML && key.text == "label" {
		value.text = input.OneLine(html.UnescapeString(htmlTag().ReplaceAllStringFunc(value.text, textOfTag)))
	}
	return dotAttribute{key.text, value.located}
}

// textOfTag returns a space for the tags that end a line or a cell, and nothing for the others.
func textOfTag(tag string) string {
	if tag = strings.ToLower(tag); strings.HasPrefix(tag, "<br") || tag == "</td>" {
		return " "
	}
	return ""
}

// marksOf picks the attributes that bear on the structure. The last of a repeated one wins.
func (p *dotParser) marksOf(list []dotAttribute) marks {
	m := marks{}
	for _, a := range list {
		switch lower := strings.ToLower(a.key); {
		case isStatusKey(a.key), slices.Contains(drawingKeys, a.key):
			m[statusSpelling(a.key)] = a.value.text
			// A value may be looked at for each of many edges.
			if len(a.value.text) > input.MaxName && a.key != "label" && a.key != "color" {
				p.fail(input.At("", a.value.line, fmt.Errorf("%s is longer than %d bytes", a.key, input.MaxName)))
			}
		case slices.Contains(drawingKeys, lower) && a.value.text != "":
			p.notes.add(a.value.line, "%s is ignored, as in Graphviz, which knows it only in lower case", a.key)
		}
	}
	return m
}

// subgraph reads one, and returns its members. They may still grow, if the same statement opens it again.
func (p *dotParser) subgraph(in *scope) *entropy.Set {
	sub := &subgraph{parent: in.subgraph}
	if p.take("subgraph") && p.atID() {
		name := p.id().text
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
func (p *dotParser) nodeList(in *scope, name dotToken) *entropy.Set {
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
func (p *dotParser) node(in *scope, name dotToken) entropy.Set {
	if name.kind == dotHTML && strings.HasPrefix(name.text, "-") {
		p.fail(input.At("", name.line, errLeftArrow))
	}
	if name.kind == dotBare && strings.ContainsAny(name.text, "→←↔⟶⟵⟷−–—“”„") {
		p.notes.add(name.line, "%s is read as a node, since Graphviz knows only -> and straight quotes", name.text)
	}
	i, known := p.index[name.text]
	if !known {
		i = len(p.nodes)
		p.index[name.text] = i
		p.nodes = append(p.nodes, dotNode{located: name.located, marks: in.node})
	}
	return 1 << i
}

// chain reads the rest of a statement about nodes, or about edges as in A -> B -> {C D}.
func (p *dotParser) chain(in *scope, first *entropy.Set, isNodeList bool) {
	ends := []*entropy.Set{first}
	var lines []int // of the arrows
	for p.at("->") {
		lines = append(lines, p.next.line)
		p.advance()
		if p.at("subgraph", "{") {
			ends = append(ends, p.subgraph(in))
		} else {
			ends = append(ends, p.nodeList(in, p.id()))
		}
	}
	if p.at("--") {
		p.fail(errUndirected)
	}
	list := p.attributeLists()
	m := p.marksOf(list)
	switch {
	case len(lines) > 0:
		var name edgeName
		for _, a := range list {
			if a.key == "key" {
				name.key, name.hasKey = a.value.text, true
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
			p.nodes[i].marks = p.nodes[i].marks.with(m)
			p.nodes[i].around = in.node
		}
	case len(list) > 0:
		p.notes.add(list[0].value.line, "%s after a subgraph does not reach its nodes, as in Graphviz", list[0].key)
	}
}

// join gives some marks to the edge from each tail to each head.
func (p *dotParser) join(in *scope, tails, heads entropy.Set, name edgeName, m marks, line int) {
	if p.drawn += tails.Len() * heads.Len(); p.drawn > maxDrawn {
		p.fail(input.At("", line, fmt.Errorf("more edges are drawn than the limit of %d", maxDrawn)))
		return
	}
	for name.tail = range tails.Members() {
		for name.head = range heads.Members() {
			if e := p.edge(in, name, line); e != nil {
				e.marks, e.line = e.marks.with(m), line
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
func (p *dotParser) edge(in *scope, name edgeName, line int) *dotEdge {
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
	e := &dotEdge{tail: name.tail, head: name.head, marks: in.edge}
	p.edges = append(p.edges, e)
	if name.hasKey {
		p.named[name] = e
	}
	if p.strict {
		p.named[ends] = e
	}
	return e
}
