// Package code reads the graph that a script of R or Python makes, without running it.
//
// [ReaderOf] recognises such a script, and has package script parse it. Then:
//
//   - A follower walks the statements (follow.go, calls.go and assign.go). It carries out or refuses each one that
//     may change the graph. functions.go lists what the known functions do with a graph.
//   - A maker (written.go) reads the call that makes the graph: dagify.go, constructor.go and inflation.go.
//   - constant.go works out the values of its arguments.
//
// Two such values are also read where they stand alone: a model string of bnlearn, and a dictionary of the inflation
// package.
package code
