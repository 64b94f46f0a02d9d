package causalent_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/causalent/causalent"
	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal/implied"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

// drawSpec draws a graph on some observed nodes. If setting is not empty, it is a setting X that is a parent of those.
// It returns nil if the spec is too large for a quick test.
func drawSpec(t *rapid.T, rng *rand.Rand, observed int, setting string) *structure.Spec {
	g := random.Graph(rng, observed, rng.IntN(3))
	names := structure.NamesOf(g)
	var edges []string
	for _, e := range g.Edges() {
		edges = append(edges, names[e.From]+" -> "+names[e.To])
	}
	list := func(key string, items []string) string {
		text, _ := json.Marshal(append([]string{}, items...))
		return key + " = " + string(text) + "\n"
	}
	text := list("latent", names[observed:])
	if len(names) > observed && rng.IntN(3) == 0 {
		text += list("quantum", names[observed:])
	}
	shown := slices.Clone(names[:observed])
	if setting != "" {
		shown = append(shown, "X")
		edges = append(edges, "X -> "+setting)
		text += "settings = { X = 2 }\n"
	}
	spec, err := graph.Parse("drawn", []byte(text+list("observed", shown)+list("edges", edges)))
	testkit.Must(t, err)
	if len(spec.Variables) > 7 {
		return nil
	}
	if _, err := model.ForCone(spec); err != nil {
		return nil
	}
	return spec
}

// drawKeep draws marginals, or bare coordinates, of some variables. The specs must all have an entropy for each.
func drawKeep(rng *rand.Rand, among entropy.Set, specs ...*structure.Spec) []entropy.Set {
	kept := structure.Coordinates{}
	closed := rng.IntN(2) == 0
	for range 2 + rng.IntN(3) {
		set := among & entropy.Set(rng.Uint32()|rng.Uint32())
		if set.Len() > 4 || slices.ContainsFunc(specs, func(s *structure.Spec) bool { return s.Coexist(set) != nil }) {
			continue
		}
		for _, subset := range structure.SubsetsOf(set) {
			if len(kept) < 14 && (closed || rng.IntN(3) > 0) {
				kept[subset] = true
			}
		}
	}
	if len(kept) == 0 {
		return specs[0].Keep
	}
	return kept.Sorted()
}

func inputOf(spec *structure.Spec) causalent.Input {
	return causalent.Input{Spec: (*instances.Spec)(spec)}
}

func TestImplicationsSpeakOfWhatIsKept(t *testing.T) {
	var cases, lines, separations int
	testkit.Check(t, 25, func(t *rapid.T) {
		rng := random.Source(t)
		spec := drawSpec(t, rng, 3+rng.IntN(2), []string{"", "", "A", "A, B"}[rng.IntN(4)])
		if spec == nil {
			return
		}
		if among := []entropy.Set{0, spec.Observed(), spec.Observed(), spec.All()}[rng.IntN(4)]; among != 0 {
			spec.Keep = drawKeep(rng, among, spec)
		}
		list, err := implied.Find(context.Background(), spec, implied.DefaultSize, 1)
		testkit.Must(t, err)
		cases++

		isKept := func(set entropy.Set) bool { return set == 0 || slices.Contains(spec.Keep, set) }
		independent := &structure.Spec{Variables: spec.Variables, Keep: spec.Keep}
		for _, m := range list.Independences {
			independent.Constraints = append(independent.Constraints, m.Formula(true).Relation())
		}
		all := slices.Clone(independent.Constraints)
		for _, f := range list.Inequalities {
			all = append(all, f.Relation())
		}
		// The cone of run is the projection of the premises, so a kept line follows from it if it is proved.
		for _, r := range all {
			lines++
			if slices.ContainsFunc(r.Terms, func(term entropy.Term) bool { return !isKept(term.Set) }) || !proved(t, spec, r) {
				t.Fatalf("%s\n%s is not kept, or not provable", graph.TOML(spec), r.Text(spec.Variables))
			}
		}
		if list.Truncated {
			t.Fatalf("%s\nthe search gave up", graph.TOML(spec))
		}
		for i, a := range spec.Keep {
			for _, b := range spec.Keep[:i] {
				m := entropy.Information{A: a &^ b, B: b &^ a, Given: a & b}
				if m.B == 0 || !isKept(a|b) || !isKept(a&b) ||
					!spec.Graph.Separated(dag.Mask(m.A), dag.Mask(m.B), dag.Mask(m.Given)) {
					continue
				}
				separations++
				if !proved(t, independent, m.Formula(true).Relation()) {
					t.Fatalf("%s\n%s is missing", graph.TOML(spec), m.Text(spec.Variables))
				}
			}
		}
	})
	t.Logf("%d specs, %d lines, %d d-separations", cases, lines, separations)
}

func proved(t *rapid.T, spec *structure.Spec, r entropy.Relation) bool {
	v, err := derive.Decide(context.Background(), spec, r)
	testkit.Must(t, err)
	return len(v.Proofs) > 0
}

