package graph

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// network is a sketch whose nodes and edges come as records.
type network struct {
	sketch
	marked  bool     // some node says whether it is latent
	guessed []string // the nodes that only look latent
}

// newNetwork returns a network with no node.
func newNetwork() *network { return &network{sketch: newSketch()} }

// declare adds a node, which must be new.
func (n *network) declare(name string, r record) error {
	if n.has(name) {
		return input.At("", r.line, fmt.Errorf("%s is declared twice", input.Quote(name)))
	}
	node := n.node(name, r.line)
	latent, stated, err := r.latency()
	if err != nil {
		return input.At("", r.line, fmt.Errorf("at the node %s: %w", input.Quote(name), err))
	}
	// As in DOT, the way that a node is drawn counts only if nothing says so in words.
	style := r.word("style")
	broken := strings.Contains(style, "dashed") || strings.Contains(style, "dotted")
	if !stated && node != 0 && (broken || labelSaysLatent(r.values["label"])) {
		latent = true
		n.guessed = append(n.guessed, name)
	}
	if latent {
		n.latent |= node
	}
	n.marked = n.marked || stated || latent
	return nil
}

// connect adds an edge, and any end of it that is new.
func (n *network) connect(from, to string, r record) error {
	a, err := r.arrow()
	if err != nil {
		return input.At("", r.line, err)
	}
	n.link(n.node(from, r.line), a, n.node(to, r.line), r.line)
	return nil
}

// latentLists are the attributes of a graph that list its latent nodes.
var latentLists = []string{"latent", "latents", "unobserved", "hidden"}

// hideListed makes latent the nodes in a list that belongs to the whole graph.
func (n *network) hideListed(names []located) error {
	n.marked = n.marked || len(names) > 0
	return n.hide(names)
}

// finish returns the spec. first is the line where the graph starts.
func (n *network) finish(first int) (*structure.Spec, error) {
	n.noteGuessed(n.guessed)
	n.noteIfNoEdges()
	spec, err := n.spec(first)
	if err == nil && !n.marked {
		spec.Notes = append(spec.Notes, allObserved)
	}
	return spec, err
}
