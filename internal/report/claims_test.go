package report

import (
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// Some distributions break Ingleton's inequality, so a list that assumes it says nothing of them all.
func TestAnUnsoundAxiomWeakensEveryClaim(t *testing.T) {
	for name, strong := range map[string]bool{"zhang-yeung": true, axiom.Ingleton: false} {
		plain := &structure.Spec{Variables: []string{"A"}}
		spec := &structure.Spec{Variables: []string{"A"}, Axioms: []string{name}}
		model := &linear.Model{Spec: plain, Field: 2}

		c := Comparison{Sides: [2]compare.Side{{Spec: plain}, {Spec: spec}}, Witness: &Witness{Model: model}}
		if text := c.witnessed(); strings.Contains(text, "structures differ") != strong {
			t.Errorf("with %s: %s", name, text)
		}
		text := exactness(spec, []linear.Finding{{Model: model}})[0]
		if strings.HasPrefix(text, "The list is exact:") != strong {
			t.Errorf("with %s: %s", name, text)
		}
	}
}
