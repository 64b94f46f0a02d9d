package fm

import (
	"time"

	"github.com/causalent/causalent/internal/project"
)

// Engine names a projection method.
type Engine string

const (
	// Auto starts Elimination and, unless that ends at once, runs Hull beside
	// it. The first complete answer wins.
	Auto Engine = "auto"
	// Elimination is Fourier–Motzkin elimination. It suits sparse systems with
	// many kept variables.
	Elimination Engine = "fm"
	// Hull runs the inner and the outer convex-hull method side by side. It
	// suits few kept variables.
	Hull Engine = "hull"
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
	// Random takes them in an order drawn from Options.Seed.
	Random Order = "random"
)

// Solver names a source of floating-point advice.
type Solver string

const (
	// Builtin is non-negative least squares and a simplex method, in Go.
	Builtin Solver = "builtin"
	// CLP is COIN-OR CLP. It needs the build tag clp.
	CLP Solver = "clp"
)

// Options choose how a projection is computed. They never change its result.
// The zero value selects the defaults.
type Options struct {
	// Engine defaults to Auto, or to Elimination if an option that only
	// elimination has is set.
	Engine  Engine
	Threads int // default: all cores
	// Memory bounds, in bytes, what the engines together may hold. One that
	// outgrows it is dropped. The default is half the machine's.
	Memory int64

	// Checkpoint names a file where the run is saved, at intervals and when it
	// ends. If the file exists, the run goes on from there, on any engine. One that
	// is damaged or belongs to another problem is an error, and is left as it is.
	Checkpoint string
	LP         Solver // default Builtin

	// For elimination only:

	Prune Prune  // default PruneAdjacency
	Epoch int    // steps under Imbert's test between LP tests; default 3; implies PruneImbert
	Order Order  // default LookAhead
	Depth int    // steps to look ahead; default 1
	Seed  uint64 // of the order Random
	// Replay names variables to eliminate first, with no search. Names that are
	// unknown, kept or substituted away are skipped, and Order takes the rest.
	Replay []string
	// OnStep, if set, is called after each step.
	OnStep func(Step)

	// OnProgress, if set, is called often, and from several goroutines at once.
	OnProgress func(Progress)
}

// Step reports on one elimination step.
type Step struct {
	Number   int    // from 1
	Steps    int    // how many there will be
	Variable string // the one eliminated
	Replayed bool   // it came from Options.Replay
	Produced int    // rows before pruning
	Kept     int    // rows after pruning
	Tests    int    // linear programmes solved, those of the look-ahead included
	Duration time.Duration
}

// Progress says how far one method has come.
type Progress struct {
	Method string // "elimination", "inner hull" or "outer hull"
	// Done of Total steps are taken, or Done of the Total generators of the
	// current hull are confirmed.
	Done, Total int
	Rows        int // in the current system, for elimination
}

// ErrMemory reports that every engine outgrew Options.Memory.
var ErrMemory = project.ErrMemory

// ErrOptions is wrapped by the errors that report invalid Options.
var ErrOptions = project.ErrOptions

// Validate reports whether o can be used.
func (o Options) Validate() error { return project.FromLibrary(o).Validate() }

// Stopped reports whether err means that a computation ran out of time or
// memory, or was cancelled.
func Stopped(err error) bool { return project.Stopped(err) }