func TestAWitnessTellsStructuresApart(t *testing.T) {
	var pairs, witnesses, decisive int
	testkit.Check(t, 8, func(t *rapid.T) {
		rng := random.Source(t)
		setting := []string{"", "A", "A, B"}[rng.IntN(3)]
		observed := 3 - rng.IntN(2)*min(len(setting), 1)
		a, b := drawSpec(t, rng, observed, setting), drawSpec(t, rng, observed, setting)
		for range 20 {
			if a != nil && b != nil && slices.Equal(a.Observed().Names(a.Variables), b.Observed().Names(b.Variables)) {
				break
			}
			a, b = drawSpec(t, rng, observed, setting), drawSpec(t, rng, observed, setting)
		}
		if a == nil || b == nil || a.Observed() != b.Observed() || !slices.Equal(a.Keep, b.Keep) {
			return
		}
		n := a.Observed().Len()
		if !slices.Equal(a.Variables[:n], b.Variables[:n]) {
			return
		}
		if rng.IntN(2) == 0 {
			a.Keep = drawKeep(rng, a.Observed(), a, b)
			b.Keep = a.Keep
		}
		switch rng.IntN(4) {
		case 0:
			a.Outcomes = map[string]int{"A": 2 + rng.IntN(3), "B": 2}
			b.Outcomes = a.Outcomes
		case 1:
			b.Constraints = []entropy.Relation{entropy.Information{A: 1, Given: 1 << (n - 1)}.Formula(true).Relation()}
			if b.Validate() != nil {
				return
			}
		}
		task := causalent.Compare{A: inputOf(a), B: inputOf(b), Witness: true, SearchTime: 100 * time.Millisecond}
		task.A.Name, task.B.Name = "first", "second"
		result, err := causalent.Do(context.Background(), task, fm.Options{Threads: 1})
		testkit.Must(t, err)
		pairs++
		if result.Witness == nil {
			return
		}
		witnesses++
		var report struct {
			Remarks []string
			Witness struct {
				Breaks string
				Differ bool `json:"structures_differ"`
			}
		}
		text, err := result.Report("json")
		testkit.Must(t, err)
		testkit.Must(t, json.Unmarshal(text, &report))
		maker, other := a, b
		if strings.Contains(report.Remarks[0], "second makes") {
			maker, other = b, a
		}
		story := fmt.Sprintf("%s\n%s\n%s\n%s", graph.TOML(maker), graph.TOML(other), report.Remarks[0], result.Witness)

		line, err := entropy.ParseRelation(report.Witness.Breaks, other.Variables)
		testkit.Must(t, err)
		if v := valueIn(t, result.Witness, other, line); v > -1e-9 && (v < 1e-9 || !line.Equality) {
			t.Fatalf("%s\nthe line has the value %g", story, v)
		}
		if report.Witness.Differ {
			decisive++
			bare := *other
			bare.Constraints = nil
			other = &bare
			if !proved(t, other, line) {
				t.Fatalf("%s\nthe line rests on a constraint", story)
			}
		}
		if passes(t, other, result.Witness) || !passes(t, maker, result.Witness) {
			t.Fatalf("%s\ncheck does not tell the two apart", story)
		}
	})
	t.Logf("%d pairs, %d witnesses, %d of them decisive", pairs, witnesses, decisive)
}

func passes(t *rapid.T, spec *structure.Spec, table []byte) bool {
	task := causalent.Check{Spec: inputOf(spec), Data: causalent.Input{Data: table}, Reading: causalent.Reading{Weight: "p"}}
	result, err := causalent.Do(context.Background(), task, fm.Options{Threads: 1})
	testkit.Must(t, err)
	return result.Yes
}

// valueIn adds up the terms of a line in a table, each from the rows that have its value of the setting X.
func valueIn(t *rapid.T, table []byte, spec *structure.Spec, line entropy.Relation) (value float64) {
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	testkit.Must(t, err)
	for _, term := range line.Terms {
		marginal, total := map[string]float64{}, 0.0
		for _, row := range rows[1:] {
			outcome, inRun := "", true
			for _, name := range term.Set.Names(spec.Variables) {
				node, x, isCopy := strings.Cut(name, "_")
				outcome += row[slices.Index(rows[0], node)] + ","
				inRun = inRun && (!isCopy || row[slices.Index(rows[0], "X")] == x)
			}
			if exact, _ := new(big.Rat).SetString(row[len(row)-1]); inRun {
				p, _ := exact.Float64()
				marginal[outcome] += p
				total += p
			}
		}
		if total == 0 {
			t.Fatalf("no row shows a term of %s", line.Text(spec.Variables))
		}
		for _, p := range marginal {
			value -= float64(term.Coefficient.Int64()) * p / total * math.Log2(p/total)
		}
	}
	return value
}
