package checker

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
)

// sketch has a letter for each variable, keeps the capitals, and reads "uAB" as
// edges from u to A and B.
func sketch(variables, edges string) *Structure {
	st := &Structure{Variables: strings.Split(variables, ""), Graph: &Graph{}, Normal: true}
	for v, name := range st.Variables {
		if name == strings.ToUpper(name) {
			st.Keep = append(st.Keep, 1<<v)
		}
	}
	for fan := range strings.FieldsSeq(edges) {
		for _, head := range fan[1:] {
			st.Graph.Edges = append(st.Graph.Edges, []string{fan[:1], string(head)})
		}
	}
	return st
}

func TestNormalForm(t *testing.T) {
	for _, x := range []struct{ name, variables, edges, want string }{
		{"a latent path", "AuvB", "Au uv vB", "[A -> B]"},
		{"a named node ends a path", "uABC", "uA AB BC", "[A -> B, B -> C]"},
		{"the lowest node leaves first", "ABCu", "uABC", "[A -> B, A -> C, B -> C]"},
		{"a node with more parents stays", "ABXu", "XA uAB", "[B -> A, X -> A]"},
		{"equal and smaller faces", "ABCuvw", "uAB vCu wABC", "[A -> B, A -> C, B -> C]"},
		{"a face that shrinks into another", "ABCDuv", "uABC vBCD", "[A -> B, A -> C, B -> C, D -> B, D -> C]"},
		{"a lower node is freed", "ABCuv", "uAB vAC BC", "[A -> C, B -> A, B -> C]"},
		{"a parent inside the face", "XABu", "XA AB uAB", "[X -> A, A -> B, S1 -> A, S1 -> B]"},
		{"roots in the order of their faces", "uvwABC", "uBC vAC wAB",
			"[S1 -> A, S1 -> B, S2 -> A, S2 -> C, S3 -> B, S3 -> C]"},
	} {
		got := (&Certificate{Structure: sketch(x.variables, x.edges)}).Statement()
		if !strings.HasSuffix(got, " and edges "+x.want+"\n") {
			t.Errorf("%s: got\n%swant %s", x.name, got, x.want)
		}
	}
}

func TestFunctionsFollowTheConstraints(t *testing.T) {
	st := sketch("uXAbv", "XA Ab uAb")
	st.Constraints = []Relation{{Row: Pairs{{Small(8), one}}}}
	s, err := rebuild(&Certificate{Structure: st})
	testkit.Must(t, err)
	var got []string
	for _, r := range s.constraints[1:] {
		got = append(got, s.text(r))
	}
	const want = "H(b) >= 0; H(X,S1) = H(X,A,S1); H(A,S1) = H(A,b,S1); H(X,A,b) = H(X,A,b,S1)"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}

func TestNormalFormWithoutAGraph(t *testing.T) {
	st := sketch("uAvB", "")
	st.Graph = nil
	s, err := rebuild(&Certificate{Structure: st})
	testkit.Must(t, err)
	if s.width != 4 || s.separated(information{a: 1, b: 2}) {
		t.Errorf("%d columns, parents %v", s.width, s.parents)
	}
}

func TestRootsCountTowardsTheLimit(t *testing.T) {
	ring := sketch("ABCDEFGHIabcdefghi", "aAB bBC cCD dDE eEF fFG gGH hHI iIA")
	if _, err := rebuild(&Certificate{Structure: ring}); err == nil || !strings.Contains(err.Error(), "18 nodes") {
		t.Errorf("got %v", err)
	}
}

func parse(t rapid.TB, text string) *Certificate {
	c, err := Read("c", []byte(text))
	testkit.Must(t, err)
	return c
}

// wideFork has a common cause of the last two of 32 variables. Peeling breaks
// the symmetry that exchanges them.
func wideFork(t rapid.TB) *Certificate {
	var names, fixed string
	for v := range 30 {
		names, fixed = names+fmt.Sprintf(`"U%d",`, v), fixed+fmt.Sprintf("%d,", v)
	}
	return parse(t, `{"format":"causalent-certificate","version":2,
"structure":{"variables":[`+names+`"A","B"],"graph":{"edges":[["U0","U7"],["U7","A"],["U7","B"]]},
"keep":[1073741824,2147483648,3221225472],"constraints":[{"row":[[3221225472,1]]}],"normal_form":true},
"symmetries":[[`+fixed+`31,30]],
"lines":[{"text":"H(A) <= H(A,B)","row":[[1,-1],[3,1]],"proof":{"scale":1,"shannon":[[2,0,1,1]]}},
{"text":"H(B) <= H(A,B)","row":[[2,-1],[3,1]]},
{"text":"H(A,B) <= H(A) + H(B)","row":[[1,1],[2,1],[3,-1]],"proof":{"scale":1,"shannon":[[1,2,0,1]]}}],
"generators":{"rays":[[0,1,0,1],[0,1,1,1]]}}`)
}

