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
	Width, Height, RX, RY int
	Nodes                 []pictureNode
	Edges                 []pictureEdge
	// Suspects are the paths between pairs that the data join, and the graph does not.
	Suspects                          []string
	HasGraph, HasQuantum, HasSettings bool
}

// These give the sizes of a setting's box and of a quantum node's inner ring.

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
	Suspect                  bool
}

// pictureEdge is a quadratic curve from its tail to the base of an arrowhead, and that arrowhead.
type pictureEdge struct {
	tail, control, base, tip r2.Vec
	wings                    [2]r2.Vec
}

func (e pictureEdge) Line() string { return "M " + points(e.tail) + "Q " + points(e.control, e.base) }
func (e pictureEdge) Head() string { return points(e.tip, e.wings[0], e.wings[1]) }

const (
	// These are in pixels.
	nodeRadius                 = 21
	arrowLength, arrowHalfSpan = 10, 3.6

	// These are in the layout's unit, which is the radius of a node.
	pictureMargin = 1.2  // from the outermost centres
	rimDistance   = 1.04 // from a node's centre to the ends of its edges

	// A longer name is cut short, and shown whole as a tooltip.
	longestLabel = 24
)

// draw gives the specs' graphs one scale, and nodes of the same name one place.
func draw(specs ...*structure.Spec) []*picture {
	pictures := make([]*picture, len(specs))
	rx := nodeRadius
	for k, spec := range specs {
		pictures[k] = newPicture(spec)
		for _, node := range pictures[k].Nodes {
			rx = max(rx, node.halfWidth())
		}
	}
	s := newScene(specs, rx)
	for k, p := range pictures {
		s.arrange(p, specs[k].Drawn().Edges)
	}
	return pictures
}

// newPicture returns the nodes of a spec, not yet in their places.
func newPicture(spec *structure.Spec) *picture {
	d := spec.Drawn()
	p := &picture{HasGraph: spec.Graph != nil, HasQuantum: d.Quantum != 0, HasSettings: spec.Settings != nil}
	for i, name := range splitNames(d.Names) {
		if runes := []rune(name.stem); len(runes) > longestLabel {
			name.stem = string(runes[:longestLabel-1]) + "…"
		}
		p.Nodes = append(p.Nodes, pictureNode{
			Name:    d.Names[i],
			Label:   name.stem,
			Index:   name.index,
			Latent:  d.Latent>>i&1 == 1,
			Quantum: d.Quantum>>i&1 == 1,
			Setting: d.Values[i] > 0,
		})
	}
	return p
}

// halfWidth estimates the radius that the label needs, since the reader's font is not known.
func (n pictureNode) halfWidth() int {
	return 7 + 5*uniseg.StringWidth(n.Label) + 4*uniseg.StringWidth(n.Index)
}

// scene is the layout of the union of some graphs. To make pixels it stretches the
// layout's discs into ellipses that hold the longest name, which makes no two things meet.
type scene struct {
	names     []string
	edges     []dag.Edge
	at        []r2.Vec // by node
	bends     []r2.Vec // by edge
	low, high r2.Vec   // the bounding box of the centres and the curves
	rx        int
}

func newScene(specs []*structure.Spec, rx int) *scene {
	s := &scene{rx: rx}
	for _, spec := range specs {
		d := spec.Drawn()
		for _, name := range d.Names {
			if !slices.Contains(s.names, name) {
				s.names = append(s.names, name)
			}
		}
		for _, own := range d.Edges {
			if e := s.edge(d.Names[own.From], d.Names[own.To]); !slices.Contains(s.edges, e) {
				s.edges = append(s.edges, e)
			}
		}
	}
	s.at = places(s.names, s.edges, specs, float64(rx)/nodeRadius)
	s.bends = layout.Bends(s.at, s.edges)

	s.low, s.high = s.at[0], s.at[0]
	for _, centre := range s.at {
		s.include(centre)
	}
	// A bent edge is farthest from the straight one at its middle.
	for i, e := range s.edges {
		s.include(layout.Along(s.at[e.From], s.bends[i], s.at[e.To], 0.5))
	}
	return s
}

