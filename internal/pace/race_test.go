package pace

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func spin(ctx context.Context) error {
	return For(ctx, 4, 1<<40, func(context.Context, int, int) error { return nil })
}

func TestOneCoreIsSharedAndNeverOverbooked(t *testing.T) {
	var busy, most atomic.Int32
	work := func(n int) func(context.Context) error {
		return func(ctx context.Context) error {
			return For(ctx, 3, n, func(context.Context, int, int) error {
				most.Store(max(most.Load(), busy.Add(1)))
				time.Sleep(100 * time.Microsecond)
				busy.Add(-1)
				return nil
			})
		}
	}
	winner, err := Race(context.Background(), 1, 1<<30, []Rival{{Run: work(1 << 40)}, {Run: work(30), Delay: time.Millisecond}})
	if winner != 1 || err != nil || most.Load() != 1 {
		t.Errorf("winner %d, error %v, %d cores in use", winner, err, most.Load())
	}
}

func TestDroppingStartsTheReserves(t *testing.T) {
	greedy := Rival{Run: func(ctx context.Context) error { return Hold(ctx, 1<<40) }}
	reserve := Rival{Run: func(ctx context.Context) error { return Hold(ctx, 1) }, Delay: time.Hour}
	if winner, err := Race(context.Background(), 2, 1<<20, []Rival{greedy, reserve}); winner != 1 || err != nil {
		t.Errorf("winner %d, error %v", winner, err)
	}
	if _, err := Race(context.Background(), 2, 1<<20, []Rival{greedy, greedy}); !errors.Is(err, ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicEndsTheRaceAsAnError(t *testing.T) {
	faulty := func(ctx context.Context) error {
		return For(ctx, 2, 2, func(context.Context, int, int) error { panic("fault") })
	}
	_, err := Race(context.Background(), 2, 1<<20, []Rival{{Run: spin}, {Run: faulty}})
	if err == nil || !strings.HasPrefix(err.Error(), "fault") {
		t.Errorf("got %v", err)
	}
}

func TestAWrappedContextIsStillScheduled(t *testing.T) {
	wrapped := func(f func(context.Context) error) func(context.Context) error {
		return func(ctx context.Context) error {
			ctx, cancel := context.WithCancel(ctx)
			defer cancel()
			return f(ctx)
		}
	}
	// On one core, the second rival runs only if the first gives way.
	quick := Rival{Run: Check, Delay: time.Millisecond}
	if winner, err := Race(context.Background(), 1, 1<<20, []Rival{{Run: wrapped(spin)}, quick}); winner != 1 {
		t.Errorf("winner %d, error %v", winner, err)
	}
	greedy := wrapped(func(ctx context.Context) error { return Hold(ctx, 1<<40) })
	if err := Within(context.Background(), 1, 1<<20, greedy); !errors.Is(err, ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestHelpersInheritAWrappedContext(t *testing.T) {
	type key struct{}
	var both sync.WaitGroup
	both.Add(2)
	err := Within(context.Background(), 2, 1<<20, func(ctx context.Context) error {
		return For(context.WithValue(ctx, key{}, true), 2, 2, func(ctx context.Context, _, _ int) error {
			both.Done()
			both.Wait()
			if ctx.Value(key{}) == nil {
				return errors.New("a helper lost the wrapping")
			}
			return nil
		})
	})
	if err != nil {
		t.Error(err)
	}
}

func TestAContextThatOutlivesItsRaceHoldsNoCore(t *testing.T) {
	var kept context.Context
	err := Within(context.Background(), 1, 1<<20, func(ctx context.Context) error {
		kept = context.WithoutCancel(ctx)
		return nil
	})
	if err != nil || workerOf(kept) != nil {
		t.Errorf("error %v, worker %v", err, workerOf(kept))
	}
}
