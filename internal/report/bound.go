package report

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// Bound is the least and the greatest value of a quantity: as formulas, or with data as numbers.
type Bound struct {
	Spec *structure.Spec
	// Quantity is as the user typed it.
	Quantity string
	// Unit follows each number, as in " bits".
	Unit string
	// Assumed is the sentence that says what the bounds rest on.
	Assumed string
	// independentCopies says that the sentence takes the copies for settings as independent.
	independentCopies bool
	Remarks           []string
	// Complete is false after a stop. Each bound is then valid, but a better one may be missing.
	Complete bool
	// Without data, these have all the bounds. With data, they may have the one that proves each number.
	LowerBounds, UpperBounds []BoundFormula

	// Check is nil without data. If it rules the structure out, there is no number.
	Check *Check
	// Lower and Upper are infinite where there is no bound. So are the ends of Interval,
	// which is nil unless the data are samples.
	Lower, Upper float64
	Interval     *[2]float64
}

// BoundFormula is a bound in observed quantities: a constant and some terms, over a denominator.
type BoundFormula struct {
	Text        string      `json:"text"`
	Constant    *big.Int    `json:"constant"`
	Terms       []BoundTerm `json:"terms"`
	Denominator *big.Int    `json:"denominator"`
}

// BoundTerm is a multiple of the joint entropy of some Nodes, or of the probability of some Values.
type BoundTerm struct {
	Coefficient *big.Int             `json:"coefficient"`
	Nodes       []string             `json:"nodes,omitempty"`
	Values      map[string]labelJSON `json:"values,omitempty"`
}

// RuledOut reports whether the data leave nothing to bound.
func (b Bound) RuledOut() bool { return b.Check != nil && b.Check.verdict() == ruledOut }

func (b Bound) quantity() string { return input.OneLine(strings.TrimSpace(b.Quantity)) }

func (b Bound) mark() string {
	if b.Complete {
		return ""
	}
	return Incomplete + ": "
}

// Text writes the numbers, or a line for each formula.
func (b Bound) Text() []byte {
	var out bytes.Buffer
	switch {
	case b.RuledOut():
		sentences := slices.Concat([]string{b.Check.headline()}, b.Check.lead())
		fmt.Fprintf(&out, "%s\nSo there is no bound on %s to give.\n", strings.Join(sentences, "\n"), b.quantity())
	case b.Check != nil:
		b.writeNumbers(&out)
	default:
		b.writeFormulas(&out)
	}
	return out.Bytes()
}

func (b Bound) writeFormulas(out *bytes.Buffer) {
	fmt.Fprintf(out, "# %s%s: %s and %s on %s\n", b.mark(), Title(b.Spec),
		Count(len(b.LowerBounds), "lower bound", "lower bounds"),
		Count(len(b.UpperBounds), "upper bound", "upper bounds"), b.quantity())
	for _, remark := range append([]string{b.Assumed}, b.remarks()...) {
		fmt.Fprintf(out, "# %s\n", remark)
	}
	write := func(heading, sign string, formulas []BoundFormula) {
		if len(formulas) > 0 {
			fmt.Fprintf(out, "\n# %s (%d)\n", heading, len(formulas))
		}
		for _, f := range formulas {
			fmt.Fprintf(out, "%s %s %s\n", b.quantity(), sign, f.Text)
		}
	}
	write("Lower bounds", ">=", b.LowerBounds)
	write("Upper bounds", "<=", b.UpperBounds)
}

