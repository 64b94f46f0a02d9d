package marginal

import (
	"context"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestASectionHasTheConeOfTheSpecAsWritten(t *testing.T) {
	merged := 0
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.NewSymmetric(rng, 4+rng.IntN(2)).Spec
		engine := []project.Engine{project.Hull, project.Elimination}[rng.IntN(2)]
		c := computed(t, spec, project.Options{Engine: engine})
		if want := computed(t, model.AsWritten(spec), project.Options{Engine: project.Hull}); dump(c) != dump(want) {
			t.Fatalf("%s\ngot\n%swant\n%s", graph.TOML(spec), dump(c), dump(want))
		}
		requireVerifies(t, c)
		if c.system.Unmerged() != c.system {
			merged++
		}
	})
	if !testing.Short() && merged < 20 {
		t.Errorf("only %d systems were merged", merged)
	}
}

func TestACheckpointResumesInTheSystemThatMadeIt(t *testing.T) {
	ctx := context.Background()
	spec := parse(t, `variables = ["W", "A", "B", "R"]
		constraints = ["H(W|A,B) = 0", "H(A) <= H(R)", "H(B) <= H(R)"]
		keep = ["H(W)", "H(R)"]`)
	m, err := model.ForCone(spec)
	testkit.Must(t, err)
	whole, err := m.System(ctx)
	testkit.Must(t, err)
	p := newPresenter(spec)
	whole.Advise(p.kept, p.basic, p.symmetries)
	old := project.Options{Checkpoint: filepath.Join(t.TempDir(), "old")}
	_, err = project.Run(ctx, &whole.Problem, old)
	testkit.Must(t, err)
	fresh := project.Options{Checkpoint: filepath.Join(t.TempDir(), "fresh")}
	want := dump(computed(t, spec, fresh))

	if c := computed(t, spec, old); c.system.IsSection() || dump(c) != want {
		t.Errorf("from the whole system, got\n%s", dump(c))
	}
	if c := computed(t, spec, fresh); !c.system.IsSection() || dump(c) != want {
		t.Errorf("from the section, got\n%s", dump(c))
	}
}
