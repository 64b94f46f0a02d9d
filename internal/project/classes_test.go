package project

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/hull"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/project/spanned"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// hullOf states the cone of some points as they are, with every column kept.
func hullOf(points []exact.Row, width int) *cone.Problem {
	p := &cone.Problem{Names: make([]string, width+len(points)), Keep: make([]bool, width+len(points))}
	weights := perm.Identity(len(p.Keep))[width:]
	for col, entries := range exact.Transpose(points, width) {
		p.Keep[col] = true
		p.Equalities = append(p.Equalities, slices.Concat(exact.Unit(col).Neg(), entries.Rename(weights)))
	}
	for _, col := range weights {
		p.Inequalities = append(p.Inequalities, exact.Unit(col))
	}
	return p
}

func classesText(classes cone.Classes) string {
	var lines []string
	for _, class := range classes.List {
		lines = append(lines, fmt.Sprintln(class.Row, class.Size))
	}
	slices.Sort(lines)
	return fmt.Sprintln(classes.Order, lines)
}

func TestClassesDependOnNeitherTheMethodNorTheOrder(t *testing.T) {
	ctx, merged := context.Background(), 0
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 2 + rng.IntN(4)
		points := symmetricPoints(rng, dim)
		p := hullOf(points, 1+dim)
		p.Affine = true
		walk := finished(t, p, 1)
		if !walk.Walked() {
			return
		}
		rng.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
		p = hullOf(points, 1+dim)
		p.Affine = true
		other, err := Find(ctx, p, Options{Engine: Hull})
		testkit.Must(t, err)
		want, err := other.FacetClasses(ctx)
		testkit.Must(t, err)
		got := walk.Classes()
		if classesText(got) != classesText(want) || got.Count().String() != fmt.Sprint(len(other.Facets)) {
			t.Fatalf("of %d facets, got %swant %s", len(other.Facets), classesText(got), classesText(want))
		}
		if len(want.List) < len(other.Facets) {
			merged++
		}
	})
	if !testing.Short() && merged < 20 {
		t.Errorf("only %d polytopes had symmetries", merged)
	}
}

// Only one of the permutations that made the points is stated, so the walk has more symmetries.
func TestStatedClassesAreTheOrbits(t *testing.T) {
	ctx, finer := context.Background(), 0
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		dim := 2 + rng.IntN(3)
		points, moves := pointsAndMoves(rng, dim)
		p := hullOf(points, 1+dim)
		for _, move := range moves[:min(1, len(moves))] {
			p.Symmetries = append(p.Symmetries, slices.Concat(move, perm.Identity(len(p.Keep))[len(move):]))
		}
		walk := finished(t, p, 1)
		if !walk.Walked() {
			return
		}
		classes, err := walk.StatedClasses(ctx)
		testkit.Must(t, err)
		if len(classes.List) > walk.Parts() {
			finer++
		}
		var all exact.RowSet
		for _, class := range classes.List {
			var moved []exact.Row
			first := class.Row.Rename(walk.Problem().Columns)
			for _, member := range perm.Orbit(first, p.Symmetries, exact.Row.Rename, exact.Row.Hash) {
				moved = append(moved, walk.Problem().Import(member))
			}
			before := all.Len()
			for _, member := range moved {
				all.Add(member)
			}
			if class.Size.String() != fmt.Sprint(all.Len()-before) {
				t.Fatalf("a class of %s has %d members", class.Size, all.Len()-before)
			}
		}
		if !slices.EqualFunc(sorted(all.Rows()), sorted(listed(t, p, walk).Facets), exact.Row.Equal) {
			t.Fatal("the classes are not the facets")
		}
	})
	if !testing.Short() && finer < 10 {
		t.Errorf("only %d walks had classes to split", finer)
	}
}

// bell returns the vertices of a Bell test with two outcomes: 1, the outcomes and their products.
func bell(left, right int) (points []exact.Row) {
	for bits := range int64(1) << (left + right) {
		entries := []int64{1}
		for i := range left + right {
			entries = append(entries, bits>>i&1)
		}
		for k := range left * right {
			entries = append(entries, bits>>(k/right)&(bits>>(left+k%right))&1)
		}
		points = append(points, exact.RowOf(entries...))
	}
	return points
}

