package graph

import (
	"errors"
	"fmt"
)

// Refusals that several formats share.

// errUndirected refuses an edge whose direction is left open.
var errUndirected = errors.New("undirected and partially directed edges are not supported: " +
	"they describe many structures, not one")

// errSeveralGraphs refuses a second graph in one file.
var errSeveralGraphs = errors.New("the file has several graphs; a spec is one")

// anotherQuestion is why a selected node is refused.
const anotherQuestion = "conditioning on a node asks another question than the graph alone"

// doubts are Tetrad's properties of an edge that leave the structure open, with their meanings.
var doubts = map[string]string{
	"pl": "its ends may also have a latent parent",
	"pd": "the cause may act only through other nodes",
}

// errUncertain refuses an edge with the property pl or pd. sign says how the file shows it.
func errUncertain(sign, property string) error {
	return fmt.Errorf("%s: %s, so the graph stands for several structures; write out the one that you mean",
		sign, doubts[property])
}
