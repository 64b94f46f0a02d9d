package stats

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/pace"
)

// The likelihood-ratio tests of a district. Its equalities and its inequalities are
// tested apart, which tells signalling from nonlocality.

// DistrictFinding is what the data say of one district.
type DistrictFinding struct {
	district.District
	// Names has those of all nodes as written.
	Names []string
	// Labels has, by node, the user's label of each value.
	Labels                   [][]string
	Equalities, Inequalities DistrictTest
	// Unexplained says that an exact table is further from the fit than its rounding, but
	// that no relation was confirmed to fail.
	Unexplained bool
}

// State says whether a test was made, or why not.
type State string

// The states of a district's test.
const (
	Tested        State = "tested"
	NothingToTest State = "none"
	// QuantumSource is for inequalities, which a quantum cause need not obey.
	QuantumSource State = "quantum"
	NoData        State = "no data"
	TooLarge      State = "too large"
	Unconverged   State = "not converged"
)

// DistrictTest is that of the equalities, or of the inequalities.
type DistrictTest struct {
	State State
	// Statistic is G², which is held against χ² with the Degrees. Bits is G² / (2 n ln 2).
	Statistic, Bits float64
	Degrees         int
	// Alone is the p-value of this test by itself, and P that corrected for all the tests.
	Alone, P float64
	Violated bool
	// Sparse says that there are fewer samples than probabilities.
	Sparse bool
	// Breach is set if the test is Violated.
	Breach *Breach
}

// districtFit is a district with its fits, stratum by stratum.
type districtFit struct {
	*DistrictFinding
	strata []*stratumFit
	exact  bool
}

// fitDistricts fits those with several nodes. A single node can have any Q.
func (r *Report) fitDistricts(ctx context.Context, l *layout) (fits []*districtFit, err error) {
	if !r.has(Probabilities) {
		return nil, nil
	}
	labels := l.labels(r.Tested)
	for _, d := range r.districts() {
		if len(d.Nodes) == 1 {
			continue
		}
		none := DistrictTest{State: NothingToTest, Alone: 1, P: 1}
		finding := &DistrictFinding{
			District:     d,
			Names:        l.nodes.names,
			Labels:       labels.texts,
			Equalities:   none,
			Inequalities: none,
		}
		fit := &districtFit{DistrictFinding: finding, exact: l.Exact}
		if !d.Trivial() {
			if err := fit.fit(ctx, l, labels, r.Threads); err != nil {
				return nil, err
			}
		}
		r.Districts = append(r.Districts, finding)
		fits = append(fits, fit)
	}
	return fits, nil
}

// Limits on the work for one district, each a few seconds at most. A fit takes about 25
// steps. One under the equalities factors a matrix with a row for each, one in the
// polytope does so with a row for each dimension, and searches the strategies.
//
// So a test is left out past about 700 equalities, or about 350 dimensions.
const (
	maxCubes      = 700 * 700 * 700
	maxSearchCost = 2e7
)

func (d *districtFit) fit(ctx context.Context, l *layout, labels labelling, threads int) error {
	var state State
	d.strata, state = l.stratify(d.District, labels)
	d.Equalities.State, d.Inequalities.State = state, state
	if state != Tested {
		return nil
	}
	d.decideStates()
	if d.Equalities.State == TooLarge {
		return nil
	}
	err := pace.For(ctx, threads, len(d.strata), func(ctx context.Context, _, i int) error {
		return d.strata[i].fit(ctx, d.Inequalities.State == Tested)
	})
	if err != nil {
		return err
	}
	d.addUp()
	return nil
}

// decideStates leaves out the tests that do not apply, or that would take too long.
func (d *districtFit) decideStates() {
	var equalityCubes, dimensionCubes, searchCost float64
	varied := false
	for _, s := range d.strata {
		d.Equalities.Degrees += s.Degrees
		if s.Degrees > 0 {
			equalityCubes += math.Pow(float64(s.Cells()-s.Dimension()), 3)
		}
		// In one context, every Q is a mixture.
		if len(s.Contexts) > 1 && s.Outcomes > 1 {
			varied = true
			dimensionCubes += math.Pow(float64(2*s.Dimension()), 3)
			searchCost += s.SearchCost()
		}
	}
	switch {
	case d.Equalities.Degrees == 0:
		d.Equalities.State = NothingToTest
	case equalityCubes > maxCubes:
		d.Equalities.State = TooLarge
	}
	switch {
	case !varied:
		d.Inequalities.State = NothingToTest
	case d.Quantum:
		d.Inequalities.State = QuantumSource
	case d.Equalities.State == TooLarge || dimensionCubes > maxCubes || searchCost > maxSearchCost:
		d.Inequalities.State = TooLarge
	}
}

