package polyfile

import (
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// Every engine must write the same generators. cddlib must find no more of them
// than that, and their hull must be the projection.
func TestGeneratorsAgreeWithCddlib(t *testing.T) {
	cdd, ctx := testkit.Tool(t, "cddexec_gmp"), t.Context()
	convert := func(t *rapid.T, in []byte) *Job {
		cmd := exec.Command(cdd, "--rep")
		cmd.Stdin = strings.NewReader(string(in))
		out, err := cmd.Output()
		testkit.Must(t, err)
		job, err := Read("cddlib", append([]byte("H"), out[strings.LastIndex(string(out), "-representation\n"):]...))
		testkit.Must(t, err)
		return job
	}
	testkit.Check(t, 150, func(t *rapid.T) {
		rng := random.Source(t)
		n := 1 + rng.IntN(5)
		s, keep := polyhedron.System{Variables: Numbered(n)}, rng.Perm(n)[:1+rng.IntN(n)]
		for range rng.IntN(9) {
			entries := []int64{rng.Int64N(5) - 1}
			for range n {
				entries = append(entries, rng.Int64N(5)-2)
			}
			s.Constraints = append(s.Constraints, cone.Constraint{Row: exact.RowOf(entries...), Equality: rng.IntN(8) == 0})
		}
		var p *polyhedron.Projection
		var g *polyhedron.Generators
		var ext []byte
		for _, engine := range []project.Engine{project.Elimination, project.Hull} {
			var err error
			p, err = polyhedron.Project(ctx, s, keep, project.Options{Engine: engine})
			testkit.Must(t, err)
			g, err = p.Generators(ctx)
			testkit.Must(t, err)
			got := Document{System: p.System}.Ext(g)
			if ext != nil && string(got) != string(ext) {
				t.Fatalf("the engines give\n%s\nand\n%s", ext, got)
			}
			ext = got
		}
		if p.Empty != (len(g.Vertices) == 0) {
			t.Fatalf("empty is %v for\n%s", p.Empty, ext)
		} else if p.Empty {
			return
		}
		// Without the row 1 ≥ 0, cddlib leaves out the apex of a cone.
		known := Document{System: p.System}
		known.Constraints = append([]cone.Constraint{{Row: exact.Unit(0)}}, p.Constraints...)
		if want := len(convert(t, known.Ine()).Constraints); len(g.Lines)+len(g.Vertices)+len(g.Rays) != want {
			t.Fatalf("cddlib has %d rows, not\n%s", want, ext)
		}
		var minimal [2]string
		for i, system := range []polyhedron.System{p.System, convert(t, ext).System} {
			system.Variables = p.Variables
			q, err := polyhedron.Project(ctx, system, perm.Identity(len(keep)), project.Options{})
			testkit.Must(t, err)
			minimal[i] = string(Document{System: q.System}.Text())
		}
		if minimal[0] != minimal[1] {
			t.Fatalf("the hull of\n%s\nis\n%s\nnot\n%s", ext, minimal[1], minimal[0])
		}
	})
}
