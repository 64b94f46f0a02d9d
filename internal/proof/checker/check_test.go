package checker

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
)

var fixtures = []string{"v1-elimination", "v1-generators", "v1-polyhedron"}

func fixture(t rapid.TB, name string) *Certificate {
	data, err := os.ReadFile("testdata/" + name + ".json")
	testkit.Must(t, err)
	c, err := Read(name, data)
	testkit.Must(t, err)
	return c
}

func TestVersion1StillVerifies(t *testing.T) {
	for _, name := range fixtures {
		if complete, err := Check(context.Background(), fixture(t, name)); !complete || err != nil {
			t.Errorf("%s: complete %v, %v", name, complete, err)
		}
	}
}

func TestTamperingIsFound(t *testing.T) {
	// In the triangle's fixtures, line 9 starts a causal class and 15 is one alone.
	causal := func(c *Certificate) *Proof { return c.Lines[15].Proof }
	for _, x := range []struct {
		name, in string
		change   func(*Certificate)
		want     string
	}{
		{"a multiplier", "", func(c *Certificate) {
			causal(c).Shannon[0][3] = causal(c).Shannon[0][3].plus(one, one)
		}, "does not add up"},
		{"a negative multiplier", "", func(c *Certificate) { causal(c).Shannon[0][3] = minusOne }, "negative weight"},
		{"a zero scale", "", func(c *Certificate) { c.Lines[15].Proof = &Proof{} }, "scale"},
		{"no proof", "", func(c *Certificate) { c.Lines[9].Proof = nil }, "no proof"},
		{"an inequality as an equality", "", func(c *Certificate) {
			c.Lines[15].Equality, c.Lines[15].Text = true, ""
		}, "missing"},
		{"the text", "", func(c *Certificate) { c.Lines[15].Text = "H(A) <= 0" }, "its text"},
		{"a removed facet", "", func(c *Certificate) { c.Lines = c.Lines[:15] }, "completeness"},
		{"a removed member of a class", "", func(c *Certificate) {
			c.Lines = slices.Delete(c.Lines, 11, 12)
		}, "completeness"},
		{"a removed class", "", func(c *Certificate) { c.Lines = slices.Delete(c.Lines, 9, 12) }, "completeness"},
		{"a larger graph", "", func(c *Certificate) {
			c.Structure.Graph.Edges = append(c.Structure.Graph.Edges, []string{"X", "A"}, []string{"Y", "B"},
				[]string{"Z", "C"})
		}, "d-separation that the graph does not have"},
		{"a smaller graph", "", func(c *Certificate) { c.Structure.Graph.Edges = nil }, "completeness"},
		{"a lopsided graph", "", func(c *Certificate) {
			c.Structure.Graph.Edges = c.Structure.Graph.Edges[1:]
		}, "symmetry"},
		{"a cycle", "", func(c *Certificate) {
			c.Structure.Graph.Edges = append(c.Structure.Graph.Edges, []string{"B", "X"})
		}, "cycle"},
		{"an added constraint", "", func(c *Certificate) {
			c.Structure.Constraints = []Relation{{Pairs{{Small(7), one}}, true}}
		}, "completeness"},
		{"more kept columns", "", func(c *Certificate) {
			c.Structure.Keep = append(c.Structure.Keep, 8, 16, 32)
		}, "completeness"},
		{"a removed ray", "v1-generators", func(c *Certificate) {
			c.Generators.Rays = c.Generators.Rays[1:]
		}, "missing"},
		{"a changed lift", "v1-generators", func(c *Certificate) {
			c.Generators.Rays[0][63] = Small(1000)
		}, "not a solution"},
		{"a removed step", "v1-elimination", func(c *Certificate) {
			c.Elimination.Steps = c.Elimination.Steps[1:]
		}, "completeness"},
		{"the last step removed", "v1-elimination", func(c *Certificate) {
			c.Elimination.Steps = c.Elimination.Steps[:23]
		}, "completeness"},
		{"a removed first row", "v1-elimination", func(c *Certificate) {
			c.Elimination.Rows[0] = nil
		}, "do not imply the system"},
		{"a removed pair", "v1-polyhedron", func(c *Certificate) {
			c.Elimination.Steps[0].Keep = c.Elimination.Steps[0].Keep[1:]
		}, "step 1"},
		{"a changed system", "v1-polyhedron", func(c *Certificate) {
			c.Polyhedron.Constraints[1].Row[0][1] = Small(-9)
		}, "do not imply the system"},
	} {
		for _, name := range fixtures {
			if name != x.in && (x.in != "" || name == "v1-polyhedron") {
				continue
			}
			c := fixture(t, name)
			x.change(c)
			if _, err := Check(context.Background(), c); err == nil || !strings.Contains(err.Error(), x.want) {
				t.Errorf("%s in %s: got %v, want %q", x.name, name, err, x.want)
			}
		}
	}
}

// cube returns the cone over a cube, which has 2ⁿ rays, and the cone dual to it.
func cube(n int) (facets, corners side) {
	for k := range 2 * n {
		v := make(vector, n+1)
		v[0], v[1+k/2] = one, Small(int64(k%2*2-1))
		facets.members = append(facets.members, member{vector: v, class: k})
	}
	for bits := range 1 << n {
		m := member{vector: vector{one}, class: bits}
		for i := range n {
			m.vector = append(m.vector, Small(int64(1-bits>>i&1*2)))
			m.tight = append(m.tight, int32(2*i+bits>>i&1))
		}
		corners.members = append(corners.members, m)
	}
	return facets, corners
}

