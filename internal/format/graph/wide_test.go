package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

// span joins the names of the nodes from V<from> up to, but without, V<to>.
func span(from, to int, separator string) string {
	var names []string
	for i := from; i < to; i++ {
		names = append(names, fmt.Sprint("V", i))
	}
	return strings.Join(names, separator)
}

func spanArray(from, to int) string { return "['" + span(from, to, "', '") + "']" }

// chain is a spec of two lines.
func chain(n int, more string) string {
	return "observed = " + spanArray(0, n) + "\nedges = ['" + span(0, n, " -> ") + "', " + more + "]\n"
}

func TestWideSpecsReadBack(t *testing.T) {
	for text, kept := range map[string]int{
		chain(32, ""):                                                      0,
		chain(30, "'V0 <-> V28, V29'"):                                     0,
		"variables = " + spanArray(0, 32):                                  0,
		"dag { " + span(0, 32, " -> ") + " }":                              0,
		"dag { " + span(0, 32, " <- ") + " V31 [latent] }":                 0,
		chain(16, "'V0 <-> "+span(1, 16, ",")+"', 'V1 <-> V2'"):            1<<16 - 1,
		chain(32, "") + "marginals = [['V0', 'V31'], ['V30', 'V31']]":      5,
		chain(32, "") + "keep = ['H(V31)', 'H(" + span(0, 32, ",") + ")']": 2,
		chain(32, "") + "constraints = ['I(V0;V31|V30) <= H(V31)']":        0,
	} {
		spec, err := graph.Parse("x", []byte(text))
		testkit.Must(t, err)
		testkit.Must(t, spec.Validate())
		if len(spec.Variables) != 32 || len(spec.Keep) != kept || kept == 0 && spec.Keep != nil {
			t.Errorf("%d nodes and %d coordinates in\n%s", len(spec.Variables), len(spec.Keep), text)
		}
		requireRoundTrips(t, spec)
		if !strings.Contains(graph.DOT(spec), "\n  "+spec.Variables[31]) {
			t.Errorf("the last node is not in\n%s", graph.DOT(spec))
		}
		if got := strings.Count(graph.Dagitty(spec), "->"); spec.Graph == nil && got != 32*31/2 {
			t.Errorf("the complete graph has %d edges", got)
		}
	}
}

func TestKeepIsNilOnlyPast16ObservedNodes(t *testing.T) {
	for n, valid := range map[int]bool{16: false, 17: true} {
		spec := structure.Spec{Variables: strings.Fields(span(0, n, " "))}
		if err := spec.Validate(); (err == nil) != valid {
			t.Errorf("%d nodes: %v", n, err)
		}
		if spec.Keep = []entropy.Set{}; spec.Validate() == nil {
			t.Errorf("%d nodes: nothing is kept", n)
		}
	}
}

func TestOversizeSpecsAreRefused(t *testing.T) {
	const fresh = "with a latent node for each <->, "
	marginals := "marginals = [\n"
	for i := range 16 {
		marginals += spanArray(i, i+16) + ",\n"
	}
	for text, want := range map[string]string{
		chain(33, ""): "1: 33 nodes are more than the limit of 32: leave out",
		chain(30, "") + "latent = " + spanArray(30, 35):                         "3: 35 nodes",
		chain(32, "'V0 <-> V31'"):                                               "2: " + fresh + "33 nodes",
		chain(40, "'V0 -> V38 <-> V1, V39', 'V39 <-> V38'"):                     "1: " + fresh + "42 nodes",
		"dag {\n" + span(0, 100_000, "\n") + "\nV0 -> V50 }":                    "34: 100000 nodes",
		"dag { " + span(0, 32, " ") + "\nV0 <-> V31 }":                          "2: " + fresh + "33 nodes",
		"dag { " + span(0, 40, " ") + " V0 -> V38 <-> {V1 V39} V39 <-> V38 }":   "1: " + fresh + "42 nodes",
		"dag { {" + span(0, 9000, " ") + "} <-> {" + span(0, 9000, " ") + "} }": "1: " + fresh + "at least",
		chain(32, "") + "marginals = [" + spanArray(0, 32) + "]":                "3: a marginal has 32 nodes, more than the limit of 16: its subsets would be 4294967295",
		chain(32, "") + marginals + "]":                                         "11: more coordinates are kept than the limit",
	} {
		if _, err := graph.Parse("x", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "x:"+want) {
			t.Errorf("%.80s\ngot  %v\nwant %s", text, err, want)
		}
	}
}
