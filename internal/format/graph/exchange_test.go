package graph_test

// The formats in which programs exchange graphs: GML, BIF, node-link JSON, edge lists and matrices.

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

const (
	aToB       = "A>B keep A B AB"
	confounded = "U_A_B>A U_A_B>B keep A B AB"
	aToBToC    = "A>B B>C keep A B C AB AC BC ABC"

	gmlAB  = `graph [ directed 1 node [ id 0 label "A" ] node [ id 1 label "B" ] `
	gmlU   = `edge [ source 2 target 0 ] edge [ source 2 target 1 ] ]`
	bifAB  = "network n {}\nvariable A { type discrete [2] {y, n}; }\nvariable B { type discrete [2] {y, n}; }\n"
	bifA   = "probability ( A ) { table 0.5, 0.5; }\n"
	jsonAB = `{"directed": true, "nodes": [{"id": "A"}, {"id": "B"}`
	jsonU  = `"links": [{"source": "U", "target": "A"}, {"source": "U", "target": "B"}]}`
)

// exchanged has, for each format, texts with their outline, or their line and error.
var exchanged = map[string]map[string]string{
	"GML": {
		`graph[directed 1node[id "A" label "A"]node[id B]edge[source "A" target B]]`:             aToB,
		gmlAB + `node [ id 2 label "U" observed "no" ] ` + gmlU:                                  forked,
		gmlAB + `node [ id 2 label "U" roles "outcomes" roles "latents" ] ` + gmlU:               forked,
		gmlAB + `latents "_networkx_list_start" latents "U" node [ id 2 label "U" ] ` + gmlU:     forked,
		gmlAB + "# edge [\nedge [ source 0 target 1 w -1.E-5 v NAN g [ source 1 note \"#]\" ]]]": aToB,
		gmlAB + `edge [ source 0 target 1 type "bidirected" ] ]`:                                 confounded,
		gmlAB + `edge [ source 0 target 1 key "bidirected" ] ]`:                                  confounded,
		gmlAB + `edge [ source 1 target 0 graphics [ sourceArrow "standard" ] ] ]`:               aToB,

		"Creator \"igraph 2\"\nVersion 1\ngraph\n[ directed 1 node [ id 0 name \"A\" label \"x\" ] ]": "keep A",
		`graph [ directed 1 node [ id 0 label "&#233;&amp;&#x3b1;&no;" ] ]`:                           "keep é&α&no;",

		"graph [ node [ id 0 ] ]":                                     `1: the graph lacks "directed 1"`,
		"graph [ directed 0 node [ id 0 ] ]":                          `1: the graph lacks "directed 1"`,
		gmlAB + "\nedge [ source 0 target 5 ] ]":                      `2: the target "5" is not the id`,
		gmlAB + "\nedge [ source 0 source 1 target 1 ] ]":             "2: an edge needs one source",
		gmlAB + "\nedge [ source 0 target 1 type \"correlation\" ] ]": `2: the edge's type is "correlation"`,
		gmlAB + "\nnode [ id 1 ] ]":                                   "2: each node needs one id",
		gmlAB + "\nnode [ id 2 label \"A\" ] ]":                       "2: A is declared twice",
		gmlAB + "\nnode [ id 2 observed \"?\" ] ]":                    "2: at the node 2: observed takes yes or no",
		gmlAB + "\nnode [ id 2 latent label \"U\" ] ]":                "2: not valid GML: expected a number",
		gmlAB + "]\ngraph [ ]":                                        "2: the file has several graphs",
		"graph [" + strings.Repeat("a [", 200):                        "1: not valid GML: lists are nested deeper",
	},
	"BIF": {
		bifAB + bifA + "probability ( B | A ) {\n (y) 0.9, 0.1;\n}":                       aToB,
		bifAB + bifA + "/* probability ( A | B ) { */ probability(\"B\" \"A\") { // }\n}": aToB,
		bifAB + "variable U { type discrete[1] {\"}\"}; property \"url = //x\";\nproperty roles = {'latents'} ; }" +
			"probability (A|U) {} probability (B|U) {} probability (U) {}": forked,
		"variable a b { type discrete [ 2 ] { (0,5], (5,9] }; property \"observed false\"; }\nprobability ( a b ) {}": "keep a b",

		bifAB + bifA:                                       "3: B has no probability block",
		bifAB + bifA + bifA:                                "5: A has two probability blocks",
		bifAB + "probability ( A | C ) {}":                 "4: C is not declared",
		bifAB + "probability ( A, B | A ) {}":              "4: expected one variable",
		bifAB + "probability ( A ) {":                      "4: not valid BIF",
		bifAB + "variable C { type discrete [3] {y, n}; }": "4: at the variable C: the type announces 3",
		"network -> variable":                              "network>variable",
	},
	"NodeLink": {
		jsonAB + `, {"id": "U", "observed": false, "x": NaN}], ` + jsonU: forked,
		jsonAB + `, {"id": "U", "roles": ["latents"]}], ` + jsonU:        forked,
		jsonAB + `, {"id": "U"}], "graph": {"latents": ["U"]}, ` + jsonU: forked,
		jsonAB + `], "edges": [{"target": "B", "source": "A"}]}`:         aToB,
		`{"nodes": ["A", "B"], "arcs": [["A", "B"]]}`:                    aToB,
		`{"nodes": ["A", "B"], "links": ["A"]}`:                          "nodes>A nodes>B links>A keep A B AB",

		`{"nodes": [{"name": "A"}, {"name": "B"}], "links": [{"source": 0, "target": 1}]}`: aToB,
		`{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}`:         "0>1 keep 1 0 10",
		`{"nodes": [{"id": "1"}, {"id": "0"}], "links": [{"source": 0, "target": 1}]}`:     "1: 0 may be a node's id or",

		"{\"nodes\": [], \"links\": [],\n\"directed\": false}":       "2: the graph is not directed",
		jsonAB + "],\n\"links\": [\n{\"source\": \"A\"}]}":           "3: an edge needs a source and a target",
		jsonAB + "],\n" + jsonU:                                      `2: "U" is not the id of a node`,
		jsonAB + "], \"links\": [],\n\"links\": []}":                 `2: the key "links" is repeated`,
		jsonAB + "], \"links\": [],\n\"bidirected_edges\": [[0,1]]}": `2: the key "bidirected_edges" may hold`,
		jsonAB + `], "adjacency": [[], []]}`:                         "1: this JSON is not in node-link form",
		jsonAB + "\n,]}":                                             "2: not valid JSON",
	},
	"EdgeList": {
		"Child;Parent\nB;A\n":                                 aToB,
		"\"from\" \"to\"\n\"1\" \"A\" \"B\"\n":                aToB,
		"     from to\n[1,] \"A\"  \"B\"\n":                   aToB,
		"My graph\n\n,source,target,weight,\n0,A,B,1e-400,\n": aToB,
		"# target,source\nB,A\n# the end":                     aToB,
		"cause\teffect\ttype\nA\tB\t<->\n":                    confounded,
		"source,target\nA,\nB,\n":                             "keep A B AB",
		"A B {}\nB C {'weight': 0.5, 'a': [1, 2]}\n":          aToBToC,
		"# edges from A to C\nA B\nB C\n":                     aToBToC,
		"A B 0.5\nB C 2\n":                                    aToBToC,
		"source target\nsource -> target":                     "source>target",
		"from,to\nA,B\nB,A":                                   "3: line 2 has this edge the other way round",
		"from,to,type\nA,B,Undirected":                        "2: undirected",
		"from,to,weight\nA,B,0.0":                             "2: the weight is 0.0",
		"from,to,lag\nA,B,1":                                  `1: the column "lag" may change`,
		"from,to,strength,direction\nA,B,1,0.5":               "1: strength and direction",
		"from,to\nA,B,C":                                      "2: expected 2 cells, but found 3",
		"from,to\n1,2,7\n2,3,7":                               "2: expected 2 cells, but found 3",
		"from,to\nA,B\n#B,C":                                  "3: this row may be a comment",
		"cause,effect\n0,1\n1,1":                              "3: 1 would cause itself",
		"from,to\nA,NA":                                       "2: NA may be a node",
		"from,to\nA,B\n\"B,C\nC,D":                            "3: not a valid table",
		"cause,effect\n" + strings.Repeat("rain,wet\n", 3):    "1: most rows repeat another",
		"cause,effect\n0.31,1.7\n0.12,2.2":                    "2: 0.31 looks like a measurement",
		"node1,node2\nA,B\nB,C":                               "1: this table is no graph",
		"X,Y\n0,1\n1,1\n0,0":                                  "1: this table is no graph",
		"A: B\nA: C\n":                                        "1: this table is no graph",
		"0 1\n1 2\n":                                          "1: this table is no graph",
		"from,to\n" + span(0, 40, ",Y\n") + ",Y":              "33: 41 nodes",
	},
	"Matrix": {
		",A,B\nB,0,0\nA,0,-0.25\n":                           aToB,
		"\"A\" \"B\"\n\"A\" FALSE TRUE\n\"B\" FALSE FALSE\n": aToB,
		"from\\to;A;B\nA;-;0,5\nB;;-\n":                      aToB,
		"A,B,C\n0,1,0\n0,0,1\n0,0,0\n":                       aToBToC,
		",A,B\n0,0,1\n1,0,0\n":                               aToB,
		",source,target\nsource,0,0\ntarget,1,0\n":           "target>source",
		"#n,B\n0,1\n0,0\n":                                   "#n>B",
		",0,1\n0,0,1\n1,0,0\n":                               "0>1 keep 0 1 01",
		",A,B\nA,0,1\nB,1,0":                                 "2: A and B have an entry each way, and undirected",
		",A,B\nA,0,-1\nB,1,0":                                "2: A and B have an entry each way, and that is how causal-learn",
		",A,B\nA,0,2\nB,3,0":                                 "2: A and B have an entry each way, and that is how pcalg",
		",A,B\nA,1,0.3\nB,0.3,1":                             "2: the diagonal is not 0 at A",
		",A,B\nA,0,1\nB,NA,0":                                `3: the entry for B and A is "NA"`,
		",A,B\nA,0,1\nB,0":                                   "3: the row B needs 2 entries",
		",A,B\nA,0,1\nA,0,0":                                 "3: A has two rows",
		",A,B\nA,0,1\nb,0,0":                                 `3: the row "b" has no column of that name; did you mean B?`,
		",A,B\na,0,1\nb,0,0":                                 `2: the row "a" has no column`,
		",A,B\nA,0,1":                                        "1: the column B has no row",
		"target,A,B\nA,0,0\nB,1,0":                           `1: the corner says "target"`,
		"A,B\n0,1\n0,1":                                      "1: this table is no graph",
		"0,1,0\n0,0,1\n0,0,0":                                "1: this table is no graph",
	},
	"Unread": {
		"graph LR\n  A --> B":                        "1: this is a Mermaid diagram",
		"%% c\nflowchart TD\n  A[a] --> B(b)":        "1: this is a Mermaid diagram",
		"<?xml version='1.0'?>\n<graphml xmlns=''>":  "1: this is GraphML",
		"<?xml version='1.0'?>\n<BIF VERSION='0.3'>": "1: this is XMLBIF",
		"<gexf>":                                       "1: this is GEXF",
		"[('A', 'B'), ('B', 'C')]":                     "1: this is a list as Python prints it",
		`[{"source":"A","target":"B"}]`:                "1: this is a list of records in JSON",
		"net\n{\n}\nnode A\n{\n states = (\"y\");\n}":  "1: this is Hugin's .net",
		"belief network \"unknown\"\nnode A {":         "1: this is the format .dsc",
		"*Vertices 2\n1 A\n2 B\n*Arcs\n1 2":            "1: this is Pajek's format",
		"\\begin{tikzpicture}\n\\draw[->] (A) -- (B);": "1: this is a LaTeX drawing",
		"\x89PNG\r\n\x1a\n\x00\x00":                    " this is a picture",
		"X\n\x00\x00\x00\x03":                          " this is an R data file",
		"\x80\x04\x95\x00":                             " this is a Python pickle",
	},
}

