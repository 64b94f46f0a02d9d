package page

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/task"
	"github.com/causalent/causalent/internal/testkit"
)

// tab is a session as a page uses it.
type tab struct {
	*testing.T
	Session
	ctx      context.Context
	contents []byte
}

func newTab(t *testing.T) *tab { return &tab{T: t, ctx: t.Context()} }

func ask[Answer any](t *tab, r request) (answer Answer, f *fault) {
	text, err := json.Marshal(r)
	testkit.Must(t, err)
	var out reply
	testkit.Must(t, json.Unmarshal(t.Answer(t.ctx, text, t.contents, func(func() task.Status) {}), &out))
	testkit.Must(t, json.Unmarshal(out.Answer, &answer))
	return answer, out.Fault
}

func must[Answer any](t *tab, r request) Answer {
	t.Helper()
	answer, f := ask[Answer](t, r)
	if f != nil {
		t.Fatalf("%s: %+v", r.Task, f)
	}
	return answer
}

func TestEachLineHasAProofAndTheListACertificate(t *testing.T) {
	tab, spec := newTab(t), catalogue.Text("triangle")
	list := must[report.ListView](tab, request{Task: "run", Spec: spec})
	if !list.Complete || len(list.Sections) != 2 || list.Sections[0].Kind != "causal" || len(list.Sections[0].Lines) != 7 {
		t.Fatalf("got %+v", list)
	}
	for _, line := range list.Sections[0].Lines {
		proof := must[report.ProofView](tab, request{Task: "prove", Spec: spec, Relation: line.Text})
		if !proof.Proved || len(proof.Sums[0].Steps) == 0 || !slices.Equal(line.Nodes, []string{"A", "B", "C"}) {
			t.Errorf("%+v has %+v", line, proof)
		}
	}
	if text := must[string](tab, request{Task: "save", Spec: spec, Format: "text", Notation: "i"}); !strings.Contains(text, "\nI(A;B) + I(A;C) <= H(A)") {
		t.Errorf("the list is\n%s", text)
	}
	c, err := checker.Read("", []byte(must[string](tab, request{Task: "save", Spec: spec, Format: certificate})))
	testkit.Must(t, err)
	if complete, err := checker.Check(t.Context(), c); !complete {
		t.Errorf("the certificate is not complete: %v", err)
	}
	if _, f := ask[string](tab, request{Task: "save", Spec: catalogue.Text("bell"), Format: "text"}); f == nil {
		t.Error("the list of another spec was saved")
	}
}

func TestNamesStayTextInMarkup(t *testing.T) {
	tab := newTab(t)
	const spec = `dag { "<img>" -> "<b>" -> "&lt" <-> "<b>" }`
	for _, section := range must[report.ListView](tab, request{Task: "run", Spec: spec}).Sections {
		for _, line := range section.Lines {
			markup := line.Entropies + line.Informations
			for _, sum := range must[report.ProofView](tab, request{Task: "prove", Spec: spec, Relation: line.Text}).Sums {
				markup += sum.Claim
				for _, step := range sum.Steps {
					markup += step.Term
				}
			}
			if rest := strings.NewReplacer("<i>", "", "</i>", "", "<wbr>", "").Replace(string(markup)); strings.ContainsAny(rest, "<>") {
				t.Errorf("%s gives %s", line.Text, markup)
			}
		}
	}
}

func TestFaultsHaveTheirKindAndPlace(t *testing.T) {
	tab := newTab(t)
	_, f := ask[picture](tab, request{Task: "read", Spec: "observed = ['A']\nedges = ['A -> B']"})
	if f == nil || f.Kind != "input" || f.Line != 2 || f.Message != "spec:2: "+f.Cause {
		t.Errorf("got %+v", f)
	}
	// A text is never a name, of a file or of an entry.
	for _, text := range []string{"", "triangle", "page.go"} {
		if _, f := ask[picture](tab, request{Task: "read", Spec: text}); f == nil || f.Kind != "input" {
			t.Errorf("%q: got %+v", text, f)
		}
	}

	var bomb bytes.Buffer
	w := gzip.NewWriter(&bomb)
	_, _ = w.Write(make([]byte, 9<<20))
	testkit.Must(t, w.Close())
	tab.contents = bomb.Bytes()
	if _, f := ask[string](tab, request{Task: "decode", File: "a.gz"}); f == nil || !strings.Contains(f.Cause, "8 MiB") {
		t.Errorf("got %+v", f)
	}

	ctx, stop := context.WithCancelCause(t.Context())
	stop(task.ErrInterrupted)
	tab.ctx = ctx
	list, f := ask[report.ListView](tab, request{Task: "run", Spec: catalogue.Text("hub")})
	if f == nil || f.Kind != "stopped" || list.Complete || !strings.HasPrefix(list.Title, "INCOMPLETE") {
		t.Errorf("got %+v and %+v", f, list)
	}
}

