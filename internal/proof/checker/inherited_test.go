package checker

import (
	"context"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// Proofs name these equalities by number, so the two derivations must agree in every place.
func TestTheInheritedEqualitiesAreTheModels(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		spec := random.Copies(random.Source(t), 9)
		m, err := model.ForCone(spec)
		testkit.Must(t, err)
		st := &Structure{Variables: spec.Variables, Keep: Sets{1}, Inherit: true}
		if spec.Graph != nil {
			st.Graph = &Graph{}
			for _, e := range spec.Graph.Edges() {
				st.Graph.Edges = append(st.Graph.Edges, []string{spec.Variables[e.From], spec.Variables[e.To]})
			}
		}
		for _, c := range m.Copies {
			step := Copy{New: c.New, Over: int(c.Over)}
			for _, old := range c.Old {
				step.Old = append(step.Old, int(old))
			}
			st.Copies = append(st.Copies, step)
		}
		s, err := rebuild(&Certificate{Structure: st})
		testkit.Must(t, err)
		want := &system{constraints: []relation{{}}}
		for _, e := range m.Exchanges {
			want.equate(int(e.From), int(e.To))
		}
		if len(s.constraints) != len(want.constraints) {
			t.Fatalf("%q: %d equalities, want %d", spec.Copies, len(s.constraints), len(want.constraints))
		}
		for k, r := range s.constraints {
			if r.key() != want.constraints[k].key() {
				t.Fatalf("%q: equality %d differs", spec.Copies, k)
			}
		}
	})
}

// The two files have the same steps. Each list is complete for its own premises, and for those alone.
func TestACertificateSaysWhetherItsCopiesInherit(t *testing.T) {
	for name, fault := range map[string]string{"v3-copies": "completeness", "v5-inherited": "constraint"} {
		data, err := os.ReadFile("testdata/" + name + ".json")
		testkit.Must(t, err)
		c, err := Read(name, data)
		testkit.Must(t, err)
		if complete, err := Check(context.Background(), c); !complete || err != nil {
			t.Errorf("%s: complete %v, %v", name, complete, err)
		}
		c.Structure.Inherit = !c.Structure.Inherit
		if _, err := Check(context.Background(), c); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%s with the other premises: got %v", name, err)
		}
	}
}
