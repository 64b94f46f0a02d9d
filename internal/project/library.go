package project

import (
	"time"

	"github.com/causalent/causalent/internal/project/elimination"
)

// FromLibrary converts fm.Options, for the public packages that take them.
// Package fm imports this one, so its types can be described here but not named.
func FromLibrary[E, L, P, O ~string, S step, R progress](o struct {
	Engine     E
	Threads    int
	Memory     int64
	Checkpoint string
	LP         L
	Prune      P
	Epoch      int
	Order      O
	Depth      int
	Seed       uint64
	Replay     []string
	OnStep     func(S)
	OnProgress func(R)
}) Options {
	out := Options{
		Engine:     Engine(o.Engine),
		Threads:    o.Threads,
		Memory:     o.Memory,
		Checkpoint: o.Checkpoint,
		LP:         Solver(o.LP),
		Prune:      elimination.Prune(o.Prune),
		Epoch:      o.Epoch,
		Order:      elimination.Order(o.Order),
		Depth:      o.Depth,
		Seed:       o.Seed,
		Replay:     o.Replay,
	}
	if o.OnStep != nil {
		out.OnStep = func(s elimination.Step) { o.OnStep(S(s)) }
	}
	if o.OnProgress != nil {
		out.OnProgress = func(p Progress) { o.OnProgress(R(p)) }
	}
	return out
}

type step interface {
	~struct {
		Number, Steps         int
		Variable              string
		Replayed              bool
		Produced, Kept, Tests int
		Duration              time.Duration
	}
}

type progress interface {
	~struct {
		Method            string
		Done, Total, Rows int
	}
}
