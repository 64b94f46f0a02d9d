package stats

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/structure"
)

// Options are those of the tests on samples.
type Options struct {
	Level   float64 // the chance of any false alarm
	Seed    uint64
	Threads int
}

// Family names a kind of test.
type Family string

// The families.
const (
	Pairs         Family = "pairs"
	Entropies     Family = "entropies"
	Probabilities Family = "probabilities"
)

// Families lists them all.
var Families = []Family{Pairs, Entropies, Probabilities}

// Plan is what is to be tested of one spec.
type Plan struct {
	// Spec is the user's. Tested is the same, or the one that is true of binned data.
	Spec, Tested *structure.Spec
	Families     []Family
	// Cones has the entropic lines of Tested and, if that has settings, of the graph without them.
	Cones []*marginal.Cone
	// Implied says that some of those are the graph's implications, and not its whole cone.
	Implied bool
	// Truncated says that their independences may not imply all the graph's others.
	Truncated bool
}

func (p *Plan) has(family Family) bool { return slices.Contains(p.Families, family) }

// districts returns those of the graph as written.
func (p *Plan) districts() []district.District {
	plain := WithoutSettings(p.Tested)
	if plain.Graph == nil {
		return nil
	}
	return district.Of(plain.Graph, Measured(p.Tested), plain.Quantum)
}

// PolytopesSuffice reports whether the districts' polytopes are to be tested, and are exact.
// With the independences, they then imply every entropic inequality.
func (p *Plan) PolytopesSuffice() bool {
	inexact := func(d district.District) bool { return !d.Exact || d.Quantum }
	return p.has(Probabilities) && len(p.Tested.Constraints) == 0 && !slices.ContainsFunc(p.districts(), inexact)
}

// Report is the outcome of Check.
type Report struct {
	*Plan
	Options
	// Table has the columns of the spec's nodes.
	Table *table.Table
	// Legend says which value of each setting is which copy.
	Legend []string
	// Complete is false if the lines or the tests were stopped before their end.
	Complete bool
	// Partial says that some rows lack some variables. Untested counts the lines
	// with a set that no row measures.
	Partial  bool
	Untested int

	// In each list the worst come first. A pair may share its Finding with an equality.
	Pairs                    []Pair
	Equalities, Inequalities []*Finding
	// Districts has those with several nodes.
	Districts []*DistrictFinding
	// Distance is nil if the data lack a column or a value that it needs.
	Distance *Distance

	layout *layout
}

// Findings returns each entropic finding once: the pairs, the equalities and the inequalities.
func (r *Report) Findings() []*Finding {
	var all []*Finding
	isPair := map[*Finding]bool{}
	for _, p := range r.Pairs {
		all = append(all, p.Finding)
		isPair[p.Finding] = true
	}
	for _, f := range r.Equalities {
		if !isPair[f] {
			all = append(all, f)
		}
	}
	return append(all, r.Inequalities...)
}

// Check runs the plan's tests. If ctx ends, it returns the error together with a report
// of no findings, since the level was shared among all of them.
func Check(ctx context.Context, plan *Plan, t *table.Table, options Options) (*Report, error) {
	l, err := newLayout(plan.Tested, t)
	if err != nil {
		return nil, err
	}
	empty := Report{Plan: plan, Options: options, Table: l.Table, Legend: l.legend, layout: l}
	empty.Partial = slices.ContainsFunc(
		l.Cells,
		func(cell []uint16) bool { return slices.Contains(cell, table.Absent) },
	)
	r := new(empty)
	if err := r.test(ctx, l); err != nil {
		return &empty, err
	}
	r.Complete = !slices.ContainsFunc(plan.Cones, func(c *marginal.Cone) bool { return !c.Complete })
	return r, nil
}

func (r *Report) test(ctx context.Context, l *layout) error {
	r.collectLines(l)
	if plain := WithoutSettings(r.Tested); r.has(Pairs) && plain.Graph != nil {
		r.Pairs = pairsOf(plain.Graph, l)
	}
	pairs, joint, others := r.groupFindings()
	lines, err := newLineTest(ctx, l.Table, others)
	if err != nil {
		return err
	}
	districts, err := r.fitDistricts(ctx, l)
	if err != nil {
		return err
	}

	equalities, inequalities := countTests(districts)
	s := shares(r.Level, len(pairs), len(joint), min(len(lines.claims), 1), equalities, inequalities)
	if err := r.testIndependences(ctx, l, pairs, s[0], 0); err != nil {
		return err
	}
	if err := r.testIndependences(ctx, l, joint, s[1], len(pairs)); err != nil {
		return err
	}
	if err := lines.run(ctx, s[2], r.Options); err != nil {
		return err
	}
	for _, d := range districts {
		if err := d.judge(ctx, s[3], s[4], r.Seed); err != nil {
			return err
		}
	}

	r.dropUntested()
	r.sortFindings()
	r.Distance = r.distance(l, districts)
	return nil
}

// groupFindings sorts the findings by the test that they get. An equality that is a
// pair's independence is tested once, as that pair.
func (r *Report) groupFindings() (pairs, joint, others []*Finding) {
	asPair := map[independence]*Finding{}
	for _, p := range r.Pairs {
		pairs = append(pairs, p.Finding)
		asPair[p.independence()] = p.Finding
	}
	for i, f := range r.Equalities {
		switch {
		case !f.isIndependence():
			others = append(others, f)
		case asPair[f.independence()] != nil:
			r.Equalities[i] = asPair[f.independence()]
		default:
			joint = append(joint, f)
		}
	}
	return pairs, joint, append(others, r.Inequalities...)
}

// testIndependences gives each test a random stream of its own, numbered from first, so
// that the result does not depend on the threads. The bootstrap numbers its streams from 0 up.
func (r *Report) testIndependences(ctx context.Context, l *layout, findings []*Finding, s share, first int) error {
	return pace.For(ctx, r.Threads, len(findings), func(ctx context.Context, _, i int) error {
		rng := rand.New(rand.NewPCG(r.Seed, math.MaxUint64-uint64(first+i)))
		return testIndependence(ctx, l.Table, findings[i], s, rng)
	})
}
