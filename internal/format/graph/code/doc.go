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
//
// The script must write out exactly one graph, in the call or in a variable. R Markdown, a console's prompts and a
// notebook's magics may surround it, and comments and docstrings have no effect. These are refused:
//
//   - a graph that is built by paste, + or an f-string's fields, or is made or changed under if or in a loop;
//   - an assignment to the graph or through it, other than the known ones such as latents(g) <- and coordinates(g) <-;
//   - an unknown function that could change the graph, or whose result is kept;
//   - eval, source or exec after the graph.
//
// In dagify, y ~ x + curved(z, 0.3) gives y the parents x and z. So does y ~ x * z, with a note, since ggdag refuses
// it. A name in backquotes stays whole, with a note if ggdag would split it. y ~ 1, x + y ~ z and y ~ x + (~z) are
// refused. Of InflationProblem's arguments, inflation_level_per_source and verbose are ignored.
package code
