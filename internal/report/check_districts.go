package report

import (
	"fmt"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
)

// The words of a district's tests.

// namedTest is that of the equalities or of the inequalities.
type namedTest struct {
	stats.DistrictTest
	name string
}

func testsOf(d *stats.DistrictFinding) []namedTest {
	return []namedTest{{d.Equalities, "equalities"}, {d.Inequalities, "inequalities"}}
}

var whyLeftOut = map[stats.State]string{
	stats.NoData:      "no row has all their nodes",
	stats.TooLarge:    "the district has too many values or strategies; merge values",
	stats.Unconverged: "the fit did not converge, so it gives no verdict",
}

// districtHeading names the district, and says how much its polytope shows.
func districtHeading(d *stats.DistrictFinding) string {
	words := wordsOf(d)
	text := words.factor(d.District)
	if !d.Conditional() {
		text = words.definition(d.District)
	}
	switch {
	case d.Quantum:
		return text + ", with a quantum cause"
	case d.Exact:
		return text + ", with one cause, so their polytope is exact"
	}
	return text + ", with several causes taken as one, so their polytope is an outer bound"
}

// testText gives a test's statistic and its outcome.
func (c Check) testText(t namedTest) string {
	switch {
	case t.State == stats.NothingToTest:
		return "there are none"
	case t.State == stats.QuantumSource:
		return "not tested, since a quantum cause need not obey them"
	case t.State != stats.Tested:
		return "left out: " + whyLeftOut[t.State]
	case c.Table.Exact && t.Violated:
		return fmt.Sprintf("violated, at a distance of %.3g bits", t.Bits)
	case c.Table.Exact && t.Statistic > 0:
		return fmt.Sprintf("at a distance of %.3g bits, which rounding may explain", t.Bits)
	case t.Statistic == 0:
		return "all hold"
	}
	statistic := fmt.Sprintf("G² = %s on %s", significant(t.Statistic), Count(t.Degrees, "degree", "degrees"))
	if t.Violated {
		return c.violated(t.P) + ", with " + statistic
	}
	return fmt.Sprintf("not significant, with %s (p = %.2g by itself)", statistic, t.Alone)
}

// significant writes four digits, and no exponent for a large number.
func significant(x float64) string {
	if x >= 1000 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.4g", x)
}

// breachText returns the relation with its name, and what its two sides come to.
func breachText(d *stats.DistrictFinding, b *stats.Breach) (relation, values string) {
	var positive, negative exact.Row
	for _, t := range b.Row {
		if t.Val.Sign() > 0 {
			positive = append(positive, t)
		} else {
			negative = append(negative, t)
		}
	}
	left, right := district.Evaluate(negative.Neg(), b.Q), district.Evaluate(positive, b.Q)
	if b.Equality {
		left, right = right, left
	}
	// Show as many digits as it takes to tell the two apart.
	digits := 4
	for digits < 15 && fmt.Sprintf("%.*g", digits-1, left) == fmt.Sprintf("%.*g", digits-1, right) {
		digits++
	}
	source := "The frequencies give"
	if b.Fitted {
		source = "The fit under the equalities gives"
	}
	values = fmt.Sprintf("%s %.*g against %.*g.", source, digits, left, digits, right)
	if !b.Equality && !b.Facet {
		values += " The inequality is valid, but may be a sum of several."
	}
	return wordsOf(d).relation(b.Relation), "This is " + b.Kind() + ". " + values
}
