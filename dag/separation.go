package dag

// Connected returns the nodes outside given that some open path joins to a node
// of from. All others are d-separated from it. from and given must be disjoint
// sets of the graph's nodes.
//
// It spreads along walks: one that arrives against an edge passes any node
// outside given, and one that arrives along an edge either goes on downwards
// or, at a node in given, turns back up.
func (g *Graph) Connected(from, given Mask) Mask {
	var up, down Mask // the nodes reached from a child, and from a parent
	newUp, newDown := from, Mask(0)
	for newUp|newDown != 0 {
		up |= newUp
		down |= newDown
		goingUp := newUp&^given | newDown&given
		goingDown := (newUp | newDown) &^ given
		newUp = union(g.parents, goingUp) &^ up
		newDown = union(g.children, goingDown) &^ down
	}
	return (up | down) &^ given
}

// Separated reports whether given d-separates a from b. The three must be
// disjoint sets of the graph's nodes.
func (g *Graph) Separated(a, b, given Mask) bool { return g.Connected(a, given)&b == 0 }

// union returns all the neighbours of some nodes.
func union(neighbours []Mask, of Mask) (all Mask) {
	for ; of != 0; of &= of - 1 {
		all |= neighbours[lowest(of)]
	}
	return all
}