func TestExchangedFormats(t *testing.T) {
	for _, cases := range exchanged {
		for text, want := range cases {
			spec, err := graph.Parse("g", []byte(text))
			got := strings.TrimPrefix(fmt.Sprint(err), "g:")
			if err == nil {
				got = outline(spec)
			}
			if !strings.HasPrefix(got, want) || strings.Contains(want, "keep ") && got != want {
				t.Errorf("%.300s\ngot  %s\nwant %s", text, got, want)
			}
		}
	}
}

func TestLongTablesAndArraysAreRefused(t *testing.T) {
	testkit.Slow(t)
	for _, text := range []string{
		"from,to\n" + strings.Repeat("A,B\n", 10_001),
		`{"links": [], "nodes": [0` + strings.Repeat(",0", 10_001) + "]}",
	} {
		if _, err := graph.Parse("g", []byte(text)); !strings.Contains(fmt.Sprint(err), "more than 10000") {
			t.Errorf("got %v", err)
		}
	}
}

// drawing is a DAG to be written in each format.
type drawing struct {
	names []string
	edges [][2]int
}

func drawDAG(t *rapid.T) (d drawing) {
	names := []string{"A", "b c", "x,y", "é", "7", "source", "node", "graph", "a;b", "#n", "p->q", "T"}
	d.names = rapid.Permutation(names).Draw(t, "names")[:rapid.IntRange(2, 6).Draw(t, "nodes")]
	order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}[:len(d.names)]).Draw(t, "order")
	for i, from := range order {
		for _, to := range order[i+1:] {
			if rapid.Bool().Draw(t, "edge") {
				d.edges = append(d.edges, [2]int{from, to})
			}
		}
	}
	return d
}

