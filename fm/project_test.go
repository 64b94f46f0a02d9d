package fm_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func projection(t rapid.TB, s fm.System, keep []int, o fm.Options) *fm.Projection {
	t.Helper()
	p, err := fm.Project(context.Background(), s, keep, o)
	testkit.Must(t, err)
	return p
}

func text(t rapid.TB, s fm.System, keep []int, o fm.Options) string {
	t.Helper()
	return strings.ReplaceAll(strings.TrimSpace(string(polyfile.Document{System: fm.Sparse(projection(t, s, keep, o).System)}.Text())), "\n", "; ")
}

func everyMethod() []fm.Options {
	methods := []fm.Options{{Engine: fm.Auto}, {Engine: fm.Hull}, {Epoch: 1}, {Epoch: 100, Order: fm.Fixed}}
	for _, prune := range []fm.Prune{fm.PruneAdjacency, fm.PruneLP, fm.PruneImbert} {
		for _, o := range []fm.Options{{Order: fm.Fixed}, {Order: fm.Random, Seed: 7}, {Order: fm.Greedy}, {Order: fm.LookAhead}, {Depth: 2}} {
			o.Prune = prune
			methods = append(methods, o)
		}
	}
	return methods
}

func TestWorkedAndDegenerateExamples(t *testing.T) {
	box := "x1>=-2; x1<=2; x2>=-2; x2<=2; x3>=-2; x3<=2; 6x1-x2+2x3<=4; x1+x2-x3<=-1"
	for _, c := range []struct {
		name, system string
		keep         []int
		want         string
	}{
		{"the paper's ray", "2x1-3x2>=1; 5x1+3x2>=1; 8x1-3x2>=1; x1>=0; 3x2>=0", []int{0}, "2 x1 >= 1"},
		{"its other axis", "2x1-3x2>=1; 5x1+3x2>=1; 8x1-3x2>=1; x1>=0; 3x2>=0", []int{1}, "x2 >= 0"},
		{"the box's shadow", box, []int{0, 1}, "x1 >= -2; x2 <= 2; x2 >= -2; x1 + x2 <= 1; 8 x1 + x2 <= 2"},
		{"the infeasible system", "x1>=1; x1<=-1; x2>=-1; x2<=1", []int{1}, "-1 >= 0"},
		{"the counter-example", "-x2+x1<=0; x2+x3<=0; -x2+x3+x4-x1<=0; x2-x3-x4+x1<=0", []int{0, 2}, "x1 + x3 <= 0"},
		{"no rows", "", []int{0, 1}, ""},
		{"the whole space", "x1+x2>=3", []int{0}, ""},
		{"everything eliminated", box, nil, ""},
		{"everything eliminated from nothing", "x1+x2<=0; x1>=1; x2>=0", nil, "-1 >= 0"},
		{"nothing eliminated", "x1>=0; 2x1>=-1; 3x1>=0; 0x1<=4", []int{0, 1, 2, 3}, "x1 >= 0"},
		{"contradictory equalities", "x1+x2==1; 2x1+2x2==3", []int{2}, "-1 >= 0"},
		{"duplicate equalities", "x1+x2==1; 2x1+2x2==2; x2>=0", []int{0, 1}, "x1 + x2 = 1; x1 <= 1"},
		{"a hidden equality", "x1<=x3; x3<=x2; x2<=x1", []int{0, 1}, "x1 - x2 = 0"},
		{"a single point", "x1>=1/3; x1+x2<=1/3; x2>=0", []int{0}, "3 x1 = 1"},
		{"empty but with a recession cone", "x1-x2>=1; x2-x1>=0; x3>=0", []int{2}, "-1 >= 0"},
		{"wild sizes", "1e-400x1<=x2; 1e400x2<=3; x1<=3.000000000000000000000000001", []int{0}, "x1 <= 3"},
	} {
		job, err := polyfile.Read(c.name, []byte("DIM=4\nINEQUALITIES_SECTION\n"+strings.ReplaceAll(c.system, ";", "\n")+"\nEND"))
		testkit.Must(t, err)
		for _, o := range everyMethod() {
			if got := text(t, fm.Dense(job.System), c.keep, o); got != c.want {
				t.Errorf("%s with %+v:\ngot  %s\nwant %s", c.name, o, got, c.want)
				break
			}
		}
	}
}

func randomSystem(rng *rand.Rand) (s fm.System, keep []int) {
	n := 2 + rng.IntN(6)
	s.Variables = polyfile.Numbered(n)
	lowest := rng.Int64N(3) - 1
	for range rng.IntN(2*n + 3) {
		v := make([]int64, n)
		for range 3 {
			v[rng.IntN(n)] = rng.Int64N(7) - 3
		}
		c := atLeast(-lowest-rng.Int64N(4), v...)
		c.Equality = rng.IntN(25) == 0
		s.Constraints = append(s.Constraints, c)
	}
	keep = rng.Perm(n)[:rng.IntN(min(n, 4))+rng.IntN(2)]
	slices.Sort(keep)
	return s, keep
}