func TestTheWalkMissesNoRay(t *testing.T) {
	c := &audit{ctx: context.Background()}
	walk := func(facets, corners side) error {
		facets, corners = keepExtreme(facets, corners)
		return c.walk(facets, corners, 9, 0)
	}
	facets, corners := cube(8)
	testkit.Must(t, walk(facets, corners))
	for _, k := range []int{0, 5, 128, 255} {
		fewer := side{members: slices.Delete(slices.Clone(corners.members), k, k+1)}
		if !errors.Is(walk(facets, fewer), errMissing) || !errors.Is(c.generates(facets, fewer, 9), errMissing) {
			t.Errorf("corner %d is not missed", k)
		}
	}
}

// These reach the walk's refusals without a cone too large for the double description.
func TestTheWalkNeedsExtremeRays(t *testing.T) {
	a := &audit{ctx: context.Background()}
	facets, corners := cube(3)
	midpoint := member{vector: vector{one, {}, one, one}, tight: []int32{2, 4}}
	for name, members := range map[string][]member{
		"no ray":                nil,
		"the middle of an edge": {midpoint},
		"one face":              corners.members[:4],
		"all corners but one":   corners.members[1:],
	} {
		bounds, span := keepExtreme(facets, side{members: members})
		if err := a.walk(bounds, span, 4, 0); !errors.Is(err, errMissing) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	bounds, span := keepExtreme(facets, corners)
	testkit.Must(t, a.walk(bounds, span, 4, 0))
}

// The cube has few generators here, but too many rays for the double description to finish.
func TestAnUnfinishedDoubleDescriptionAcceptsNothing(t *testing.T) {
	a := &audit{ctx: context.Background()}
	facets, corners := cube(11)
	if err := a.generates(facets, side{members: corners.members[:100]}, 12); !errors.Is(err, errMissing) {
		t.Errorf("got %v", err)
	}
}

func TestNumberAgreesWithBig(t *testing.T) {
	edge := rapid.Custom(func(t *rapid.T) int64 {
		base := rapid.SampledFrom([]int64{0, 1 << 31, -1 << 31, 1 << 62, 46341}).Draw(t, "base")
		return base + rapid.Int64Range(-2, 2).Draw(t, "offset")
	})
	testkit.Check(t, 2000, func(t *rapid.T) {
		a, b, c := edge.Draw(t, "a"), edge.Draw(t, "b"), edge.Draw(t, "c")
		product := new(big.Int).Mul(big.NewInt(b), big.NewInt(c))
		if got := Small(a).plus(Small(b), Small(c)).wide(); got.Cmp(new(big.Int).Add(product, big.NewInt(a))) != 0 {
			t.Fatalf("plus = %v", got)
		}
		v, w := slices.Repeat(vector{Small(b)}, 9), slices.Repeat(vector{Small(c)}, 9)
		if got := v.dot(w).wide(); got.Cmp(product.Mul(product, big.NewInt(9))) != 0 {
			t.Fatalf("dot = %v", got)
		}
		divisor := new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b))
		if got := gcd(Small(a), Small(b)).wide(); got.Cmp(divisor) != 0 {
			t.Fatalf("gcd = %v", got)
		}
	})
}

func TestTheCheckerHasNoFloatsAndNoLibraries(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		testkit.Must(t, err)
		ast.Inspect(file, func(n ast.Node) bool {
			if spec, ok := n.(*ast.ImportSpec); ok {
				if path := spec.Path.Value; strings.Contains(path, ".") && !strings.HasSuffix(path, `/file/input"`) {
					t.Errorf("%s imports %s", name, path)
				}
			}
			if id, ok := n.(*ast.Ident); ok && strings.HasPrefix(strings.ToLower(id.Name), "float") {
				t.Errorf("%s uses %s", name, id.Name)
			}
			return true
		})
	}
}

// No file makes the reader or the checker panic, and writing keeps the verdict.
func FuzzCheck(f *testing.F) {
	for _, name := range append([]string{"v3-quantum", "v3-axioms", "v4-probabilities"}, fixtures...) {
		data, err := fixture(f, name).JSON()
		testkit.Must(f, err)
		f.Add(data)
	}
	for _, c := range []*Certificate{wideFork(f), bell(f), stratified(), quantumCHSH(), verma()} {
		data, err := c.JSON()
		testkit.Must(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := Read("f", data)
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
		defer cancel()
		complete, fault := Check(ctx, c)
		text, err := c.JSON()
		testkit.Must(t, err)
		back, err := Read("g", text)
		testkit.Must(t, err)
		again, other := Check(ctx, back)
		if ctx.Err() == nil && (again != complete || (other == nil) != (fault == nil)) {
			t.Fatalf("%v, %v became %v, %v", complete, fault, again, other)
		}
	})
}

func TestVersion2StillVerifies(t *testing.T) {
	if complete, err := Check(context.Background(), fixture(t, "v2-normal-form")); !complete || err != nil {
		t.Errorf("complete %v, %v", complete, err)
	}
}