// texts writes the drawing in each format.
func (d drawing) texts() []string {
	gml, bif, list, matrix := "graph [ directed 1\n", "network n {}\n", "\"to\",\"from\"\n", `""`
	var nodes, links []string
	rows := ""
	for v, name := range d.names {
		gml += fmt.Sprintf("node [ id %d label %q ]\n", v, name)
		bif += fmt.Sprintf("variable %q { type discrete [1] {x}; }\nprobability ( %q", name, name)
		list += fmt.Sprintf("%q,\n", name)
		matrix += fmt.Sprintf(",%q", name)
		nodes = append(nodes, fmt.Sprintf(`{"id": %q}`, name))
		row := fmt.Sprintf("\n%q", name)
		for w, other := range d.names {
			if slices.Contains(d.edges, [2]int{w, v}) {
				bif += fmt.Sprintf(" %q", other)
			}
			row += map[bool]string{true: ",1", false: ",0"}[slices.Contains(d.edges, [2]int{v, w})]
		}
		bif += " ) {}\n"
		rows = row + rows
	}
	for _, e := range d.edges {
		gml += fmt.Sprintf("edge [ source %d target %d ]\n", e[0], e[1])
		list += fmt.Sprintf("%q,%q\n", d.names[e[1]], d.names[e[0]])
		links = append(links, fmt.Sprintf(`{"source": %q, "target": %q}`, d.names[e[0]], d.names[e[1]]))
	}
	json := fmt.Sprintf(`{"directed": true, "nodes": [%s], "links": [%s]}`, strings.Join(nodes, ","), strings.Join(links, ","))
	return []string{gml + "]", bif, json, list, matrix + rows}
}

