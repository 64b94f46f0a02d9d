package fm

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/causalent/causalent/internal/lp"
)

// Engine names a projection method.
type Engine string

// Elimination is Fourier–Motzkin elimination.
const Elimination Engine = "fm"

// Prune names a way to remove the redundant rows of an elimination step.
type Prune string

const (
	// PruneAdjacency makes only the rows that come from adjacent facets.
	PruneAdjacency Prune = "adjacency"
	// PruneLP makes every row and solves one linear programme for each.
	PruneLP Prune = "lp"
)

// Options choose how a projection is computed. They never change its result.
// The zero value selects the defaults.
type Options struct {
	Engine  Engine
	Prune   Prune // default PruneAdjacency
	Threads int   // default: all cores

	// OnStep, if set, is called after each elimination step.
	OnStep func(Step)

	backend lp.Backend
}

// Step reports on one elimination step.
type Step struct {
	Number   int    // from 1
	Steps    int    // how many there will be
	Variable string // the one eliminated
	Produced int    // rows before pruning
	Kept     int    // rows after pruning
	Tests    int    // linear programmes solved, those of the look-ahead included
	Duration time.Duration
}

// ErrOptions is wrapped by the errors that report invalid Options.
var ErrOptions = errors.New("invalid option")

// complete checks o and fills in the defaults.
func (o Options) complete() (Options, error) {
	o.Engine = cmp.Or(o.Engine, Elimination)
	o.Prune = cmp.Or(o.Prune, PruneAdjacency)
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	return o, cmp.Or(
		oneOf("engine", o.Engine, Elimination),
		oneOf("prune", o.Prune, PruneAdjacency, PruneLP),
		within("threads", o.Threads, maxThreads),
	)
}

// maxThreads bounds the tables that are kept for each worker.
const maxThreads = 4096

func oneOf[T ~string](name string, value T, allowed ...T) error {
	if !slices.Contains(allowed, value) {
		return fmt.Errorf("%w: %s is %q, not one of %v", ErrOptions, name, value, allowed)
	}
	return nil
}

func within(name string, value, most int) error {
	if value < 1 || value > most {
		return fmt.Errorf("%w: %s is %d, not between 1 and %d", ErrOptions, name, value, most)
	}
	return nil
}
