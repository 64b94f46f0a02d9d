// Package dot reads Graphviz's DOT, in two steps. [Read] makes the nodes, edges and attributes that Graphviz would
// (scan.go and parse.go). [Parse] goes on to give them a causal meaning (dot.go, marks.go and tools.go).
package dot
