package graph

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// The causal structure that a graph of Graphviz stands for. DOT has no word for latent or bidirected, so the drawing
// often decides, and then a note says so.

// dotGap matches spaces and comments.
const dotGap = `(?:\s|(?:#|//)[^\n]*\n|` + blockComment + `)*`

var dotStart = input.Pattern(`(?i)\A` + dotGap + `(?:strict\b` + dotGap + `)?digraph\b` + dotGap +
	`(?:["{]|<[^-]|-?[\pL\pN_.]+` + dotGap + `\{)`)

// isDigraph reports whether a text starts as a digraph does, even with a comment or an unusual name in its header.
func isDigraph(text string) bool { return dotStart().MatchString(text) }

// orderKey is the graph attribute that lists the nodes, since Graphviz writes them back in another order.
const orderKey = "node_order"

// graphviz turns a graph of DOT into a sketch.
type graphviz struct {
	sketch
	graph   *dotGraph
	remarks remarks
	sets    []entropy.Set // each node of the graph, as a node of the sketch
	marked  bool          // some node is latent, or says that it is not
}

// parseDOT reads the one digraph of a text as a causal structure.
func parseDOT(text string) (*structure.Spec, error) {
	graph, err := readDOT(text)
	if err != nil {
		return nil, err
	}
	var names []located
	for _, node := range graph.nodes {
		names = append(names, node.located)
	}
	if err := checkNodeCount(names); err != nil {
		return nil, err
	}
	g := &graphviz{sketch: newSketch(), graph: graph, remarks: graph.remarks}
	steps := []func() error{g.nameNodes, g.findLatent, g.readEdges, g.readOptions, g.checkProperties}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	g.noteIfNoEdges()
	g.notes = append(g.notes, g.remarks.texts...)
	spec, err := g.spec(graph.line)
	if err == nil && !g.marked && graph.mayLackLatent() {
		spec.Notes = append(spec.Notes, allObserved)
	}
	return spec, err
}

// attribute returns the last value of an attribute of the graph.
func (g *dotGraph) attribute(key string) (value string) {
	for _, a := range g.attributes {
		if a.key == key {
			value = a.value.text
		}
	}
	return value
}

