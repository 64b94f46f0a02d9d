// Package tabular reads a graph from a table: an edge list, or an adjacency matrix.
//
// A table of data looks much the same, so a table is read only if it shows that it is a graph. [ReaderOf] goes by
// headings and names, and [PlainReaderOf] is for a table that has none.
package tabular
