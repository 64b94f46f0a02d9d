package report

import (
	"cmp"
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/data/stats"
)

// HTML writes a page with the verdict, the graph with its suspect pairs, and a plot of each line.
func (c Check) HTML() []byte {
	p := page{
		Title:   Title(c.Spec),
		Summary: strings.Join(append([]string{c.headline()}, c.lead()...), " "),
		Alert:   c.verdict() == ruledOut || !c.Complete,
		Panels:  []panel{c.panel(c.Spec.Description)},
		Method:  c.method(),
	}
	for _, d := range c.Districts {
		if !d.Trivial() {
			p.Districts = append(p.Districts, c.districtBox(d))
		}
	}
	var pairs []*stats.Finding
	for _, pair := range c.Pairs {
		pairs = append(pairs, pair.Finding)
	}
	joint := slices.DeleteFunc(
		slices.Clone(c.Equalities),
		func(f *stats.Finding) bool { return slices.Contains(pairs, f) },
	)
	for _, plot := range []slackPlot{
		c.slackPlot("Pairs that the graph separates: their information in bits, most significant first", pairs),
		c.slackPlot("Inequalities: slack in bits", c.Inequalities),
		c.slackPlot("Independences and other equalities: distance from 0 in bits", joint),
	} {
		if len(plot.Rows) > 0 {
			p.Plots = append(p.Plots, plot)
		}
	}
	return newComposer(c.Spec.Variables).render(p)
}

// mostSuspects bounds the pairs that are drawn. One missing edge breaks many pairs, but
// is nearly always among the first three.
const mostSuspects = 3

// panel draws the graph, with a line between the nodes of each of the first violated pairs.
func (c Check) panel(caption string) panel {
	p := panelsOf([]string{caption}, c.Spec)[0]
	for _, pair := range c.Pairs[:min(len(c.Pairs), mostSuspects)] {
		if pair.Violated {
			p.Picture.addSuspect(pair.Nodes)
		}
	}
	return p
}

type districtBox struct {
	Heading string
	Tests   []districtRow
}

type districtRow struct {
	Name, Outcome, Relation, Values string
	Violated                        bool
}

func (c Check) districtBox(d *stats.DistrictFinding) districtBox {
	box := districtBox{Heading: districtHeading(d)}
	for _, test := range testsOf(d) {
		row := districtRow{Name: test.name, Outcome: c.testText(test), Violated: test.Violated}
		if test.Violated {
			row.Relation, row.Values = breachText(d, test.Breach)
			row.Relation = strings.Replace(row.Relation, ") <= ", ") ≤ ", 1)
		}
		box.Tests = append(box.Tests, row)
	}
	return box
}

// slackPlot has a row for each line, on one scale, in pixels.
type slackPlot struct {
	Heading     string
	Width, Zero float64
	Ticks       []slackTick
	// Rows are shown at once, and Folded on request.
	Rows, Folded []slackRow
}

type slackTick struct {
	X     float64
	Label string
}

type slackRow struct {
	Formula       template.HTML
	At, Low, High float64
	Width, Zero   float64
	Value, Note   string
	Violated      bool
}

const plotWidth, plotMargin = 240, 18

func (c Check) slackPlot(heading string, findings []*stats.Finding) slackPlot {
	low, high := 0.0, 1e-3
	for _, f := range findings {
		low = min(low, f.Low)
		high = max(high, f.High)
	}
	// Halves keep the difference finite, however large the coefficients.
	halfSpan := high/2 - low/2
	x := func(v float64) float64 {
		return math.Round(10*(plotMargin+(v/2-low/2)/halfSpan*(plotWidth-2*plotMargin))) / 10
	}
	p := slackPlot{Heading: heading, Width: plotWidth, Zero: x(0)}
	step := tickStep(halfSpan)
	for k := math.Ceil(low / step); k*step <= high && len(p.Ticks) < 10; k++ {
		// Adding 0 turns -0 into 0.
		p.Ticks = append(p.Ticks, slackTick{x(k * step), fmt.Sprintf("%.3g", k*step+0)})
	}

	findings = slices.Clone(findings)
	slices.SortStableFunc(findings, func(a, b *stats.Finding) int { return cmp.Compare(prominence(b), prominence(a)) })
	for i, f := range findings {
		row := slackRow{
			Formula:  newTypesetter(f.Names).formula(f.Formula),
			At:       x(f.Estimate),
			Low:      x(f.Low),
			High:     x(f.High),
			Width:    p.Width,
			Zero:     p.Zero,
			Value:    fmt.Sprintf("%.3g", f.Estimate),
			Note:     strings.Replace(c.findingNote(f), "<=", "≤", 1),
			Violated: f.Violated,
		}
		if i < mostPairsShown {
			p.Rows = append(p.Rows, row)
		} else {
			p.Folded = append(p.Folded, row)
		}
	}
	return p
}

// prominence puts violations first, and Shannon's inequalities last.
func prominence(f *stats.Finding) int {
	switch {
	case f.Violated:
		return 2
	case f.Shannon:
		return 0
	}
	return 1
}

// tickStep returns 1, 2 or 5 times a power of ten, such that at most four steps fit the span.
func tickStep(halfSpan float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(halfSpan))))
	for _, factor := range []float64{0.5, 1, 2} {
		if halfSpan/unit <= 2*factor {
			return factor * unit
		}
	}
	return 5 * unit
}
