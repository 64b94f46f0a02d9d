package graph_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// reading is a text with its edges and latent nodes, or its line and error, and a part of its notes.
type reading struct{ text, want, note string }

func requireReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		spec, err := graph.Parse("g", []byte(r.text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "g:"+r.want) {
				t.Errorf("%.200s\ngot  %v\nwant %s", r.text, err, r.want)
			}
			continue
		}
		edges, _, _ := strings.Cut(outline(spec), "keep")
		got := edges + fmt.Sprint((spec.All() &^ spec.Observed()).Names(spec.Variables))
		notes := strings.Join(spec.Notes, "\n")
		if got != r.want || !strings.Contains(notes, r.note) || r.note == "" && notes != "" {
			t.Errorf("%s\ngot  %s (%s)\nwant %s (%s)", r.text, got, notes, r.want, r.note)
		}
	}
}

// causalLearn writes X1 <- L1 -> X2 as causal-learn does, with more attributes for each edge.
func causalLearn(first, second string) string {
	const ends = "arrowhead=normal, arrowtail=none, dir=both"
	return "digraph  {\nfontsize=18;\n0 [label=X1];\n1 [label=X2];\n2 [label=L1];\n2 [label=L1, shape=square];\n" +
		"2 -> 0  [" + ends + first + "];\n2 -> 1  [" + ends + second + "];\n}"
}

const definite = ", color=green3, penwidth=2.0"

