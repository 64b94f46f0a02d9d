package cone

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/lp"
)

// crowded reports whether rows are so many for their columns that most are
// likely to be redundant. The sieve's own LPs have several rows for each column, and
// each basis costs an LP a column, so it can gain only on some multiple of dim² rows.
func crowded(rows, dim int) bool { return rows > 20*dim*dim+100 }

// sieve drops rows that others imply, after Clarkson: a row is tested only
// against the few kept so far, so the work grows with rows × facets. It needs no
// interior point and keeps the order. Some redundant rows may stay.
//
// The rows come in random order, in batches that double. About as many of a
// batch get through as the rows before it had facets.
func sieve(ctx context.Context, rows []exact.Row, dim int, backend lp.Backend) ([]exact.Row, error) {
	order := shuffled(len(rows))
	var core []int // the rows kept so far, which imply all that have been seen
	cache := basisCache{dim: dim}
	for done := 0; done < len(order); {
		batch := order[done:min(len(order), max(2*done, firstBatchPerColumn*dim))]
		done += len(batch)
		through, err := cache.sift(ctx, pick(rows, core), rows, batch, backend)
		if err != nil {
			return nil, err
		}
		// The new rows may imply each other, and some of the old.
		core, err = thin(ctx, rows, append(core, through...), dim, backend)
		if err != nil {
			return nil, err
		}
		// When most rows are facets, the tests would only be made twice.
		if crowded(done, dim) && len(core) > done*3/4 {
			core = append(core, order[done:]...)
			break
		}
	}
	slices.Sort(core)
	return pick(rows, core), nil
}

// firstBatchPerColumn makes the first batch large enough to hold some bases.
const firstBatchPerColumn = 8

// shuffled returns the numbers below n in a random order, the same on every run.
func shuffled(n int) []int {
	order := make([]int, n)
	for k := range order {
		other := exact.Scramble(uint64(k)) % uint64(k+1)
		order[k] = order[other]
		order[other] = k
	}
	return order
}

// pick returns the rows with the chosen numbers.
func pick(rows []exact.Row, chosen []int) []exact.Row {
	out := make([]exact.Row, len(chosen))
	for i, k := range chosen {
		out[i] = rows[k]
	}
	return out
}

// implied returns the weights with which the solver's rows make row, or nil.
// Keeping a row is always safe, so only a yes needs evidence.
func implied(ctx context.Context, s *lp.Solver, row exact.Row) (exact.Row, error) {
	advice, err := s.Advise(ctx, row, lp.NoFreeRow)
	if err != nil || !advice.Member {
		return nil, cmp.Or(err, pace.Check(ctx))
	}
	if v, ok := s.Confirm(row, lp.NoFreeRow, advice); ok {
		return v.Weights, pace.Check(ctx)
	}
	return nil, pace.Check(ctx)
}

// thin drops in turn each chosen row that the remaining ones imply.
func thin(ctx context.Context, rows []exact.Row, chosen []int, dim int, backend lp.Backend) (left []int, err error) {
	s := backend.NewSolver(lp.NewMatrix(pick(rows, chosen), dim, nil))
	defer s.Close()
	for i, k := range chosen {
		// A row is switched off for its own test, and stays off if it is implied.
		s.Off[i] = true
		weights, err := implied(ctx, s, rows[k])
		if err != nil {
			return nil, err
		}
		if weights == nil {
			s.Off[i] = false
			left = append(left, k)
		}
	}
	return left, nil
}

// sift returns the rows of a batch that core is not shown to imply.
func (c *basisCache) sift(
	ctx context.Context, core, rows []exact.Row, batch []int, backend lp.Backend,
) (through []int, err error) {
	if len(core) == 0 {
		return batch, nil
	}
	solver := backend.NewSolver(lp.NewMatrix(core, c.dim, nil))
	defer solver.Close()
	c.startBatch(len(batch))
	for _, k := range batch {
		if c.implies(rows[k]) {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			continue
		}
		weights, err := implied(ctx, solver, rows[k])
		if err != nil {
			return nil, err
		}
		if weights == nil {
			through = append(through, k)
		}
		c.offer(core, weights)
	}
	return through, nil
}
