package graph

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/format/graph/dot"
	"github.com/causalent/causalent/internal/testkit"
)

// Tests with Graphviz itself as the oracle. Each of its programs is started once for many graphs.

// DOTGraphs sets the length of a search.
var DOTGraphs = flag.Int("dot.graphs", 100, "how many random graphs to compare with Graphviz")

// throughGraphviz returns what a program prints for each text, which ends with the given mark.
func throughGraphviz(t *testing.T, texts []string, end, program string, arguments ...string) []string {
	t.Helper()
	command := exec.Command(testkit.Tool(t, program), arguments...)
	command.Stdin = strings.NewReader(strings.Join(texts, "\n"))
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	parts := strings.SplitAfter(string(output), end)
	if err != nil || len(parts) != len(texts)+1 {
		t.Fatalf("%s gives %d graphs for %d: %v\n%.2000s", program, len(parts)-1, len(texts), err, &complaints)
	}
	return parts[:len(texts)]
}

// Canonical returns the texts as Graphviz writes them out again.
func Canonical(t *testing.T, texts []string) []string {
	t.Helper()
	return throughGraphviz(t, texts, "\n}\n", "dot", "-Tcanon")
}

// meaning is the structure of a text, whatever the order of its nodes.
func meaning(text string) string {
	spec, err := Parse("g", []byte(text))
	if err != nil {
		return "refused"
	}
	children := map[int][]string{}
	for _, e := range spec.Graph.Edges() {
		children[e.From] = append(children[e.From], spec.Variables[e.To])
	}
	lines := []string{spec.Name}
	for i, node := range spec.Graph.Nodes() {
		if strings.HasPrefix(node.Name, "U_") { // the rest of the name follows the order
			node.Name = "U_"
		}
		slices.Sort(children[i])
		lines = append(lines, fmt.Sprintf("%s %t %q", node.Name, node.Latent, children[i]))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func TestRandomDOTReadsAsInGraphviz(t *testing.T) {
	author := dotAuthor{rand.New(rand.NewPCG(2026, 1))}
	var texts []string
	for len(texts) < *DOTGraphs {
		// What Graphviz cannot read back from its own output is refused, and has a case of its own.
		text := author.graph()
		if _, err := dot.Read(text); err == nil || !strings.Contains(err.Error(), "a new key") {
			texts = append(texts, text)
		}
	}
	n := len(texts)
	// nop is dot -Tcanon without the layout, which crashes on some of these graphs.
	texts = append(texts, throughGraphviz(t, texts, "\n}\n", "nop")...)
	var reports [][]string
	for i, printed := range throughGraphviz(t, texts, "\nend\n", "gvpr", reportProgram()) {
		want := sortedReport(strings.Split(strings.TrimSuffix(printed, "\nend\n"), "\n"))
		reports = append(reports, want)
		g, err := dot.Read(texts[i])
		if err != nil || !slices.Equal(reportOf(g), want) {
			t.Fatalf("%s\n%v\ngot  %q\nwant %q", texts[i], err, reportOf(g), want)
		}
	}
	var read, changed int
	for i, text := range texts[:n] {
		before, after := meaning(text), meaning(texts[n+i])
		switch {
		case before == after && before != "refused":
			read++
		case before == after:
		case !slices.Equal(reports[i], reports[n+i]):
			// By its own account, Graphviz has written another graph. In A; { node [style=dashed]; A } it draws A
			// solid, but drops the first statement.
			changed++
		default:
			t.Fatalf("%s\n%s\nbut\n%s\n%s", text, before, texts[n+i], after)
		}
	}
	t.Logf("%d graphs are read alike, %d refused alike, and %d changed by Graphviz", read, n-read-changed, changed)
	if read < n/3 || changed > n/8 {
		t.Error("too few graphs are compared")
	}
}
