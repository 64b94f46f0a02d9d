// Package graph reads a [structure.Spec] from text, and writes one.
//
// [Parse] tells the formats apart by content, never by the name of the file. Each has a reader, and the readers meet
// in two types:
//
//   - A document holds the keys of our own format, with the line of every string. toml.go and literal.go (JSON) fill
//     one in.
//   - A sketch holds the nodes and edges of another program's format, where a node is declared by being used.
//     dagitty.go, dot.go, tetrad.go, bnlearn.go, code.go (scripts) and inflation.go fill one in.
//     So do gml.go, bif.go, nodelink.go, edgelist.go and matrix.go, through the records of attributes in record.go.
//
// Both go to a builder, which makes the graph, and then applies the other keys (keep.go and keys.go). So every format
// has the same checks, limits and messages.
//
// # Adding a format
//
//  1. Write a file with a pattern that recognises the format, and a function that fills in a sketch and returns its
//     spec. tetrad.go is a short example. Refuse what does not describe one causal structure, and add a note for what
//     is skipped or guessed.
//  2. Give it a case in readerOf, and its name in formats, both in detect.go.
//  3. Give it cases and a fuzz target in foreign_test.go, and describe it in docs/graphs.md.
//
// unread.go names the formats that are known but not read.
//
// The writers are in write.go and dotwrite.go. Parse reads back all that they write.
package graph