func TestTablesAreCheckedAndGraphsCompared(t *testing.T) {
	tab := newTab(t)
	tab.contents = []byte("A,B,C,n\n0,0,0,500\n1,1,1,500\n")
	got := must[written](tab, request{Task: "check", Spec: catalogue.Text("triangle"), File: "t.csv", Weight: "n"})
	if got.Yes || !strings.Contains(got.Page, "<svg") {
		t.Errorf("got %+v", got)
	}
	got = must[written](tab, request{Task: "compare", Spec: "A -> B -> C", Other: "A <- B <- C"})
	if !got.Yes || !strings.HasPrefix(got.Text, "equal") {
		t.Errorf("got %+v", got)
	}
}

func TestRedrawingAnEntryAsItIsKeepsItsMeaning(t *testing.T) {
	tab := newTab(t)
	for _, e := range must[[]entry](tab, request{Task: "catalogue"}) {
		want, err := catalogue.Lookup(e.Name)
		testkit.Must(t, err)
		if e.Description != want.Spec.Description {
			t.Errorf("%s is described as %q", e.Name, e.Description)
		}
		want.Spec.Name, want.Spec.Description, want.Spec.Source = "", "", ""
		if strings.HasPrefix(e.Name, "seven") || strings.HasPrefix(e.Name, "hlp") {
			continue // plain graphs, whose layout takes time
		}
		p := must[picture](tab, request{Task: "read", Spec: e.Text})
		text := must[string](tab, request{Task: "redraw", Spec: e.Text, Graph: p.drawing})
		got, err := graph.Parse("", []byte(text))
		testkit.Must(t, err)
		if graph.TOML(got) != graph.TOML(want.Spec) {
			t.Errorf("%s became\n%s", e.Name, text)
		}
	}
}

func TestRedrawingKeepsWhatIsNoPartOfTheGraph(t *testing.T) {
	ab := drawing{Nodes: []node{{Name: "A", Kind: observed}, {Name: "B", Kind: observed}}, Edges: [][2]string{{"A", "B"}}}
	const keys = "observed = [\"A\", \"B\"]\nedges = [\"A -> B\"]\n"
	for _, c := range []struct{ text, old, want string }{
		{"", "", keys},
		{"not a spec", "", keys},
		{"# mine\nname = 'n'\nobserved = [\n 'C',\n]\nedges = []\naxioms = ['ingleton'] # why\n", "",
			"# mine\nname = 'n'\n" + keys + "axioms = ['ingleton'] # why\n"},
		{"observed = []\nconstraints = ['H(Z) = 0']\ndescription = '''\nedges = []\n'''\n", "",
			keys + "constraints = ['H(Z) = 0']\ndescription = '''\nedges = []\n'''\n"},
		{"observed = ['X', 'B']\nedges = []\noutcomes = { X = 3 }\nconstraints = ['H(X|B) = 0']", "X",
			keys + "outcomes = { A = 3 }\nconstraints = [\"H(A|B) = 0\"]\n"},
		{"observed = ['A']\nedges = []\n[outcomes]\nA = 3\n", "", keys + "outcomes = { A = 3 }\n"},
		{"dag { A }", "", "dag {\n  A\n  B\n  A -> B\n}\n"},
		{"variables = ['A']", "", keys},
	} {
		got := must[string](newTab(t), request{Task: "redraw", Spec: c.text, Graph: ab, Renamed: [2]string{c.old, "A"}})
		if got != c.want {
			t.Errorf("%q became\n%s", c.text, got)
		}
	}
}
