package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"

	"github.com/causalent/causalent/internal/data/stats"
)

// slackPlot has a row for each line, on one scale, in pixels.
type slackPlot struct {
	Heading     string
	Width, Zero float64
	Ticks       []slackTick
	Rows        []slackRow
}

type slackTick struct {
	X     float64
	Label string
}

type slackRow struct {
	Formula       template.HTML
	At, Low, High float64
	Value, Note   string
	Violated      bool
}

const plotWidth, plotMargin = 320, 18

func newSlackPlot(r *stats.Report, heading string, findings []stats.Finding) slackPlot {
	low, high := 0.0, 1e-3
	for _, f := range findings {
		low, high = min(low, f.Low), max(high, f.High)
	}
	x := func(v float64) float64 {
		return math.Round(10*(plotMargin+(v/2-low/2)/(high/2-low/2)*(plotWidth-2*plotMargin))) / 10
	}
	p := slackPlot{Heading: heading, Width: plotWidth, Zero: x(0)}
	step := math.Pow10(int(math.Floor(math.Log10(high/2 - low/2))))
	step *= []float64{0.5, 1, 2, 5}[slices.IndexFunc([]float64{3, 6, 12, math.Inf(1)}, func(most float64) bool { return (high/2-low/2)/step*2 <= most })]
	for k := math.Ceil(low / step); k*step <= high && len(p.Ticks) < 10; k++ {
		p.Ticks = append(p.Ticks, slackTick{x(k * step), fmt.Sprintf("%.3g", k*step+0)})
	}
	for _, f := range findings {
		p.Rows = append(p.Rows, slackRow{newTypesetter(f.Names).formula(f.Formula), x(f.Estimate), x(f.Low), x(f.High), fmt.Sprintf("%.3g", f.Estimate), findingVerdict(r, f), f.Violated})
	}
	return p
}

// FindingsHTML writes a page with the graph, and a plot of each line's slack.
func FindingsHTML(r *stats.Report) []byte {
	spec := r.Cone.Spec
	sentences := findingHeader(r)
	p := page{Title: Title(spec), Summary: sentences[0], Alert: r.Violations > 0 || !r.Cone.Complete, Remarks: sentences[1:], Panels: panelsOf([]string{spec.Description}, spec)}
	suffix := ""
	if !r.Table.Exact {
		suffix = fmt.Sprintf(", corrected for bias, with %g%% intervals", 100-100*r.Level)
	}
	plots := []slackPlot{
		newSlackPlot(r, "Inequalities: slack in bits"+suffix, r.Inequalities),
		newSlackPlot(r, "Independences and other equalities: distance from 0 in bits"+suffix, r.Equalities),
	}
	if slices.ContainsFunc(r.Equalities, func(f stats.Finding) bool { return f.Violated }) {
		slices.Reverse(plots)
	}
	p.Plots = slices.DeleteFunc(plots, func(p slackPlot) bool { return p.Rows == nil })
	return newComposer(spec.Variables).render(p)
}
