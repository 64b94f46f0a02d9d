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
// likely to be redundant.
func crowded(rows, dim int) bool { return rows > 20*dim*dim+100 }

// sieve drops rows that others imply, after Clarkson: a row is tested only
// against the few kept so far, so the work grows with rows × facets. It needs no
// interior point and keeps the order. Some redundant rows may stay.
//
// The rows come in random order, in batches that double. About as many of a
// batch get through as the rows before it had facets.
func sieve(ctx context.Context, rows []exact.Row, dim int, backend lp.Backend) ([]exact.Row, error) {
	order := make([]int, len(rows))
	for k := range order {
		l := exact.Scramble(uint64(k)) % uint64(k+1)
		order[k], order[l] = order[l], k
	}
	var core []int
	shelf := shelf{dim: dim}
	for done := 0; done < len(order); {
		batch := order[done:min(len(order), max(2*done, 8*dim))]
		done += len(batch)
		through, err := shelf.sift(ctx, pick(rows, core), rows, batch, backend)
		if err == nil {
			core, err = thin(ctx, rows, append(core, through...), dim, backend)
		}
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
		s.Off[i] = true
		weights, err := implied(ctx, s, rows[k])
		if err != nil {
			return nil, err
		}
		if s.Off[i] = weights != nil; weights == nil {
			left = append(left, k)
		}
	}
	return left, nil
}

// sift returns the rows of a batch that core is not shown to imply.
func (s *shelf) sift(ctx context.Context, core, rows []exact.Row, batch []int, backend lp.Backend) (through []int, err error) {
	if len(core) == 0 {
		return batch, nil
	}
	solver := backend.NewSolver(lp.NewMatrix(core, s.dim, nil))
	defer solver.Close()
	s.tidy(len(batch))
	for _, k := range batch {
		if s.covers(rows[k]) {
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
		s.offer(core, weights)
	}
	return through, nil
}
