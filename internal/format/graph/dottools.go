package graph

// DOT from causal-learn (GraphUtils.to_pydot and to_pgv), Tetrad (graphToDot) and networkx. A tool's shapes and colours
// have a meaning that those of a drawing by hand do not, so the tool is told by the form of the whole graph.

import (
	"slices"
	"strconv"

	"github.com/causalent/causalent/internal/file/input"
)

// statesEnds reports whether every edge gives the shapes of both its ends.
func (g *dotGraph) statesEnds() bool {
	return !slices.ContainsFunc(g.edges, func(e *dotEdge) bool {
		return e.marks["arrowhead"] == "" || e.marks["arrowtail"] == ""
	})
}

// byCausalLearn reports numbered nodes with labels, and edges that all have dir=both and state their ends.
func (g *dotGraph) byCausalLearn() bool {
	if len(g.edges) == 0 && g.attribute("fontsize") != "18" && g.attribute("labelfontsize") != "18" {
		return false
	}
	return g.statesEnds() &&
		!slices.ContainsFunc(g.edges, func(e *dotEdge) bool { return e.marks["dir"] != "both" }) &&
		!slices.ContainsFunc(g.nodes, func(n dotNode) bool { return !n.isNumbered() })
}

// properties returns those that causal-learn draws: green for dd, and thick for nl.
func (e *dotEdge) properties() (direct, noLatent bool) {
	width, _ := strconv.ParseFloat(e.marks["penwidth"], 64)
	return e.marks["color"] == "green3", width == 2
}

// mayLackLatent reports a graph as written by a tool that may leave out which nodes are latent: Tetrad, which names
// it g, or networkx, which makes it strict and writes for older versions of pgmpy.
func (g *dotGraph) mayLackLatent() bool { return g.strict || g.name == "g" && g.statesEnds() }

// checkProperties refuses the edges that causal-learn draws as uncertain.
func (g *graphviz) checkProperties() error {
	edges := g.graph.edges
	// Nothing is drawn for pd and pl. But the search that gives one directed edge its properties gives them to all.
	hasProperties := slices.ContainsFunc(edges, func(e *dotEdge) bool {
		direct, noLatent := e.properties()
		return direct || noLatent
	})
	if !hasProperties || !g.graph.byCausalLearn() {
		return nil
	}
	for _, e := range edges {
		direct, noLatent := e.properties()
		switch a, _ := e.marks.arrow(); {
		case a == bidirected:
		case !noLatent:
			return input.At("", e.line, errUncertain("causal-learn draws this edge thin, for pl", "pl"))
		case !direct:
			return input.At("", e.line, errUncertain("causal-learn draws this edge black, for pd", "pd"))
		}
	}
	return nil
}
