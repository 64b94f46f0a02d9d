// Package pool keeps some extreme rays of a cone, which make its LPs small.
//
// If a valid row is a positive combination of facets, each of those is 0 at every ray where the row
// is. Call the facets that are so at the known rays the suspects. A proof needs no others. The same
// holds for the face where two facets meet: only a suspect can be a third facet through it.
//
// A few hundred rays of an entropic cone leave a few dozen suspects among thousands of facets.
// They also outlive an elimination step, since the shadow of a ray lies in the shadow of the cone.
//
// The pool changes only the time, and never a step of the elimination. The writer of
// certificates finds its lemmas with one too.
package pool

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
)

// Pool holds points of a cone, and the signs of its facets there. It is safe for concurrent use.
type Pool struct {
	facets  []exact.Row
	mu      sync.Mutex // held while adding
	signs   atomic.Pointer[signs]
	account *account
}

// signs is immutable. Bit r%64 of positive[r/64][k] says that facet k is positive at ray r.
type signs struct {
	rays     []exact.Vector
	positive [][]uint64
}

// New returns an empty pool for the cone of the facets.
func New(facets []exact.Row) *Pool {
	p := &Pool{facets: facets, account: new(account)}
	p.signs.Store(new(signs))
	return p
}

// After returns the pool for the cone after an elimination step. Each new facet is a positive
// combination of the two old ones that its origin names, which may be the same.
func (p *Pool) After(facets []exact.Row, origin func(k int) (i, j int32)) *Pool {
	old := p.signs.Load()
	carried := &signs{rays: old.rays}
	for _, word := range old.positive {
		either := make([]uint64, len(facets))
		for k := range either {
			i, j := origin(k)
			either[k] = word[i] | word[j]
		}
		carried.positive = append(carried.positive, either)
	}
	next := &Pool{facets: facets, account: p.account}
	next.signs.Store(carried)
	return next
}

// Len returns the number of rays.
func (p *Pool) Len() int { return len(p.signs.Load().rays) }

// Add enters a point where no facet is negative.
func (p *Pool) Add(ray exact.Vector) {
	p.mu.Lock()
	defer p.mu.Unlock()
	old := p.signs.Load()
	full, bit := len(old.rays)/64, len(old.rays)%64
	word := make([]uint64, len(p.facets))
	if bit > 0 {
		copy(word, old.positive[full])
	}
	for k, row := range p.facets {
		if row.SignAt(ray) > 0 {
			word[k] |= 1 << bit
		}
	}
	p.signs.Store(&signs{
		rays:     append(slices.Clip(old.rays), ray),
		positive: append(slices.Clip(old.positive[:full]), word),
	})
}

// OfPair returns the other facets that are 0 at every ray where i and j both are, in the storage of into.
func (p *Pool) OfPair(i, j int32, into []int32) []int32 {
	left := p.all(into)
	left = slices.Delete(left, int(max(i, j)), int(max(i, j))+1)
	left = slices.Delete(left, int(min(i, j)), int(min(i, j))+1)
	for _, word := range p.signs.Load().positive {
		left = sift(left, word, ^(word[i] | word[j]))
	}
	return left
}

// OfRow returns the facets that are 0 at every ray where row is, in the storage of into.
func (p *Pool) OfRow(row exact.Row, into []int32) []int32 {
	left := p.all(into)
	known := p.signs.Load()
	for w, word := range known.positive {
		var zero uint64
		for bit, ray := range known.rays[64*w : min(64*w+64, len(known.rays))] {
			if row.SignAt(ray) == 0 {
				zero |= 1 << bit
			}
		}
		left = sift(left, word, zero)
	}
	return left
}

func (p *Pool) all(into []int32) []int32 {
	into = slices.Grow(into[:0], len(p.facets))[:len(p.facets)]
	for k := range into {
		into[k] = int32(k)
	}
	return into
}

// sift keeps, in place, the facets that are positive at none of the chosen rays of a word.
func sift(facets []int32, positive []uint64, chosen uint64) []int32 {
	// Writing first and counting after needs no branch, which would often be mispredicted.
	n := 0
	for _, k := range facets {
		facets[n] = k
		if positive[k]&chosen == 0 {
			n++
		}
	}
	return facets[:n]
}

// Grow looks for an extreme ray where a valid row is 0 and some of its suspects are not. Any other
// ray that it finds is of use too. The prover must be one for the pool's facets.
func (p *Pool) Grow(ctx context.Context, prover *lp.Prover, row exact.Row, suspects []int32) error {
	// Random weights vary the rays, and a far larger one keeps them on the row.
	const spread, perSuspect = 8, 200
	seed := exact.Scramble(uint64(p.account.searches.Load()))
	weights := make(exact.Row, len(suspects))
	for n, k := range suspects {
		weight := 1 + int64(exact.Scramble(seed+uint64(k))%spread)
		weights[n] = exact.Term{Col: int(k), Val: exact.NewInt(-weight)}
	}
	heavy := exact.NewInt(perSuspect * int64(len(suspects)))
	v, err := prover.Decide(ctx, exact.Combine(heavy, row, exact.One, exact.Sum(weights, p.facets)))
	if err == nil && !v.Member {
		p.Add(v.Point)
	}
	return err
}
