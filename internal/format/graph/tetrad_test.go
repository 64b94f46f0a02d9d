package graph_test

import "testing"

// tetrad writes a graph whose first edge is on line 5.
func tetrad(nodes, edges string) string {
	return "Graph Nodes:\n" + nodes + "\n\nGraph Edges:\n" + edges
}

const (
	bootstrap = "1. A --> B [A --> B pd pl]:0.2000;[A --> B dd nl]:0.7000;[no edge]:0.1000;"
	ambiguous = "1. A --> B\n\nAmbiguous triples (i.e. list of triples for which there is ambiguous data"
)

var tetradReadings = []reading{
	{tetrad("Z;X;Y", "1. Z --> X dd nl\n2. X --> Y pd pl"), "6: the edge is marked pl", ""},
	{tetrad("A;B", "1. A --> B pd nl"), "5: the edge is marked pd", ""},
	{tetrad("X;Y;[S]", "1. X --> S\n2. Y --> S"), `2: "[S]" is a selection variable`, ""},
	{tetrad("X;[S]", ""), `2: "[S]" is a selection variable`, ""},
	{tetrad("A;B", bootstrap+"[edge]:0.9000 dd nl"), "A>B []", "bootstrap"},
	{tetrad("A;B", bootstrap+"[edge]:0.9000 dd pl"), "5: the edge is marked pl", ""},
	{tetrad("A;B", bootstrap), "5: the edge is marked pl", ""},
	{tetrad("A;B;C", "1. A --> B [-->]:1.0000;\n2. A ... C [no edge]:0.9;[A o-o C]:0.1;"), "A>B []", "bootstrap"},
	{tetrad("a b;a;(u [1]);a pl", "1. u [1] --> a b dd nl\n2. a <-- a b\n3. a --> a pl"),
		"a b>a a>a pl u [1]>a b [u [1]]", ""},
	{tetrad("1.5,2", "1.5 --> 2"), "1.5>2 []", ""},
	{tetrad("A,B;C", "1. A --> C"), "A>C []", "both commas and semicolons"},
	{tetrad("A;(A)", ""), `2: "A" is listed both`, ""},
	{tetrad("A;B\n\nmy first graph", "1. A --> B"), `4: the line "Graph Edges:" is missing before`, ""},
	{tetrad("A;B", "1. A --> B xy"), `5: "B xy" is not among the nodes`, ""},
	{tetrad("A;B", "1. A --> B\n\nGraph Node Attributes:\nBIC: [A: 1.0;B: 2.0]"), "A>B []", "not used"},
	{tetrad("A;B;C", ambiguous+" about whether they are colliders or not):\n<A, B, C>"), "8: the triple", ""},
	{tetrad("A;B;C", ambiguous+"\nabout whether they are colliders or not): \n<A, B, C>"), "9: the triple", ""},
	{tetrad("A;B", ambiguous+"\nabout whether they are colliders or not): \n"), "A>B []", "not used"},
	{tetrad("A;B;C", "1. A --> B\n\nDotted underline triples:\n<A, B, C>"), "8: a dotted underline", ""},
	{tetrad("A;B", "1. A --> B\n\nGraph Nodes: C"), "7: the file has several graphs", ""},
}

func TestTetrad(t *testing.T) { requireReadings(t, tetradReadings) }

func FuzzTetrad(f *testing.F) {
	for _, r := range tetradReadings {
		f.Add([]byte(r.text))
	}
	fuzzForeign(f, "Tetrad")
}
