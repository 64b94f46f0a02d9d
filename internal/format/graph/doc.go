// Package graph reads a [structure.Spec] from text, and writes one.
//
// [Parse] tells the formats apart by content, never by the name of the file (detect.go). This package reads our own
// TOML and JSON, and Tetrad's text. The packages below it are, from the lowest up:
//
//   - syntax: strings with their lines, a scanner, and literal values
//   - draft: what every reader fills in, and the checks that make a spec of it
//   - dagitty: the language of dagitty.net
//   - dot: Graphviz's DOT
//   - exchange: GML, BIF and node-link JSON
//   - tabular: edge lists and adjacency matrices
//   - code: graphs inside R and Python, which code/script parses
//
// The tests of them all are here, since each further test binary takes time to link.
//
// # Adding a format
//
//  1. Write a function that recognises the format, and one that fills in a [draft.Sketch] and returns its spec.
//     tetrad.go is a short example, and exchange/gml.go is one with attributes. Refuse what does not describe one
//     causal structure, and add a note for what is skipped or guessed.
//  2. Give it a case in readerOf, and its name in formats, both in detect.go.
//  3. Give it cases and a fuzz target in foreign_test.go, and describe it in docs/reference/graphs.md.
//
// unread.go names the formats that are known but not read.
//
// The writers are [TOML], [Dagitty] and [DOT], and write.go has what they share. Parse reads back all that they write.
package graph
