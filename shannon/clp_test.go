//go:build clp

package shannon

import (
	"testing"

	"github.com/causalent/causalent/fm"
)

func TestCLPAgrees(t *testing.T) {
	for _, name := range []string{"bell", "triangle", "ring4", "bilocality", "copy-lemma", "seven06"} {
		spec := catalogued(t, name).Spec
		want := dump(marginal(t, spec, fm.Options{}))
		for _, engine := range []fm.Engine{fm.Elimination, fm.Hull} {
			if got := dump(marginal(t, spec, fm.Options{Engine: engine, LP: fm.CLP})); got != want {
				t.Errorf("%s by %s:\n%s", name, engine, got)
			}
		}
	}
}
