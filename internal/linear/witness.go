package linear

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/structure"
)

// Challenge is a relation to be broken, with entropies that break it.
type Challenge struct {
	entropy.Relation
	Hint Target
}

// maxOutcomes bounds the rows of a witness.
const maxOutcomes = 1 << 20

// Witness returns a model of the spec that breaks one of the relations, and its
// number. The model is nil if none is found, which shows nothing.
func Witness(ctx context.Context, spec *structure.Spec, challenges []Challenge, o Options) (*Model, int) {
	ctx, cancel := context.WithTimeout(ctx, o.Limit)
	defer cancel()
	for round := 0; round <= lastRound/4; round++ {
		for i := 0; i < len(challenges) && ctx.Err() == nil; i++ {
			c, rng := challenges[i], rand.New(rand.NewPCG(o.Seed, uint64(i<<8|round)))
			f := newFrame(spec, model.Mentioned(c.Relation)|model.Union(c.Hint.Sets))
			accept := func(m *Model) bool {
				return m.Breaks(c.Relation) && m.outcomes(f.named) <= maxOutcomes && m.obeysAxioms(ctx)
			}
			for _, half := range derive.Halves(c.Relation) {
				for _, aim := range []func(int) (goal, bool){
					func(scale int) (goal, bool) { return f.blindly(half, rng, scale+min(round, 1)), true },
					func(scale int) (goal, bool) {
						g, ok := c.Hint.goal(f, scale)
						return g.orBreaking(half), ok
					},
				} {
					if m := f.round(ctx, rng, round, aim, accept); m != nil {
						return m, i
					}
				}
			}
		}
	}
	return nil, 0
}

// orBreaking is reached as soon as an inequality fails.
func (g goal) orBreaking(r entropy.Relation) goal {
	value, rest := g.meter(r), g.cost
	g.cost = func(ranks []int) float64 {
		if value(ranks) < 0 {
			return 0
		}
		return rest(ranks) + 1
	}
	return g
}

// blindly lowers an inequality's slack, among nodes of random sizes.
func (f *frame) blindly(r entropy.Relation, rng *rand.Rand, largest int) goal {
	g, unit := goal{slots: make([]int, len(f.spec.Variables)), whole: most}, 0.0
	for _, v := range f.order {
		g.sets, g.slots[v] = append(g.sets, 1<<v), min(rng.IntN(4*largest+1), 1+rng.IntN(largest))
	}
	for _, t := range r.Terms {
		w, _ := t.Coefficient.Float64()
		unit += math.Abs(w) / float64(len(r.Terms))
	}
	slots, value := g.slots, g.meter(r)
	g.cost = func(ranks []int) float64 {
		cost := value(ranks) / unit
		for i, v := range f.order { // or all would shrink to constants
			cost += 2 * float64(slots[v]-ranks[i])
		}
		return cost
	}
	return g.orBreaking(r)
}

// outcomes returns how many rows the table has at most, with some more variables.
func (m *Model) outcomes(more entropy.Set) float64 {
	n := math.Pow(float64(m.Field), float64(m.Rank(m.Spec.Observed()|more)))
	for _, values := range m.Spec.Drawn().Values {
		n *= float64(max(values, 1))
	}
	return n
}

// Table writes the distribution as CSV, with exact probabilities. It has a column
// for each observed node, settings included, and for some more variables.
func (m *Model) Table(more entropy.Set) []byte {
	spec := m.Spec
	drawn := spec.Drawn()
	columns := entropy.Set(1)<<len(drawn.Names) - 1 - drawn.Latent
	for v := range more.Members() {
		columns |= 1 << spec.Origin(v)
	}
	// The other symbols can stay 0: these alone give each outcome once.
	free := m.span(m.Spec.Observed() | more).pivots
	radix := slices.Repeat([]int{m.Field}, len(free))
	for _, values := range drawn.Values {
		radix = append(radix, max(values, 1))
	}
	var rows [][]string
	counts, total := map[string]int{}, 0
	for digits := make([]int, len(radix)); total == 0 || slices.ContainsFunc(digits, nonZero); total++ {
		values := slices.Clone(digits[len(free):]) // the settings, and 0 for the others
		for v := range (m.Spec.Observed() | more).Members() {
			if spec.Settings != nil && !slices.EqualFunc(spec.Settings.Choice[v], digits[len(free):], func(own, chosen int) bool { return own < 0 || own == chosen }) {
				continue
			}
			// A copy is told its settings, and must pass them on to its children.
			for w := 0; w < v && spec.Settings != nil; w++ {
				if spec.Origin(w) == spec.Origin(v) {
					values[spec.Origin(v)]++
				}
			}
			for _, form := range m.Forms[v] {
				digit := 0
				for i, symbol := range free {
					digit += form[symbol] * digits[i]
				}
				values[spec.Origin(v)] = values[spec.Origin(v)]*m.Field + digit%m.Field
			}
		}
		var row []string
		for node := range columns.Members() {
			row = append(row, strconv.Itoa(values[node]))
		}
		if counts[fmt.Sprint(row)]++; counts[fmt.Sprint(row)] == 1 {
			rows = append(rows, row)
		}
		for i := range digits {
			if digits[i] = (digits[i] + 1) % radix[i]; digits[i] > 0 {
				break
			}
		}
	}
	var header []string
	for _, name := range columns.Names(drawn.Names) {
		header = append(header, input.Cell(name))
	}
	weight := "p"
	for slices.Contains(header, weight) {
		weight += "_"
	}
	for i, row := range rows {
		rows[i] = append(row, fmt.Sprintf("%d/%d", counts[fmt.Sprint(row)], total))
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(append([][]string{append(header, weight)}, rows...)) // a buffer takes everything
	return b.Bytes()
}
