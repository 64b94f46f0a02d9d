// Package chart draws the paper's figure: the redundant and the kept rows at
// each elimination step, on a logarithmic scale.
package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/project/elimination"
)

// Panel is one pair of axes.
type Panel struct {
	Title string
	Runs  []Run
}

// Run is the steps under one order.
type Run struct {
	Label string
	Steps []elimination.Step
}

// The parts of a panel, in pixels from its top left corner. The legend has a row
// for each run, between the title and the axes.
const (
	panelWidth, panelHeight = 520, 380
	axesLeft, axesRight     = 70, panelWidth - 24
	axesBottom              = panelHeight - 52
	legendTop, legendRow    = 46, 17
)

// These stay distinct for colour-blind readers.
var colours = []string{"#0072b2", "#d55e00"}

// SVG draws the panels, two to a row.
func SVG(panels []Panel) ([]byte, error) {
	if len(panels) == 0 {
		return nil, errors.New("there is nothing to plot")
	}
	columns := min(len(panels), 2)
	rows := (len(panels) + columns - 1) / columns

	var c canvas
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" %s>`,
		columns*panelWidth, rows*panelHeight, `font-family="Helvetica,Arial,sans-serif" font-size="12"`)
	c.printf(`<rect width="100%%" height="100%%" fill="white"/>`)
	for i, panel := range panels {
		c.printf(`<g transform="translate(%d,%d)">`, i%columns*panelWidth, i/columns*panelHeight)
		c.panel(panel)
		c.printf(`</g>`)
	}
	c.printf(`</svg>`)
	return c.Bytes(), nil
}

// axes turn a step and a number of rows into pixels.
type axes struct {
	lastStep int
	decades  int // the rows go from 1 to 10^decades
	top      float64
}

func newAxes(panel Panel) axes {
	lastStep, mostRows := 1, 10
	for _, run := range panel.Runs {
		for _, step := range run.Steps {
			lastStep = max(lastStep, step.Steps, step.Number)
			mostRows = max(mostRows, step.Produced, step.Kept)
		}
	}
	return axes{
		lastStep: lastStep,
		decades:  len(strconv.Itoa(mostRows - 1)),
		top:      float64(legendTop + legendRow*len(panel.Runs)),
	}
}

func (a axes) x(step int) float64 {
	return axesLeft + (axesRight-axesLeft)*float64(step)/float64(a.lastStep)
}

func (a axes) y(rows float64) float64 {
	return axesBottom - (axesBottom-a.top)*math.Log10(rows)/float64(a.decades)
}

// stride returns the first of 1, 2, 5, 10, 20, … that cuts the steps into at most ten parts.
func (a axes) stride() int {
	for power := 1; ; power *= 10 {
		for _, stride := range []int{power, 2 * power, 5 * power} {
			if 10*stride >= a.lastStep {
				return stride
			}
		}
	}
}

// canvas collects SVG elements, one a line.
type canvas struct{ bytes.Buffer }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.Buffer, format+"\n", args...) }

// text is the only way in which a user's words reach the file, and it escapes them.
func (c *canvas) text(x, y float64, attributes, words string) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(words)) // a builder takes everything
	c.printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, attributes, escaped.String())
}

func (c *canvas) line(x1, y1, x2, y2 float64, colour string) {
	c.printf(`<path d="M%.1f,%.1f L%.1f,%.1f" stroke="%s"/>`, x1, y1, x2, y2, colour)
}

func (c *canvas) ring(x, y float64) { c.printf(`<circle cx="%.1f" cy="%.1f" r="2.6"/>`, x, y) }

func (c *canvas) curve(points ...string) {
	c.printf(`<polyline stroke-width="2" points="%s"/>`, strings.Join(points, " "))
}

func point(x, y float64) string { return fmt.Sprintf("%.1f,%.1f", x, y) }

func (c *canvas) panel(panel Panel) {
	a := newAxes(panel)
	c.text((axesLeft+axesRight)/2, 24, `text-anchor="middle" font-size="15"`, panel.Title)
	c.rowAxis(a)
	c.stepAxis(a)
	for i, run := range panel.Runs {
		c.run(a, run, colours[i%len(colours)], float64(legendTop+legendRow*i))
	}
}

func (c *canvas) rowAxis(a axes) {
	for decade := 0; decade <= a.decades; decade++ {
		rows := math.Pow10(decade)
		c.line(axesLeft-5, a.y(rows), axesRight, a.y(rows), "#ddd")
		c.text(axesLeft-8, a.y(rows)+4, `text-anchor="end"`, fmt.Sprintf("%.0f", rows))
	}
	for decade := range a.decades {
		for multiple := 2.0; multiple < 10; multiple++ {
			y := a.y(multiple * math.Pow10(decade))
			c.line(axesLeft-3, y, axesLeft, y, "black")
		}
	}
	c.line(axesLeft, a.top, axesLeft, axesBottom, "black")
	// A quarter turn takes the point (-y, x) to (x, y).
	c.text(-(a.top+axesBottom)/2, 18, `text-anchor="middle" transform="rotate(-90)"`, "rows")
}

func (c *canvas) stepAxis(a axes) {
	for step := 0; step <= a.lastStep; step += a.stride() {
		c.line(a.x(step), axesBottom, a.x(step), axesBottom+5, "black")
		c.text(a.x(step), axesBottom+19, `text-anchor="middle"`, strconv.Itoa(step))
	}
	c.line(axesLeft, axesBottom, axesRight, axesBottom, "black")
	c.text((axesLeft+axesRight)/2, axesBottom+38, `text-anchor="middle"`, "elimination step")
}

// run draws the kept rows as a curve and the redundant ones as rings, with a sample of each in the legend.
func (c *canvas) run(a axes, run Run, colour string, legendY float64) {
	const keptX, redundantX = axesLeft, axesLeft + 200
	c.text(keptX+26, legendY+4, `text-anchor="start"`, "kept, "+run.Label)
	c.text(redundantX+12, legendY+4, `text-anchor="start"`, "redundant, "+run.Label)

	c.printf(`<g fill="none" stroke="%s">`, colour)
	c.curve(point(keptX, legendY), point(keptX+20, legendY))
	c.ring(redundantX, legendY)
	var kept []string
	for _, step := range run.Steps {
		// A logarithmic axis has no place for 0.
		if step.Kept > 0 {
			kept = append(kept, point(a.x(step.Number), a.y(float64(step.Kept))))
		}
		if redundant := step.Produced - step.Kept; redundant > 0 {
			c.ring(a.x(step.Number), a.y(float64(redundant)))
		}
	}
	c.curve(kept...)
	c.printf(`</g>`)
}
