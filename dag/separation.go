package dag

import "math/bits"

func lowest(m Mask) int { return bits.TrailingZeros32(uint32(m)) }

// Connected returns the nodes outside given that some open path joins to a node
// of from. All others are d-separated from it. from and given must be disjoint
// sets of the graph's nodes.
//
// It spreads along walks: one that arrives against an edge passes any node
// outside given, and one that arrives along an edge either goes on downwards
// or, at a node in given, turns back up.
func (g *Graph) Connected(from, given Mask) Mask {
	var up, down Mask // the nodes reached from a child, and from a parent
	for newUp, newDown := from, Mask(0); newUp|newDown != 0; {
		up, down = up|newUp, down|newDown
		newUp, newDown = union(g.parents, newUp&^given|newDown&given)&^up, union(g.children, (newUp|newDown)&^given)&^down
	}
	return (up | down) &^ given
}

// Separated reports whether given d-separates a from b. The three must be
// disjoint sets of the graph's nodes.
func (g *Graph) Separated(a, b, given Mask) bool { return g.Connected(a, given)&b == 0 }

func union(neighbours []Mask, of Mask) (all Mask) {
	for ; of != 0; of &= of - 1 {
		all |= neighbours[lowest(of)]
	}
	return all
}
