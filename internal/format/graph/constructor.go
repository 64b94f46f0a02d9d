package graph

// The graphs that networkx and pgmpy build from edges that are written out.

import (
	"errors"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/script"
)

// readConstructor reads nx.DiGraph(edges), or pgmpy's DAG(edges, latents) and its kin.
func (w *written) readConstructor(call *script.Node, known *constants) error {
	w.takesEdges = true
	parameters := []string{"ebunch", "latents", "exposures", "outcomes"}
	if call.Callee() == "DiGraph" {
		parameters = []string{"incoming_graph_data"}
	}
	arguments, err := bindArguments(call, parameters...)
	if err != nil {
		return err
	}
	if edges := arguments[parameters[0]]; edges != nil {
		if err := w.addEdgeList(edges, known); err != nil {
			return err
		}
	}
	latent, err := known.names(arguments["latents"])
	if err != nil {
		return within("latents", err)
	}
	// A latent node may get its edges later.
	w.addNodes(latent, true)
	return nil
}

// additions are the methods that add to such a graph, by name.
var additions = map[string]maker{
	"add_edge":       (*written).readAddEdge,
	"add_edges_from": (*written).readAddEdges,
	"add_node":       (*written).readAddNodes,
	"add_nodes_from": (*written).readAddNodes,
}

func (w *written) readAddEdge(call *script.Node, known *constants) error {
	arguments, err := bindArguments(call, "u", "v", "weight")
	if err != nil {
		return err
	}
	if arguments["u"] == nil || arguments["v"] == nil {
		return faultAt(call, "add_edge needs two nodes")
	}
	ends, err := known.values([]*script.Node{arguments["u"], arguments["v"]})
	if err != nil {
		return err
	}
	return w.addPair(literal{located: located{line: call.Line}, isList: true, entries: ends})
}

func (w *written) readAddEdges(call *script.Node, known *constants) error {
	if _, err := bindArguments(call, "ebunch", "weights"); err != nil {
		return err
	}
	return w.addEdgeList(firstArgument(call, "ebunch"), known)
}

// readAddNodes reads add_node and add_nodes_from.
func (w *written) readAddNodes(call *script.Node, known *constants) error {
	parameters := []string{"nodes", "weights", "latent"}
	if call.Callee() == "add_node" {
		parameters = []string{"node", "weight", "latent"}
	}
	arguments, err := bindArguments(call, parameters...)
	if err != nil {
		return err
	}
	given := firstArgument(call, parameters[0])
	if call.Callee() == "add_node" {
		given = &script.Node{Kind: script.List, Line: given.Line, Parts: []*script.Node{given}}
	}
	names, err := known.names(given)
	latent := arguments["latent"]
	if latent != nil && !latent.Is(script.Name, "True") && !latent.Is(script.Name, "False") {
		return faultAt(latent, "latent must be True or False")
	}
	w.addNodes(names, latent != nil && latent.Text == "True")
	return err
}

func (w *written) addNodes(names []located, latent bool) {
	for _, name := range names {
		if node := w.node(name.text, name.line); latent {
			w.latent |= node
		}
	}
}

func (w *written) addEdgeList(argument *script.Node, known *constants) error {
	edges, err := known.value(argument)
	if err != nil {
		return input.At("", argument.Line, errors.New(
			"the edges must be written out, in the call or in a variable that nothing else uses"+notRun+pasteIt))
	}
	if !edges.isList {
		return faultAt(argument, `expected a list of edges, such as [("A", "B")]`+pasteIt)
	}
	for _, edge := range edges.entries {
		if err := w.addPair(edge); err != nil {
			return err
		}
	}
	return nil
}

func (w *written) addPair(edge literal) error {
	if !edge.isList || len(edge.entries) != 2 || !edge.entries[0].isName() || !edge.entries[1].isName() {
		return input.At("", edge.line, errors.New(`an edge must be a pair of names, such as ("A", "B")`))
	}
	from, to := edge.entries[0], edge.entries[1]
	w.link(w.node(from.text, from.line), forward, w.node(to.text, to.line), edge.line)
	return nil
}
