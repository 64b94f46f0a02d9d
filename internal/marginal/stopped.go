package marginal

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// A run that is stopped may go on for this long, to seek the graph's
// implications and then to choose its words.
const implicationsPeriod, gracePeriod = 400 * time.Millisecond, 600 * time.Millisecond

// fallback is the search for the graph's implications, which a stopped run prints.
type fallback struct {
	result func() *implied.List
	cancel func()
}

// startFallback waits until a stop seems likely, so that a quick run pays nothing.
func startFallback(ctx context.Context, spec *structure.Spec, threads int) fallback {
	wait := 3 * time.Second
	if deadline, ok := ctx.Deadline(); ok {
		wait = min(wait, max(time.Until(deadline)-time.Second, time.Until(deadline)/2))
	}
	longer, cancel := pace.Outlast(ctx, implicationsPeriod)
	result := sync.OnceValue(func() *implied.List {
		// The set of all kept nodes is the run itself.
		size := min(implied.DefaultSize, max(model.Union(spec.Keep).Len()-1, 1))
		list, _ := implied.Find(longer, spec, size, cmp.Or(threads, runtime.GOMAXPROCS(0))) // a part will do
		return list
	})
	timer, onStop := time.AfterFunc(wait, func() { result() }), context.AfterFunc(ctx, func() { result() })
	return fallback{result, func() { timer.Stop(); onStop(); cancel() }}
}

// partial writes what a stopped run knows: the independences, the graph's
// implications, and then what the engines found. reduced says that d has the
// equalities already.
func (s *presenter) partial(ctx context.Context, d cone.Description, reduced bool, list *implied.List) *Cone {
	if len(s.Sets) > 1<<12 { // there is no time to reduce so many
		return s.plain(d, list)
	}
	full := d
	if !reduced {
		full = s.obvious(ctx)
	}
	c, late := s.present(ctx, full, false, list.Inequalities)
	if late != nil {
		return s.plain(d, list)
	}
	c.Constrained = false // which is not known
	return c
}

// obvious returns the d-separations and Shannon's inequalities in the kept coordinates.
func (s *presenter) obvious(ctx context.Context) (d cone.Description) {
	var span exact.Echelon
	for i := 0; i < len(s.basic) && ctx.Err() == nil; i++ {
		if model.Separated(s.spec.Graph, s.basic[i]) {
			span.Add(s.Information(s.basic[i]))
		}
	}
	for i := 0; i < len(s.basic) && ctx.Err() == nil; i++ {
		d.Inequalities = append(d.Inequalities, span.Reduce(s.Information(s.basic[i])))
	}
	if ctx.Err() != nil {
		return cone.Description{}
	}
	return cone.Description{Equalities: span.Rows(), Inequalities: exact.Distinct(d.Inequalities)}
}

// plain writes the same as it stands, with no classes. Rows are
// left out, if there are so many that even this would be slow.
func (s *presenter) plain(d cone.Description, list *implied.List) *Cone {
	const most = 3000
	c := &Cone{Spec: s.spec}
	for _, m := range list.Independences {
		c.Equalities = append(c.Equalities, Equality{m.Formula(true).Relation(), m.Formula(true)})
	}
	for _, row := range d.Equalities[:min(len(d.Equalities), most)] {
		r := s.Relation(row, true)
		c.Equalities = append(c.Equalities, Equality{r, r.Joint()})
	}
	add := func(r entropy.Relation, short entropy.Formula, implied bool) {
		c.Inequalities = append(c.Inequalities, Inequality{Relation: r, Short: short, Implied: implied})
	}
	for _, f := range list.Inequalities {
		add(f.Relation(), f, true)
	}
	for _, row := range d.Inequalities[:min(len(d.Inequalities), 5*most)] {
		r := s.Relation(row, false)
		add(r, r.Joint(), false)
	}
	return c
}
