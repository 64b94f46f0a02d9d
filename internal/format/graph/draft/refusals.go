package draft

import (
	"errors"
	"fmt"
)

// Refusals that several formats share.

// ErrUndirected refuses an edge whose direction is left open.
var ErrUndirected = errors.New("undirected and partially directed edges are not supported: " +
	"they describe many structures, not one")

// ErrSeveralGraphs refuses a second graph in one file.
var ErrSeveralGraphs = errors.New("the file has several graphs; a spec is one")

// WhyNoSelection is the reason that a selected node is refused.
const WhyNoSelection = "conditioning on a node asks another question than the graph alone"

// openProperties are Tetrad's properties of an edge that leave the structure open, with their meanings.
var openProperties = map[string]string{
	"pl": "its ends may also have a latent parent",
	"pd": "the cause may act only through other nodes",
}

// ErrUncertain refuses an edge with the property pl or pd. sign says how the file shows it.
func ErrUncertain(sign, property string) error {
	return fmt.Errorf("%s: %s, so the graph stands for several structures; write out the one that you mean",
		sign, openProperties[property])
}
