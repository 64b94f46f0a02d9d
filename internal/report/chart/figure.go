// Package chart draws the paper's figure: the redundant and the kept rows at
// each elimination step, on a logarithmic scale.
package chart

import (
	"bytes"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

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

// These stay distinct for colour-blind readers.
var colours = []color.Color{color.RGBA{0, 114, 178, 255}, color.RGBA{213, 94, 0, 255}}

// SVG draws the panels, two to a row.
func SVG(panels []Panel) ([]byte, error) {
	columns := min(len(panels), 2)
	grid := make([][]*plot.Plot, (len(panels)+columns-1)/columns)
	for row := range grid {
		grid[row] = make([]*plot.Plot, columns)
	}
	for i, panel := range panels {
		var err error
		if grid[i/columns][i%columns], err = panel.plot(); err != nil {
			return nil, err
		}
	}
	canvas := vgsvg.New(vg.Length(columns)*14*vg.Centimeter, vg.Length(len(grid))*10*vg.Centimeter)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	const pad = 4 * vg.Millimeter
	tiles := plot.Align(grid, draw.Tiles{Rows: len(grid), Cols: columns, PadX: pad, PadY: pad, PadLeft: pad, PadRight: pad, PadTop: pad, PadBottom: pad}, page)
	for i := range panels {
		grid[i/columns][i%columns].Draw(tiles[i/columns][i%columns])
	}
	var b bytes.Buffer
	_, err := canvas.WriteTo(&b)
	// The layout assumes the widths of this font, which Times shares.
	return bytes.ReplaceAll(b.Bytes(), []byte("Liberation Serif"), []byte("Liberation Serif,Times New Roman,Times,serif")), err
}

func (panel Panel) plot() (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = panel.Title, "elimination step", "rows"
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs = true, true, 3*vg.Millimeter
	p.Legend.TextStyle.Font.Size, p.Y.Tick.Label.Font.Size = 10, 9
	top, last := 10.0, 1.0
	for i, run := range panel.Runs {
		// A logarithmic axis has no place for 0.
		var kept, redundant plotter.XYs
		for _, s := range run.Steps {
			top, last = max(top, float64(s.Produced)), max(last, float64(s.Steps))
			if s.Kept > 0 {
				kept = append(kept, plotter.XY{X: float64(s.Number), Y: float64(s.Kept)})
			}
			if s.Produced > s.Kept {
				redundant = append(redundant, plotter.XY{X: float64(s.Number), Y: float64(s.Produced - s.Kept)})
			}
		}
		line, err := plotter.NewLine(kept)
		if err != nil {
			return nil, err
		}
		dots, err := plotter.NewScatter(redundant)
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = colours[i%len(colours)], 1.5
		dots.Color, dots.Radius, dots.Shape = line.Color, 2, draw.RingGlyph{}
		p.Add(line, dots)
		p.Legend.Add("kept, "+run.Label, line)
		p.Legend.Add("redundant, "+run.Label, dots)
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, last, plot.TickerFunc(wholeTicks)
	// The top decade is for the legend.
	p.Y.Min, p.Y.Max = 1, math.Pow(10, math.Ceil(math.Log10(top))+1)
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	return p, nil
}

func wholeTicks(_, last float64) (ticks []plot.Tick) {
	stride := 1
	for i := 0; float64(10*stride) < last; i++ {
		stride = stride * []int{4, 5, 4}[i%3] / 2
	}
	for x := 0; float64(x) <= last; x += stride {
		ticks = append(ticks, plot.Tick{Value: float64(x), Label: strconv.Itoa(x)})
	}
	return ticks
}
