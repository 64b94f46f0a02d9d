package graph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/format/graph/dot"
)

// dotAuthor writes random texts of valid DOT that use all of its grammar.
type dotAuthor struct{ *rand.Rand }

func (a dotAuthor) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

// spellings has for each node the ways to write it.
var spellings = [][]string{
	{`A`, `"A"`, `<A>`, `"" + "A"`},
	{`b_2`, `"b_" + "2"`, "\"b\\\n_2\"", `<b> + "_2"`},
	{`0`, `"0"`},
	{`"x y"`, `<x y>`, `"x" /* + */ + " y"`},
	{`-1.5`, `"-1.5"`},
	{`"q\"{,"`, `<q"{,>`},
	{`é`, `"é"`},
	{`"Node"`, `<Node>`},
	{`<i<b>j</b>>`},
	{`"s\\t\u"`},
	{`.5`, `<.5>`},
	{`"a->b//#"`},
}

var (
	nodeMarks = []string{
		`style=dashed`, `style="filled, dotted"`, `style=solid`, `style=""`, `"style"="bold"`, `Style=dashed`,
		`latent=true`, `Latent=True`, `latent=""`, `observed=yes`, `observed="n" + "o"`, `roles="{'latents'}"`,
		`label="\N"`, `label=Unobserved`, `label="L"`, `shape=square`, `width=.5`, `tooltip=<<b>a</b> [b]>`,
	}
	edgeMarks = []string{
		`dir=both`, `dir=forward`, `dir=""`, `dir=<both>`, `DIR=back`, `arrowtail=none`, `arrowtail=vee`,
		`arrowhead=normal`, `style=invis`, `style=dashed`, `style=""`, `key=1`, `key="2"`, `weight=2`, `label="a;b]"`,
	}
	rareEdgeMarks = []string{`dir=back`, `dir=none`, `arrowhead=none`, `arrowhead=odot`}
)

func (a dotAuthor) graph() string {
	return a.pick("", "# 1\n", "/* digraph { */") + a.pick("", "", "strict ", "STRICT/**/") +
		a.pick("digraph", "DiGraph") + a.pick("", " G", ` "a\"b"`, " <g>", " -1", " // name\n") +
		a.body(0, 0, len(spellings)) + "\n"
}

// body uses only the nodes from low up to, but without, high. That keeps most graphs free of cycles.
func (a dotAuthor) body(depth, low, high int) string {
	text := "{"
	for range a.IntN(4) + max(0, 4-4*depth) {
		text += a.statement(depth, low, high) + a.pick(";", "\n", " ", ";\n", " // A -> 0\n", " # }\n", "/* \n*/")
	}
	return text + "}"
}

func (a dotAuthor) statement(depth, low, high int) string {
	switch kind := a.IntN(12); {
	case kind == 0:
		return a.pick("node", "NODE") + a.attributes(nodeMarks, 1)
	case kind == 1:
		return a.pick("edge", "Edge") + a.attributes(edgeMarks, 1)
	case kind == 2:
		return a.pick(`name=first`, `graph [name="second", fontsize=9]`, `name=""`, `rankdir = LR`)
	case kind < 7 || high-low < 2:
		return a.end(depth, low, high) + a.attributes(nodeMarks, 0)
	}
	cut := low + 1 + a.IntN(high-low-1)
	chain := a.end(depth, low, cut) + a.pick("->", " -> ")
	if high-cut > 1 && a.IntN(3) == 0 {
		chain += a.end(depth, cut, cut+1) + "\n-> "
		cut++
	}
	chain += a.end(depth, cut, high) + a.attributes(edgeMarks, 0)
	if a.IntN(30) == 0 {
		chain += a.attributes(rareEdgeMarks, 1)
	}
	return chain
}

// end writes a list of nodes, or a subgraph.
func (a dotAuthor) end(depth, low, high int) string {
	if depth < 3 && a.IntN(3) == 0 {
		header := a.pick("", "subgraph ", "subgraph s", `SubGraph "s"`, "subgraph <s>", "subgraph cluster_t")
		return header + a.body(depth+1, low, high)
	}
	var nodes []string
	for range 1 + a.IntN(4)/3 {
		// The ends of the range are favoured, so that edges come twice.
		node := []int{low, high - 1, low + a.IntN(high-low)}[a.IntN(3)]
		nodes = append(nodes, a.pick(spellings[node]...)+a.pick("", "", "", "", ":n", `:"p":sw`))
	}
	return strings.Join(nodes, ", ")
}

func (a dotAuthor) attributes(marks []string, leastLists int) (text string) {
	for range leastLists + a.IntN(5)/2 {
		text += " ["
		for range a.IntN(3) {
			text += a.pick(marks...) + a.pick(", ", ";", " ")
		}
		text += "]"
	}
	return text
}

// reportedKeys are the attributes that the tests ask Graphviz for.
var reportedKeys = []string{
	"style", "label", "shape", "dir", "arrowhead", "arrowtail", "latent", "Latent", "observed", "roles",
}

// reportProgram has gvpr print a line for a graph, and for each of its nodes and edges.
func reportProgram() string {
	values := func(kind string) (code string) {
		for _, key := range reportedKeys {
			code += fmt.Sprintf(`printf("|"); if (isAttr($G, %q, %q)) printf("%%s", aget($, %[2]q));`, kind, key)
		}
		return code + `printf("\n");`
	}
	return `BEG_G { printf("graph "); if (isAttr($G, "G", "name")) printf("%s", aget($G, "name")); printf("\n"); }` +
		`N { printf("node %s", $.name);` + values("N") + `}` +
		`E { printf("edge %s|%s", $.tail.name, $.head.name);` + values("E") + `}` +
		`END_G { printf("end\n"); }`
}

// reportOf returns the lines that reportProgram should print.
func reportOf(g *dot.Graph) []string {
	values := func(m dot.Marks) (text string) {
		for _, key := range reportedKeys {
			text += "|" + m[dot.MarkKey(key)]
		}
		return text
	}
	lines := []string{"graph " + g.Attribute("name")}
	for _, node := range g.Nodes {
		lines = append(lines, "node "+node.Text+values(node.Marks))
	}
	for _, e := range g.Edges {
		lines = append(lines, "edge "+g.Nodes[e.Tail].Text+"|"+g.Nodes[e.Head].Text+values(e.Marks))
	}
	return sortedReport(lines)
}

// sortedReport also drops the label \N, which dot gives every node that has none, and edges that are alike.
func sortedReport(lines []string) []string {
	for i := range lines {
		lines[i] = strings.ReplaceAll(lines[i], `|\N|`, "||")
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}
