// Package draft holds a graph while it is being read, and makes a [structure.Spec] of it. A reader fills in one of
// three types:
//
//   - A [Document] has the keys of our own format, with the line of every string.
//   - A [Sketch] has the nodes and edges of another program's format, where a node is declared by being used.
//   - A [Network] is a sketch whose nodes and edges come with attributes, each set of them a [Record].
//
// All go to one builder, which makes the graph, and then applies the other keys (keep.go and keys.go). So every format
// has the same checks, limits and messages.
package draft
