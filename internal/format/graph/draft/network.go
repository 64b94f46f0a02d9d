package draft

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// Network is a sketch whose nodes and edges come as records.
type Network struct {
	Sketch
	statesLatent bool     // some node says whether it is latent
	guessed      []string // the nodes that only look latent
}

// NewNetwork returns a network with no node.
func NewNetwork() *Network { return &Network{Sketch: NewSketch()} }

// Declare adds a node, which must be new.
func (n *Network) Declare(name string, r Record) error {
	if n.Has(name) {
		return input.At("", r.line, fmt.Errorf("%s is declared twice", input.Quote(name)))
	}
	node := n.Node(name, r.line)
	latent, stated, err := r.LatentStatus()
	if err != nil {
		return input.At("", r.line, fmt.Errorf("at the node %s: %w", input.Quote(name), err))
	}
	if word := r.Word("quantum"); word != "" && word != "nan" {
		isQuantum, ok := TruthOf(word)
		if !ok {
			return input.At("", r.line, fmt.Errorf("quantum takes yes or no, not %s", input.Excerpt(word)))
		}
		// A quantum node is latent. One that is also said to be observed is refused later.
		if isQuantum {
			n.AddItem("quantum", r.line, name)
			latent = latent || !stated
		}
	}
	// As in DOT, the way that a node is drawn counts only if nothing says so in words.
	style := r.Word("style")
	broken := strings.Contains(style, "dashed") || strings.Contains(style, "dotted")
	if !stated && node != 0 && (broken || LabelSaysLatent(r.Values["label"])) {
		latent = true
		n.guessed = append(n.guessed, name)
	}
	if latent {
		n.Latent |= node
	}
	n.statesLatent = n.statesLatent || stated || latent
	return nil
}

// Connect adds an edge, and any end of it that is new.
func (n *Network) Connect(from, to string, r Record) error {
	a, err := r.Arrow()
	if err != nil {
		return input.At("", r.line, err)
	}
	n.Link(n.Node(from, r.line), a, n.Node(to, r.line), r.line)
	return nil
}

// LatentLists are the attributes of a graph that list its latent nodes.
var LatentLists = []string{"latent", "latents", "unobserved", "hidden"}

// HideListed makes latent the nodes in a list that belongs to the whole graph.
func (n *Network) HideListed(names []syntax.Located) error {
	n.statesLatent = n.statesLatent || len(names) > 0
	return n.Hide(names)
}

// Finish returns the spec. first is the line where the graph starts.
func (n *Network) Finish(first int) (*structure.Spec, error) {
	n.NoteGuessed(n.guessed)
	n.NoteIfNoEdges()
	spec, err := n.Spec(first)
	if err == nil && !n.statesLatent {
		spec.Notes = append(spec.Notes, AllObserved)
	}
	return spec, err
}