func TestEveryMethodGivesOneAnswer(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		s, keep := randomSystem(random.Source(t))
		want := text(t, s, keep, fm.Options{})
		for _, o := range everyMethod() {
			if got := text(t, s, keep, o); got != want {
				t.Fatalf("%+v:\ngot  %s\nwant %s", o, got, want)
			}
		}
	})
}

func TestRewritingTheSystemChangesNothing(t *testing.T) {
	methods := everyMethod()
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := random.Source(t)
		s, keep := randomSystem(rng)
		// Variable n is new, and pinned to 0.
		n := len(s.Variables)
		to := rng.Perm(n + 1)
		pin := make([]int64, n+1)
		pin[to[n]] = 1
		other := fm.System{Variables: polyfile.Numbered(n + 1), Constraints: []fm.Constraint{atLeast(0, pin...)}}
		pin[to[n]] = -1
		other.Constraints = append(other.Constraints, atLeast(0, pin...))
		for _, c := range s.Constraints {
			for range 1 + rng.IntN(2) {
				k := big.NewRat(1+rng.Int64N(1e12), 1+rng.Int64N(9))
				d := fm.Constraint{Constant: new(big.Rat).Mul(k, c.Constant), Coefficients: make([]*big.Rat, n+1), Equality: c.Equality}
				for i, v := range append(slices.Clone(c.Coefficients), big.NewRat(rng.Int64N(3), 1)) {
					d.Coefficients[to[i]] = new(big.Rat).Mul(k, v)
				}
				other.Constraints = append(other.Constraints, d)
			}
		}
		rng.Shuffle(len(other.Constraints), func(i, j int) {
			other.Constraints[i], other.Constraints[j] = other.Constraints[j], other.Constraints[i]
		})
		var moved []int
		for _, i := range keep {
			moved = append(moved, to[i])
		}
		a, b := projection(t, s, keep, fm.Options{}), projection(t, other, moved, methods[rng.IntN(len(methods))])
		requireSameSet(t, a, b.System)
		if len(a.Constraints) != len(b.Constraints) {
			t.Fatalf("%d rows became %d", len(a.Constraints), len(b.Constraints))
		}
	})
}

// requireSameSet compares normal forms, which depend on the order of columns.
func requireSameSet(t rapid.TB, p *fm.Projection, s fm.System) {
	t.Helper()
	all := make([]int, len(p.Variables))
	for i := range all {
		all[i] = i
	}
	s.Variables = p.Variables
	if got, want := text(t, s, all, fm.Options{}), text(t, p.System, all, fm.Options{}); got != want {
		t.Fatalf("got  %s\nwant %s", got, want)
	}
}

func TestPointSolvesTheSystem(t *testing.T) {
	found := map[bool]int{}
	testkit.Check(t, 200, func(t *rapid.T) {
		s, _ := randomSystem(random.Source(t))
		point, ok, err := fm.Point(context.Background(), s, fm.Options{})
		testkit.Must(t, err)
		if found[ok]++; ok == projection(t, s, nil, fm.Options{Prune: fm.PruneLP}).Empty {
			t.Fatalf("solvable = %v", ok)
		}
		for _, c := range s.Constraints {
			v := new(big.Rat).Set(c.Constant)
			for i, x := range point {
				v.Add(v, new(big.Rat).Mul(x, c.Coefficients[i]))
			}
			if ok && (v.Sign() < 0 || c.Equality && v.Sign() != 0) {
				t.Fatalf("%v breaks %v", point, c)
			}
		}
	})
	if len(found) != 2 {
		t.Errorf("one-sided cases: %v", found)
	}
}

// cddlib finds the points and rays, which project by dropping columns, and then
// their hull.
func TestAgreesWithCddlib(t *testing.T) {
	cdd := testkit.Tool(t, "cddexec_gmp")
	convert := func(t *rapid.T, in string) string {
		cmd := exec.Command(cdd, "--rep")
		cmd.Stdin = strings.NewReader(in)
		out, err := cmd.Output()
		testkit.Must(t, err)
		return string(out[strings.LastIndex(string(out), "-representation\n")-1:])
	}
	testkit.Check(t, 100, func(t *rapid.T) {
		s, keep := randomSystem(random.Source(t))
		s.Constraints = append(s.Constraints, atLeast(-1)) // so that cddlib lists the apex of a cone
		p := projection(t, s, keep, fm.Options{})
		// The generators are a matrix in the same layout, so the reader can carry them.
		generators, err := polyfile.Read("cddlib", []byte("H"+convert(t, string(polyfile.Document{System: fm.Sparse(s)}.Ine()))[1:]))
		testkit.Must(t, err)
		if empty := len(generators.Constraints) == 0; empty != p.Empty {
			t.Fatalf("empty: cddlib says %v", empty)
		} else if empty || len(keep) == 0 {
			return
		}
		generators.Variables = p.Variables
		for k, g := range generators.Constraints {
			generators.Constraints[k].Row, _ = g.Row.Split(1)
			for place, i := range keep {
				generators.Constraints[k].Row = exact.Combine(exact.One, generators.Constraints[k].Row, g.Row.At(i+1), exact.Unit(place+1))
			}
		}
		hull, err := polyfile.Read("cddlib", []byte(convert(t, "V"+string(polyfile.Document{System: generators.System}.Ine())[1:])))
		testkit.Must(t, err)
		requireSameSet(t, p, fm.Dense(hull.System))
	})
}

