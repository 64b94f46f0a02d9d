package dag_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func Example() {
	g, _ := dag.New([]dag.Node{{Name: "A"}, {Name: "B"}, {Name: "C"}}, []dag.Edge{{From: 0, To: 2}, {From: 1, To: 2}})
	const a, b, c = 1, 2, 4
	fmt.Println(g.Separated(a, b, 0), g.Separated(a, b, c))
	// Output: true false
}

// openPath is the textbook definition, tried on every simple path.
func openPath(g *dag.Graph, path []int, goal int, given dag.Mask) bool {
	edges := g.Edges()
	has := func(from, to int) bool { return slices.Contains(edges, dag.Edge{From: from, To: to}) }
	var reachesGiven func(v int) bool
	reachesGiven = func(v int) bool {
		return given>>v&1 == 1 || slices.ContainsFunc(edges, func(e dag.Edge) bool { return e.From == v && reachesGiven(e.To) })
	}
	last := path[len(path)-1]
	if last == goal {
		return true
	}
	for next := range g.Nodes() {
		if slices.Contains(path, next) || !has(last, next) && !has(next, last) {
			continue
		}
		if len(path) > 1 {
			collider := has(path[len(path)-2], last) && has(next, last)
			if collider && !reachesGiven(last) || !collider && given>>last&1 == 1 {
				continue
			}
		}
		if openPath(g, append(slices.Clone(path), next), goal, given) {
			return true
		}
	}
	return false
}

func TestSeparationAgreesWithPaths(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		g := random.Graph(random.Source(t), 4, 2)
		for given := range dag.Mask(1 << 6) {
			for a := range 6 {
				for b := range a {
					if given&(1<<a|1<<b) == 0 && g.Separated(1<<a, 1<<b, given) == openPath(g, []int{a}, b, given) {
						t.Fatalf("%v: %d and %d given %b", g.Edges(), a, b, given)
					}
				}
			}
		}
	})
}

// The cycle shown is the shortest through the first node that lies on any.
func TestCycleIsShown(t *testing.T) {
	nodes := []dag.Node{{Name: "X"}, {Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}}
	for want, edges := range map[string][]dag.Edge{
		"[A B C A]":     {{0, 1}, {1, 2}, {2, 3}, {3, 1}},
		"[A B A]":       {{1, 2}, {2, 1}, {2, 0}, {0, 3}, {3, 4}, {4, 3}}, // X lies between two cycles
		"[A D A]":       {{1, 2}, {2, 3}, {3, 1}, {1, 4}, {4, 1}},
		"[X A B C D X]": {{0, 1}, {1, 2}, {2, 1}, {2, 3}, {3, 4}, {4, 0}},
		"[C C]":         {{0, 1}, {1, 0}, {3, 3}},
	} {
		_, err := dag.New(nodes, edges)
		if cycle, ok := errors.AsType[*dag.CycleError](err); !ok || fmt.Sprint(cycle.Cycle) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSymmetriesGenerateTheWholeGroup(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		g := random.Graph(random.Source(t), 3, 2)
		nodes, edges, want := g.Nodes(), g.Edges(), 0
		perm.Search(5, nil, func(p perm.Perm) bool {
			if len(p) == 5 && !slices.ContainsFunc(edges, func(e dag.Edge) bool {
				return !slices.Contains(edges, dag.Edge{From: p[e.From], To: p[e.To]})
			}) {
				want++
			}
			return len(p) < 5 && nodes[len(p)-1].Latent == nodes[p[len(p)-1]].Latent
		})
		group := perm.Orbit(perm.Identity(5), g.Symmetries(nil),
			func(p perm.Perm, q []int) perm.Perm { return p.Then(q) }, func(p perm.Perm) [5]int { return [5]int(p) })
		if len(group) != want {
			t.Fatalf("%v has %d symmetries, not %d", edges, want, len(group))
		}
	})
}

// The oracle lists all labelled structures, and counts their orbits.
func TestEnumerateYieldsEachStructureOnce(t *testing.T) {
	for n, want := range map[int][2]int{1: {1, 1}, 2: {4, 3 * 2}, 3: {46, 25 * 9}, 4: {2809, 543 * 114}} {
		graphs, err := dag.Enumerate(n, 99)
		testkit.Must(t, err)
		count, labelled := 0, map[string]int{}
		for g := range graphs {
			count++
			perm.Search(n, nil, func(p perm.Perm) bool {
				if len(p) < n {
					return true
				}
				children := make([]int, len(g.Nodes()))
				for _, e := range g.Edges() {
					if e.From < n {
						e.From = p[e.From]
					}
					children[e.From] |= 1 << p[e.To]
				}
				slices.Sort(children[n:])
				if other := labelled[fmt.Sprint(children)]; other != 0 && other != count {
					t.Fatalf("structures %d and %d on %d nodes are the same", other, count, n)
				}
				labelled[fmt.Sprint(children)] = count
				return false
			})
		}
		// Labelled DAGs times antichains of sets of two or more.
		if count != want[0] || len(labelled) != want[1] {
			t.Errorf("%d nodes: %d structures with %d labellings, want %v", n, count, len(labelled), want)
		}
	}
}

func TestEnumerateLimitsLatentNodes(t *testing.T) {
	graphs, err := dag.Enumerate(5, 0)
	testkit.Must(t, err)
	if got := len(slices.Collect(graphs)); got != 302 {
		t.Errorf("%d DAGs on five unlabelled nodes", got)
	}
}
