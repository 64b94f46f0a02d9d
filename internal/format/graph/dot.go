package graph

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// graphviz reads DOT. The parser keeps no lines, so they are found by following
// the names through the text.
type graphviz struct {
	sketch
	cursor
	marks []marks // by node
}

// marks are those attributes of a node or an edge that bear on the structure, by their keys in lower case.
type marks map[string]string

// says reports whether an attribute has one of the values, in any letter case.
func (m marks) says(key string, values ...string) bool {
	return slices.Contains(values, strings.ToLower(m[key]))
}

func (m marks) yes(key string) bool { return m.says(key, "yes", "true", "1") }

func (m marks) no(key string) bool { return m.says(key, "no", "false", "0") }

// defaults are the attributes that a scope gives its new nodes and edges.
type defaults struct{ node, edge marks }

const dotID = `(?:"(?:[^"\\]|\\.)*"|[\pL\pN_.]+)`

var (
	dotFault    = input.Pattern(`(?s)(\d+):\d+: error: (.*)`)
	brokenLine  = input.Pattern(`dashed|dotted`)
	unseenLabel = input.Pattern(`(?i)\b(?:unobserved|unmeasured|latent)\b`)
	// The group is a list of nodes. The other pieces are matched only so that no list is found inside them.
	dotPiece = input.Pattern(`(?s)/\*.*?\*/|(?://|#)[^\n]*` + // comments
		`|\[(?:` + dotID + `|[^\]"])*\]` + // attributes
		`|(` + dotID + `(?:\s*,\s*` + dotID + `)+)` +
		`|` + dotID)
	dotComma = input.Pattern(dotID + `|,`)
)

// grouped writes each list A, B as {A B}. Graphviz takes both, and the parser only the second.
func grouped(text string) string {
	// Names are matched whole, so that a comma inside quotes stays.
	commaToSpace := func(token string) string {
		if token == "," {
			return " "
		}
		return token
	}
	return dotPiece().ReplaceAllStringFunc(text, func(piece string) string {
		if dotPiece().FindStringSubmatch(piece)[1] == "" {
			return piece
		}
		return "{" + dotComma().ReplaceAllStringFunc(piece, commaToSpace) + "}"
	})
}

func parseDOT(text string) (*structure.Spec, error) {
	start := graphStart().FindStringSubmatch(text)
	if start == nil {
		return nil, input.At("", 1, errors.New("not valid DOT: expected digraph, perhaps a name, and {"))
	}
	g := &graphviz{sketch: newSketch(), cursor: newCursor(text, len(start[0]))}
	first := g.line()
	if strings.EqualFold(start[1], "graph") {
		return nil, input.At("", first, fmt.Errorf("the graph is not a digraph, and %w", errUndirected))
	}
	file, err := dot.ParseString(grouped(text) + "\n")
	if err != nil {
		return nil, dotSyntaxError(err, first)
	}
	if len(file.Graphs) != 1 {
		return nil, input.At("", first, errors.New("the file has several graphs; a spec is one"))
	}
	if _, err := g.statements(file.Graphs[0].Stmts, defaults{}, 0); err != nil {
		return nil, input.At("", g.line(), err)
	}
	if err := g.applyMarks(); err != nil {
		return nil, err
	}
	if len(g.links) == 0 && g.doc["variables"] == nil {
		g.notes = append(g.notes, "the graph has no edges, so its nodes are independent")
	}
	return g.spec(first)
}

// dotSyntaxError restates an error of the parser, on the line that it names, or else on the given one.
func dotSyntaxError(err error, line int) error {
	cause := err.Error()
	if m := dotFault().FindStringSubmatch(cause); m != nil {
		line, _ = strconv.Atoi(m[1])
		cause = m[2]
	}
	return input.At("", line, fmt.Errorf("not valid DOT: %.200s", input.OneLine(cause)))
}

// applyMarks settles each node's name, and whether it is latent. DOT has no word for that, so an attribute that says
// so in words comes first, and failing one, the way that the node is drawn.
func (g *graphviz) applyMarks() error {
	var guessed []string
	for i, m := range g.marks[:min(len(g.marks), dag.MaxNodes)] {
		node := &g.nodes[i]
		// Programs that export a graph often number its nodes, and label them. The label \N stands for the name.
		if _, err := strconv.Atoi(node.text); err == nil && m["label"] != "" && m["label"] != `\N` {
			node.text = m["label"]
		}
		switch {
		case m.no("observed"), m.yes("latent"), m.yes("unobserved"), m.yes("hidden"):
			g.latent |= 1 << i
		case m.yes("observed"), m.no("latent"):
		case m["observed"] != "" || m["latent"] != "":
			err := fmt.Errorf("observed and latent take yes or no, at %s", input.Quote(node.text))
			return input.At("", node.line, err)
		case brokenLine().MatchString(m["style"]), unseenLabel().MatchString(m["label"]):
			g.latent |= 1 << i
			guessed = append(guessed, node.text)
		}
	}
	if len(guessed) > 0 {
		g.notes = append(g.notes, "read as latent, for a broken outline or their label: "+input.QuoteAll(guessed, ", "))
	}
	return nil
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "")

