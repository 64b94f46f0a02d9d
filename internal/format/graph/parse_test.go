package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

// outline is what a spec means, in one line.
func outline(spec *structure.Spec) string {
	var parts []string
	if spec.Graph != nil {
		for _, e := range spec.Graph.Edges() {
			parts = append(parts, spec.Variables[e.From]+">"+spec.Variables[e.To])
		}
	}
	parts = append(parts, "keep")
	for _, set := range spec.Keep {
		parts = append(parts, strings.Join(set.Names(spec.Variables), ""))
	}
	for _, c := range spec.Constraints {
		parts = append(parts, c.Text(spec.Variables))
	}
	return strings.Join(parts, " ")
}

const ab = "observed = ['A', 'B']\n"

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		ab + "edges = []": "keep A B AB",
		ab + "latent = ['L']\nedges = ['A <- L -> B', ['A', 'B'], 'A->B']":     "A>B L>A L>B keep A B AB",
		ab + "latent = ['U_A_B']\nedges = ['A <-> B', 'B <-> A']":              "U_A_B_>A U_A_B_>B keep A B AB",
		ab + "latent = ['L']\nedges = ['A, B -> L']\nkeep = ['H(L)','H(B,A)']": "A>L B>L keep L AB",
		"observed = ['a b', 'H']\nedges = ['\"a b\" -> H']":                    "a b>H keep a b H a bH",
		"variables = ['A', 'B', 'C']\nmarginals = [['A', 'B'], ['C']]":         "keep A B C AB",
		"variables = ['A', 'B']\nconstraints = ['H(A|B) = 0']":                 "keep A B AB H(A,B) = H(B)",
	} {
		spec, err := graph.Parse("x.toml", []byte(text))
		testkit.Must(t, err)
		testkit.Must(t, spec.Validate())
		if got := outline(spec); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestErrorsGivePlaceAndCause(t *testing.T) {
	many := "variables = ['X'"
	for i := range 39 {
		many += fmt.Sprintf(", 'V%d'", i)
	}
	for text, want := range map[string]string{
		"":                 "1: the spec is empty",
		"name = 'x'":       "1: the spec needs observed",
		ab:                 "1: observed needs edges",
		ab + "edgs = []":   `2: unknown key "edgs"; did you mean edges?`,
		ab + "Edges = []":  `2: unknown key "Edges"`,
		ab + "[graph]":     `2: unknown key "graph"`,
		ab + "edges = 'A'": "2: edges must look like",
		ab + "edges = [1]": "2: edges must look like",
		ab + "edges.x = 1": "2: edges must look like",
		ab + "edges = [":   "2: not valid TOML",
		ab + "edges = [\n 'A -> B', # it's \"x\n 'B -> A',\n]":      "4: the edges form a cycle: A -> B -> A",
		ab + "edges = ['A -> A']":                                   "2: the edges form a cycle: A -> A",
		ab + "name = '''\nx\n'''\nedges = [['A', 'B'],\n 'A -> b']": `6: in the edge "A -> b": b is not declared; did you mean B?`,
		ab + "edges = ['A']":                                        `2: in the edge "A": expected ->`,
		ab + "edges = ['A -> ']":                                    `2: in the edge "A -> ": expected a name`,
		ab + "edges = [['A', 'B', 'A']]":                            "2: an edge given as an array has two names",
		ab + "latent = ['A']\nedges = []":                           "2: A is declared twice",
		ab + "variables = ['C']":                                    "2: variables and observed cannot",
		ab + "edges = []\nconstraints = ['H(A = 0']":                `3: in the constraint "H(A = 0": expected )`,
		ab + "edges = []\nkeep = ['H(A|B)']":                        "3: keep takes joint entropies",
		ab + "edges = []\nmarginals = ['A']":                        "3: marginals must look like",
		ab + "latent = ['L']\nedges = []\nmarginals = [['L']]":      "4: L is latent",
		`variables = ["a\nb"]`:                                      "1: the name",
		"name = 3\nvariables = ['A']":                               "1: name must look like",
		"x = " + strings.Repeat("[", 1000):                          "1: values are nested deeper",
		many + "]":                                                  "1: 40 nodes are more than the limit of 32: leave out nodes that are not ancestors of those of interest, or merge latent nodes",
	} {
		if _, err := graph.Parse("x.toml", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "x.toml:"+want) {
			t.Errorf("%.80s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestWhatHasNoMeaningIsRefused(t *testing.T) {
	// A_0 and A_1 are two measurements of one quantum system.
	const measured = "observed = ['X', 'A']\nlatent = ['L']\nedges = ['X, L -> A']\nsettings = { X = 2 }\nquantum = ['L']\n"
	for text, want := range map[string]string{
		measured + "marginals = [['A_0', 'A_1']]":     "would use up the same part",
		measured + "keep = ['H(A_0,A_1)']":            "would use up the same part",
		measured + "constraints = ['I(A_0;A_1) = 0']": "would use up the same part",
		ab + "edges = []\nquantum = ['A']":            "x:3: A is observed, so it is classical",
		ab + "edges = ['A <-> A']":                    "<-> joins A to itself",
	} {
		if _, err := graph.Parse("x", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestCatalogueIsDescribed(t *testing.T) {
	for _, name := range catalogue.Names() {
		entry, err := catalogue.Lookup(name)
		testkit.Must(t, err)
		list, err := entry.Reference()
		testkit.Must(t, err)
		if entry.Spec.Description == "" || entry.Spec.Source == "" || len(list.Relations) == 0 {
			t.Errorf("%s lacks a description, a source or a list", name)
		}
	}
}