var dotReadings = []reading{
	{`digraph { subgraph s { A B } subgraph s { C } U -> subgraph s { } }`, "U>A U>B U>C []", ""},
	{`digraph { subgraph s { A } { U -> subgraph s { B } } }`, "U>B []", ""},
	{`digraph { subgraph l { node [style=dashed]; U } subgraph l { V } U, V -> A }`, "U>A V>A [U V]", "outline"},
	{`digraph { U -> A; { node [style=dashed]; U } }`, "U>A []", "does not reach a node that has appeared"},
	{`digraph { U -> A; {U} [style=dashed] }`, "U>A []", "after a subgraph"},
	{`digraph { node [style=dashed]; U -> A; A [style=""] }`, "U>A [U]", "outline"},
	{`digraph { U [style="dashed,solid"]; U -> A }`, "U>A []", ""},
	{`digraph { U [label="U\nlatent"]; U -> A }`, "U>A [U]", "label"},
	{`digraph { <A> -> B; A -> "" + "C" }`, "A>B A>C []", ""},
	{`digraph { 0 [label=<<b>X</b><sub>1</sub>&amp;>]; 1 [label="Y\N"]; 0 -> 1 }`, "X1&>Y1 []", "by their labels"},
	{`digraph { 0 [label=A]; 0 -> A }`, `1: two nodes have the name "A"`, ""},
	{`strict digraph { A -> B; A -> B [dir=both] }`, "U_A_B>A U_A_B>B [U_A_B]", "two arrows"},
	{`digraph { A -> B [key=k]; A -> B [key=k, dir=back] }`, "B>A []", "backwards"},
	{`strict digraph { A -> B; A -> B [key=k, dir=both] }`, "A>B []", "is dropped"},
	{`strict digraph { A -> B; { A -> B [key=k] } }`, "1: a strict graph has one edge", ""},
	{`digraph { A -> B [DIR=back] }`, "A>B []", "only in lower case"},
	{`digraph { A -> B [arrowtail=normal] }`, "A>B []", "lacks dir=both"},
	{`digraph { A -> B [dir=Both] }`, "1: dir takes", ""},
	{`digraph { A -> B [arrowhead=None] }`, `1: "None" is no shape`, ""},
	{`digraph { A -> x.1 }`, "A>x []", `"x.1" is split in two`},
	{`digraph { A -> B; B → C }`, "A>B []", `"→" is read as a node`},
	{`digraph { A -> B; B [style=invis] }`, "A>B []", "is invisible"},
	{`digraph { latent=U; U -> A }`, "U>A []", "ignored as an attribute of the graph"},
	{`digraph { A -> B; { marginals=C; name=x } }`, "A>B []", "ignored inside a subgraph"},
	{`digraph { subgraph cluster { label=Unobserved; U } U -> A }`, "U>A []", "none of its nodes latent"},
	{"digraph {\nA <-> B }", "2: DOT has no <- or <->", ""},
	{"digraph {\nA <- B\nC -> D }", "2: DOT has no <- or <->", ""},
	{"digraph {\nA <- B }", "2: DOT has no <- or <->", ""},
	{"digraph { U [latent] }", "1: not valid DOT: an attribute needs a value", ""},
	{"digraph {\nA -- B }", "2: undirected", ""},
	{"digraph {\nA /* B }", "2: not valid DOT: a comment is not closed", ""},
	{"digraph {\n\"A\n}", "2: not valid DOT: a double quote is not closed", ""},
	{"digraph {" + strings.Repeat("{", 500), "1: braces are nested deeper", ""},
	{"digraph {\n" + span(0, 40, "\n") + "}", "34: 40 nodes", ""},

	// pgmpy, through networkx
	{`strict digraph  { U [roles="{'exposures', 'latents'}"]; U -> A }`, "U>A [U]", ""},
	{`strict digraph "" { U [role=latents]; A [role=outcome]; U -> A }`, "U>A [U]", ""},
	{`strict digraph "" { graph [name=""]; U -> A }`, "U>A []", "marks no node as latent"},
	// causal-learn, and squares that are not its own
	{causalLearn("", ""), "L1>X1 L1>X2 [L1]", "causal-learn draws those square"},
	{causalLearn(definite, definite), "L1>X1 L1>X2 [L1]", "square"},
	{causalLearn(definite, ", color=green3"), "8: causal-learn draws this edge thin", ""},
	{causalLearn(", penwidth=2.0", definite), "7: causal-learn draws this edge black", ""},
	{`digraph { U [shape=square]; U -> A [color=green3] }`, "U>A []", ""},
	{`digraph { 0 [label=U, shape=square]; 1 [label=A]; 0 -> 1 }`, "U>A []", "a square is latent only"},
	// Tetrad and bnlearn
	{`digraph g { "U" -> "A" [arrowtail=none, arrowhead=normal]; }`, "U>A []", "marks no node as latent"},
	{`digraph g { "A" -> "B" [dir=both, arrowtail=odot, arrowhead=normal]; }`, "1: undirected", ""},
	{"digraph {\nedge [dir=none] A -> B ;\nedge [dir=forward] B -> C ;\n}", "2: undirected", ""},
}

func TestDOT(t *testing.T) {
	nodes := "subgraph s {" + span(0, 32, " ") + "}"
	many := reading{"digraph {" + nodes + strings.Repeat("-> subgraph s {}", 70) + "}", "1: more edges are drawn", ""}
	long := strings.Repeat("o", 1001)
	requireReadings(t, append(dotReadings, many,
		reading{"digraph { A -> B [arrowhead=" + long + "] }", "1: arrowhead is longer", ""},
		reading{"digraph { A -> B [key=" + long + "] }", "1: key is longer", ""}))
}

// Release 735523a wrote an attribute for each element of a list.
func TestRepeatedAttributesAddUp(t *testing.T) {
	const written = `digraph {
  name="Two pairs"
  marginals="A_0, B"
  marginals="A_1, B"
  constraints="H(A_0) <= H(B)"
  constraints="H(A_1) <= H(B)"
  settings="X = 2"
  outcomes="A = 2"
  outcomes="B = 3"
  quantum="L; M"
  quantum="a\\n"
  X [shape=box]
  A
  B
  "L; M" [style=dashed, color=purple4, peripheries=2]
  "a\\n" [style=dashed, color=purple4, peripheries=2]
  X -> A
  "L; M" -> A
  "a\\n" -> B
}
`
	spec, err := graph.Parse("g", []byte(written))
	testkit.Must(t, err)
	if len(spec.Keep) != 5 || len(spec.Constraints) != 2 || len(spec.Outcomes) != 2 || spec.Quantum.Len() != 2 {
		t.Error(graph.TOML(spec))
	}
}

