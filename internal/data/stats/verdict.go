package stats

import (
	"math"
	"slices"

	"github.com/causalent/causalent/entropy"
)

// What the findings add up to.

// Tally counts the tests of a report. A district's equalities are one test, and so are its inequalities.
type Tally struct {
	// Tests were made; Violations and Sparse are among them. Shannon's inequalities are no test.
	Tests, Violations, Sparse int
	// LeftOut counts the districts' tests that could not be made.
	LeftOut int
}

// Tally counts the tests.
func (r *Report) Tally() (t Tally) {
	count := func(violated, sparse bool) {
		t.Tests++
		if violated {
			t.Violations++
		}
		if sparse {
			t.Sparse++
		}
	}
	for _, f := range r.Findings() {
		if !f.Shannon {
			count(f.Violated, f.Sparse)
		}
	}
	for _, d := range r.Districts {
		for _, test := range []DistrictTest{d.Equalities, d.Inequalities} {
			switch test.State {
			case Tested:
				count(test.Violated, test.Sparse)
			case NoData, TooLarge, Unconverged:
				t.LeftOut++
			}
		}
	}
	return t
}

// NextToNothing reports whether the data passed only because hardly anything could be
// tested: there was no test, or nine in ten were too sparse or could not be made.
func (r *Report) NextToNothing() bool {
	t := r.Tally()
	return t.Violations == 0 && 10*(t.Tests-t.Sparse) <= t.Tests+t.LeftOut+r.Untested
}

// CanProduce reports whether the tests cover all that the structure implies, and the
// data pass them. The independences say that the distribution has a factor for each
// district, and an exact district can make every factor in its polytope.
func (r *Report) CanProduce() bool {
	spec := r.Spec
	observed := spec.Origins(spec.Observed()) | spec.Drawn().SettingNodes()
	keep := WithoutSettings(spec).Keep
	keepsAll := Measured(spec) == observed && (keep == nil || len(keep) == 1<<observed.Len()-1)
	// Bins and constraints say something that the districts do not.
	plainGraph := spec == r.Tested && spec.Graph != nil && len(spec.Constraints) == 0 && keepsAll &&
		!slices.Contains(r.Table.Cut, true)
	t := r.Tally()
	allTested := r.Complete && r.has(Entropies) && r.has(Probabilities) && !r.Truncated && r.Untested+t.LeftOut == 0
	// Exact districts imply every entropic inequality, so it does not matter if those are sparse.
	sparse := slices.ContainsFunc(r.Equalities, func(f *Finding) bool { return f.Sparse && f.isIndependence() })
	doubtful := slices.ContainsFunc(r.Districts, func(d *DistrictFinding) bool { return !r.fitsExactly(d) })
	return plainGraph && allTested && t.Violations == 0 && !sparse && !doubtful && r.fitsWithinRounding()
}

// fitsWithinRounding reports whether the nearest distribution is known to round to the table. That each
// relation alone could be mended by rounding does not show it.
func (r *Report) fitsWithinRounding() bool {
	t := r.Table
	if t.Rounding == nil {
		return true
	}
	if r.Distance == nil {
		return false
	}
	// A cell that moves from p to q adds at least (p - q)² / (2 max(p, q)) nats to the distance.
	for i, margin := range t.Rounding {
		p, move := t.Weights[i]/t.Total, margin/t.Total
		if r.Distance.Bits*math.Ln2 > move*move/(2*(p+move)) {
			return false
		}
	}
	return true
}

// fitsExactly is false also for a fit that only the sharing of the level has let pass.
func (r *Report) fitsExactly(d *DistrictFinding) bool {
	fits := func(t DistrictTest) bool { return t.Alone > r.Level && !t.Sparse }
	return d.Exact && !d.Quantum && !d.Unexplained && fits(d.Equalities) && fits(d.Inequalities)
}

// Distance is how far the data are from the nearest distribution of the structure.
type Distance struct {
	// Bits is the relative entropy, for one sample: G² / (2 n ln 2). Sampling noise adds to it.
	Bits float64
	// LowerBound says that some district was fitted in a larger set than the structure allows.
	LowerBound bool
}

// distance adds up each district's best cross-entropy, and subtracts the entropy of the data.
func (r *Report) distance(l *layout, fits []*districtFit) *Distance {
	measured := Measured(r.Tested)
	if r.Tested.Graph == nil || HasGaps(r.Tested) && r.Partial || measured&^l.nodes.present() != 0 {
		return nil
	}
	entropyOfNodes := func(nodes entropy.Set) float64 {
		return entropyOf(newMargins(l.Table, 0).get(l.nodes.of(nodes)).sums(l.Weights, nil))
	}
	distance := &Distance{
		Bits:       -entropyOfNodes(measured),
		LowerBound: r.Spec != r.Tested || len(r.Spec.Constraints) > 0,
	}
	for _, d := range r.districts() {
		// The frequencies give each node's entropy given its history. A fit adds its deviance.
		var earlier entropy.Set
		for place, v := range d.Nodes {
			history := d.Before[place] | earlier
			distance.Bits += entropyOfNodes(history|1<<v) - entropyOfNodes(history)
			earlier |= 1 << v
		}
		distance.LowerBound = distance.LowerBound || !d.Exact || !d.Trivial() && !r.has(Probabilities)
	}
	for _, fit := range fits {
		distance.Bits += fit.Equalities.Bits + fit.Inequalities.Bits
		state := fit.Inequalities.State
		distance.LowerBound = distance.LowerBound || state != Tested && state != NothingToTest
	}
	distance.Bits = max(math.Round(distance.Bits*1e12)/1e12, 0)
	return distance
}
