package entropic

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
	"github.com/causalent/causalent/internal/testkit/random"
)

const tolerance = 1e-6

var background = context.Background()

func parsed(t rapid.TB, toml, text string) *Quantity {
	spec, err := graph.Parse("test.toml", []byte(toml))
	testkit.Must(t, err)
	q, err := Parse(spec, text)
	testkit.Must(t, err)
	return q
}

// observe takes rows that start with the values of the measured nodes, and the weight of each.
func observe(t rapid.TB, spec *structure.Spec, rows [][]int, weights []float64, exact bool) *stats.Observation {
	names := stats.Measured(spec).Names(spec.Drawn().Names)
	n := len(names)
	data := &table.Table{
		Names: names, Headers: names, Exact: exact,
		Cut: make([]bool, n), Levels: make([]int, n), Values: make([][]string, n),
	}
	for k, row := range rows {
		if weights[k] == 0 {
			continue
		}
		cell := make([]uint16, n)
		for column := range cell {
			label := strconv.Itoa(row[column])
			if !slices.Contains(data.Values[column], label) {
				data.Values[column] = append(data.Values[column], label)
				data.Levels[column]++
			}
			cell[column] = uint16(slices.Index(data.Values[column], label))
		}
		data.Cells = append(data.Cells, cell)
		data.Weights = append(data.Weights, weights[k])
		data.Total += weights[k]
	}
	report, err := stats.Check(background, &stats.Plan{Spec: spec, Tested: spec}, data, stats.Options{Level: 0.05})
	testkit.Must(t, err)
	return report.Observe()
}

// bitRows returns the rows of n bits, numbered as in random.Distribution.
func bitRows(n int) [][]int {
	rows := make([][]int, 1<<n)
	for x := range rows {
		for i := range n {
			rows[x] = append(rows[x], x>>i&1)
		}
	}
	return rows
}

// randomQuantity returns a sum of informations, and its value for a distribution of bits.
func randomQuantity(t *rapid.T, rng *rand.Rand, spec *structure.Spec, p []float64) (*Quantity, float64) {
	text, truth := "0", 0.0
	node := func() entropy.Set { return 1 << rng.IntN(len(spec.Variables)) }
	for range 1 + rng.IntN(2) {
		// The last node is latent.
		m := entropy.Information{A: 1 << (len(spec.Variables) - 1 - rng.IntN(2)), B: node()}
		if rng.IntN(2) == 0 {
			m.Given = node()
		}
		m.B &^= m.A | m.Given
		m.Given &^= m.A
		k := rng.IntN(4)
		text += []string{" + ", " - 2 ", " + 2/3 ", " + 0.15 "}[k] + m.Text(spec.Variables)
		truth += []float64{1, -2, 2.0 / 3, 0.15}[k] * random.Value(m.Formula(false).Relation(), p)
	}
	q, err := Parse(spec, text)
	testkit.Must(t, err)
	t.Log(graph.TOML(spec), text)
	return q, truth
}

// valueOf evaluates a line's short form, and checks that its terms agree.
func valueOf(t *rapid.T, l Line, p []float64) float64 {
	value := 0.0
	for _, s := range l.Short {
		c, _ := s.Coefficient.Float64()
		value += c * random.Value(s.Formula(false).Relation(), p)
	}
	if joint := random.Value(entropy.Relation{Terms: l.Terms}, p); math.Abs(joint-value) > tolerance {
		t.Fatalf("the short form gives %v and the terms %v", value, joint)
	}
	denominator, _ := l.Denominator.Float64()
	return value / denominator
}

// mustProve proves that sign × (quantity - line) is not negative, with and without the normal form.
func mustProve(t *rapid.T, q *Quantity, l Line, sign int64) {
	left := times(q.Terms, new(big.Int).Mul(q.Scale.Num(), l.Denominator))
	right := times(l.Terms, new(big.Int).Neg(q.Scale.Denom()))
	claim := entropy.Relation{Terms: times(slices.Concat(left, right), big.NewInt(sign))}.Normal()
	for _, spec := range []*structure.Spec{q.Spec, model.AsWritten(q.Spec)} {
		verdict, err := derive.Decide(background, spec, claim)
		if testkit.Must(t, err); len(verdict.Proofs) == 0 {
			t.Fatalf("%s is not proved", claim.Text(spec.Variables))
		}
	}
}

