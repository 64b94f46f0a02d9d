package report

import (
	"fmt"
	"math"

	"github.com/rivo/uniseg"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/report/layout"
)

// picture is a graph in pixels, for the page's template.
type picture struct {
	Width, Height, RX, RY             int
	Nodes                             []pictureNode
	Edges                             []pictureEdge
	HasGraph, HasQuantum, HasSettings bool
}

// A setting's box and a quantum node's inner ring.
func (p *picture) BoxWidth() int    { return p.RX * 17 / 10 }
func (p *picture) BoxHeight() int   { return p.RY * 17 / 10 }
func (p *picture) BoxShift() string { return fmt.Sprint(-p.BoxWidth()/2, -p.BoxHeight()/2) }
func (p *picture) InnerRX() int     { return p.RX - 4 }
func (p *picture) InnerRY() int     { return p.RY - 4 }

type pictureNode struct {
	X, Y                     int
	Name                     string
	Label, Index             string
	Latent, Quantum, Setting bool
}

type pictureEdge struct{ Line, Head string }

const (
	nodeRadius = 21
	// A longer name is cut short, and shown whole as a tooltip.
	longestLabel = 24
)

// draw stretches the layout's discs into ellipses that hold the longest name.
// Stretching makes no two things meet.
func draw(spec *instances.Spec) *picture {
	d := (*graph.Spec)(spec).Drawn()
	edges := d.Edges
	p := &picture{RX: nodeRadius, RY: nodeRadius, HasGraph: spec.Graph != nil}
	for i, parts := range nameParts(d.Names) {
		if runes := []rune(parts[0]); len(runes) > longestLabel {
			parts[0] = string(runes[:longestLabel-1]) + "…"
		}
		p.Nodes = append(p.Nodes, pictureNode{Name: d.Names[i], Label: parts[0], Index: parts[1], Latent: d.Latent>>i&1 == 1, Quantum: d.Quantum>>i&1 == 1, Setting: d.Values[i] > 0})
		p.HasQuantum, p.HasSettings = d.Quantum != 0, spec.Settings != nil
		p.RX = max(p.RX, 7+5*uniseg.StringWidth(parts[0])+4*uniseg.StringWidth(parts[1]))
	}
	at := layout.Layout(len(p.Nodes), edges)
	low, high := at[0], at[0]
	for _, v := range at {
		low, high = r2.Vec{X: min(low.X, v.X), Y: min(low.Y, v.Y)}, r2.Vec{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
	}
	const margin = 1.2
	pixel := func(v r2.Vec) r2.Vec {
		return r2.Vec{X: (v.X - low.X + margin) * float64(p.RX), Y: (v.Y - low.Y + margin) * float64(p.RY)}
	}
	corner := pixel(r2.Add(high, r2.Vec{X: margin, Y: margin}))
	p.Width, p.Height = int(math.Ceil(corner.X)), int(math.Ceil(corner.Y))
	for i, v := range at {
		p.Nodes[i].X, p.Nodes[i].Y = int(math.Round(pixel(v).X)), int(math.Round(pixel(v).Y))
	}
	for _, e := range edges {
		rim := r2.Scale(1.04, r2.Unit(r2.Sub(at[e.To], at[e.From])))
		tail, tip := pixel(r2.Add(at[e.From], rim)), pixel(r2.Sub(at[e.To], rim))
		along := r2.Unit(r2.Sub(tip, tail))
		base, wing := r2.Sub(tip, r2.Scale(10, along)), r2.Vec{X: -3.6 * along.Y, Y: 3.6 * along.X}
		p.Edges = append(p.Edges, pictureEdge{points(tail, base), points(tip, r2.Add(base, wing), r2.Sub(base, wing))})
	}
	return p
}

func points(vs ...r2.Vec) (text string) {
	for _, v := range vs {
		text += fmt.Sprintf("%.1f,%.1f ", v.X, v.Y)
	}
	return text
}
