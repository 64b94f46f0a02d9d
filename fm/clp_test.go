//go:build clp

package fm_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func TestCLPAgrees(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		s, keep := randomSystem(random.Source(t))
		want := text(t, s, keep, fm.Options{})
		for _, o := range []fm.Options{{Engine: fm.Hull}, {Prune: fm.PruneAdjacency}, {Prune: fm.PruneLP}} {
			if o.LP = fm.CLP; text(t, s, keep, o) != want {
				t.Fatalf("%+v differs from\n%s", o, want)
			}
		}
	})
}
