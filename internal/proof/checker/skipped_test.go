package checker

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/testkit"
)

// edgesByDefinition tries every third ray.
func edgesByDefinition(tight []bitset, n, leastShared int) (neighbours []int) {
	for p := range tight {
		adjacent := p != n && sharedCount(tight[n], tight[p]) >= leastShared
		for third := range tight {
			if third != n && third != p && tight[third].holdsShared(tight[n], tight[p]) {
				adjacent = false
			}
		}
		if adjacent {
			neighbours = append(neighbours, p)
		}
	}
	return neighbours
}

func TestNeighboursAreThoseWithNoThirdRay(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		var tight []bitset
		for _, mask := range rapid.SliceOfN(rapid.Uint8(), 1, 12).Draw(t, "sets") {
			tight = append(tight, bitset{uint64(mask & 15), uint64(mask >> 4)})
		}
		leastShared := rapid.IntRange(-1, 3).Draw(t, "least")
		got := slices.Sorted(slices.Values(newEdgeFinder(tight, leastShared).neighbours(0)))
		if want := edgesByDefinition(tight, 0, leastShared); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// randomHull returns some points of a coarse grid, and the facets of their hull.
func randomHull(rng *rand.Rand, dim int) (facets, points side) {
	for class := range dim + 2 + rng.IntN(8) {
		v := vector{one}
		for range dim - 1 {
			v = append(v, Small(rng.Int64N(3)))
		}
		points.members = append(points.members, member{vector: v, class: class})
	}
	dual, _ := doubleDescription(context.Background(), points, side{}, dim, 1<<20)
	for class, normal := range dual.rays {
		facets.members = append(facets.members, member{vector: normal, class: class})
	}
	facets.linear = kernel(dim, nil, points.members, 0)
	return facets, points
}

func withTight(bounds, span side) (side, side) {
	span.members = slices.Clone(span.members)
	for i, m := range span.members {
		span.members[i].tight = tightAt(m.vector, bounds)
	}
	return keepExtreme(bounds, span)
}

// checkSkipping visits all generators but the first few, and checks the candidates of those.
// It reports false if they span too little for that.
func checkSkipping(bounds, span side, dim, count int) (applies bool, err error) {
	w := (&audit{ctx: context.Background()}).newWalker(bounds, span, dim, 0)
	if count >= len(span.members) || w.kernelOf(span.members[:count]) > w.codimension {
		return false, nil
	}
	candidates, _ := w.facetsOf(span.members[:count], 1<<20)
	if err := w.checkCandidates(candidates, slices.Clone(span.members[count:])); err != nil {
		return true, err
	}
	return true, w.visitAll(classesOf(span)[count:])
}

// With a vertex or a facet left out, the check must fail wherever the gap is: also among the skipped.
func TestSkippedGeneratorsHideNothing(t *testing.T) {
	tried := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		dim := 3 + rng.IntN(3)
		facets, vertices := withTight(randomHull(rng, dim))
		count := max(len(vertices.members)-2-rng.IntN(3), 0)
		if _, err := checkSkipping(facets, vertices, dim, count); err != nil {
			t.Fatal("a whole hull is refused")
		}
		if rng.IntN(2) == 0 {
			k := rng.IntN(len(vertices.members))
			vertices.members = slices.Delete(vertices.members, k, k+1)
		} else {
			k := rng.IntN(len(facets.members))
			facets.members = slices.Delete(facets.members, k, k+1)
		}
		facets, vertices = withTight(facets, vertices)
		// findRays refuses a cone with a line that is not listed, before any walk.
		if len(kernel(dim, facets.linear, facets.members, 0)) > 0 {
			return
		}
		if applies, err := checkSkipping(facets, vertices, dim, count); applies {
			tried++
			if !errors.Is(err, errMissing) {
				t.Fatalf("got %v", err)
			}
		}
	})
	if tried < 10 {
		t.Errorf("only %d cases applied", tried)
	}
}

// Each vertex of the cube's dual lies on half the facets, so a walk skips all but one by their hull.
func TestAWalkMissesNoFacetAmongTheSkipped(t *testing.T) {
	a := &audit{ctx: context.Background()}
	vertices, facets := cube(9)
	bounds, span := withTight(facets, vertices)
	if visited, _ := a.newWalker(bounds, span, 10, 0).skip(classesOf(span)); len(visited) != 1 {
		t.Errorf("%d vertices are visited", len(visited))
	}
	testkit.Must(t, a.walk(bounds, span, 10, 0))
	// These are opposite, so one of them avoids the visited vertex.
	for _, k := range []int{0, 511} {
		fewer := side{members: slices.Delete(slices.Clone(facets.members), k, k+1)}
		bounds, span = withTight(fewer, vertices)
		if err := a.walk(bounds, span, 10, 0); !errors.Is(err, errMissing) {
			t.Errorf("without facet %d: %v", k, err)
		}
	}
}