func unquoteID(id string) string {
	if len(id) >= 2 && id[0] == '"' {
		return dotEscapes.Replace(id[1 : len(id)-1])
	}
	return id
}

// with returns some attributes overridden by others.
func with(base marks, attributes []*ast.Attr) marks {
	out := marks{}
	maps.Copy(out, base)
	for _, a := range attributes {
		if key := strings.ToLower(unquoteID(a.Key)); slices.Contains(usedAttributes, key) {
			out[key] = unquoteID(a.Val)
		}
	}
	return out
}

var usedAttributes = []string{
	"label", "style", "observed", "latent", "unobserved", "hidden", "dir", "arrowhead", "arrowtail",
}

// maxLookAhead bounds the search for an identifier, so that many which are not found cannot take quadratic time. A miss
// only makes the line of a message too early.
const maxLookAhead = 4096

// pass moves on to just after the next use of an identifier.
func (g *graphviz) pass(id string) {
	ahead := g.Rest[:min(len(g.Rest), maxLookAhead)]
	if i := strings.Index(ahead, id); i >= 0 {
		g.Rest = g.Rest[i+len(id):]
	}
}

// statements reads the body of a graph or subgraph, and returns its nodes. scope is a copy, so its changes end with it.
func (g *graphviz) statements(list []ast.Stmt, scope defaults, depth int) (all entropy.Set, err error) {
	if depth > maxDepth {
		return 0, errTooDeep("braces")
	}
	for _, statement := range list {
		var nodes entropy.Set
		switch s := statement.(type) {
		case *ast.NodeStmt:
			nodes, err = g.vertex(s.Node, scope, depth)
			i := g.index[unquoteID(s.Node.ID)]
			g.marks[i] = with(g.marks[i], s.Attrs)
		case *ast.Subgraph:
			nodes, err = g.vertex(s, scope, depth)
		case *ast.EdgeStmt:
			nodes, err = g.edges(s, scope, depth)
		case *ast.Attr:
			err = g.graphAttributes(s)
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				scope.node = with(scope.node, s.Attrs)
			case ast.EdgeKind:
				scope.edge = with(scope.edge, s.Attrs)
			default:
				err = g.graphAttributes(s.Attrs...)
			}
		}
		if err != nil {
			return 0, err
		}
		all |= nodes
	}
	return all, nil
}

// graphAttributes reads ours. The others are for drawing.
func (g *graphviz) graphAttributes(attributes ...*ast.Attr) (err error) {
	for _, a := range attributes {
		g.pass(a.Val)
		if slices.Contains(options, unquoteID(a.Key)) {
			err = cmp.Or(err, g.setOption(unquoteID(a.Key), unquoteID(a.Val), g.line()))
		}
	}
	return err
}

// vertex reads an end of an edge, which is a node or a subgraph.
func (g *graphviz) vertex(v ast.Vertex, scope defaults, depth int) (entropy.Set, error) {
	node, ok := v.(*ast.Node)
	if !ok {
		return g.statements(v.(*ast.Subgraph).Stmts, scope, depth+1)
	}
	g.pass(node.ID)
	set := g.node(unquoteID(node.ID), g.line())
	// A node takes the defaults that hold where it first appears.
	if len(g.marks) < len(g.nodes) {
		g.marks = append(g.marks, scope.node)
	}
	return set, nil
}

// edges reads a chain such as A -> B -> {C D}, whose attributes hold for every arrow in it.
func (g *graphviz) edges(s *ast.EdgeStmt, scope defaults, depth int) (entropy.Set, error) {
	m := with(scope.edge, s.Attrs)
	a := arrowOf(m)
	left, err := g.vertex(s.From, scope, depth)
	all := left
	for e := s.To; e != nil && err == nil; e = e.To {
		var right entropy.Set
		right, err = g.vertex(e.Vertex, scope, depth)
		switch {
		case strings.Contains(m["style"], "invis"):
			g.notes = []string{"invisible edges only arrange the drawing, and are left out"}
		case a == noArrow || !e.Directed:
			return 0, errUndirected
		default:
			g.link(left, a, right, g.line())
		}
		all |= right
		left = right
	}
	return all, err
}

// arrowOf goes by the ends that Graphviz would draw.
func arrowOf(m marks) arrow {
	dir := cmp.Or(m["dir"], "forward")
	head := (dir == "forward" || dir == "both") && m["arrowhead"] != "none"
	tail := (dir == "back" || dir == "both") && m["arrowtail"] != "none"
	switch {
	case head && strings.Contains(m["arrowhead"], "dot"), tail && strings.Contains(m["arrowtail"], "dot"):
		return noArrow // a circle leaves the direction open
	case head && tail:
		return bidirected
	case head:
		return forward
	case tail:
		return backward
	}
	return noArrow
}