// oddSpec has names and texts that need care in DOT, in every key.
func oddSpec(t *testing.T, rng *rand.Rand) *structure.Spec {
	pieces := []string{
		`\`, `"`, `\n`, `\N`, "%", "  ", ";", ",", "<", ">", "->", "0", "1", ".", "é", "→", "node", "latent",
		"+", "#", "/*", "{", "}", "]", "=", strings.Repeat("long name ", 14),
	}
	var names []string
	for taken := map[string]bool{}; len(names) < 7; {
		name := ""
		for range 1 + rng.IntN(3) {
			name += pieces[rng.IntN(len(pieces))]
		}
		if strings.TrimSpace(name) != "" && !taken[name] {
			taken[name] = true
			names = append(names, name)
		}
	}
	// 1 to 7 are names in TOML, and 8 to 14 the same within an expression.
	var arguments []any
	for _, format := range []string{"'%s'", "%q"} {
		for _, name := range names {
			arguments = append(arguments, fmt.Sprintf(format, name))
		}
	}
	text := "name = %[1]s\nobserved = [%[1]s, %[2]s, %[3]s, %[4]s, %[5]s]\nlatent = [%[6]s, %[7]s]\n" +
		"edges = [[%[5]s, %[4]s], [%[6]s, %[1]s], [%[7]s, %[3]s], [%[1]s, %[3]s], '%[9]s <-> %[10]s']\n" +
		"constraints = ['I(%[8]s;%[9]s) = 0', 'H(%[9]s) <= 2 H(%[10]s)']\noutcomes = { %[1]s = 2, %[2]s = 3 }\n"
	text += []string{
		"quantum = [%[6]s, %[7]s]\nsettings = { %[5]s = 2 }",
		"marginals = [[%[1]s, %[2]s], [%[2]s, %[3]s]]\naxioms = ['zhang-yeung', 'ingleton']",
		"keep = ['H(%[8]s)', 'H(%[9]s,%[13]s)']\ncopies = ['R = %[8]s over %[9]s', 'S = %[10]s over R']",
	}[rng.IntN(3)]
	spec, err := graph.Parse("odd", fmt.Appendf(nil, text, arguments...))
	testkit.Must(t, err)
	return spec
}

func TestWrittenDOTSurvivesGraphviz(t *testing.T) {
	testkit.Tool(t, "dot")
	var specs []*structure.Spec
	for _, name := range catalogue.Names() {
		entry, err := catalogue.Lookup(name)
		testkit.Must(t, err)
		specs = append(specs, entry.Spec)
	}
	rng := rand.New(rand.NewPCG(2026, 2))
	for range *graph.DOTGraphs / 10 {
		specs = append(specs, random.Scenario(rng, 4), random.Structure(rng, 4, 2), oddSpec(t, rng))
	}
	long := random.Structure(rng, 2, 0)
	long.Description = strings.Repeat("é", 9000)
	specs = append(specs, long)
	var texts []string
	for _, spec := range specs {
		texts = append(texts, graph.DOT(spec))
	}
	for i, text := range graph.Canonical(t, texts) {
		back, err := graph.Parse("back", []byte(text))
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		// A text of several lines or spaces is written as one line.
		want := *specs[i]
		want.Name = strings.Join(strings.Fields(want.Name), " ")
		want.Description = strings.Join(strings.Fields(want.Description), " ")
		want.Source = strings.Join(strings.Fields(want.Source), " ")
		if graph.TOML(back) != graph.TOML(&want) {
			t.Fatalf("%s\nis read as\n%s\nand not as\n%s", text, graph.TOML(back), graph.TOML(&want))
		}
	}
}

func FuzzDOT(f *testing.F) {
	for _, r := range dotReadings {
		f.Add([]byte(r.text))
	}
	fuzzForeign(f, "DOT")
}
