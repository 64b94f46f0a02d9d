package dot

import (
	"slices"
	"strconv"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
)

// DOT from causal-learn (GraphUtils.to_pydot and to_pgv), Tetrad (graphToDot) and networkx. A tool's shapes and colours
// have a meaning that those of a drawing by hand do not, so the tool is told by the form of the whole graph.

// statesEnds reports whether every edge gives the shapes of both its ends.
func (g *Graph) statesEnds() bool {
	return !slices.ContainsFunc(g.Edges, func(e *Edge) bool {
		return e.Marks["arrowhead"] == "" || e.Marks["arrowtail"] == ""
	})
}

// byCausalLearn reports numbered nodes with labels, and edges that all have dir=both and state their ends.
func (g *Graph) byCausalLearn() bool {
	if len(g.Edges) == 0 && g.Attribute("fontsize") != "18" && g.Attribute("labelfontsize") != "18" {
		return false
	}
	return g.statesEnds() &&
		!slices.ContainsFunc(g.Edges, func(e *Edge) bool { return e.Marks["dir"] != "both" }) &&
		!slices.ContainsFunc(g.Nodes, func(n Node) bool { return !n.isNumbered() })
}

// properties returns those that causal-learn draws: green for dd, and thick for nl.
func (e *Edge) properties() (direct, noLatent bool) {
	width, _ := strconv.ParseFloat(e.Marks["penwidth"], 64)
	return e.Marks["color"] == "green3", width == 2
}

// mayLackLatent reports a graph as written by a tool that may leave out which nodes are latent: Tetrad, which names
// it g, or networkx, which makes it strict and writes for older versions of pgmpy.
func (g *Graph) mayLackLatent() bool { return g.strict || g.name == "g" && g.statesEnds() }

// checkProperties refuses the edges that causal-learn draws as uncertain.
func (g *interpreter) checkProperties() error {
	edges := g.graph.Edges
	// Nothing is drawn for pd and pl. But the search that gives one directed edge its properties gives them to all.
	hasProperties := slices.ContainsFunc(edges, func(e *Edge) bool {
		direct, noLatent := e.properties()
		return direct || noLatent
	})
	if !hasProperties || !g.graph.byCausalLearn() {
		return nil
	}
	for _, e := range edges {
		direct, noLatent := e.properties()
		switch a, _ := e.Marks.arrow(); {
		case a == draft.Bidirected:
		case !noLatent:
			return input.At("", e.line, draft.ErrUncertain("causal-learn draws this edge thin, for pl", "pl"))
		case !direct:
			return input.At("", e.line, draft.ErrUncertain("causal-learn draws this edge black, for pd", "pd"))
		}
	}
	return nil
}