// bell proves one line by way of a node's function and the root's.
func bell(t rapid.TB) *Certificate {
	return parse(t, `{"format":"causalent-certificate","version":2,
"structure":{"variables":["S1","X","Y","A","B"],"graph":{"edges":[["X","A"],["Y","B"],["S1","A"],["S1","B"]]},"keep":[22,30],"normal_form":true},
"lines":[{"text":"H(X,Y,B) <= H(X,Y,A,B)","row":[[11,-1],[15,1]],
"proof":{"scale":1,"shannon":[[4,16,11,1],[16,0,15,1]],"separations":[[4,10,17,-1]],"constraints":[[1,1],[3,-1]]}}]}`)
}

func TestVersion2Verifies(t *testing.T) {
	for c, want := range map[*Certificate]bool{wideFork(t): true, bell(t): false} {
		text, err := c.JSON()
		testkit.Must(t, err)
		if complete, err := Check(context.Background(), parse(t, string(text))); complete != want || err != nil {
			t.Errorf("complete %v, %v in\n%s", complete, err, text)
		}
	}
}

func TestTheStatementIsAsWritten(t *testing.T) {
	const want = `  variables: S1, X, Y, A, B
  edges:     [X -> A, Y -> B, S1 -> A, S1 -> B]
  kept:      H(X,Y,B), H(X,Y,A,B)
  premises:  classical variables, and Shannon's inequalities
  proofs:    use the normal form, with nodes [X, Y, A, B, S1_] and edges [X -> A, Y -> B, S1_ -> A, S1_ -> B]
`
	if got := bell(t).Statement(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestOnlyTheNormalFormNeedsVersion2(t *testing.T) {
	old, err := fixture(t, "v1-generators").JSON()
	testkit.Must(t, err)
	if c := parse(t, string(old)); c.Version != 1 {
		t.Errorf("version %d", c.Version)
	}
	text, err := bell(t).JSON()
	testkit.Must(t, err)
	for _, x := range [][3]string{
		{`"version":2`, `"version":1`, "needs version 2"},
		{`"version":2`, `"version":99`, "has version 99"},
		{`[22,30]`, `[22,4294967326]`, "not a list of sets"},
	} {
		_, err := Read("c", []byte(strings.Replace(string(text), x[0], x[1], 1)))
		if err == nil || !strings.Contains(err.Error(), x[2]) {
			t.Errorf("%s: got %v", x[1], err)
		}
	}
}

func TestTamperingWithVersion2IsFound(t *testing.T) {
	edge := func(tail, head string) func(*Certificate) {
		return func(c *Certificate) {
			c.Structure.Graph.Edges = append(c.Structure.Graph.Edges, []string{tail, head})
		}
	}
	for _, x := range []struct {
		name   string
		in     func(rapid.TB) *Certificate
		change func(*Certificate)
		want   string
	}{
		{"no normal form", wideFork, func(c *Certificate) { c.Structure.Normal = false }, "out of range"},
		{"33 variables", wideFork, func(c *Certificate) {
			c.Structure.Variables = append(c.Structure.Variables, "C")
		}, "out of range"},
		{"a column of 33 bits", wideFork, func(c *Certificate) {
			c.Structure.Constraints[0].Row[0][0] = Small(7 << 30)
		}, "unknown column"},
		{"a negative column", wideFork, func(c *Certificate) {
			c.Structure.Constraints[0].Row[0][0] = minusOne
		}, "unknown column"},
		{"a latent cycle", wideFork, edge("U7", "U0"), "cycle"},
		{"a lopsided graph that has the same form", wideFork, edge("U1", "A"), "symmetry"},
		{"a lopsided constraint", wideFork, func(c *Certificate) {
			c.Structure.Constraints[0].Row[0][0] = Small(1 << 31)
		}, "symmetry"},
		{"lopsided kept columns", wideFork, func(c *Certificate) {
			c.Structure.Keep = c.Structure.Keep[1:]
		}, "symmetry"},
		{"no common cause", wideFork, func(c *Certificate) { c.Structure.Graph.Edges = nil }, "not a solution"},
		{"a removed ray", wideFork, func(c *Certificate) { c.Generators.Rays = c.Generators.Rays[:1] }, "missing"},
		{"another function", bell, func(c *Certificate) {
			c.Lines[0].Proof.Constraints[0][0] = Small(2)
		}, "does not add up"},
		{"a function too many", bell, func(c *Certificate) {
			c.Lines[0].Proof.Constraints[1][0] = Small(4)
		}, "unknown constraint"},
		{"a larger graph", bell, edge("Y", "A"), "its proof"},
		{"a line in the written columns", bell, func(c *Certificate) { c.Lines[0].Row[1][0] = Small(30) }, "not kept"},
		{"a ray with a private part in the root", bell, func(c *Certificate) {
			ray := make([]Number, 32)
			for col := range ray {
				ray[col] = Small(int64(col >> 4))
			}
			c.Generators = &Generators{Rays: [][]Number{ray}}
		}, "not a solution"},
	} {
		c := x.in(t)
		x.change(c)
		if _, err := Check(context.Background(), c); err == nil || !strings.Contains(err.Error(), x.want) {
			t.Errorf("%s: got %v, want %q", x.name, err, x.want)
		}
	}
}
