package marginal_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/qubits"
	"github.com/causalent/causalent/internal/testkit/random"
)

// quantumStructure draws one with at most eight systems, and often a setting.
func quantumStructure(t rapid.TB, rng *rand.Rand) (*structure.Spec, *model.Model) {
	for {
		plain := random.Structure(rng, 2+rng.IntN(3), 1+rng.IntN(2))
		text, latent := graph.TOML(plain), plain.Variables[plain.Observed().Len():]
		text += `quantum = ["` + strings.Join(latent[rng.IntN(len(latent)):], `", "`) + "\"]\n"
		if rng.IntN(2) == 0 {
			text += "settings = { A = 2 }\n"
		}
		spec, err := graph.Parse("", []byte(text))
		if err != nil { // A has a parent
			continue
		}
		if m, err := model.ForCone(spec); err == nil && len(m.Names) <= 8 {
			testkit.Must(t, spec.Validate())
			return spec, m
		}
	}
}

// simulate takes only the names of the systems from the model.
func simulate(rng *rand.Rand, m *model.Model) []float64 {
	spec, l := m.Spec, model.NewLineage(m.Spec.Graph)
	written := spec
	var nodes []qubits.Node
	for _, v := range l.Order {
		node := qubits.Node{Makes: uint(m.Nodes(1 << v)), Classical: spec.Quantum>>v&1 == 0}
		for p := range l.Parents[v].Members() {
			if spec.Quantum>>p&1 == 0 {
				node.Reads |= uint(m.Nodes(1 << p))
			} else {
				node.Uses |= 1 << slices.Index(m.Names, spec.Variables[p]+"_"+written.Drawn().Names[written.Origin(v)])
			}
		}
		nodes = append(nodes, node)
	}
	network, h := qubits.New(rng, nodes), make([]float64, 1<<len(m.Names))
	for set := range h {
		h[set] = network.Entropy(uint(set))
	}
	return h
}

// obeys is false where a term has no entropy.
func obeys(h []float64, terms []entropy.Term, equality bool) bool {
	sum := 0.0
	for _, t := range terms {
		c, _ := t.Coefficient.Float64()
		sum += c * h[t.Set]
	}
	return sum > -1e-8 && (!equality || sum < 1e-8)
}

func TestQubitsObeyEveryPremiseAndLine(t *testing.T) {
	ctx, caught := context.Background(), 0
	testkit.Check(t, 60, func(t *rapid.T) {
		rng := random.Source(t)
		spec, m := quantumStructure(t, rng)
		h := simulate(rng, m)
		for set, value := range h {
			if m.Exists(entropy.Set(set)) == math.IsNaN(value) {
				t.Fatalf("%s\nthe set %b has the entropy %g", graph.TOML(spec), set, value)
			}
		}
		outline, err := m.Unsubstituted(ctx)
		testkit.Must(t, err)
		whole, err := outline.System(ctx)
		testkit.Must(t, err)
		for _, p := range whole.Inequalities {
			if !obeys(h, m.Terms(p), false) {
				t.Fatalf("%s\nbreaks %+v", graph.TOML(spec), p)
			}
			// Monotonicity for a quantum part is false, and the oracle must show that.
			if p.Kind == model.WeakMonotonicity && !obeys(h, m.Terms(model.Premise{Information: p.Other}), false) {
				caught++
			}
		}
		c, err := marginal.Compute(ctx, spec, project.Options{})
		testkit.Must(t, err)
		for _, r := range c.List().Relations {
			if !obeys(h, m.Import(r).Terms, r.Equality) {
				t.Fatalf("%s\nbreaks %s", graph.TOML(spec), r.Text(spec.Variables))
			}
		}
	})
	if caught == 0 {
		t.Error("no state broke monotonicity for a quantum part")
	}
}

func TestTheClassicalConeLiesInTheQuantumOne(t *testing.T) {
	ctx := context.Background()
	testkit.Check(t, 30, func(t *rapid.T) {
		rng := random.Source(t)
		spec, _ := quantumStructure(t, rng)
		if rng.IntN(4) == 0 { // a whole quantum node is a coordinate too
			spec.Keep = slices.SortedFunc(slices.Values(append(spec.Keep, spec.Quantum&-spec.Quantum)), entropy.Set.Compare)
		}
		classical := *spec
		classical.Quantum = 0
		var sides [2]compare.Side
		for i, s := range []*structure.Spec{&classical, spec} {
			c, err := marginal.Compute(ctx, s, project.Options{Engine: []project.Engine{project.Hull, project.Auto}[rng.IntN(2)]})
			testkit.Must(t, err)
			sides[i] = compare.Side{List: c.List(), Spec: s}
			data, err := c.Certificate(ctx)
			testkit.Must(t, err)
			certificate, err := checker.Read("", data)
			testkit.Must(t, err)
			if complete, err := checker.Check(ctx, certificate); err != nil || !complete {
				t.Fatalf("%s\ncomplete: %v, %v", graph.TOML(s), complete, err)
			}
			separations := compare.Side{List: c.List(), Spec: s}
			for _, m := range model.NewCoordinates(s.Keep).Basic() {
				if model.Separated(s.Graph, m) {
					separations.Relations = append(separations.Relations, m.Formula(true).Relation())
				}
			}
			if same, err := compare.Cones(ctx, sides[i], separations, compare.Options{}); err != nil || same.Inclusion != compare.Equal {
				t.Fatalf("%s\nlacks an independence: %v", graph.TOML(s), err)
			}
		}
		outcome, err := compare.Cones(ctx, sides[0], sides[1], compare.Options{})
		testkit.Must(t, err)
		if len(outcome.OnlyB) > 0 {
			t.Fatalf("%s\nthe classical cone is not inside", graph.TOML(spec))
		}
	})
}

func TestKnownQuantumResults(t *testing.T) {
	const guessed = "I(X0;Y_0) + I(X1;Y_1) - I(X0;X1)"
	for claim, provable := range map[[2]string]bool{
		{"triangle-quantum", "I(A;B) + I(A;C) <= H(A)"}:                       true,
		{"triangle-quantum", "I(A;B) + I(A;C) + I(B;C) + I(A;B;C) <= H(A,B)"}: false,
		{"causality-quantum", guessed + " <= H(M)"}:                           true,
		{"dense-coding", guessed + " <= 2 H(M)"}:                              true,
		{"dense-coding", guessed + " <= 1.999 H(M)"}:                          false,
		{"dense-coding", "H(L|X0) >= 0"}:                                      true,
		{"line5-quantum", "I(A,B;D,E) = 0"}:                                   true,
	} {
		entry, err := catalogue.Lookup(claim[0])
		testkit.Must(t, err)
		r, err := entropy.ParseRelation(claim[1], entry.Spec.Variables)
		testkit.Must(t, err)
		if v, err := derive.Decide(context.Background(), entry.Spec, r); err != nil || len(v.Proofs) > 0 != provable {
			t.Errorf("%q: %v", claim, err)
		}
	}
}
