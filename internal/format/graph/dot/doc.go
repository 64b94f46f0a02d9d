// Package dot reads Graphviz's DOT, in two steps. [Read] makes the nodes, edges and attributes that Graphviz would
// (scan.go and parse.go). [Parse] goes on to give them a causal meaning (dot.go, marks.go and tools.go).
//
// What causalent writes is the same spec after dot -Tcanon. In a drawing by hand, a default such as node [style=dashed]
// reaches only the nodes that first appear after it, although in a subgraph dot -Tcanon may wrongly give it to earlier
// ones. An end of an edge with arrowhead=none or arrowtail=none has no arrow. An edge with no arrow at all, or with a
// dot at an end, stands for many structures and is refused.
package dot
