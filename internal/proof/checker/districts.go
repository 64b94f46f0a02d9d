package checker

// Districts.
//
// A certificate of probabilities stores no proofs. The checker derives the districts
// from the graph here, lists their strategies in strategies.go, and holds the lines
// against those in mixtures.go.

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
)

// network is the statement of a certificate of probabilities. Its nodes are the
// observed variables, and its graph is theirs after projecting and peeling.
type network struct {
	facedGraph
	names     []string
	sizes     []int      // the number of values of each node
	entangled uint32     // the nodes that a quantum variable reaches together with another
	listed    []district // as the certificate has them
}

// district is a District that the graph has.
type district struct {
	*District
	members      uint32
	nodes, given []int // in the certificate's order
}

var errNotAlone = errors.New("beside probabilities it can have no other statement, lines or proofs")

// readNetwork checks the statement of a certificate that has Probabilities.
func readNetwork(c *Certificate) (*network, error) {
	hasProofs := c.Elimination != nil || c.Generators != nil || len(c.Symmetries) > 0
	if c.Structure != nil || c.Polyhedron != nil || len(c.Lines) > 0 || hasProofs {
		return nil, errNotAlone
	}
	p := c.Probabilities
	if len(p.Variables) == 0 || len(p.Variables) > maxVariables {
		return nil, fmt.Errorf("it needs from 1 to %d variables", maxVariables)
	}
	if len(p.Outcomes) != len(p.Variables) || slices.Min(p.Outcomes) < 0 {
		return nil, errors.New("its outcomes are not a count for each variable")
	}
	var w written
	if err := w.readVariables(p.Variables, &p.Graph); err != nil {
		return nil, err
	}

	n := new(network)
	var latent uint32
	for v, size := range p.Outcomes {
		if size == 0 {
			latent |= 1 << v
			continue
		}
		w.named = append(w.named, v)
		n.names = append(n.names, w.names[v])
		n.sizes = append(n.sizes, size)
	}
	n.facedGraph = w.project().peel()
	for _, name := range p.Quantum {
		v := slices.Index(w.names, name)
		if v < 0 || !has(latent, v) {
			return nil, fmt.Errorf("%q is quantum, and is not a latent variable", name)
		}
		if ends := w.renumber(w.reach(v, latent)); bits.OnesCount32(ends) > 1 {
			n.entangled |= ends
		}
	}
	for k := range p.Districts {
		if err := n.addDistrict(&p.Districts[k]); err != nil {
			return nil, fmt.Errorf("district %d: %w", k+1, err)
		}
	}
	return n, nil
}

// districts returns those of two or more nodes: the sets that chains of faces join.
func (g facedGraph) districts() (all []uint32) {
	for _, face := range g.faces {
		joined := face
		var apart []uint32
		for _, members := range all {
			if members&face != 0 {
				joined |= members
			} else {
				apart = append(apart, members)
			}
		}
		all = slices.Concat(apart, []uint32{joined})
	}
	return all
}

// outsideParents returns the parents of a set that are not in it.
func (g facedGraph) outsideParents(set uint32) (given uint32) {
	for v, parents := range g.parents {
		if has(set, v) {
			given |= parents &^ set
		}
	}
	return given
}

// addDistrict checks that the graph has a district, and adds it to those listed.
func (n *network) addDistrict(claim *District) error {
	nodes, members, ok := n.readNodes(claim.Nodes)
	if !ok || !slices.Contains(n.districts(), members) {
		return errors.New("its nodes are not those of a district of two or more")
	}
	if n.lists(members) {
		return errors.New("it is listed twice")
	}
	given, givenSet, ok := n.readNodes(claim.Given)
	if want := n.outsideParents(members); !ok || givenSet != want {
		return fmt.Errorf("its given nodes must be {%s}", n.setText(want))
	}
	graph := written{parents: n.parents}
	var earlier uint32
	for _, v := range nodes {
		if graph.descendants(v)&earlier != 0 {
			return errors.New("its nodes are not in a causal order")
		}
		earlier |= 1 << v
	}
	n.listed = append(n.listed, district{District: claim, members: members, nodes: nodes, given: given})
	return nil
}

// readNodes fails unless the names are those of distinct nodes.
func (n *network) readNodes(names []string) (nodes []int, set uint32, ok bool) {
	for _, name := range names {
		v := slices.Index(n.names, name)
		if v < 0 || has(set, v) {
			return nil, 0, false
		}
		nodes = append(nodes, v)
		set |= 1 << v
	}
	return nodes, set, true
}

func (n *network) lists(members uint32) bool {
	return slices.ContainsFunc(n.listed, func(d district) bool { return d.members == members })
}

// isQuantum reports whether only the equalities of a district's strategies hold for the graph.
func (n *network) isQuantum(d district) bool { return d.members&n.entangled != 0 }

func (n *network) setText(set uint32) string {
	var names []string
	for v, name := range n.names {
		if has(set, v) {
			names = append(names, name)
		}
	}
	return input.QuoteAll(names, ",")
}

// checkProbabilities is Check for a certificate that has Probabilities.
func checkProbabilities(ctx context.Context, c *Certificate) (complete bool, err error) {
	n, err := readNetwork(c)
	if err != nil {
		return false, err
	}
	// Those listed are distinct districts, so the count tells whether one is left out.
	complete = len(n.listed) == len(n.districts())
	for k, d := range n.listed {
		if err := n.checkDistrict(ctx, d); err != nil {
			return false, fmt.Errorf("district %d: %w", k+1, err)
		}
		complete = complete && d.Complete
	}
	return complete, nil
}
