package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/rivo/uniseg"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/report/layout"
	"github.com/causalent/causalent/internal/structure"
)

// picture is a graph in pixels, with y growing downwards.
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

// pictureEdge is a quadratic curve from its tail to the base of its head.
type pictureEdge struct{ curve, head [3]r2.Vec }

func (e pictureEdge) Line() string { return "M " + points(e.curve[0]) + "Q " + points(e.curve[1:]...) }
func (e pictureEdge) Head() string { return points(e.head[:]...) }

const (
	nodeRadius = 21
	// A longer name is cut short, and shown whole as a tooltip.
	longestLabel = 24
)

// draw gives the specs' graphs one scale, and nodes of the same name one place. It
// stretches the layout's discs into ellipses that hold the longest name, which
// makes no two things meet.
func draw(specs ...*structure.Spec) []*picture {
	var names []string
	var edges []dag.Edge
	pictures, rx := make([]*picture, len(specs)), nodeRadius
	for k, spec := range specs {
		d := spec.Drawn()
		p := &picture{HasGraph: spec.Graph != nil, HasQuantum: d.Quantum != 0, HasSettings: spec.Settings != nil}
		for i, parts := range nameParts(d.Names) {
			if runes := []rune(parts[0]); len(runes) > longestLabel {
				parts[0] = string(runes[:longestLabel-1]) + "…"
			}
			p.Nodes = append(p.Nodes, pictureNode{Name: d.Names[i], Label: parts[0], Index: parts[1], Latent: d.Latent>>i&1 == 1, Quantum: d.Quantum>>i&1 == 1, Setting: d.Values[i] > 0})
			if rx = max(rx, 7+5*uniseg.StringWidth(parts[0])+4*uniseg.StringWidth(parts[1])); !slices.Contains(names, d.Names[i]) {
				names = append(names, d.Names[i])
			}
		}
		for _, e := range d.Edges {
			if e = (dag.Edge{From: slices.Index(names, d.Names[e.From]), To: slices.Index(names, d.Names[e.To])}); !slices.Contains(edges, e) {
				edges = append(edges, e)
			}
		}
		pictures[k] = p
	}
	at := places(names, edges, specs, float64(rx)/nodeRadius)
	bends := layout.Bends(at, edges)
	low, high := at[0], at[0]
	include := func(v r2.Vec) {
		low, high = r2.Vec{X: min(low.X, v.X), Y: min(low.Y, v.Y)}, r2.Vec{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
	}
	for _, v := range at {
		include(v)
	}
	for i, e := range edges {
		include(layout.Along(at[e.From], bends[i], at[e.To], 0.5))
	}
	const margin = 1.2
	pixel := func(v r2.Vec) r2.Vec {
		return r2.Vec{X: (v.X - low.X + margin) * float64(rx), Y: (v.Y - low.Y + margin) * nodeRadius}
	}
	corner := pixel(r2.Add(high, r2.Vec{X: margin, Y: margin}))
	for k, p := range pictures {
		p.RX, p.RY, p.Width, p.Height = rx, nodeRadius, int(math.Ceil(corner.X)), int(math.Ceil(corner.Y))
		for i, node := range p.Nodes {
			centre := pixel(at[slices.Index(names, node.Name)])
			p.Nodes[i].X, p.Nodes[i].Y = int(math.Round(centre.X)), int(math.Round(centre.Y))
		}
		for _, own := range specs[k].Drawn().Edges {
			e := dag.Edge{From: slices.Index(names, p.Nodes[own.From].Name), To: slices.Index(names, p.Nodes[own.To].Name)}
			bend := bends[slices.Index(edges, e)]
			rim := func(v r2.Vec) r2.Vec { return pixel(r2.Add(v, r2.Scale(1.04, r2.Unit(r2.Sub(bend, v))))) }
			tip := rim(at[e.To])
			along := r2.Unit(r2.Sub(tip, pixel(bend)))
			base, wing := r2.Sub(tip, r2.Scale(10, along)), r2.Vec{X: -3.6 * along.Y, Y: 3.6 * along.X}
			p.Edges = append(p.Edges, pictureEdge{[3]r2.Vec{rim(at[e.From]), pixel(bend), base}, [3]r2.Vec{tip, r2.Add(base, wing), r2.Sub(base, wing)}})
		}
	}
	return pictures
}

// places uses an author's positions, if those are usable. Long names will stretch
// x, and past a point that is undone here.
func places(names []string, edges []dag.Edge, specs []*structure.Spec, stretch float64) []r2.Vec {
	for _, spec := range specs {
		given := map[int]r2.Vec{}
		for i, name := range names {
			if p, ok := spec.Positions[name]; ok {
				given[i] = r2.Vec{X: p[0] / max(stretch/2.5, 1), Y: p[1]}
			}
		}
		if at := layout.Given(len(names), edges, given); at != nil {
			return at
		}
	}
	return layout.Layout(len(names), edges)
}

func points(vs ...r2.Vec) (text string) {
	for _, v := range vs {
		text += fmt.Sprintf("%.1f,%.1f ", v.X, v.Y)
	}
	return text
}
