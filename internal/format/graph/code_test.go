package graph_test

import (
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/testkit"
)

// scriptReading gives the edges, the latent and quantum nodes, and the outcomes of a text, or else its line and error.
func scriptReading(text string) string {
	spec, err := graph.Parse("g", []byte(text))
	if err != nil {
		return strings.TrimPrefix(err.Error(), "g:")
	}
	var parts []string
	for _, e := range spec.Graph.Edges() {
		parts = append(parts, spec.Variables[e.From]+">"+spec.Variables[e.To])
	}
	for v, name := range spec.Variables {
		if spec.Quantum>>v&1 == 1 {
			parts = append(parts, "quantum:"+name)
		} else if spec.Observed()>>v&1 == 0 {
			parts = append(parts, "latent:"+name)
		}
	}
	for name, count := range spec.Outcomes {
		if count != 2 {
			parts = append(parts, fmt.Sprint("values:", name, "=", count))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ") + "."
}

// A first line that makes a graph, in each kind of script, and what is read from it.
const (
	ofDagitty = "g <- dagitty('dag { U [latent]; U -> A; V -> A }')\n"
	ofBnlearn = "g = model2network('[A][B|A]')\n"
	ofString  = "g = 'digraph { A -> B }'\n"
	ofPgmpy   = "g = DAG([('A', 'B')])\n"

	asMade  = "U>A V>A latent:U."
	oneEdge = "A>B."
	changed = "2: the code changes its graph"
)

// scripts has texts with their reading, or the start of their error.
var scripts = []struct{ text, want string }{
	// What comes after an exit may never run.
	{ofDagitty + "quit(); latents(g) <- 'V'", changed},
	{ofPgmpy + "sys.exit(); g.add_edge('B', 'C')", changed},
	{ofDagitty + "latents(g) <- 'V'; quit()", "U>A V>A latent:V."},
	// Comments and strings.
	{`g <- dagitty("dag { U -> X; U -> Y }")  # try: latents(g) <- "U"`, "U>X U>Y."},
	{ofDagitty + `x <- "# no comment"; latents(g) <- "V"`, "U>A V>A latent:V."},
	{ofDagitty + "`a # '` <- r\"-(\")\" latents(g) <- 'V')-\"", asMade},
	{`dagitty(x = r"{dag { "a b" -> B }}", layout = TRUE)`, "a b>B."},
	{`dagitty("A -> \u0042 // c\nB -> C")`, "A>B B>C."},
	{"g = \"digraph { Z -> X; X -> Y }\"\nprint(f\"{g}\")", "X>Y Z>X."},
	{"'''digraph { C -> D }\ng.add_edge()'''\n" + ofString, oneEdge},
	{"'''digraph { C -> D }'''\nimport dowhy", "1: the code makes no graph"},
	{`"digraph { A -> B }"`, oneEdge},
	{"g = ('digraph { A -> B; ' # first\n  r'B -> C }')", "A>B B>C."},
	{"g = f'''digraph {{ A -> B \\\n}}'''", oneEdge},
	{"g = 'digraph { A -> B // c\\n B -> C }'", "A>B B>C."},
	{"variables = ['A']\n" + ofString + "print(g)", oneEdge},
	{"description = 'digraph { A -> B }'\nobserved = ['C', 'D']\nedges = []", "."},
	{"g <- dagitty(“A -> B”)", oneEdge},
	{"x = 1\ng = 'digraph {\\n\\n\\n A -> }'", "2: not valid DOT"},
	{"x <- 1\ng <- dagitty('dag {\nA\nA -- B\n}')", "4: undirected"},
	{"g <- dagitty('A -> B'\n\nplot(g)", "3: not valid R: expected a comma or )"},
	{"g <- dagitty('A -> B)", "1: not valid R: a quote is not closed"},
	{"g = 'graph[directed 1 node[id \"A\"] node[id \"B\"] edge[source \"A\" target \"B\"]]'", oneEdge},

	{"digraph = 'digraph { A -> B }'", oneEdge},
	{"dag <- dagitty('dag { A -> B }')", oneEdge},
	{"U -> A # as in dagitty('A')\nU [latent]", "U>A latent:U."},
	{"A -- B", "1: undirected"},

	// What surrounds code.
	{"> g <- dagitty('A ->\n+ B')\n> g\ndag {\nA -> B\n}", oneEdge},
	{"%matplotlib inline\n!pip install dowhy\n" + ofString, oneEdge},
	{ofString + "%run edit.py", "2: %run may change"},
	{"Here's my graph\n" + ofDagitty + "Is it right?!)(", asMade},
	{ofDagitty + "then latents(g) <- 'V'", "2: not valid R: expected the end of"},
	{"---\na: b\n---\n```{r}\n" + ofDagitty + "```\nIt's g (1.\n```{r}\nplot(g)\n```", asMade},
	{"```{r}\n" + ofDagitty + "```\n```{r, eval=FALSE}\nlatents(g) <- 'V'\n```", "5: the code changes"},
	{"```{r}\n" + ofDagitty + "```\n```{r}\n#| eval: false\nlatents(g) <- 'V'\n```", "6: the code changes"},
	{"```{r, eval=FALSE}\nx\n```\n```{r}\n" + ofDagitty + "latents(g) <- character()\n```", "U>A V>A."},

	// Latent nodes in dagitty.
	{ofDagitty + `latents(g) <- "V"`, "U>A V>A latent:V."},
	{ofDagitty + `c(latents(g), "V") -> dagitty::latents(g)`, "U>A V>A latent:U latent:V."},
	{ofDagitty + "h <- list('V')\nlatents(g) = h", "U>A V>A latent:V."},
	{ofDagitty + "latents(g) <- NULL", "U>A V>A."},
	{ofDagitty + "latents(g) <- list()", "U>A V>A."},
	{ofDagitty + "latents(g) <- character(0)", "U>A V>A."},
	{ofDagitty + strings.Repeat("latents(g) <- 'U'\n", 150) + "latents(g) <- 'V'", "U>A V>A latent:V."},
	{ofDagitty + "g <- setVariableStatus(g, 'latent', 'V')", "U>A V>A latent:V."},
	{
		ofDagitty + "g %<>% setVariableStatus(value = 'V', 'latent') %>%\n setVariableStatus('outcome', 'A')",
		"U>A V>A latent:V.",
	},
	{ofDagitty + "g <- setVariableStatus(g, 'exposure', 'V')", asMade},
	{"dagitty('U -> A') |> setVariableStatus('latent', 'U')", "U>A latent:U."},
	{ofDagitty + "h <- setVariableStatus(g, 'latent', 'V')", "2: the code makes a copy"},
	{ofDagitty + "latents(g) <- names(g)[1]", "2: in latents: the value must be"},
	{ofDagitty + "latents(g) <- 'W'", "2: the latent node W is not"},
	{ofDagitty + "latents(h) <- 'V'", "2: latents is assigned for"},
	{ofDagitty + "h <- g; latents(h) <- 'V'", changed},
	{ofDagitty + "h <- 'V'; if (x) h <- 'U'; latents(g) <- h", `2: in latents: the value of "h"`},
	{ofDagitty + "f <- function() h <<- 'U'; h <- 'V'; f(); latents(g) <- h", `2: in latents: the value of "h"`},
	{ofDagitty + "h <- 'V'; h[2] <- 'U'; latents(g) <- h", `2: in latents: the value of "h"`},
	{"f <- function(g) parents(g, 'B') <<- NULL\n" + ofBnlearn, "1: the code changes"},
	{"text <- 'dag { A -> B }'\ng <- text %>% dagitty()", oneEdge},
	{"assign('g', dagitty('U -> A'))\nlatents(g) <- 'U'", "U>A latent:U."},
	{"g <- { x <- 1; as.dagitty(model2network('[A][B|A]')) }\nparents(g, 'B') <- list()", changed},

	// How the graph is made.
	{"dagitty(paste('A', '-> B'))", "1: the graph must stand in the call"},
	{"model2network(sprintf('[A][%s|A]', x))", "1: the graph must stand in the call"},
	{"dagitty('A -> B')\ndagitty('B -> A')", "2: the code makes several graphs"},
	{"if (x) g <- dagitty('A -> B')", "1: the code makes its graph under a condition"},
	{"f <- function() dagitty('A -> B')", "1: the code makes its graph inside a function"},
	{"dagify(B ~ A) |> edit_it()", `1: the function "edit_it" is given the graph`},
	{"g <- empty.graph(c('A', 'B'))\narcs(g) <- x", "1: the code builds its graph with empty.graph"},
	{"g <- as.bn('[A][B|A]')", oneEdge},
	{"g <- paste('digraph { A -> B }', x)", `1: the function "paste"`},
	{"g = 'digraph { A -> B }' + x", "1: the code computes something"},
	{"g = 'digraph { A -> \"%s\" }' % x", "1: the code fills in fields"},
	{"g = 'digraph {{ A -> {} }}'.format(x)", "1: the code changes"},
	{"g = f'digraph {{ A -> B; {more} }}'", "1: the code fills in fields"},
	{"for x in y:\n  " + ofString, "2: the code makes its graph under a condition"},
	{"def main():\n  " + ofString + "  print(g)\nmain()", oneEdge},
	{"def make():\n  " + ofString + "  return g", "3: a function hands the graph on"},
	{"if __name__ == '__main__':\n\t" + ofString, oneEdge},
	{"g = 'digraph { A -> B\\nC }'.replace('\\n', '')", "1: the code changes"},
	{"g = 'digraph { A // b\\nC }'.replace('\\n', ' ')", "1: the code changes"},
	{"CausalModel(graph='digraph { A -> B }', missing_nodes_as_confounders=True)", "1: the code changes"},

	// ggdag.
	{"dagify(y ~ x + ~z)", "U_y_x>x U_y_x>y U_y_z>y U_y_z>z latent:U_y_x latent:U_y_z."},
	{"dagify(y ~~ x + z)", "U_y_x>x U_y_x>y U_y_z>y U_y_z>z latent:U_y_x latent:U_y_z."},
	{"d <- ggdag::dagify(\n A ~~ B, # c\n)", "U_A_B>A U_A_B>B latent:U_A_B."},
	{"dagify(first = y ~ `a b` * (c + 'd'))", "a b>y c>y d>y."},
	{"dagify(A ~ U, B ~ curved(U, -0.5), latent = 'U', labels = c(A = 'a, )'), coords = f(x))", "U>A U>B latent:U."},
	{"dagify(A ~ (~B) + C)", "1: ggdag cannot mix"},
	{"dagify(A ~ B,\n latent = 'V')", "2: the latent node V is not in the graph"},
	{"dagify(A ~ B, lat = 'B')", "1: dagify has no argument lat"},
	{"dagify(A ~ B - 1)", "1: expected +"},
	{"dagify(A ~ .)", "1: expected +"},
	{"dagify(A ~ 1)", "1: ggdag makes \"1\" a node"},
	{"dagify(A + B ~ C)", "1: ggdag takes one name"},
	{"dagify(A ~ B ~ C)", "1: ggdag takes one name"},
	{"f <- A ~ B\ndagify(f)", "2: expected a formula"},

	// The inflation package.
	{
		`InflationProblem(dag={"U": ["A", "B"], "A": ["B"]}, outcomes_per_party=(2, 2), settings_per_party=(3, 1),` +
			` classical_sources="all")`,
		"A_0>B_0 A_1>B_1 A_2>B_2 U>A_0 U>A_1 U>A_2 U>B_0 U>B_1 U>B_2 latent:U.",
	},
	{
		`InflationProblem({"r": ["L", "C"], "L": ["A", "B"]}, (2,2,2), (1,1,1), (1,), (), ("L",))`,
		"L>A L>B quantum:L quantum:r r>C r>L.",
	},
	{
		`InflationProblem({"r": ["L"], "s": ["A"], "L": ["A"]}, [2], [], 2, ["s"], [], ["L"])`,
		"L>A latent:L latent:s quantum:r r>L s>A.",
	},
	{`InflationProblem({"U": ["A", "B"]}, (3, 2), (1, 2), order=("B", "A"))`, "U>A_0 U>A_1 U>B quantum:U values:B=3."},
	{`InflationProblem({"U": ["B", "A"]}, (3, 2), order=["B"])`, "U>A U>B quantum:U values:A=3."},
	{"InflationProblem(outcomes_per_party=[2] * 2)", "h_global>A h_global>B quantum:h_global."},
	{"d = {'U': ['A']}\nprint(d)\np = inflation.InflationProblem(d, (2,))\nInflationSDP(p).solve()", "U>A quantum:U."},
	{"d = {'U': ['A']}\nd['U'].append('B')\nInflationProblem(d)", `3: in dag: the value of "d"`},
	{"c = ['A']\nd = {'U': c}\nc += ['B']\nInflationProblem(d)", `4: in dag: the value of "d"`},
	{"InflationProblem({'U': ['A']}, **more)", "1: the arguments of InflationProblem must"},
	{"InflationProblem({'U': ['A']}, setings_per_party=[2])", "1: InflationProblem has no argument"},
	{"InflationProblem({'U': ['A']},\n(2, 2))", "2: in outcomes_per_party: expected a number"},
	{"InflationProblem({'U': ['A']}, [2], [n])", "1: in settings_per_party: the value of"},
	{"InflationProblem({'U': ['A']}, classical_sources=['A'])", "1: in classical_sources: A is no source"},
	{"InflationProblem({'U': ['A']}, classical_sources='U')", `1: in classical_sources: expected "all"`},
	{"InflationProblem({'U': ('Alice')})", `1: in dag: the string "Alice" stands for`},
	{"InflationProblem({'U': ['A'], 'U': ['B']})", `1: in dag: the key "U" is repeated`},
	{"InflationProblem({'U': ['A']}, [2], [1], 1, (), ['U'])", "1: in nonclassical_intermediate_latents: U is"},
	{"p = InflationProblem({'U': ['A']})\np.dag['U'].add('B')", changed},

	// networkx and pgmpy.
	{"DiscreteBayesianNetwork([('U', 'A'), ['U', 'B']], latents={'U'})", "U>A U>B latent:U."},
	{"edges = [(1, 2)]\ng = nx.DiGraph()\ng.add_edges_from(edges)\ng.add_edge(2, 3)", "1>2 2>3."},
	{ofPgmpy + "g.add_node('U', latent=True); g.add_edge('U', 'A')", "A>B U>A latent:U."},
	{ofPgmpy + "g.add_node('U', observed='no')", "2: add_node has no argument"},
	{"nx.DiGraph(zip(a, b))", "1: the edges must be written out"},
	{"nx.DiGraph([('A', 'B', {'dir': 'both'})])", "1: an edge must be a pair"},
	{ofPgmpy + "for x in y:\n  if x: h.add_edge('B', 'C')\n  h = g", "4: the code gives its graph another name"},

	// Limits.
	{"dagitty(" + strings.Repeat("(", 2000), "1: the code is nested deeper"},
	{ofString + "x" + strings.Repeat("()", 2000), "2: the code is nested deeper"},
	{
		ofDagitty + "h <- '" + strings.Repeat("x", 9999) + "'" +
			strings.Repeat("; h <- c(h, h)", 40) + "; latents(g) <- h",
		"2: in latents",
	},
}

func TestScripts(t *testing.T) {
	for _, c := range scripts {
		text, want := c.text, c.want
		got := scriptReading(text)
		if got != want && (strings.HasSuffix(want, ".") || !strings.HasPrefix(got, want)) {
			t.Errorf("%.300s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

// statements are those that may follow a first line.
type statements struct{ harmless, harmful []string }

var afterGraph = map[string]statements{
	ofDagitty: {
		harmless: []string{
			"library(ggdag); print(g); plot(graphLayout(g))",
			"coordinates(g) <- list(x = c(A = 1),\n y = c(A = 2))",
			"exposures(g) <- 'V'; outcomes(g) <- 'A'; adjustedNodes(g) <- 'V'",
			"for (s in adjustmentSets(g, 'V', 'A')) {\n cat(paste(s, g), '\\n')\n}",
			"ci <- impliedConditionalIndependencies(g)[[1]]",
			"p <- g %>% tidy_dagitty() %>% filter(name != 'U') %>% ggplot(aes(x = x)) +\n geom_dag_point()",
			"fit <- lm(y ~ g, data = simulateSEM(g)[, -1]); fit$g <- 1",
			"if (isAcyclic(g)) {\n 1\n} else if (x) 2 else 3",
			"show <- function(g, ...) { x <- other(g); g <- 1 }; show(g)",
			"sapply(1:2, \\(i) parents(g, names(g)[i]))",
			"attach(survey); d <- tidy_dagitty(g) %>% mutate(colour = name == 'U')",
			"d <- tidy_dagitty(g); p <- ggplot(d) + geom_dag_edges(data = filter(d, to == 'A')) + geom_text(data = d)",
		},
		harmful: []string{
			"g <- edit_it(g)", "edit_it(g) -> g", "g <<- other", "g = readRDS('g.rds')", "`g` <- 1", "'g' <- 1",
			"h <- edit_it(g)", "g |> edit_it()", "g %<>% edit_it", "adjustmentSets(edit_it(g))",
			"g$x <- 1", "g[[1]] = 'dag { A }'", "attr(g, 'x') <- 1", "latents(g)[1] <- 'V'", "names(g)[1] <- 'W'",
			"assign('g', other)", "assign(name, other)", "do.call('assign', x)", "`<-`(g, 1)", ".GlobalEnv$g <- 1",
			"eval(parse(text = x))", "source('edit.R')", "load('old.RData')", "for (g in all) plot(g)",
			"if (x) latents(g) <- 'V'", "while (x) { latents(g) <- 'V' }", "quote(latents(g) <- 'V')",
			"f <- function() g <<- other", "x && (latents(g) <- 'V')", "h <- if (x) g else other", "h <- list(g)",
			"g <- sub('U', 'W', g)", "g <- moralize(g)", "latents(g) %<>% c('V')", "walk(x, ~ { g <<- .x })",
			"cat(sprintf(g, x))", "g <- tidy_dagitty(g) %>% mutate(to = 'A')", "h <- mutate(g, across(1:2, f))",
		},
	},
	ofBnlearn: {
		harmless: []string{"fit <- bn.fit(g, data); fit$A <- x", "arcs(g); g$nodes$A", "compare(g, hc(data))"},
		harmful: []string{
			`parents(g, "B") <- c("A")`, "children(g, 'A') = NULL", "arcs(g, check.cycles = f(x)) <- x", "amat(g) <- m",
			"amat(g)['A', 'B'] <- 0", "modelstring(g) <- '[A][B]'", "nodes(g) <- c('C', 'D')", "alst(g) <- x",
			"g <- set.arc(g, 'B', 'A')", "h <- rename.nodes(g, x)", "g$arcs <- NULL", "g <- hc(data, start = g)",
		},
	},
	ofString: {
		harmless: []string{
			"import numpy as np, os.path\nfrom dowhy import (CausalModel,\n  gcm)",
			`print(f"{g!r:>{w}} {d["g"]} {{", 'graph: ' + g)`,
			"model = CausalModel(data=df, graph=g.replace('\\n', ' '))\ne = model.identify_effect()",
			"model = dowhy.CausalModel(df, 'A', 'B', g); effect = model.do(1, e)",
			"with open('g.dot', 'w') as f:\n    f.write(g)",
			"@cache\ndef f(g: str, *, n=1) -> int:\n    '''g += 1'''\n    g += 'x'\n    return g[1:, ::2]",
			"x = {k: v for k, v in y if not k in g}",
			"try:\n    graphviz.Source(g).render()\nexcept (A, B) as e:\n    raise C from e",
			"match x:\n    case [1, *_]: pass",
		},
		harmful: []string{
			"g += 'x'", "g = g.replace('A', 'C')", "g = g[:-1] + 'B -> C }'", "h = f'{g[:-1]} B -> C }}'", "g, h = x",
			"x = g = other", "g: str = other", "print(g := other)", "for g in all: pass", "import other as g",
			"with f() as g: pass", "def g(): pass", "exec(x)", "globals()['g'] = x", "from other import *",
			"h = edit(g)", "CausalModel(graph=g.replace('A', 'C'))", "def f():\n  global g; g = other",
			"h = AGraph(g); h.add_edge('B', 'C')", "m = CausalModel(graph=g); m._graph._graph.remove_node('A')",
			"(p,) = pydot.graph_from_dot_data(g); p.del_edge('A', 'B')", "x.y = g",
			"print(g % x)", "f.write(g.format(x))",
		},
	},
	ofPgmpy: {
		harmless: []string{
			"nx.draw(g, pos=nx.spring_layout(g))", "for a, b in g.edges(): count(a)", "names = [n for n in g]",
			"g.add_cpds(x); assert g.check_model()", "df = DataFrame(columns=list(g.nodes))",
		},
		harmful: []string{
			"g.remove_edge('A', 'B')", "g.latents.add('A')", "g.latents = {'A'}", "g.latents |= {'A'}", "edit(g)",
			"if x: g.add_edge('B', 'C')", "h = g; h.add_edge('B', 'C')", "add = g.add_edge; add('B', 'C')",
			"g.nodes['A']['latent'] = True", "for n, d in g.nodes(data=True): d['latent'] = True",
			"del g._adj['A']['B']", "[g.add_edge('B', x) for x in y]", "f = lambda: g.clear()", "[g][0].clear()",
			"def draw(h): h.clear()\ndraw(g)", "def f(h=g): h.clear()", "print(f'{g.clear()}')", "g.with_role(x)",
			"h = g.do(['B'])",
		},
	},
}

func TestEachStatementIsUnderstoodOrRefused(t *testing.T) {
	for first, after := range afterGraph {
		want := scriptReading(first)
		if !strings.HasSuffix(want, ".") {
			t.Fatalf("%s%s", first, want)
		}
		for _, statement := range after.harmless {
			if got := scriptReading(first + statement); got != want {
				t.Errorf("%s\ngot  %s\nwant %s", statement, got, want)
			}
		}
		for _, statement := range after.harmful {
			line := fmt.Sprint(2+strings.Count(statement, "\n"), ": ")
			got := scriptReading(first + statement)
			if !strings.HasPrefix(got, line) || !strings.Contains(got, "not run") {
				t.Errorf("%s\ngot %s", statement, got)
			}
		}
	}
}

// A harmful statement counts among any harmless ones, and never inside a comment or a string.
func TestOnlyCodeChangesTheGraph(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		first := rapid.SampledFrom(slices.Sorted(maps.Keys(afterGraph))).Draw(t, "first")
		harmful := rapid.SampledFrom(afterGraph[first].harmful)
		text := first
		for _, statement := range rapid.SliceOfN(rapid.SampledFrom(afterGraph[first].harmless), 0, 4).Draw(t, "code") {
			text += fmt.Sprintf("%s # %q\n", statement, harmful.Draw(t, "comment"))
			text += fmt.Sprintf("note = %q\n", harmful.Draw(t, "string"))
		}
		if got, want := scriptReading(text), scriptReading(first); got != want {
			t.Fatalf("%s\ngot  %s\nwant %s", text, got, want)
		}
		text += harmful.Draw(t, "change")
		if got := scriptReading(text); !strings.Contains(got, "not run") {
			t.Fatalf("%s\ngot %s", text, got)
		}
	})
}

// R and Python themselves say what their strings hold.
func TestStringsAreReadAsTheirLanguagesDo(t *testing.T) {
	testkit.Slow(t)
	for _, language := range []struct {
		program, printer string
		spellings        []string
	}{
		{"Rscript", "cat", []string{
			`"digraph { \x41 -> \"\102 #\" // c\n C -> D }"`,
			`'digraph { \u{43} -> \U00000044 }'`,
			`R'--[digraph { "]'" -> B }]--'`,
		}},
		{"python3", "print", []string{
			`'digraph { \x41 -> "\102 #" // c\n \u0043 -> \U00000044 }'`,
			`(r"digraph { A -> B // \n C" f'\n {{D E}} -> "\'" ' """}""")`,
			"'''digraph { A\\\nB -> C }'''",
		}},
	} {
		for _, spelling := range language.spellings {
			code := "g = " + spelling + "\n" + language.printer + "(g)\n"
			command := exec.Command(testkit.Tool(t, language.program), "-")
			command.Stdin = strings.NewReader(code)
			printed, err := command.Output()
			testkit.Must(t, err)
			if got, want := scriptReading(code), scriptReading(string(printed)); got != want || got[len(got)-1] != '.' {
				t.Errorf("%sgot  %s\nwant %s", code, got, want)
			}
		}
	}
}

func FuzzCode(f *testing.F) {
	for _, c := range scripts {
		if len(c.text) < 1000 {
			f.Add([]byte(c.text))
		}
	}
	for first, after := range afterGraph {
		for _, statement := range slices.Concat(after.harmless, after.harmful) {
			f.Add([]byte(first + statement))
		}
	}
	fuzzParse(f)
}