// The base of a frustum has only the sides for neighbours. They meet in an apex that the base does not exclude,
// so a walk from the base must go on, and find the top.
func TestAWalkDoesNotEndWhileAClassIsMissing(t *testing.T) {
	var points []exact.Row
	for k := range int64(12) {
		height := k / 4
		points = append(points, exact.RowOf(1, (3-height)*(1-k&1*2), (3-height)*(1-k&2), height))
	}
	p := hullOf(points, 4)
	search := spanned.New(p, lp.Backend{}, 1)
	search.DecomposeFrom = 1
	base, side := exact.RowOf(0, 0, 0, 1), exact.RowOf(3, 1, 0, -1)
	group := finished(t, p, 1).Findings().Group
	search.Resume(spanned.Findings{Visited: []exact.Row{base}, Pending: []exact.Row{side}, Group: group})
	testkit.Must(t, search.Run(context.Background()))
	if search.Count().String() != "6" {
		t.Errorf("there are %s facets", search.Count())
	}
}

// visits runs until so many classes are visited, and returns the counts that were reported.
func visits(t *testing.T, p *cone.Problem, path string, most int) (r *Result, counts []int) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	onProgress := func(p Progress) {
		if p.Method != string(cone.Spanned) {
			return
		}
		counts = append(counts, p.Done)
		if p.Done >= most {
			cancel()
		}
	}
	r, err := Find(ctx, p, Options{Threads: 1, Checkpoint: path, OnProgress: onProgress})
	if !Stopped(err) {
		testkit.Must(t, err)
	}
	return r, counts
}

// A hull with a repeated coordinate is flat, which its polar has not found out when the run stops.
func TestAStoppedWalkGivesValidClassesOfAFlatHull(t *testing.T) {
	var points []exact.Row
	for _, point := range bell(3, 3) {
		entries := point.Dense(16)
		points = append(points, slices.Insert(entries, 1, entries[1]).Sparse())
	}
	p := hullOf(points, 17)
	r, _ := visits(t, p, filepath.Join(t.TempDir(), "saved"), 1)
	classes, err := r.FacetClasses(context.Background())
	testkit.Must(t, err)
	d := r.Description()
	if r.Complete || len(d.Equalities) != 1 || len(classes.List) == 0 {
		t.Fatalf("complete %v, with %d equalities and %d classes", r.Complete, len(d.Equalities), len(classes.List))
	}
	for _, class := range classes.List {
		d.Inequalities = append(d.Inequalities, class.Row.Rename(r.Problem.Columns))
	}
	for _, row := range d.Inequalities {
		if !row.Dense(17).Satisfies(points) {
			t.Errorf("%v is negative at a vertex", row)
		}
	}
}

func TestClassesAreUnderAffineMapsAlsoWithLongDenominators(t *testing.T) {
	vertices := []exact.Row{exact.RowOf(1), exact.RowOf(10007, 1), exact.RowOf(10009, 0, 1), exact.RowOf(20015, 1, 1)}
	ofVertices, err := spanned.ClassesOfGenerators(context.Background(), vertices)
	testkit.Must(t, err)
	p := hullOf(vertices, 3)
	p.Affine = true
	r, err := Find(context.Background(), p, Options{})
	testkit.Must(t, err)
	ofFacets, err := r.FacetClasses(context.Background())
	testkit.Must(t, err)
	if !ofVertices.Order.IsOne() || !ofFacets.Order.IsOne() {
		t.Errorf("an irregular quadrilateral has %s and %s symmetries", ofVertices.Order, ofFacets.Order)
	}
}