func (b Bound) writeNumbers(out *bytes.Buffer) {
	fmt.Fprintf(out, "%sFor %s, %s %s.\n", b.mark(), Title(b.Spec), b.quantity(), b.rangeText(b.Lower, b.Upper, 7))
	if b.Interval != nil {
		// Rounding outwards keeps the confidence.
		const scale = 1e4
		low := math.Floor(b.Interval[0]*scale) / scale
		high := math.Ceil(b.Interval[1]*scale) / scale
		fmt.Fprintf(out, "Allowing for sampling error, with %.10g%% confidence it %s.\n",
			100-100*b.Check.Level, b.rangeText(low, high, 4))
	}
	for _, f := range b.LowerBounds {
		fmt.Fprintf(out, "The lower bound is from: %s >= %s\n", b.quantity(), f.Text)
	}
	for _, f := range b.UpperBounds {
		fmt.Fprintf(out, "The upper bound is from: %s <= %s\n", b.quantity(), f.Text)
	}
	columns := "Columns: " + strings.Join(b.Check.columns(), ", ")
	for _, sentence := range slices.Concat([]string{b.Assumed, "Graph: " + graphText(b.Spec), columns}, b.remarks()) {
		fmt.Fprintln(out, sentence)
	}
}

func (b Bound) rangeText(low, high float64, decimals int) string {
	number := func(x float64) string {
		// Adding 0 turns -0 into 0.
		scale := math.Pow10(decimals)
		return strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', -1, 64)
	}
	switch {
	case math.IsInf(low, 0) && math.IsInf(high, 0):
		return "has no bound that these premises give"
	case math.IsInf(high, 0):
		return "is at least " + number(low) + b.Unit + "; these premises give no upper bound"
	case math.IsInf(low, 0):
		return "is at most " + number(high) + b.Unit + "; these premises give no lower bound"
	case number(low) == number(high):
		return "is " + number(low) + b.Unit
	}
	return "lies between " + number(low) + " and " + number(high) + b.Unit
}

func (b Bound) remarks() []string {
	out := slices.Clone(b.Remarks)
	if !b.Complete {
		out = append(out, "The run was stopped. Every bound is valid, but better ones may be missing.")
	}
	if c := b.Check; c != nil {
		out = append(out, "The test of the structure on these data: "+c.verdict()+" ("+c.rowReason()+").")
		out = slices.Concat(out, c.Table.Changes, c.Spelling.Texts(c.Table.Doubts))
	}
	return out
}

type boundJSON struct {
	header
	Name        string          `json:"name"`
	Quantity    string          `json:"quantity"`
	Complete    bool            `json:"complete"`
	Assumptions assumptionsJSON `json:"assumptions"`
	*boundNumbersJSON
	LowerBounds []BoundFormula `json:"lower_bounds"`
	UpperBounds []BoundFormula `json:"upper_bounds"`
	Remarks     []string       `json:"remarks"`
}

type boundNumbersJSON struct {
	Violated bool       `json:"violated"`
	Reason   string     `json:"reason,omitempty"`
	Lower    *float64   `json:"lower"`
	Upper    *float64   `json:"upper"`
	Interval []*float64 `json:"interval,omitempty"`
	Level    float64    `json:"level,omitempty"`
}

// JSON writes the same for programs.
func (b Bound) JSON() []byte {
	doc := boundJSON{
		header:      header{"causalent-bound", 1},
		Name:        b.Spec.Name,
		Quantity:    b.quantity(),
		Complete:    b.Complete,
		Assumptions: assumptionsIn(b.Assumed, b.Spec),
		LowerBounds: neverNull(b.LowerBounds),
		UpperBounds: neverNull(b.UpperBounds),
		Remarks:     neverNull(b.remarks()),
	}
	doc.Assumptions.IndependentCopies = b.independentCopies
	switch {
	case b.RuledOut():
		doc.boundNumbersJSON = &boundNumbersJSON{Violated: true, Reason: b.Check.reason()}
	case b.Check != nil:
		doc.boundNumbersJSON = &boundNumbersJSON{Lower: finite(b.Lower), Upper: finite(b.Upper)}
		if b.Interval != nil {
			doc.Interval = []*float64{finite(b.Interval[0]), finite(b.Interval[1])}
			doc.Level = b.Check.Level
		}
	}
	return encode(doc)
}

// finite is nil for an infinity.
func finite(x float64) *float64 {
	if math.IsInf(x, 0) {
		return nil
	}
	return &x
}
