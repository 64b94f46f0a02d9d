package graph_test

import (
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/format/graph"
)

const forked = "U>A U>B keep A B AB"

// foreign has, for each format, texts with their outline, or their line and error.
var foreign = map[string]map[string]string{
	"DOT": {
		`digraph { U [observed="no"]; U -> A; U -> B }`:                                     forked,
		"/* c */ strict digraph G {\nrankdir=LR\nU [style=\"filled,dashed\"]\nU -> {A B} }": forked,
		`digraph { U[label="Unobserved Confounders"]; U->A; B->U [dir=back] }`:              forked,
		`digraph { { node [style=dashed]; U } U:s -> A:n; U -> B; A -> B [style=invis] }`:   forked,
		`digraph { 0 [label=A]; 1 [label=B]; 0 -> 1 [dir=both, arrowtail=none] }`:           "A>B keep A B AB",
		`digraph { A -> B [bidirected=True] }`:                                              "U_A_B>A U_A_B>B keep A B AB",
		`digraph { A -> B [type=bidirected] }`:                                              "U_A_B>A U_A_B>B keep A B AB",
		`digraph { A -> B [dir=both] }`:                                                     "U_A_B>A U_A_B>B keep A B AB",
		"g = \"\"\"\ndigraph {\nA -> B }\n\"\"\"":                                           "A>B keep A B AB",
		`digraph { U [Hidden=true, label="a, b"]; U -> A, B }`:                              forked,
		`grViz("digraph { U [label=\"U (unobserved)\"]; U -> {A, B} }")`:                    forked,
		`"digraph!{0"`:                                   "1: not valid DOT",
		"graph { A -- B }":                               "1: the graph is not a digraph",
		"digraph {\nA\nA -> B [dir=none] }":              "3: undirected",
		"digraph {\nedge [arrowhead=none]\nA -> B }":     "3: undirected",
		"digraph {\nA -> B [dir=both, arrowtail=odot] }": "2: undirected",
		"digraph {\nA -> \n}":                            "3: not valid DOT",
		"digraph { A [observed=perhaps] }":               `1: at the node "A": observed takes yes or no`,
		"digraph { A } digraph { B }":                    "1: the file has several graphs",
	},
	"Tetrad": {
		"Graph Nodes:\nA;B;(U)\n\nGraph Edges:\n1. U --> A dd nl\n2. B <-- U\n\nGraph Attributes:\nBIC: 1": forked,
		"Graph Nodes:\nA,B\n\nGraph Edges:\n1. A <-> B":                                                    "U_A_B>A U_A_B>B keep A B AB",
		"Graph Nodes:\nA;B\n\nGraph Edges:\n1. A o-> B":                                                    "5: undirected",
		"Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --- B":                                                    "5: undirected",
		"Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --> C":                                                    "5: C is not among the nodes",
	},
	"ModelString": {
		"[A][B|A]":                        "A>B keep A B AB",
		`[1] "[B|A][A]"`:                  "A>B keep B A BA",
		`net = model2network("[A][B|A]")`: "A>B keep A B AB",
		"[A][B|A,C]":                      "1: the parent",
		"[A]\n[A]":                        "2: A is listed twice",
	},
	"Literal": {
		`{"U": ["B", "A"]}`: forked,
		"from inflation import *\np = InflationProblem(dag={'U': ('A', 'B',), # all\n}, order=['A'])": forked,
		`{"observed": ["A", "B"], "latent": ["U"], "edges": ["U -> A", ["U", "B"]]}`:                  forked,
		`{"observed": ["X", "A"], "edges": ["X -> A"], "settings": {"X": 2}}`:                         "keep A_0 A_1",
		"{\"U\": [\"A\"],\n\"U\": [\"B\"]}":                                                           `2: the key "U" is repeated`,
		"{\"observed\": [\"A\"],\n\"egdes\": []}":                                                     `2: unknown key "egdes"`,
		`{"observed": "A", "edges": []}`:                                                              "1: observed must look like",
	},
}

func TestOtherToolsFormats(t *testing.T) {
	for _, cases := range foreign {
		for text, want := range cases {
			for _, saved := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") + "\r\n"} {
				spec, err := graph.Parse("g", []byte(saved))
				if err != nil && strings.HasPrefix(err.Error(), "g:"+want) {
					continue
				}
				if err != nil {
					t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
				} else if outline(spec) != want {
					t.Errorf("%s\ngot  %s\nwant %s", text, outline(spec), want)
				}
			}
		}
	}
}

func fuzzForeign(f *testing.F, format string) {
	for text := range foreign[format] {
		f.Add([]byte(text))
	}
	fuzzParse(f)
}

func FuzzModelString(f *testing.F) { fuzzForeign(f, "ModelString") }
func FuzzLiteral(f *testing.F)     { fuzzForeign(f, "Literal") }
