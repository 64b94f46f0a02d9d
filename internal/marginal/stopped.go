package marginal

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// A run that is stopped should end within a second. These limits share that time.
const (
	// After the stop, the search for the graph's implications may go on until
	// implicationsPeriod has passed, and the choice of words until gracePeriod has.
	implicationsPeriod = 400 * time.Millisecond
	gracePeriod        = 600 * time.Millisecond

	// maxWorded is the most kept coordinates, those of twelve variables, for which
	// the words are chosen at all.
	maxWorded = 1 << 12
	// The most rows of the engines that are written where no words are chosen.
	maxPlainEqualities   = 3000
	maxPlainInequalities = 15000
)

// fallbackDelay is how long a run goes on before it counts as one that may be stopped.
const fallbackDelay = 3 * time.Second

// fallback is the search for the graph's implications, which a stopped run prints.
type fallback struct {
	result func() *implied.List
	cancel func()
}

// startFallback waits until a stop seems likely, so that a quick run pays nothing.
func startFallback(ctx context.Context, spec *structure.Spec, threads int) fallback {
	wait := fallbackDelay
	if deadline, ok := ctx.Deadline(); ok {
		// Start a second before the deadline, but leave the engines half the time to themselves.
		left := time.Until(deadline)
		wait = min(wait, max(left-time.Second, left/2))
	}
	longer, cancelSearch := pace.Outlast(ctx, implicationsPeriod)
	result := sync.OnceValue(func() *implied.List {
		// The sets leave out at least one kept node, since the cone of them all is the run itself.
		size := min(implied.DefaultSize, max(model.Union(spec.Keep).Len()-1, 1))
		list, _ := implied.Find(longer, spec, size, cmp.Or(threads, runtime.GOMAXPROCS(0))) // a part will do
		return list
	})
	// The search runs once, started by the timer, the stop or the caller, whichever is first.
	timer := time.AfterFunc(wait, func() { result() })
	unwatch := context.AfterFunc(ctx, func() { result() })
	cancel := func() {
		timer.Stop()
		unwatch()
		cancelSearch()
	}
	return fallback{result, cancel}
}

// partial writes what a stopped run knows: the independences, the graph's
// implications, and then what the engines found. If the presolve did not finish,
// d is empty, and the obvious lines take its place.
func (p *presenter) partial(ctx context.Context, d cone.Description, presolved bool, list *implied.List) *Cone {
	if len(p.kept.Sets) > maxWorded {
		return p.plain(d, list)
	}
	known := d
	if !presolved {
		known = p.obvious(ctx)
	}
	c, err := p.present(ctx, known, false, list.Inequalities)
	if err != nil { // the grace period is over too
		return p.plain(d, list)
	}
	c.Constrained = false // which is not known
	return c
}

// obvious returns the d-separations and Shannon's inequalities in the kept
// coordinates, or nothing if ctx ends.
func (p *presenter) obvious(ctx context.Context) cone.Description {
	var span exact.Echelon
	for _, m := range p.basic {
		if ctx.Err() != nil {
			return cone.Description{}
		}
		if model.Separated(p.spec.Graph, m) {
			span.Add(p.kept.Information(m))
		}
	}
	var rows []exact.Row
	for _, m := range p.basic {
		if ctx.Err() != nil {
			return cone.Description{}
		}
		rows = append(rows, span.Reduce(p.kept.Information(m)))
	}
	return cone.Description{Equalities: span.Rows(), Inequalities: exact.Distinct(rows)}
}

// plain is partial for when there is no time to choose words. It writes the engines'
// rows in joint entropies, with no classes, and only so many of them.
func (p *presenter) plain(d cone.Description, list *implied.List) *Cone {
	c := &Cone{Spec: p.spec}
	for _, m := range list.Independences {
		c.Equalities = append(c.Equalities, vanishes(m))
	}
	for _, row := range d.Equalities[:min(len(d.Equalities), maxPlainEqualities)] {
		r := p.kept.Relation(row, true)
		c.Equalities = append(c.Equalities, Equality{Relation: r, Short: r.Joint()})
	}
	for _, f := range list.Inequalities {
		c.Inequalities = append(c.Inequalities, Inequality{Relation: f.Relation(), Short: f, Implied: true})
	}
	for _, row := range d.Inequalities[:min(len(d.Inequalities), maxPlainInequalities)] {
		r := p.kept.Relation(row, false)
		c.Inequalities = append(c.Inequalities, Inequality{Relation: r, Short: r.Joint()})
	}
	return c
}
