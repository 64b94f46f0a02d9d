package dot

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// The causal structure that a graph of Graphviz stands for. DOT has no word for latent or bidirected, so the drawing
// often decides, and then a note says so.

// gap matches spaces and comments.
const gap = `(?:\s|(?:#|//)[^\n]*\n|` + syntax.BlockComment + `)*`

var digraphStart = input.Pattern(`(?i)\A` + gap + `(?:strict\b` + gap + `)?digraph\b` + gap +
	`(?:["{]|<[^-]|-?[\pL\pN_.]+` + gap + `\{)`)

// IsDigraph reports whether a text starts as a digraph does, even with a comment or an unusual name in its header.
func IsDigraph(text string) bool { return digraphStart().MatchString(text) }

// OrderKey is the graph attribute that lists the nodes, since Graphviz writes them back in another order.
const OrderKey = "node_order"

// interpreter turns a graph of DOT into a sketch.
type interpreter struct {
	draft.Sketch
	graph        *Graph
	remarks      remarks
	sets         []entropy.Set // each node of the graph, as a node of the sketch
	statesLatent bool          // some node is latent, or says that it is not
}

// Parse reads the one digraph of a text as a causal structure.
func Parse(text string) (*structure.Spec, error) {
	graph, err := Read(text)
	if err != nil {
		return nil, err
	}
	var names []syntax.Located
	for _, node := range graph.Nodes {
		names = append(names, node.Located)
	}
	if err := draft.CheckNodeCount(names); err != nil {
		return nil, err
	}
	g := &interpreter{Sketch: draft.NewSketch(), graph: graph, remarks: graph.remarks}
	steps := []func() error{g.nameNodes, g.findLatent, g.readEdges, g.readOptions, g.checkProperties}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	g.NoteIfNoEdges()
	g.Notes = append(g.Notes, g.remarks.texts...)
	spec, err := g.Spec(graph.line)
	if err == nil && !g.statesLatent && graph.mayLackLatent() {
		spec.Notes = append(spec.Notes, draft.AllObserved)
	}
	return spec, err
}

// Attribute returns the last value of an attribute of the graph.
func (g *Graph) Attribute(key string) (value string) {
	for _, a := range g.attributes {
		if a.key == key {
			value = a.value.Text
		}
	}
	return value
}

