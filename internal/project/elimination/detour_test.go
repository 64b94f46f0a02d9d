package elimination

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/covering"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

func newSearch(t rapid.TB, p *cone.Problem) *Search {
	reduced, err := cone.Reduce(context.Background(), p, lp.Backend{})
	testkit.Must(t, err)
	return New(reduced, Rules{Prune: PruneAdjacency, Order: LookAhead, Depth: 1, Threads: 1})
}

// A detour must end, and if it ends with an outcome then that is the projection.
func TestDetourAgreesWithPlainElimination(t *testing.T) {
	finished := 0
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := random.Source(t)
		p := oracle.Cone(rng, 6, 4+rng.IntN(6))
		d := &detour{whole: newSearch(t, p)}
		defer d.close()
		outcome, err := d.workUntil(context.Background(), math.MaxInt64)
		testkit.Must(t, err)
		if outcome == nil {
			return
		}
		finished++
		if fault := oracle.Mismatch(p, outcome.Description()); fault != "" {
			t.Fatal(fault)
		}
	})
	if !testing.Short() && finished < 40 {
		t.Errorf("only %d detours finished", finished)
	}
}

// Any face may be offered for proof, however it was guessed. Some lack only part of the
// projection, and some a whole dimension.
func TestOnlyACoveringFaceIsProved(t *testing.T) {
	verdicts := map[bool]int{}
	testkit.Check(t, 200, func(t *rapid.T) {
		ctx, rng := context.Background(), random.Source(t)
		p := oracle.Cone(rng, 5, 4+rng.IntN(5))
		whole := newSearch(t, p)
		rows := whole.problem.Rows
		if len(rows) == 0 {
			return
		}
		face, err := whole.problem.Face(ctx, rows, []exact.Row{rows[rng.IntN(len(rows))]}, lp.Backend{})
		testkit.Must(t, err)
		outcome, err := New(face, whole.Rules).Run(ctx)
		testkit.Must(t, err)
		seeker := covering.NewSeeker(whole.problem, rows, lp.Backend{})
		defer seeker.Close()
		proved, err := seeker.Prove(ctx, face, outcome.Facets)
		testkit.Must(t, err)
		if fault := oracle.Mismatch(p, outcome.Description()); proved != (fault == "") {
			t.Fatalf("proved: %v, but the oracle says %q", proved, fault)
		}
		verdicts[proved]++
	})
	if !testing.Short() && min(verdicts[true], verdicts[false]) < 20 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}
