package spanned

import (
	"context"
	"sync"

	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/dd"
)

// tools are the storage of one worker, for one step that starts no other.
type tools struct {
	pair    *dd.Pair
	search  perm.Canoniser
	members []int
}

// pool has the tools that no worker is using, by dimension. A solver shares it with those of its dual cones.
type pool struct {
	mu   sync.Mutex
	idle map[int][]*tools
}

func newPool() *pool { return &pool{idle: map[int][]*tools{}} }

func (s *solver) borrow(ctx context.Context) *tools {
	s.pool.mu.Lock()
	defer s.pool.mu.Unlock()
	idle := s.pool.idle[s.dim]
	if len(idle) == 0 {
		idle = append(idle, &tools{pair: dd.New(s.dim, 1)})
	}
	t := idle[len(idle)-1]
	s.pool.idle[s.dim] = idle[:len(idle)-1]
	t.search.Check = func() error { return pace.Check(ctx) }
	return t
}

func (s *solver) giveBack(t *tools) {
	s.pool.mu.Lock()
	defer s.pool.mu.Unlock()
	s.pool.idle[s.dim] = append(s.pool.idle[s.dim], t)
}

// canonical returns the canonical image of a set, and leaves the search to say more of it.
func (t *tools) canonical(g *perm.Group, set perm.Set) (perm.Bits, error) {
	t.members = t.members[:0]
	for i := range set.All() {
		t.members = append(t.members, i)
	}
	return t.search.Canonical(g, t.members)
}
