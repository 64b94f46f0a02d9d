package district_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

func parse(t rapid.TB, edges string) *structure.Spec {
	spec, err := graph.Parse("test", []byte("dag { "+edges+" }"))
	testkit.Must(t, err)
	return spec
}

func TestDistricts(t *testing.T) {
	for edges, want := range map[string]string{
		"X -> A <-> B <- Y":                          "A,B|X,Y exact conditional",
		"A -> B -> C -> D; B <-> D":                  "B,D|A,C exact",
		"A <-> B <-> C <-> A":                        "A,B,C| trivial conditional",
		"X -> A <-> B <-> C <- Z":                    "A,B,C|X,Z conditional",
		"X -> A; X -> B; A <-> B":                    "",
		"Z -> X -> Y; X <-> Y; W -> X; W -> Y":       "X,Y|Z,W exact conditional",
		"L [latent]; L -> A; L -> B; L -> C; X -> A": "",
	} {
		spec := parse(t, edges)
		got := ""
		for _, d := range district.Of(spec.Graph, spec.Observed(), 0) {
			if len(d.Nodes) == 1 {
				continue
			}
			got += strings.Join(d.Members().Names(spec.Variables), ",") + "|" + strings.Join(d.GivenSet().Names(spec.Variables), ",")
			for i, word := range []string{" exact", " trivial", " conditional"} {
				if []bool{d.Exact, d.Trivial(), d.Conditional()}[i] {
					got += word
				}
			}
		}
		if got != want {
			t.Errorf("%s gives %q", edges, got)
		}
	}
}

// plainStrategies lists every function of every node, and so each strategy many times.
func plainStrategies(p *district.Polytope) map[string]bool {
	found := map[string]bool{}
	var tables []map[string]int
	var choose func(context, place int, values map[int]int, strategy district.Strategy)
	choose = func(context, place int, values map[int]int, strategy district.Strategy) {
		if context == len(p.Contexts) {
			found[strategy.Key()] = true
			return
		}
		if place == len(p.Nodes) {
			own := make([]int, len(p.Nodes))
			for i, v := range p.Nodes {
				own[i] = values[v]
			}
			choose(context+1, 0, map[int]int{}, append(slices.Clip(strategy), int32(p.Outcome(own))))
			return
		}
		for i, v := range p.Given {
			values[v] = p.Contexts[context][i]
		}
		key := ""
		for parent := range p.Parents[place].Members() {
			key += fmt.Sprint(values[parent], " ")
		}
		fixed, known := tables[place][key]
		for value := range p.Sizes[place] {
			if !known || value == fixed {
				tables[place][key] = value
				values[p.Nodes[place]] = value
				choose(context, place+1, values, strategy)
			}
		}
		if !known {
			delete(tables[place], key)
		}
	}
	for range p.Nodes {
		tables = append(tables, map[string]int{})
	}
	choose(0, 0, map[int]int{}, nil)
	return found
}

func TestStrategiesHullAndOracleAgreeWithPlainLists(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		p := randomPolytope(rng, 2000)
		h := district.NewHull(p)
		want := plainStrategies(p)
		weights := make([]int64, p.Cells())
		for cell := range weights {
			weights[cell] = rng.Int64N(21) - 10
		}

		var points []exact.Row
		best := int64(math.MinInt64)
		for s := range p.Strategies() {
			if !want[s.Key()] {
				t.Fatalf("%v is no strategy, or comes twice", s)
			}
			delete(want, s.Key())
			points = append(points, p.Point(s))
			score := int64(0)
			for context, outcome := range s {
				score += weights[p.Cell(context, int(outcome))]
			}
			best = max(best, score)
			for _, row := range h.Equalities() {
				if !p.At(row, s).IsZero() {
					t.Fatalf("%v breaks the equality %v", s, row)
				}
			}
		}
		var simplex []exact.Row
		for _, s := range h.Simplex() {
			simplex = append(simplex, p.Point(s))
			if !slices.ContainsFunc(points, p.Point(s).Equal) {
				t.Fatalf("%v, in the simplex, is no strategy", s)
			}
		}
		rank := exact.Span(points).Rank()
		if len(want) > 0 || rank != h.Dimension()+1 || exact.Span(simplex).Rank() != rank ||
			exact.Span(h.Equalities()).Rank() != 1+p.Cells()-rank || len(h.Equalities()) != 1+p.Cells()-rank {
			t.Fatalf("%d strategies are missed; rank %d, dimension %d", len(want), rank, h.Dimension())
		}
		found, err := district.Best(context.Background(), p, weights, 3)
		if err != nil || found[0].Score != best {
			t.Fatalf("the best score is %d, not %d", best, found[0].Score)
		}
	})
}

func TestMinimumRefusesWhatCouldOverflow(t *testing.T) {
	p := randomPolytope(rand.New(rand.NewPCG(1, 1)), 2000)
	var row exact.Row
	for cell := range p.Cells() {
		row = append(row, exact.Term{Col: 1 + cell, Val: exact.NewInt(math.MaxInt64 / 2)})
	}
	if least, fits, _ := p.Minimum(t.Context(), row); fits {
		t.Errorf("got %v", least)
	}
}