// addUp sums the statistics of the strata, which are independent.
func (d *districtFit) addUp() {
	var samples, cells float64
	for _, s := range d.strata {
		samples += s.Total
		cells += float64(s.Cells())
		d.Equalities.Statistic += s.hull.Beyond(s.Frequencies)
		if !s.hull.Converged() {
			d.Equalities.State = Unconverged
		}
		if s.mixture == nil {
			continue
		}
		if !s.mixture.Converged() {
			d.Inequalities.State = Unconverged
		}
		// A stratum that lies in its polytope adds nothing, so it costs no degree.
		if statistic := s.mixture.Beyond(s.hull); statistic > 0 {
			d.Inequalities.Statistic += statistic
			d.Inequalities.Degrees += max(s.Codimension(s.mixture.Mixture), 1)
		}
	}
	if d.Equalities.State == Unconverged && d.Inequalities.State == Tested {
		d.Inequalities.State = Unconverged
	}
	for _, test := range []*DistrictTest{&d.Equalities, &d.Inequalities} {
		if test.State != Tested {
			test.Statistic = 0
		}
		test.Bits = test.Statistic / (2 * samples * math.Ln2)
		test.Sparse = !d.exact && samples < cells
	}
}

func countTests(districts []*districtFit) (equalities, inequalities int) {
	for _, d := range districts {
		if d.Equalities.State == Tested {
			equalities++
		}
		if d.Inequalities.State == Tested {
			inequalities++
		}
	}
	return equalities, inequalities
}

// judge gives the verdicts, and names a relation for each violation.
func (d *districtFit) judge(ctx context.Context, equalities, inequalities share, seed uint64) error {
	if d.exact {
		return d.judgeExactly(ctx)
	}
	if test := &d.Equalities; test.State == Tested {
		p, err := d.equalitiesPValue(ctx, equalities.level(), seed)
		if err != nil {
			return err
		}
		test.decide(p, equalities)
		if test.Violated {
			test.Breach = d.worstEquality()
		}
	}
	if test := &d.Inequalities; test.State == Tested {
		// Given the face that the fit lies on, G² is at most χ² with that face's codimension.
		statistic := test.Statistic - d.allowance((*stratumFit).inequalitiesBias)
		test.decide(chiSquareTail(statistic, test.Degrees), inequalities)
		if test.Violated {
			return d.nameInequality(ctx)
		}
	}
	return nil
}

func (t *DistrictTest) decide(p float64, s share) {
	t.Alone = p
	t.P = s.correct(p)
	t.Violated = s.rejects(p)
	t.Sparse = t.Sparse && !t.Violated
}

// nameInequality names one in the stratum with the largest statistic. Floats alone give
// no verdict, so if none is confirmed in integers the fit counts as not converged.
func (d *districtFit) nameInequality(ctx context.Context) (err error) {
	worst := slices.MaxFunc(d.strata, func(a, b *stratumFit) int { return cmp.Compare(a.shortfall(), b.shortfall()) })
	d.Inequalities.Breach, err = worst.brokenInequality(ctx)
	if d.Inequalities.Breach == nil {
		d.Inequalities = DistrictTest{State: Unconverged, Alone: 1, P: 1}
	}
	return err
}

// judgeExactly takes a table of probabilities to break a relation only if it does so
// wherever in their ranges the probabilities lie. The fits only say where to look.
func (d *districtFit) judgeExactly(ctx context.Context) error {
	if d.Equalities.State == Tested {
		d.Equalities.confirm(d.worstEquality())
	}
	for _, s := range d.strata {
		if d.Inequalities.State != Tested || d.Inequalities.Violated {
			break
		}
		if s.shortfall() > 0 {
			breach, err := s.brokenInequality(ctx)
			if err != nil {
				return err
			}
			d.Inequalities.confirm(breach)
		}
		d.Unexplained = d.Unexplained || !s.explainedByRounding()
	}
	d.Unexplained = d.Unexplained && !d.Equalities.Violated && !d.Inequalities.Violated
	return nil
}

func (t *DistrictTest) confirm(breach *Breach) {
	if breach != nil && breach.Certain {
		t.Violated = true
		t.Breach = breach
		t.Alone, t.P = 0, 0
	}
}

// equalitiesPValue takes χ², which with small counts can reject too often. Before it
// rejects on those, it also fits samples that are drawn from the fit.
func (d *districtFit) equalitiesPValue(ctx context.Context, level float64, seed uint64) (float64, error) {
	test := d.Equalities
	p := chiSquareTail(test.Statistic-d.allowance((*stratumFit).equalitiesBias), test.Degrees)
	if p > level || !slices.ContainsFunc(d.strata, (*stratumFit).hasSmallCounts) {
		return p, nil
	}
	cost := 0.0
	for _, s := range d.strata {
		cost += s.hullCost()
	}
	// More than this for the fewest draws would take over ten seconds.
	const affordable = 6e8
	inflated := chiSquareTail(test.Statistic/sparseInflation, test.Degrees)
	if inflated < level/farBeyond || cost*3/level > affordable {
		return max(p, inflated), nil
	}

	rng := rand.New(rand.NewPCG(seed, 1<<63+uint64(d.Members())))
	r, err := resample(ctx, level, cost, func() (float64, error) {
		// A tie counts against a verdict, and so does one that the fits' errors may have split.
		statistic := 1e-3 - test.Statistic
		for _, s := range d.strata {
			deviance, err := s.resampledDeviance(ctx, rng)
			if err != nil {
				return 0, err
			}
			statistic += deviance
		}
		return statistic, nil
	})
	return max(p, r.p), err
}
