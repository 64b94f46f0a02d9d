// Package stats holds data against a structure.
//
// There are three families of tests, and all of them together keep one level:
//
//	pairs          two nodes that the graph separates are independent   pairs.go
//	entropies      the lines of the cone, or the graph's implications   lines.go
//	probabilities  each district lies in its polytope                   districts.go
//
// check.go runs them, and level.go shares the level out. On samples, an independence
// gets a permutation test (independence.go, permutation.go), any other entropic line a
// bootstrap test (estimate.go, bootstrap.go), and a district a likelihood-ratio test
// (package likelihood). On a table of probabilities, a relation must fail by more than
// rounding explains (rounding.go, ranges.go).
//
// graphs.go has the graphs that are true of the data when there are settings or bins.
package stats
