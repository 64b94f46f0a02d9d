// Package lp decides whether a row lies in the cone of other rows. Floating point
// proposes the answer; integer arithmetic confirms it or, failing that, finds it alone.
//
// By Farkas's lemma, either answer has evidence: weights under which the rows add up
// to the target, or a point where the target is negative and no row is. A [Verdict]
// carries one of the two. A [Matrix] holds the rows, both exact and as scaled floats.
//
// # Where to ask
//
//	question                              entry             asked by
//	Do the rows make this target?         Solver.Decide     cone, compare, writer
//	The same, if floats can tell          Solver.Advise,    cone's sieve, implied
//	                                      Solver.Confirm
//	The same, with a point on the         Solver.Exact      hull's lifter, the tests'
//	boundary and no trust in floats                         oracle
//	Do a few of them make this target?    Team.DecideAmong  elimination, writer
//	Do the other rows make row k?         Team.Test         cone, elimination
//	Do they make each of many targets?    Prover.Decide,    hull's inner method,
//	Give a short proof or an extreme ray  Prover.Shortest   derive, compare, pool,
//	                                                        covering
//	What is the optimum of this LP?       Backend.Program,  hull's lifter, covering
//	                                      Recalling
//	Where are all the rows positive?      Matrix.Centre     cone's presolve
//
// # The seven solvers
//
//	solver    method                       suits                       its parts
//	nnls      least squares, by Lawson     one target, from scratch    cholesky
//	          and Hanson
//	probe     nearest point, by Goldfarb   many rows of one matrix     ellipsoid, boxes,
//	          and Idnani                                               cholesky
//	simplex   revised, primal and dual     many LPs that differ in     primal, dual, recall,
//	                                       cost or right-hand side     factor, markowitz,
//	                                                                   blocks, kernel
//	descent   conjugate gradients          a point in a wide cone
//	barrier   primal-dual Newton steps     a point in a thin cone, or  normal, woodbury
//	                                       the rows that make it flat
//	tableau   simplex in integers          whatever the others miss
//	clp       COIN-OR CLP, as a Backend    a second opinion            package clp
//
// Each name is that of a file. All but tableau work in floating point. With clp, its
// simplex method stands in for nnls, probe and simplex.
//
// # When one hands over to another
//
//	Solver.Decide    nnls → tableau
//	Team.Test        probe → nnls → tableau
//	Prover.Decide    simplex → simplex on the magnified target → tableau
//	Prover.Shortest  simplex for the least sum of weights → Prover.Decide
//	Matrix.Centre    descent → barrier → the caller, who asks Solver.Decide
//
// An arrow is taken when a solver runs out of steps, or integers do not bear its answer
// out. The tableau tries first the rows that the advice named, and always ends. A team
// starts at nnls if it has no ellipsoid: if no interior point is known, the matrix has
// more than maxNormal columns, or another worker is still fitting the first. Above that
// size the barrier runs only if most rows are bounds. The barrier also finds the centre
// of each ellipsoid.
//
// # Where floats end
//
// Every [Verdict] holds exactly. It can come from four places, and only the integer
// arithmetic of these, and package exact, must be right:
//
//   - [Solver.Confirm] checks advice, with the signs of packed rows if they are small.
//   - probe.separates checks a probe's point, with boxes.positive if there is a tree.
//   - Prover.refute checks a dual solution.
//   - [Solver.Exact] pivots in integers, and floats only choose among valid pivots.
//
// Everything else is a proposal, even if it is made of integers: an [Advice], an
// [Optimum], and the results of [Matrix.Centre], [Matrix.GuessPoint] and
// [Matrix.GuessWeights]. The caller must check it. So a wrong tolerance can cost time,
// but cannot change a result.
//
// # What the accelerators buy
//
// Each has a benchmark, which does one job with it and without it:
//
//	go test ./internal/project/lp -run '^$' -bench .
//
// Its comment gives that ratio, and the ratio on whole runs. Ratios are of CPU time on
// one core of an AMD EPYC, mostly the least of three runs, and vary by about a tenth;
// "level" means within that. The problems are entries of the catalogue, examples of
// L. Csirmaz's inner such as 10-338-3725-a, and fm/testdata/random1.ine. Those quoted for
// the simplex method ran on the hull engine, and those for the probe on elimination.
package lp