func TestBoundsAreProvedAndHoldTheTruth(t *testing.T) {
	testkit.Check(t, 20, func(t *rapid.T) {
		rng := random.Source(t)
		observed := 2 + rng.IntN(2)
		spec := random.Structure(rng, observed, 1+rng.IntN(2))
		p := random.Distribution(rng, spec.Graph)
		q, truth := randomQuantity(t, rng, spec, p)
		formulas, err := q.Formulas(background, project.Options{Threads: 1})
		testkit.Must(t, err)
		numbers, err := q.Numbers(background, observe(t, spec, bitRows(len(spec.Variables)), p, true))
		testkit.Must(t, err)

		check := func(lines []Line, side Side, sign float64) {
			best := math.Inf(-1)
			for _, l := range lines {
				mustProve(t, q, l, int64(sign))
				best = max(best, sign*valueOf(t, l, p))
			}
			if best > sign*truth+tolerance || math.Abs(best-sign*side.Value) > tolerance {
				t.Fatalf("the truth is %v, the best formula %v and the number %v", truth, sign*best, side.Value)
			}
			if side.Line == nil {
				return
			}
			mustProve(t, q, *side.Line, int64(sign))
			if value := valueOf(t, *side.Line, p); math.Abs(value-side.Value) > tolerance {
				t.Fatalf("the number is %v, but its line gives %v", side.Value, value)
			}
		}
		check(formulas.Lower, numbers.Lower, 1)
		check(formulas.Upper, numbers.Upper, -1)
	})
}

func TestFormulasDependOnTheSpecAlone(t *testing.T) {
	text := func(t *rapid.T, q Quantity, options project.Options) (out [2][]string) {
		f, err := q.Formulas(background, options)
		testkit.Must(t, err)
		for side, lines := range [][]Line{f.Lower, f.Upper} {
			for _, l := range lines {
				out[side] = append(out[side], fmt.Sprint(l))
			}
		}
		return out
	}
	testkit.Check(t, 8, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 3, 1+rng.IntN(2))
		q, _ := randomQuantity(t, rng, spec, nil)
		want := text(t, *q, project.Options{Engine: project.Elimination, Threads: 1})
		q.Spec = model.AsWritten(spec)
		if got := text(t, *q, project.Options{Engine: project.Hull, Threads: 2}); !reflect.DeepEqual(got, want) {
			t.Fatalf("the hull gives %v as written, and elimination %v", got, want)
		}
	})
}

// Samples break the equalities, and these tables are of no model at all.
func TestEntropiesOutsideTheConeGiveOrderedBounds(t *testing.T) {
	testkit.Check(t, 20, func(t *rapid.T) {
		rng := random.Source(t)
		spec := random.Structure(rng, 3+rng.IntN(2), 1)
		observed := spec.Observed().Len()
		q, _ := randomQuantity(t, rng, spec, nil)
		counts := make([]float64, 1<<observed)
		for range 30 {
			counts[rng.IntN(len(counts))&rng.IntN(len(counts))]++
		}
		n, err := q.Numbers(background, observe(t, spec, bitRows(observed), counts, false))
		testkit.Must(t, err)
		ends := []float64{n.Lower.Limit, n.Lower.Value, n.Upper.Value, n.Upper.Limit}
		if !slices.IsSorted(ends) || slices.ContainsFunc(ends, math.IsNaN) || n.Lower.Value > 20 || n.Upper.Value < -20 {
			t.Fatalf("the interval and the bounds are %v", ends)
		}
	})
}

func TestAStopLeavesNoNumber(t *testing.T) {
	q := parsed(t, commonCause, "H(L)")
	data := observe(t, q.Spec, [][]int{{0, 0, 0}, {1, 1, 1}}, []float64{5, 5}, false)
	ctx, cancel := context.WithCancel(background)
	cancel()
	if _, err := q.Numbers(ctx, data); !project.Stopped(err) {
		t.Errorf("the numbers end with %v", err)
	}
	if _, err := q.Formulas(ctx, project.Options{}); !project.Stopped(err) {
		t.Errorf("the formulas end with %v", err)
	}
}
