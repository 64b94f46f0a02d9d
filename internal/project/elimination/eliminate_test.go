package elimination_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/oracle"
	"github.com/causalent/causalent/internal/testkit/random"
)

func eliminate(t rapid.TB, p *cone.Problem, rules elimination.Rules) cone.Description {
	reduced, err := cone.Reduce(context.Background(), p, lp.Backend{})
	testkit.Must(t, err)
	rules.Depth, rules.Epoch, rules.Threads = 1, 2, 3
	outcome, err := elimination.New(reduced, rules).Run(context.Background())
	testkit.Must(t, err)
	return outcome.Description()
}

func TestAgreesWithPlainElimination(t *testing.T) {
	prunes := []elimination.Prune{elimination.PruneAdjacency, elimination.PruneLP, elimination.PruneImbert}
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := random.Source(t)
		p := oracle.Cone(rng, 5, 2+rng.IntN(7))
		if fault := oracle.Mismatch(p, eliminate(t, p, elimination.Rules{Prune: prunes[rng.IntN(3)]})); fault != "" {
			t.Fatal(fault)
		}
	})
}

func TestPruningModesTakeTheSameSteps(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		p := oracle.Cone(random.Source(t), 8, 18)
		var traces [2]string
		for i, prune := range []elimination.Prune{elimination.PruneAdjacency, elimination.PruneLP} {
			d := eliminate(t, p, elimination.Rules{Prune: prune, OnStep: func(s elimination.Step) {
				traces[i] += fmt.Sprintln(s.Variable, s.Produced, s.Kept)
			}})
			traces[i] += fmt.Sprint(d)
		}
		if traces[0] != traces[1] {
			t.Fatalf("adjacency:\n%s\nlp:\n%s", traces[0], traces[1])
		}
	})
}
