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
	marks []map[string]string // by node
}

// defaults are the attributes that a scope gives its new nodes and edges.
type defaults struct{ node, edge map[string]string }

const dotID = `(?:"(?:[^"\\]|\\.)*"|[\pL\pN_.]+)`

var (
	dotFault    = input.Pattern(`(?s)(\d+):\d+: error: (.*)`)
	brokenLine  = input.Pattern(`dashed|dotted`)
	unseenLabel = input.Pattern(`(?i)\b(?:unobserved|unmeasured|latent)\b`)
	dotPiece    = input.Pattern(`(?s)/\*.*?\*/|(?://|#)[^\n]*|\[(?:` + dotID + `|[^\]"])*\]|(` + dotID + `(?:\s*,\s*` + dotID + `)+)|` + dotID)
	dotComma    = input.Pattern(dotID + `|,`)
)

// grouped writes each list A, B as {A B}. Graphviz takes both, and the parser only the second.
func grouped(text string) string {
	return dotPiece().ReplaceAllStringFunc(text, func(piece string) string {
		if dotPiece().FindStringSubmatch(piece)[1] == "" {
			return piece
		}
		return "{" + dotComma().ReplaceAllStringFunc(piece, func(token string) string { return cmp.Or(strings.TrimPrefix(token, ","), " ") }) + "}"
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
		line, cause := first, err.Error()
		if m := dotFault().FindStringSubmatch(cause); m != nil {
			line, _ = strconv.Atoi(m[1])
			cause = m[2]
		}
		return nil, input.At("", line, fmt.Errorf("not valid DOT: %.200s", input.OneLine(cause)))
	} else if len(file.Graphs) != 1 {
		return nil, input.At("", first, errors.New("the file has several graphs; a spec is one"))
	}
	if _, err := g.statements(file.Graphs[0].Stmts, defaults{}, 0); err != nil {
		return nil, input.At("", g.line(), err)
	}
	var drawn []string
	for i, marks := range g.marks[:min(len(g.marks), dag.MaxNodes)] {
		// Programs that export a graph often number its nodes, and label them.
		if _, err := strconv.Atoi(g.nodes[i].text); err == nil && marks["label"] != "" && marks["label"] != `\N` {
			g.nodes[i].text = marks["label"]
		}
		switch says := func(key string, values ...string) bool { return slices.Contains(values, strings.ToLower(marks[key])) }; {
		case says("observed", "no", "false", "0"), says("latent", "yes", "true", "1"), says("unobserved", "yes", "true", "1"), says("hidden", "yes", "true", "1"):
			g.latent |= 1 << i
		case marks["observed"]+marks["latent"] != "":
			if !says("observed", "yes", "true", "1") && !says("latent", "no", "false", "0") {
				return nil, input.At("", g.nodes[i].line, fmt.Errorf("observed and latent take yes or no, at %s", input.Quote(g.nodes[i].text)))
			}
		case brokenLine().MatchString(marks["style"]), unseenLabel().MatchString(marks["label"]):
			g.latent, drawn = g.latent|1<<i, append(drawn, g.nodes[i].text)
		}
	}
	if len(drawn) > 0 {
		g.notes = append(g.notes, "read as latent, for a broken outline or their label: "+input.QuoteAll(drawn, ", "))
	}
	if len(g.links) == 0 && g.doc["variables"] == nil {
		g.notes = append(g.notes, "the graph has no edges, so its nodes are independent")
	}
	return g.spec(first)
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "")

func unquoteID(id string) string {
	if len(id) >= 2 && id[0] == '"' {
		return dotEscapes.Replace(id[1 : len(id)-1])
	}
	return id
}

// with returns some attributes overridden by others.
func with(marks map[string]string, attributes []*ast.Attr) map[string]string {
	out := map[string]string{}
	maps.Copy(out, marks)
	for _, a := range attributes {
		if key := strings.ToLower(unquoteID(a.Key)); slices.Contains(usedAttributes, key) {
			out[key] = unquoteID(a.Val)
		}
	}
	return out
}

var usedAttributes = []string{"label", "style", "observed", "latent", "unobserved", "hidden", "dir", "arrowhead", "arrowtail"}

// pass moves on to just after the next use of an identifier.
func (g *graphviz) pass(id string) {
	if _, after, ok := strings.Cut(g.Rest[:min(len(g.Rest), 4096)], id); ok {
		g.Rest = g.Rest[min(len(g.Rest), 4096)-len(after):]
	}
}

func (g *graphviz) statements(list []ast.Stmt, scope defaults, depth int) (all entropy.Set, err error) {
	if depth > maxDepth {
		return 0, fmt.Errorf("braces are nested deeper than the limit of %d", maxDepth)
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
		if all |= nodes; err != nil {
			return 0, err
		}
	}
	return all, nil
}

// graphAttributes reads ours. The others are for drawing.
func (g *graphviz) graphAttributes(attributes ...*ast.Attr) (err error) {
	for _, a := range attributes {
		if g.pass(a.Val); slices.Contains(options, unquoteID(a.Key)) {
			err = cmp.Or(err, g.setOption(unquoteID(a.Key), unquoteID(a.Val), g.line()))
		}
	}
	return err
}

func (g *graphviz) vertex(v ast.Vertex, scope defaults, depth int) (entropy.Set, error) {
	node, ok := v.(*ast.Node)
	if !ok {
		return g.statements(v.(*ast.Subgraph).Stmts, scope, depth+1)
	}
	g.pass(node.ID)
	set := g.node(unquoteID(node.ID), g.line())
	if len(g.marks) < len(g.nodes) {
		g.marks = append(g.marks, scope.node)
	}
	return set, nil
}

func (g *graphviz) edges(s *ast.EdgeStmt, scope defaults, depth int) (entropy.Set, error) {
	marks := with(scope.edge, s.Attrs)
	a := arrowOf(marks)
	left, err := g.vertex(s.From, scope, depth)
	all := left
	for e := s.To; e != nil && err == nil; e = e.To {
		var right entropy.Set
		switch right, err = g.vertex(e.Vertex, scope, depth); {
		case strings.Contains(marks["style"], "invis"):
			g.notes = append(g.notes[:0], "invisible edges only arrange the drawing, and are left out")
		case a == noArrow || !e.Directed:
			return 0, errUndirected
		default:
			g.links = append(g.links, link{left, right, a, g.line()})
		}
		left, all = right, all|right
	}
	return all, err
}

// arrowOf goes by the ends that Graphviz would draw. A circle is an open end.
func arrowOf(marks map[string]string) arrow {
	var a arrow
	for _, end := range []struct {
		key, dir string
		alone    arrow
	}{{"arrowhead", "forward", forward}, {"arrowtail", "back", backward}} {
		dir, shape := cmp.Or(marks["dir"], "forward"), marks[end.key]
		if dir != "both" && dir != end.dir || shape == "none" {
			continue
		} else if strings.Contains(shape, "dot") {
			return noArrow
		}
		a |= end.alone // both ends make bidirected
	}
	return a
}