func readJob(t *testing.T, path string) *polyfile.Job {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) && strings.HasPrefix(path, outside) {
		t.Skip("the sample files of cddlib and PORTA are not beside the repository")
	}
	testkit.Must(t, err)
	job, err := polyfile.Read(path, data)
	testkit.Must(t, err)
	return job
}

func TestRandomPolyhedra(t *testing.T) {
	for i, want := range []int{260, 60, 142, 145, 103, 80} {
		job := readJob(t, fmt.Sprintf("testdata/random%d.ine", i+1))
		p := projection(t, fm.Dense(job.System), job.Keep, fm.Options{Engine: fm.Hull})
		if len(p.Constraints) != want {
			t.Errorf("random%d has %d facets, not %d", i+1, len(p.Constraints), want)
		}
		if !testing.Short() {
			requireSameSet(t, p, projection(t, fm.Dense(job.System), job.Keep, fm.Options{Engine: fm.Elimination}).System)
		}
	}
}

const outside = "../../shared/outside"

func TestOutsideSamples(t *testing.T) {
	for name, want := range map[string]int{"project1": 14, "project2": 86} {
		job := readJob(t, filepath.Join(outside, name+".ine"))
		p := projection(t, fm.Dense(job.System), job.Keep, fm.Options{})
		requireSameSet(t, p, fm.Dense(readJob(t, filepath.Join(outside, name+"res.ine")).System))
		if len(p.Constraints) != want {
			t.Errorf("%s has %d rows, not %d", name, len(p.Constraints), want)
		}
	}
	job := readJob(t, filepath.Join(outside, "example.ieq"))
	if len(job.Constraints) != 6 || len(job.Bounds) != 10 || !slices.Equal(job.Eliminate, []int{2, 0, 4}) {
		t.Errorf("example.ieq reads as %+v", job)
	}
}

func TestDeepLookAheadSeesTheEnd(t *testing.T) {
	job := readJob(t, "testdata/random2.ine")
	job.Constraints = job.Constraints[:36]
	afterTwo := func(o fm.Options) (kept int) {
		ctx, cancel := context.WithCancel(context.Background())
		o.OnStep = func(s fm.Step) {
			if s.Number == 2 {
				kept = s.Kept
				cancel()
			}
		}
		_, _ = fm.Project(ctx, fm.Dense(job.System), []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, o)
		cancel()
		return kept
	}
	// The best pair, by trying them all.
	best := 1 << 30
	for _, a := range job.Variables[10:] {
		for _, b := range job.Variables[10:] {
			best = min(best, afterTwo(fm.Options{Replay: []string{a, b}}))
		}
	}
	var first string
	projection(t, fm.Dense(job.System), []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, fm.Options{Depth: 2, OnStep: func(s fm.Step) {
		if s.Number == 1 {
			first = s.Variable
		}
	}})
	if got := afterTwo(fm.Options{Replay: []string{first}}); got != best {
		t.Errorf("starting with %s leads to %d rows, not %d", first, got, best)
	}
}

func TestCertificatesVerify(t *testing.T) {
	methods := everyMethod()
	testkit.Check(t, 400, func(t *rapid.T) {
		rng := random.Source(t)
		s, keep := randomSystem(rng)
		rng.Shuffle(len(keep), func(i, j int) { keep[i], keep[j] = keep[j], keep[i] })
		for _, o := range []fm.Options{{Engine: fm.Hull}, methods[rng.IntN(len(methods))]} {
			p := projection(t, s, keep, o)
			data, err := p.Certificate(context.Background())
			testkit.Must(t, err)
			c, err := checker.Read("c", data)
			testkit.Must(t, err)
			if complete, err := checker.Check(context.Background(), c); !complete || err != nil {
				t.Fatalf("%s: complete %v, %v\n%s", p.Method, complete, err, data)
			}
			if len(c.Lines) > 0 && !p.Empty {
				k := rng.IntN(len(c.Lines))
				c.Lines = slices.Delete(c.Lines, k, k+1)
				if _, err := checker.Check(context.Background(), c); err == nil {
					t.Fatalf("%s: line %d is not missed\n%s", p.Method, k, data)
				}
			}
		}
	})
}
