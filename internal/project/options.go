package project

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/lp/clp"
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

// Solver names a source of floating-point advice.
type Solver string

const (
	// Builtin is non-negative least squares and a simplex method, in Go.
	Builtin Solver = "builtin"
	// CLP is COIN-OR CLP. It needs the build tag clp.
	CLP Solver = "clp"
)

// Options are fm.Options, where they are described, and Stepwise. FromLibrary
// converts them.
type Options struct {
	Engine     Engine
	Threads    int
	Memory     int64
	Checkpoint string
	LP         Solver

	Prune      elimination.Prune
	Epoch      int
	Order      elimination.Order
	Depth      int
	Seed       uint64
	Replay     []string
	OnStep     func(elimination.Step)
	OnProgress func(Progress)

	// Stepwise keeps elimination to the paper's steps, as does any option that only it has.
	Stepwise bool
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
var ErrMemory = pace.ErrMemory

// ErrOptions is wrapped by the errors that report invalid Options.
var ErrOptions = errors.New("invalid option")

// Validate reports whether o can be used.
func (o Options) Validate() error {
	o, err := o.complete()
	if err == nil {
		_, err = o.backend()
	}
	return err
}

func (o Options) backend() (lp.Backend, error) {
	if o.LP != CLP {
		return lp.Backend{}, nil
	}
	backend, err := clp.Backend()
	if err != nil {
		err = fmt.Errorf("%w: %w", ErrOptions, err)
	}
	return backend, err
}

// complete checks o and fills in the defaults.
func (o Options) complete() (Options, error) {
	if err := o.infer(); err != nil {
		return o, err
	}
	if o.Memory < 0 {
		return o, fmt.Errorf("%w: memory is negative", ErrOptions)
	}
	if o.OnProgress == nil {
		o.OnProgress = func(Progress) {}
	}
	o.Engine = cmp.Or(o.Engine, Auto)
	o.Memory = cmp.Or(o.Memory, pace.DefaultBudget())
	o.Prune = cmp.Or(o.Prune, elimination.PruneAdjacency)
	o.Order = cmp.Or(o.Order, elimination.LookAhead)
	o.Depth = cmp.Or(o.Depth, 1)
	o.Epoch = cmp.Or(o.Epoch, defaultEpoch)
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	return o, cmp.Or(
		oneOf("engine", o.Engine, Auto, Elimination, Hull),
		oneOf("prune", o.Prune, elimination.PruneAdjacency, elimination.PruneLP, elimination.PruneImbert),
		oneOf("order", o.Order, elimination.LookAhead, elimination.Greedy, elimination.Fixed, elimination.Random),
		oneOf("lp", cmp.Or(o.LP, Builtin), Builtin, CLP),
		within("depth", o.Depth, math.MaxInt32),
		within("epoch", o.Epoch, math.MaxInt32),
		within("threads", o.Threads, maxThreads),
	)
}

// infer sets the options that others imply, and refuses those that contradict them.
func (o *Options) infer() error {
	if o.Epoch != 0 {
		o.Prune = cmp.Or(o.Prune, elimination.PruneImbert)
		if o.Prune != elimination.PruneImbert {
			return fmt.Errorf("%w: an epoch needs the pruning imbert", ErrOptions)
		}
	}
	if o.Depth > 1 && cmp.Or(o.Order, elimination.LookAhead) != elimination.LookAhead {
		return fmt.Errorf("%w: a depth needs the order lookahead", ErrOptions)
	}
	if o.Prune != "" || o.Order != "" || o.Depth != 0 || o.Seed != 0 || o.Replay != nil || o.OnStep != nil {
		o.Stepwise = true
		o.Engine = cmp.Or(o.Engine, Elimination)
		if o.Engine != Elimination {
			return fmt.Errorf("%w: an option that only elimination has needs the engine fm, not %s",
				ErrOptions, o.Engine)
		}
	}
	return nil
}

// defaultEpoch is the number of steps under Imbert's test alone that the manual promises.
const defaultEpoch = 3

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
