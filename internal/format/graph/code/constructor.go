package code

import (
	"errors"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// The graphs that networkx and pgmpy build from edges that are written out.

// readConstructor reads nx.DiGraph(edges), or pgmpy's DAG(edges, latents) and its kin.
func (w *writtenGraph) readConstructor(call *script.Node, known *constants) error {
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
		return inArgument("latents", err)
	}
	// A latent node may get its edges later.
	w.addNodes(latent, true)
	return nil
}

// additions are the methods that add to such a graph, by name.
var additions = map[string]maker{
	"add_edge":       (*writtenGraph).readAddEdge,
	"add_edges_from": (*writtenGraph).readAddEdges,
	"add_node":       (*writtenGraph).readAddNodes,
	"add_nodes_from": (*writtenGraph).readAddNodes,
}

func (w *writtenGraph) readAddEdge(call *script.Node, known *constants) error {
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
	return w.addPair(syntax.Literal{Located: syntax.Located{Line: call.Line}, IsList: true, Entries: ends})
}

func (w *writtenGraph) readAddEdges(call *script.Node, known *constants) error {
	if _, err := bindArguments(call, "ebunch", "weights"); err != nil {
		return err
	}
	return w.addEdgeList(firstArgument(call, "ebunch"), known)
}

// readAddNodes reads add_node and add_nodes_from.
func (w *writtenGraph) readAddNodes(call *script.Node, known *constants) error {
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

func (w *writtenGraph) addNodes(names []syntax.Located, latent bool) {
	for _, name := range names {
		if node := w.Node(name.Text, name.Line); latent {
			w.Latent |= node
		}
	}
}

func (w *writtenGraph) addEdgeList(argument *script.Node, known *constants) error {
	edges, err := known.value(argument)
	if err != nil {
		return input.At("", argument.Line, errors.New(
			"the edges must be written out, in the call or in a variable that nothing else uses"+notRun+pasteIt))
	}
	if !edges.IsList {
		return faultAt(argument, `expected a list of edges, such as [("A", "B")]`+pasteIt)
	}
	for _, edge := range edges.Entries {
		if err := w.addPair(edge); err != nil {
			return err
		}
	}
	return nil
}

func (w *writtenGraph) addPair(edge syntax.Literal) error {
	if !edge.IsList || len(edge.Entries) != 2 || !edge.Entries[0].IsName() || !edge.Entries[1].IsName() {
		return input.At("", edge.Line, errors.New(`an edge must be a pair of names, such as ("A", "B")`))
	}
	from, to := edge.Entries[0], edge.Entries[1]
	w.Link(w.Node(from.Text, from.Line), draft.Forward, w.Node(to.Text, to.Line), edge.Line)
	return nil
}
