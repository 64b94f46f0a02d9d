package elimination

// The look-ahead under pruning by adjacency.
//
// A candidate's score is its rows without the column plus its adjacent pairs. The pairs
// found so far give a lower bound, so this is a branch and bound: a candidate is given
// up once that bound passes the best score known. The winner is never given up, so it
// does not depend on the order in which the workers finish.

import (
	"context"
	"sync/atomic"

	"github.com/causalent/causalent/internal/pace"
)

// scoreboard holds the scores of the candidates for one step. A candidate's rank is its
// place in greedy order, and breaks ties. It is safe for concurrent use.
type scoreboard struct {
	tallies []tally      // by rank
	best    atomic.Int64 // the least key that has been offered
}

// tally is a lower bound on a candidate's score, exact once none of its tasks is open.
type tally struct {
	rows, open atomic.Int64
}

// key orders by score and then by rank, in one word that can be swapped atomically.
func (b *scoreboard) key(score int64, rank int) int64 {
	return score*int64(len(b.tallies)) + int64(rank)
}

// beaten reports whether a candidate with at least this score cannot win.
func (b *scoreboard) beaten(score int64, rank int) bool { return b.key(score, rank) > b.best.Load() }

// offer enters a candidate's final score.
func (b *scoreboard) offer(score int64, rank int) {
	key := b.key(score, rank)
	for {
		old := b.best.Load()
		if key >= old || b.best.CompareAndSwap(old, key) {
			return
		}
	}
}

func (b *scoreboard) winner() (rank, score int) {
	key, n := b.best.Load(), int64(len(b.tallies))
	return int(key % n), int(key / n)
}

// task is the undecided pairs of one positive row of one candidate.
type task struct {
	rank     int
	positive int32
	negative []int32
}

func (s *adjacencyStage) smallest(ctx context.Context, among []candidate) (candidate, int, error) {
	// Pruning only removes rows, so the greedy choice does at least this well.
	board := &scoreboard{tallies: make([]tally, len(among))}
	board.best.Store(board.key(int64(among[0].produced()), 0))

	var tasks []task
	for rank, c := range among {
		if err := pace.Check(ctx); err != nil {
			return candidate{}, 0, err
		}
		tasks = append(tasks, s.countKnown(board, rank, c)...)
	}
	err := pace.For(ctx, s.Threads, len(tasks), func(ctx context.Context, worker, k int) error {
		return s.countUndecided(ctx, worker, board, tasks[k])
	})
	rank, score := board.winner()
	return among[rank], score, err
}

// countKnown starts a candidate's tally from the verdicts at hand, and returns the tasks
// that would complete it. There are none if it is complete, or beaten already.
func (s *adjacencyStage) countKnown(board *scoreboard, rank int, c candidate) []task {
	score := int64(c.zero)
	for _, i := range c.positive {
		if board.beaten(score, rank) {
			break
		}
		score += s.verdicts.countAdjacent(i, c.negative)
	}
	if board.beaten(score, rank) {
		return nil
	}
	var tasks []task
	for _, i := range c.positive {
		if others := s.verdicts.undecided(i, c.negative); len(others) > 0 {
			tasks = append(tasks, task{rank: rank, positive: i, negative: others})
		}
	}
	board.tallies[rank].rows.Store(score)
	board.tallies[rank].open.Store(int64(len(tasks)))
	if len(tasks) == 0 {
		board.offer(score, rank)
	}
	return tasks
}

// countUndecided tests the pairs of a task. A task that is given up stays open, so its
// candidate's incomplete count is never offered.
func (s *adjacencyStage) countUndecided(ctx context.Context, worker int, board *scoreboard, t task) error {
	count := &board.tallies[t.rank]
	for _, j := range t.negative {
		if board.beaten(count.rows.Load(), t.rank) {
			return nil
		}
		adjacent, err := s.adjacent(ctx, worker, t.positive, j)
		if err != nil {
			return err
		}
		if adjacent {
			count.rows.Add(1)
		}
	}
	open := count.open.Add(-1)
	if open == 0 {
		board.offer(count.rows.Load(), t.rank)
	}
	return nil
}