func TestAWalkResumesByClasses(t *testing.T) {
	p, path := hullOf(bell(3, 3), 16), filepath.Join(t.TempDir(), "saved")
	if r, _ := visits(t, p, path, 1); r.Complete || !r.Walked() {
		t.Fatal("the walk was not stopped")
	}
	fixture, err := os.ReadFile("testdata/v2-bell3322.checkpoint")
	testkit.Must(t, err)
	stored := filepath.Join(t.TempDir(), "stored")
	testkit.Must(t, os.WriteFile(stored, fixture, 0o666))
	if r, _ := visits(t, p, stored, 100); r.Unlisted().Count().String() != "684" {
		t.Errorf("from the fixture there are %s facets", r.Unlisted().Count())
	}
	if r, counts := visits(t, p, path, 100); r.Unlisted().Count().String() != "684" || slices.Contains(counts, 0) {
		t.Errorf("there are %s facets, after the visits %v", r.Unlisted().Count(), counts)
	}

	// Visits under other symmetries do not count.
	problem := checkpoint.Identify(polarOf(p, Options{}))
	state, err := checkpoint.Load(path, problem)
	testkit.Must(t, err)
	state.Classes = &checkpoint.Walk{Visited: state.Classes.Visited[:1], Group: "another"}
	testkit.Must(t, checkpoint.Save(path, problem, state))
	if r, _ := visits(t, p, path, 100); r.Unlisted().Count().String() != "684" {
		t.Errorf("under other symmetries there are %s facets", r.Unlisted().Count())
	}

	state.Classes.Pending = []checkpoint.Row{checkpoint.Row(exact.Unit(16))}
	testkit.Must(t, checkpoint.Save(path, problem, state))
	_, err = Find(context.Background(), p, Options{Checkpoint: path})
	if err == nil || !strings.Contains(err.Error(), "uses a column") {
		t.Errorf("a facet on a weight gives %v", err)
	}
}

// symmetricRows states a polyhedron whose rows are closed under permutations that may or may not keep the kept columns.
func symmetricRows(rng *rand.Rand) *cone.Problem {
	dim := 3 + rng.IntN(3)
	p := &cone.Problem{Names: make([]string, 1+dim), Keep: make([]bool, 1+dim), Affine: true}
	for col := range dim - rng.IntN(2) {
		p.Keep[col] = true
	}
	p.Inequalities = append(symmetricPoints(rng, dim), exact.Unit(0))
	for col := 1; col <= dim; col++ {
		atMostOne := slices.Concat(exact.Unit(0), exact.Unit(col).Neg())
		p.Inequalities = append(p.Inequalities, atMostOne)
	}
	return p
}

func TestFoundSymmetriesKeepTheProjection(t *testing.T) {
	ctx, found, path := context.Background(), 0, filepath.Join(t.TempDir(), "saved")
	testkit.Check(t, 60, func(t *rapid.T) {
		p := symmetricRows(random.Source(t))
		want, err := Run(ctx, p, Options{Engine: Elimination})
		testkit.Must(t, err)
		group, err := spanned.Symmetries(ctx, want.Problem, 2)
		testkit.Must(t, err)
		if len(group) == 0 {
			return
		}
		found++
		var images exact.RowSet
		for _, facet := range want.Facets {
			_, err := group.Close(ctx, &images, facet)
			testkit.Must(t, err)
		}
		if images.Len() != len(want.Facets) {
			t.Fatalf("%d facets have %d images", len(want.Facets), images.Len())
		}

		options, err := Options{Engine: Hull}.complete()
		testkit.Must(t, err)
		c, err := prepare(ctx, p, p, nil, options, lp.Backend{})
		testkit.Must(t, err)
		visited := hull.Findings{Visited: want.Facets}
		c.inner, c.outer = hull.NewLog(visited), hull.NewLog(visited)
		c.adopt(group)
		if len(c.inner.Findings().Visited)+len(c.outer.Findings().Visited) > 0 {
			t.Fatal("a class may count as visited several times")
		}
		c.outer = hull.NewLog(hull.Findings{})
		got, err := c.run(ctx)
		testkit.Must(t, err)
		requireSame(t, got.Description(), want.Description())
		if len(got.Problem.Symmetries()) > 0 {
			t.Fatal("a certificate would rely on symmetries that it does not state")
		}

		// The findings are by classes, so their symmetries must come back with them.
		if found > 3 {
			return
		}
		testkit.Must(t, checkpoint.Save(path, checkpoint.Identify(p), c.state()))
		options.Checkpoint = path
		resumed, err := prepare(ctx, p, p, nil, options, lp.Backend{})
		testkit.Must(t, err)
		if fmt.Sprint(resumed.symmetric.Symmetries()) != fmt.Sprint(group) {
			t.Fatalf("the symmetries come back as %v, and not %v", resumed.symmetric.Symmetries(), group)
		}
	})
	if !testing.Short() && found < 10 {
		t.Errorf("only %d problems had symmetries", found)
	}
}
