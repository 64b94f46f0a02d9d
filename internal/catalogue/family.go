package catalogue

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// Enumerate yields a spec for each graph of [dag.Enumerate]. Its name is fixed
// for good and spells the structure: n3_e-AB-BC_l-BC has three observed nodes,
// the edges A -> B and B -> C, and a latent parent of B and C.
func Enumerate(observed, maxLatent int) (iter.Seq[*structure.Spec], error) {
	// By Sperner's theorem, only six nodes have antichains that are too long.
	if observed == 6 && observed+maxLatent > entropy.MaxVariables {
		return nil, input.Fault(fmt.Errorf("a cone is computed on at most %d nodes, so 6 observed ones need a limit of %d latent ones or fewer", entropy.MaxVariables, entropy.MaxVariables-observed))
	}
	graphs, err := dag.Enumerate(observed, maxLatent)
	if err != nil {
		return nil, input.Fault(err)
	}
	return func(yield func(*structure.Spec) bool) {
		keep := structure.SubsetsOf(1<<observed - 1)
		for g := range graphs {
			spec := &structure.Spec{Graph: g, Keep: slices.Clone(keep)}
			edges, latent := "", ""
			for _, node := range g.Nodes() {
				if spec.Variables = append(spec.Variables, node.Name); node.Latent {
					latent += "-" + strings.TrimPrefix(node.Name, "L_")
				}
			}
			for _, e := range g.Edges() {
				if e.From < observed {
					edges += "-" + spec.Variables[e.From] + spec.Variables[e.To]
				}
			}
			if spec.Name = fmt.Sprintf("n%d_e%s_l%s", observed, edges, latent); !yield(spec) {
				return
			}
		}
	}, nil
}

var familyName = input.Pattern(`^n([1-6])_e((?:-[A-F]{2})*)_l((?:-[A-F]{2,6})*)$`)

// spelledOut returns the TOML of the structure that a name from Enumerate spells.
func spelledOut(name string) (string, bool) {
	m := familyName().FindStringSubmatch(name)
	if m == nil {
		return "", false
	}
	var edges, latent []string
	for _, pair := range strings.Split(m[2], "-")[1:] {
		edges = append(edges, pair[:1]+" -> "+pair[1:])
	}
	for _, children := range strings.Split(m[3], "-")[1:] {
		latent, edges = append(latent, "L_"+children), append(edges, "L_"+children+" -> "+strings.Join(strings.Split(children, ""), ", "))
	}
	list := func(texts []string) string { return strings.ReplaceAll(fmt.Sprintf("%q", texts), `" "`, `", "`) }
	return fmt.Sprintf("name = %q\nobserved = %s\nlatent = %s\nedges = %s\n", name, list(strings.Split("ABCDEF"[:m[1][0]-'0'], "")), list(latent), list(edges)), true
}
