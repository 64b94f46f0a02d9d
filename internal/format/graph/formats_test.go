package graph_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

var graphs = map[string]string{
	`dag"G"{ "a" + "b" -> "c\` + "\n" + `d" }`: "ab>cd keep ab cd abcd",
	`dag { "graph" [latent] "graph" -> A }`:    "graph>A keep A",
	"dag { U -> {A, B} U [l] }":                "U>A U>B keep A B AB",
	"dag {\nbb=\"0,0,1,1\"\nU [latent,pos=\"0.1,-0.2\"]\nA [exposure]\nB [outcome]\nU -> A\nU -> B [pos=\"1,1\"]\n}": "U>A U>B keep A B AB",
	"dag{A->B<-U;U[u]}":                             "A>B U>B keep A B AB",
	"DAG G { {x y} -> {A B} x [l] y [unobserved] }": "x>A x>B y>A y>B keep A B AB",
	"dag { U -> { A -> B } U [latent] }":            "A>B U>A U>B keep A B AB",
	"dag { {} [a] A }":                              "keep A",
	"dag { A <-> B }":                               "U_A_B>A U_A_B>B keep A B AB",
	`dag { "a-b c" → x.1 }`:                         "a-b c>x.1 keep a-b c x.1 a-b cx.1",
	"g <- dagitty('dag {\n A -> B\n}')":             "A>B keep A B AB",
	"# mine\ndag { graph [bb=\"0\"] A B }":          "keep A B AB",
}

func TestDagitty(t *testing.T) {
	for text, want := range graphs {
		spec, err := graph.Parse("g", []byte(text))
		testkit.Must(t, err)
		if got := outline(spec); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

var badGraphs = map[string]string{
	"dag { A -> B, C }":                "1: a comma beside an edge",
	"dag {\nA, B -> C\n}":              "2: a comma beside an edge",
	"dag {\nnode [shape=box]\nA }":     "2: node is a keyword",
	"dag {\ngraph\nA }":                "2: graph is a keyword",
	"dag {\nA [selected]\n}":           "2: the attribute selected is not supported",
	"dag {\nA\nB [pos=\"1\",s]\n}":     "3: the attribute s is not supported",
	"dag {\nA -- B\n}":                 "2: undirected",
	"dag { A @-> B }":                  "1: undirected",
	"pdag { A -> B }":                  "1: the graph type pdag",
	"mag { A -> B }":                   "1: the graph type mag",
	"dag {\nblood-pressure -> B }":     `2: a name with a hyphen needs double quotes: "blood-pressure"`,
	"dag { U [latnet] }":               `1: unknown attribute "latnet"; did you mean latent?`,
	"dag { U [latent=false] A }":       "1: latent takes no value",
	"dag { U -> A [latent] }":          "1: latent belongs after a single node",
	"dag {\nA -> B\nB -> A\n}":         "3: the edges form a cycle",
	"dag { U [l] }":                    "1: the graph has no observed node",
	"dag {\nA -> B":                    "2: a brace is not closed",
	"dag { A -> }":                     "1: expected a name",
	"dag { A } B":                      "1: expected nothing after",
	"dag {" + strings.Repeat("{", 500): "1: braces are nested deeper",
}

func TestDagittyErrors(t *testing.T) {
	for text, want := range badGraphs {
		if _, err := graph.Parse("g", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "g:"+want) {
			t.Errorf("%.60s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestDagittyNotes(t *testing.T) {
	for text, want := range map[string]string{
		"dag { Gene -> Blood pressure -> Stroke }":  `line 1: Blood and pressure are read as two nodes`,
		"dag {\nHeart rate -> B\nA -> Heart rate }": `line 2: Heart and rate`,
		"dag { U [Latent] U -> A }":                 "line 1: Latent makes the node latent here",
		"dag { A -> B B -> C }":                     "",
		"dag { A -> B C -> B }":                     "",
		"dag { A -> B; C -> D\nE -> F }":            "",
		"dag { {A B} -> {C D} }":                    "",
		`dag { Gene -> "Blood pressure" }`:          "",
	} {
		spec, err := graph.Parse("g", []byte(text))
		testkit.Must(t, err)
		if got := strings.Join(spec.Notes, "\n"); !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func requireRoundTrips(t rapid.TB, spec *structure.Spec) {
	t.Helper()
	texts := []string{graph.TOML(spec), graph.DOT(spec)}
	if spec.Graph != nil {
		texts = append(texts, graph.Dagitty(spec))
	}
	for _, text := range texts {
		back, err := graph.Parse("back", []byte(text))
		if err != nil && len(text) > 10_000 {
			return // clearing denominators can pass the limit on one number
		}
		if err != nil || outline(back) != outline(spec) || !slices.Equal(back.Variables, spec.Variables) || back.Observed() != spec.Observed() ||
			back.Quantum != spec.Quantum || !slices.Equal(back.Axioms, spec.Axioms) || (back.Graph == nil) != (spec.Graph == nil) {
			t.Fatalf("%v in\n%s", err, text)
		}
	}
}

func TestWrittenSpecsReadBack(t *testing.T) {
	for _, name := range catalogue.Names() {
		entry, err := catalogue.Lookup(name)
		testkit.Must(t, err)
		requireRoundTrips(t, entry.Spec)
	}
	testkit.Check(t, 200, func(t *rapid.T) { requireRoundTrips(t, random.Scenario(random.Source(t), 4)) })
}

func fuzzParse(f *testing.F) {
	f.Fuzz(func(t *testing.T, data []byte) {
		spec, err := graph.Parse("f", data)
		if err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatalf("no file in %v", err)
		}
		if err == nil && len(spec.Variables) <= 8 {
			testkit.Must(t, spec.Validate())
			requireRoundTrips(t, spec)
		}
	})
}

func FuzzTOML(f *testing.F) {
	for _, name := range []string{"triangle", "bilocality", "copy-lemma", "bell3-8d", "dense-coding", "four-ingleton"} {
		entry, err := catalogue.Lookup(name)
		testkit.Must(f, err)
		f.Add([]byte(graph.TOML(entry.Spec)))
	}
	f.Add([]byte("observed = ['a \"b\\', 'graph']\nedges = [['graph', 'a \"b\\'], '\"a \\\"b\\\\\" ↔ graph'] # c"))
	fuzzParse(f)
}

func FuzzDagitty(f *testing.F) {
	for _, cases := range []map[string]string{graphs, badGraphs} {
		for text := range cases {
			f.Add([]byte(text))
		}
	}
	f.Add([]byte(`dag { name="x" marginals="A, B" constraints="I(A;B) = 0" A B C }`))
	fuzzParse(f)
}