func TestRandomDAGsReadAlikeInEveryFormat(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		d := drawDAG(t)
		want := map[[2]int]bool{}
		for _, e := range d.edges {
			want[e] = true
		}
		for _, text := range d.texts() {
			spec, err := graph.Parse("g", []byte(text))
			if err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			got := map[[2]int]bool{}
			for _, e := range spec.Graph.Edges() {
				got[[2]int{e.From, e.To}] = true
			}
			if !slices.Equal(spec.Variables, d.names) || !maps.Equal(got, want) || spec.Observed() != spec.All() {
				t.Fatalf("read %s from\n%s", outline(spec), text)
			}
		}
	})
}

// Hiding nodes gives the spec that a file gives which declares them latent.
func TestHiddenIsAsDeclaredLatent(t *testing.T) {
	const rest = "edges = ['X -> A -> B -> D', 'L -> A, C', 'M -> C, D']\nconstraints = ['H(C) <= 2 H(M)']\n"
	parse := func(observed, latent []string, more string) *structure.Spec {
		text := fmt.Sprintf("observed = ['X', '%s']\nlatent = ['%s']\n",
			strings.Join(observed, "', '"), strings.Join(append(latent, "L", "M"), "', '"))
		spec, err := graph.Parse("g", []byte(text+rest+more))
		testkit.Must(t, err)
		return spec
	}
	nodes := []string{"A", "B", "C", "D"}
	for _, more := range []string{"", "settings = { X = 2 }\nquantum = ['M']"} {
		for set := range entropy.Set(15) {
			spec := parse(nodes, nil, more)
			before, original := outline(spec), *spec
			testkit.Must(t, spec.Hide(set<<1))
			testkit.Must(t, spec.Validate())
			want := parse((15 &^ set).Names(nodes), set.Names(nodes), more)
			if graph.TOML(spec) != graph.TOML(want) || outline(spec) != outline(want) || outline(&original) != before {
				t.Errorf("got\n%swant\n%s", graph.TOML(spec), graph.TOML(want))
			}
		}
	}
}

func fuzzExchanged(f *testing.F, format string) {
	for text := range exchanged[format] {
		if len(text) < 1000 {
			f.Add([]byte(text))
		}
	}
	fuzzParse(f)
}

func FuzzGML(f *testing.F)      { fuzzExchanged(f, "GML") }
func FuzzBIF(f *testing.F)      { fuzzExchanged(f, "BIF") }
func FuzzNodeLink(f *testing.F) { fuzzExchanged(f, "NodeLink") }
func FuzzEdgeList(f *testing.F) { fuzzExchanged(f, "EdgeList") }
func FuzzMatrix(f *testing.F)   { fuzzExchanged(f, "Matrix") }
