package pool

import "sync/atomic"

// The figures are CPU times of elimination on one thread, for seven03 with no detour and for a random
// structure with seven observed nodes that peaks at 1,382 rows. With no pool they take 1.3 and 7.5 s,
// and with one 0.8 and 1.7 s.
const (
	// A step that needs more LPs than this starts the pool. A system that only shrinks needs fewer,
	// and took up to 1.4 times as long with a pool.
	startAfter = 600
	// In fewer columns LPs are cheap. random1 and random3, with 16, took 1.3 times as long with a pool.
	leastColumns = 24
	// MaxSuspects is the number beyond which an LP on all the facets is to be preferred. Both problems
	// are level at 100 and at 400.
	MaxSuspects = 200
	// The first search for a ray is due when the questions have had this many suspects in all. Both
	// problems take up to 1.3 times as long at 1,000 and at 10,000.
	rayPrice = 3000
	// The price rises by as much again with every so many searches, so that their share of the time falls.
	searchesPerRise = 64
	// The pool is given up after this many questions in a row with too many suspects. That happens
	// in a generic cone, where few facets meet at each ray.
	patience = 300
)

// account decides whether to use the rays, and when to seek more. The pools of all steps share one.
type account struct {
	started  atomic.Bool
	misses   atomic.Int64 // questions in a row with too many suspects
	credit   atomic.Int64 // suspects since the last search
	searches atomic.Int64
}

// Pays reports whether to consult the pool, in a step that needs so many LPs in dim columns.
func (p *Pool) Pays(lps, dim int) bool {
	a := p.account
	if !a.started.Load() && lps > startAfter && dim >= leastColumns {
		a.started.Store(true)
	}
	return a.started.Load() && a.misses.Load() < patience
}

// Charge counts a question with so many suspects, and reports whether it is time to Grow.
func (p *Pool) Charge(suspects int) bool {
	a := p.account
	if suspects > MaxSuspects {
		a.misses.Add(1)
	} else {
		a.misses.Store(0)
	}
	price := rayPrice + rayPrice*a.searches.Load()/searchesPerRise
	if suspects == 0 || a.credit.Add(int64(suspects)) < price {
		return false
	}
	a.credit.Store(0)
	a.searches.Add(1)
	return true
}