// unescape makes one backslash of two, as Graphviz does when it draws.
func unescape(text string) string { return strings.ReplaceAll(text, `\\`, `\`) }

var itemEnds = strings.NewReplacer(`\\`, `\`, `\n`, "\x00") // no text has a zero byte

// listItems returns the elements of a list, which has \n between them.
func listItems(value string) []string {
	return strings.FieldsFunc(itemEnds.Replace(value), func(r rune) bool { return r == 0 })
}

// isNumbered reports a node with a number and a label, as programs that export a graph often write it.
func (n Node) isNumbered() bool {
	_, err := strconv.Atoi(n.Text)
	return err == nil && n.Marks["label"] != "" && n.Marks["label"] != `\N`
}

func (n Node) name() string {
	if n.isNumbered() {
		// In a label, \N stands for the node.
		return strings.NewReplacer(`\\`, `\`, `\N`, n.Text).Replace(n.Marks["label"])
	}
	return unescape(n.Text)
}

// missesDefault reports a node that would have been latent, had it first appeared in its last statement.
func (n Node) missesDefault() bool {
	m := n.around.with(n.Marks)
	latent, _, _ := m.latentStatus()
	return latent || m.looksLatent()
}

// nameNodes declares the nodes: first those that the graph lists, and then the others as they appear.
func (g *interpreter) nameNodes() error {
	nodes := g.graph.Nodes
	listed := listItems(g.graph.Attribute(OrderKey))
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
			return input.At("", node.Line, err)
		}
		if g.Has(node.name()) {
			return input.At("", node.Line, fmt.Errorf("two nodes have the name %s", input.Excerpt(node.name())))
		}
		if node.isNumbered() {
			g.remarks.add(node.Line, "numbered nodes are named by their labels, such as %s", node.name())
		}
		g.sets[i] = g.Node(node.name(), node.Line)
	}
	return nil
}

// findLatent goes by an attribute that says so in words, and failing one, by the way that the node is drawn.
func (g *interpreter) findLatent() error {
	byCausalLearn := g.graph.byCausalLearn()
	var broken, square []string
	for i, node := range g.graph.Nodes {
		latent, stated, err := node.Marks.latentStatus()
		isSquare := node.Marks["shape"] == "square"
		switch {
		case err != nil:
			return input.At("", node.Line, fmt.Errorf("at the node %s: %w", input.Excerpt(node.name()), err))
		case stated:
		case node.Marks.looksLatent():
			latent, broken = true, append(broken, node.name())
		case isSquare && byCausalLearn:
			latent, square = true, append(square, node.name())
		case isSquare && node.isNumbered():
			g.remarks.add(node.Line, "%s is read as observed: a square is latent only in a graph as causal-learn "+
				"writes it, and elsewhere needs latent=true", node.name())
		case node.missesDefault():
			g.remarks.add(node.Line, "%s is read as observed: as in Graphviz, node [ ] does not reach a node "+
				"that has appeared before", node.name())
		case node.Marks.invisible():
			g.remarks.add(node.Line, "%s is invisible, but is read as an observed node", node.name())
		}
		if latent {
			g.Latent |= g.sets[i]
		}
		g.statesLatent = g.statesLatent || stated || latent
	}
	g.NoteGuessed(broken)
	if len(square) > 0 {
		g.Notes = append(g.Notes, "read as latent, as causal-learn draws those square: "+input.QuoteAll(square, ", "))
	}
	return nil
}

func (g *interpreter) nameOf(node int) string {
	return g.Nodes[bits.TrailingZeros(uint(g.sets[node]))].Text
}

func (g *interpreter) readEdges() error {
	for _, e := range g.graph.Edges {
		remark := func(format string) {
			g.remarks.add(e.line, format, g.nameOf(e.Tail)+" -> "+g.nameOf(e.Head))
		}
		if e.Marks.invisible() {
			remark("invisible edges such as %s only arrange the drawing, and are left out")
			continue
		}
		a, err := e.Marks.arrow()
		switch tail := e.Marks["arrowtail"]; {
		case err != nil:
			return input.At("", e.line, err)
		case a == draft.Bidirected:
			remark("edges with two arrows, such as %s, are read as a latent parent of both ends")
		case a == draft.Backward:
			remark("edges that are drawn backwards, such as %s, are read as they are drawn")
		case tail != "" && tail != "none":
			remark("the arrowtail of %s is ignored, as in Graphviz, since the edge lacks dir=both")
		}
		g.Link(g.sets[e.Tail], a, g.sets[e.Head], e.line)
	}
	return nil
}

// readOptions reads our attributes of the graph. The last value of a text wins, as in Graphviz. A repeated list adds
// up, since earlier releases wrote an attribute for each element.
func (g *interpreter) readOptions() error {
	for _, a := range g.graph.attributes {
		if a.value.Text != "" && slices.Contains(draft.LatentLists, a.key) {
			g.remarks.add(a.value.Line, "%s is ignored as an attribute of the graph; write U [latent=true]", a.key)
		}
		if !slices.Contains(draft.OptionKeys, a.key) {
			continue
		}
		items := listItems(a.value.Text)
		switch isText := !draft.IsListKey(a.key); {
		case len(items) == 0:
			g.ClearOption(a.key)
		case isText:
			g.ClearOption(a.key)
			items = []string{unescape(a.value.Text)}
		case g.HasOption(a.key):
			g.remarks.add(a.value.Line, "every value of %s is read, but Graphviz keeps only the last; "+
				"show writes them as one", a.key)
		}
		for _, item := range items {
			if err := g.SetOption(a.key, item, a.value.Line); err != nil {
				return input.At("", a.value.Line, err)
			}
		}
	}
	return nil
}