// unescapeDOT makes one backslash of two, as Graphviz does when it draws.
func unescapeDOT(text string) string { return strings.ReplaceAll(text, `\\`, `\`) }

var dotLineEnds = strings.NewReplacer(`\\`, `\`, `\n`, "\x00") // no text has a zero byte

// dotItems returns the elements of a list, which has \n between them.
func dotItems(value string) []string {
	return strings.FieldsFunc(dotLineEnds.Replace(value), func(r rune) bool { return r == 0 })
}

// isNumbered reports a node with a number and a label, as programs that export a graph often write it.
func (n dotNode) isNumbered() bool {
	_, err := strconv.Atoi(n.text)
	return err == nil && n.marks["label"] != "" && n.marks["label"] != `\N`
}

func (n dotNode) name() string {
	if n.isNumbered() {
		// In a label, \N stands for the node.
		return strings.NewReplacer(`\\`, `\`, `\N`, n.text).Replace(n.marks["label"])
	}
	return unescapeDOT(n.text)
}

// missesDefault reports a node that would have been latent, had it first appeared in its last statement.
func (n dotNode) missesDefault() bool {
	m := n.around.with(n.marks)
	latent, _, _ := m.latency()
	return latent || m.looksLatent()
}

// nameNodes declares the nodes: first those that the graph lists, and then the others as they appear.
func (g *graphviz) nameNodes() error {
	nodes := g.graph.nodes
	listed := dotItems(g.graph.attribute(orderKey))
	order, ranks := make([]int, len(nodes)), make([]int, len(nodes))
	for i, node := range nodes {
		order[i], ranks[i] = i, slices.Index(listed, node.name())
		if ranks[i] < 0 {
			ranks[i] = len(listed)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(ranks[i], ranks[j]) })
	g.sets = make([]entropy.Set, len(nodes))
	for _, i := range order {
		node := nodes[i]
		if err := input.CheckName(node.name()); err != nil {
			return input.At("", node.line, err)
		}
		if g.has(node.name()) {
			return input.At("", node.line, fmt.Errorf("two nodes have the name %s", input.Excerpt(node.name())))
		}
		if node.isNumbered() {
			g.remarks.add(node.line, "numbered nodes are named by their labels, such as %s", node.name())
		}
		g.sets[i] = g.node(node.name(), node.line)
	}
	return nil
}

// findLatent goes by an attribute that says so in words, and failing one, by the way that the node is drawn.
func (g *graphviz) findLatent() error {
	byCausalLearn := g.graph.byCausalLearn()
	var broken, square []string
	for i, node := range g.graph.nodes {
		latent, stated, err := node.marks.latency()
		isSquare := node.marks["shape"] == "square"
		switch {
		case err != nil:
			return input.At("", node.line, fmt.Errorf("at the node %s: %w", input.Excerpt(node.name()), err))
		case stated:
		case node.marks.looksLatent():
			latent, broken = true, append(broken, node.name())
		case isSquare && byCausalLearn:
			latent, square = true, append(square, node.name())
		case isSquare && node.isNumbered():
			g.remarks.add(node.line, "%s is read as observed: a square is latent only in a graph as causal-learn "+
				"writes it, and elsewhere needs latent=true", node.name())
		case node.missesDefault():
			g.remarks.add(node.line, "%s is read as observed: as in Graphviz, node [ ] does not reach a node "+
				"that has appeared before", node.name())
		case node.marks.invisible():
			g.remarks.add(node.line, "%s is invisible, but is read as an observed node", node.name())
		}
		if latent {
			g.latent |= g.sets[i]
		}
		g.marked = g.marked || stated || latent
	}
	g.noteGuessed(broken)
	if len(square) > 0 {
		g.notes = append(g.notes, "read as latent, as causal-learn draws those square: "+input.QuoteAll(square, ", "))
	}
	return nil
}

func (g *graphviz) nameOf(node int) string {
	return g.nodes[bits.TrailingZeros(uint(g.sets[node]))].text
}

func (g *graphviz) readEdges() error {
	for _, e := range g.graph.edges {
		remark := func(format string) {
			g.remarks.add(e.line, format, g.nameOf(e.tail)+" -> "+g.nameOf(e.head))
		}
		if e.marks.invisible() {
			remark("invisible edges such as %s only arrange the drawing, and are left out")
			continue
		}
		a, err := e.marks.arrow()
		switch tail := e.marks["arrowtail"]; {
		case err != nil:
			return input.At("", e.line, err)
		case a == bidirected:
			remark("edges with two arrows, such as %s, are read as a latent parent of both ends")
		case a == backward:
			remark("edges that are drawn backwards, such as %s, are read as they are drawn")
		case tail != "" && tail != "none":
			remark("the arrowtail of %s is ignored, as in Graphviz, since the edge lacks dir=both")
		}
		g.link(g.sets[e.tail], a, g.sets[e.head], e.line)
	}
	return nil
}

// readOptions reads our attributes of the graph. The last value of a text wins, as in Graphviz. A repeated list adds
// up, since earlier releases wrote an attribute for each element.
func (g *graphviz) readOptions() error {
	for _, a := range g.graph.attributes {
		if a.value.text != "" && slices.Contains(latentLists, a.key) {
			g.remarks.add(a.value.line, "%s is ignored as an attribute of the graph; write U [latent=true]", a.key)
		}
		if !slices.Contains(options, a.key) {
			continue
		}
		items := dotItems(a.value.text)
		switch isText := !isListKey(a.key); {
		case len(items) == 0:
			g.clearOption(a.key)
		case isText:
			g.clearOption(a.key)
			items = []string{unescapeDOT(a.value.text)}
		case g.hasOption(a.key):
			g.remarks.add(a.value.line, "every value of %s is read, but Graphviz keeps only the last; "+
				"show writes them as one", a.key)
		}
		for _, item := range items {
			if err := g.setOption(a.key, item, a.value.line); err != nil {
				return input.At("", a.value.line, err)
			}
		}
	}
	return nil
}