func (s *scene) edge(from, to string) dag.Edge {
	return dag.Edge{From: slices.Index(s.names, from), To: slices.Index(s.names, to)}
}

func (s *scene) include(v r2.Vec) {
	s.low = r2.Vec{X: min(s.low.X, v.X), Y: min(s.low.Y, v.Y)}
	s.high = r2.Vec{X: max(s.high.X, v.X), Y: max(s.high.Y, v.Y)}
}

func (s *scene) pixel(v r2.Vec) r2.Vec {
	return r2.Vec{X: (v.X - s.low.X + pictureMargin) * float64(s.rx), Y: (v.Y - s.low.Y + pictureMargin) * nodeRadius}
}

// arrange gives a picture its size, the places of its nodes, and the edges between them.
func (s *scene) arrange(p *picture, edges []dag.Edge) {
	size := s.pixel(r2.Add(s.high, r2.Vec{X: pictureMargin, Y: pictureMargin}))
	p.Width, p.Height = int(math.Ceil(size.X)), int(math.Ceil(size.Y))
	p.RX, p.RY = s.rx, nodeRadius
	for i, node := range p.Nodes {
		centre := s.pixel(s.at[slices.Index(s.names, node.Name)])
		p.Nodes[i].X, p.Nodes[i].Y = int(math.Round(centre.X)), int(math.Round(centre.Y))
	}
	for _, own := range edges {
		p.Edges = append(p.Edges, s.arrow(s.edge(p.Nodes[own.From].Name, p.Nodes[own.To].Name)))
	}
}

func (s *scene) arrow(e dag.Edge) pictureEdge {
	bend := s.bends[slices.Index(s.edges, e)]
	// The curve leaves each node in the direction of its control point.
	rim := func(node int) r2.Vec {
		centre := s.at[node]
		return s.pixel(r2.Add(centre, r2.Scale(rimDistance, r2.Unit(r2.Sub(bend, centre)))))
	}
	a := pictureEdge{tail: rim(e.From), control: s.pixel(bend), tip: rim(e.To)}
	// The head is made in pixels, so that stretching does not skew it.
	along := r2.Unit(r2.Sub(a.tip, a.control))
	across := r2.Vec{X: -arrowHalfSpan * along.Y, Y: arrowHalfSpan * along.X}
	a.base = r2.Sub(a.tip, r2.Scale(arrowLength, along))
	a.wings = [2]r2.Vec{r2.Add(a.base, across), r2.Sub(a.base, across)}
	return a
}

// places uses an author's positions, if those are usable. Long names will stretch
// x, and what exceeds a factor of 2.5 is undone here, so that the drawing keeps its shape.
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
	// On a page of 1,000 pixels, a picture twice as wide has names that can just be read.
	const widest = 2000
	if at := layout.Layout(len(names), edges); layout.Width(at)*stretch*nodeRadius <= widest {
		return at
	}
	return layout.Rows(len(names), edges)
}

func points(vs ...r2.Vec) (text string) {
	for _, v := range vs {
		text += fmt.Sprintf("%.1f,%.1f ", v.X, v.Y)
	}
	return text
}

// addSuspect joins two nodes by a slight arc, which does not hide an edge on the straight line.
func (p *picture) addSuspect(names [2]string) {
	var ends []r2.Vec
	for i, node := range p.Nodes {
		if slices.Contains(names[:], node.Name) {
			p.Nodes[i].Suspect = true
			ends = append(ends, r2.Vec{X: float64(node.X), Y: float64(node.Y)})
		}
	}
	along := r2.Sub(ends[1], ends[0])
	control := r2.Add(r2.Add(ends[0], r2.Scale(0.5, along)), r2.Scale(0.12, r2.Vec{X: -along.Y, Y: along.X}))
	control.X = min(max(control.X, 0), float64(p.Width))
	control.Y = min(max(control.Y, 0), float64(p.Height))
	p.Suspects = append(p.Suspects, "M "+points(ends[0])+"Q "+points(control, ends[1]))
}

// HasLatents reports whether the key must explain them.
func (p *picture) HasLatents() bool {
	return slices.ContainsFunc(p.Nodes, func(node pictureNode) bool { return node.Latent || node.Quantum })
}
