//go:build clp

package marginal

import (
	"testing"

	"github.com/causalent/causalent/internal/project"
)

func TestCLPAgrees(t *testing.T) {
	for _, name := range []string{"bell", "triangle", "ring4", "bilocality", "copy-lemma", "seven06"} {
		spec := catalogued(t, name).Spec
		want := dump(computed(t, spec, project.Options{}))
		for _, engine := range []project.Engine{project.Elimination, project.Hull} {
			if got := dump(computed(t, spec, project.Options{Engine: engine, LP: project.CLP})); got != want {
				t.Errorf("%s by %s:\n%s", name, engine, got)
			}
		}
	}
}
