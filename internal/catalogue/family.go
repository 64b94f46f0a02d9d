package catalogue

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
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
	// By Sperner's theorem, five observed nodes have at most ten latent ones, which fit.
	if observed == 6 && observed+maxLatent > entropy.MaxVariables {
		return nil, input.Fault(fmt.Errorf(
			"a cone is computed on at most %d nodes, so 6 observed ones need a limit of %d latent ones or fewer",
			entropy.MaxVariables, entropy.MaxVariables-observed))
	}
	graphs, err := dag.Enumerate(observed, maxLatent)
	if err != nil {
		return nil, input.Fault(err)
	}
	return func(yield func(*structure.Spec) bool) {
		keep := structure.SubsetsOf(1<<observed - 1)
		for g := range graphs {
			spec := &structure.Spec{
				Name:      nameOf(g, observed),
				Variables: structure.NamesOf(g),
				Graph:     g,
				Keep:      slices.Clone(keep),
			}
			if !yield(spec) {
				return
			}
		}
	}, nil
}

// nameOf spells a graph from [dag.Enumerate].
func nameOf(g *dag.Graph, observed int) string {
	nodes := g.Nodes()
	var edges, latent string
	for _, e := range g.Edges() {
		if e.From < observed {
			edges += "-" + nodes[e.From].Name + nodes[e.To].Name
		}
	}
	// A latent node is named after its children, as in L_AB.
	for _, node := range nodes[observed:] {
		latent += "-" + strings.TrimPrefix(node.Name, "L_")
	}
	return fmt.Sprintf("n%d_e%s_l%s", observed, edges, latent)
}

var familyName = input.Pattern(`^n([1-6])_e((?:-[A-F]{2})*)_l((?:-[A-F]{2,6})*)$`)

// spelledOut returns the TOML of the structure that a name from Enumerate spells.
func spelledOut(name string) (string, bool) {
	match := familyName().FindStringSubmatch(name)
	if match == nil {
		return "", false
	}
	count, pairs, faces := match[1], match[2], match[3]
	observed := strings.Split("ABCDEF"[:count[0]-'0'], "")
	// Each item has a hyphen before it, so the first piece of a split is empty.
	var edges, latent []string
	for _, pair := range strings.Split(pairs, "-")[1:] {
		edges = append(edges, pair[:1]+" -> "+pair[1:])
	}
	for _, children := range strings.Split(faces, "-")[1:] {
		latent = append(latent, "L_"+children)
		edges = append(edges, "L_"+children+" -> "+strings.Join(strings.Split(children, ""), ", "))
	}
	return fmt.Sprintf("name = %q\nobserved = %s\nlatent = %s\nedges = %s\n",
		name, tomlList(observed), tomlList(latent), tomlList(edges)), true
}

func tomlList(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
