// Package elimination is Fourier–Motzkin elimination with look-ahead: the
// paper's Algorithms 1 and 2, on a reduced cone. eliminate.go and order.go follow
// its pseudocode, and a stage is one way to prune. detour.go is not in the paper.
//
// The paper is S. Khanna, "Accelerating Fourier–Motzkin elimination: redundancy removal and the
// choice of variable elimination order". Its look-ahead eliminates every candidate, and solves
// an LP for each row produced (prunelp.go). The default takes the very same steps for far less
// work:
//
//	adjacency.go  scores a step without taking it, by the pairs of adjacent facets
//	score.go      gives up a candidate once it cannot win
//	verdicts.go   keeps each verdict on a pair for all candidates, and for later steps
//	pairtest.go   settles most pairs with no LP, and the rest by lp.Team.Test
//	suspects.go   makes those LPs small, with the rays of package pool
//
// The test of a pair is sound only if no row is redundant. So a wrong verdict of either kind
// could spoil a later step, and both need exact evidence.
package elimination

import (
	"context"
	"time"

	"github.com/causalent/causalent/internal/project/lp"
)

// Prune names a way to remove the redundant rows of an elimination step.
type Prune string

const (
	// PruneAdjacency makes only the rows that come from adjacent facets.
	PruneAdjacency Prune = "adjacency"
	// PruneLP makes every row and solves one linear programme for each.
	PruneLP Prune = "lp"
	// PruneImbert alternates Imbert's test with the LP test, as in the paper's
	// Algorithm 1. Imbert's records start afresh after each LP test.
	PruneImbert Prune = "imbert"
)

// Order names a rule for the variable to eliminate next.
type Order string

const (
	// LookAhead takes the one that leaves the fewest rows after pruning.
	LookAhead Order = "lookahead"
	// Greedy takes the one that produces the fewest rows before pruning.
	Greedy Order = "greedy"
	// Fixed takes the first.
	Fixed Order = "fixed"
	// Random takes them in an order drawn from Rules.Seed.
	Random Order = "random"
)

// Step reports on one elimination step.
type Step struct {
	Number   int    // from 1
	Steps    int    // how many there will be
	Variable string // the one eliminated
	Replayed bool   // it came from Rules.Replay
	Produced int    // rows before pruning
	Kept     int    // rows after pruning
	Tests    int    // linear programmes solved, those of the look-ahead included
	Duration time.Duration
}

// Rules say how to eliminate. Each must be set, as fm.Options describes them,
// except for Replay, Detour and the two functions.
type Rules struct {
	Prune        Prune
	Order        Order
	Epoch, Depth int
	Seed         uint64
	Replay       []string
	Threads      int
	Backend      lp.Backend
	// Detour lets a run that swells finish in a face of the cone, by steps that are not reported.
	Detour bool

	OnStep func(Step)
	// Report is told, before each step, how many are done and the rows left.
	Report func(ctx context.Context, done, rows int)
}
