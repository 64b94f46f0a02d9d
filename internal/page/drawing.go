package page

// The tasks by which the picture and the text follow each other.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/task"
)

// The kinds of node.
const (
	observed = "observed"
	latent   = "latent"
	quantum  = "quantum"
	setting  = "setting"
)

type node struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Values int    `json:"values"`
	report.Place
}

type drawing struct {
	Nodes []node      `json:"nodes"`
	Edges [][2]string `json:"edges"`
}

type picture struct {
	drawing
	Title    string `json:"title"`
	Width    int    `json:"width"`
	Height   int    `json:"height"`
	HasGraph bool   `json:"hasGraph"`
}

func (c call) read() (*picture, error) {
	shown, err := c.Show(task.ShowRequest{Spec: c.spec()})
	if err != nil {
		return nil, err
	}
	spec, d := shown.Spec, shown.Spec.Drawn()
	p := &picture{Title: report.Title(spec), HasGraph: spec.Graph != nil}
	var places []report.Place
	p.Width, p.Height, places = report.Places(spec)
	for v, name := range d.Names {
		p.Nodes = append(p.Nodes, node{name, kindOf(d, v), d.Values[v], places[v]})
	}
	p.Edges = [][2]string{}
	for _, e := range d.Edges {
		p.Edges = append(p.Edges, [2]string{d.Names[e.From], d.Names[e.To]})
	}
	return p, nil
}

func kindOf(d structure.Drawn, v int) string {
	switch {
	case d.Quantum>>v&1 == 1:
		return quantum
	case d.Latent>>v&1 == 1:
		return latent
	case d.Values[v] > 0:
		return setting
	}
	return observed
}

func (c call) redraw() (*string, error) {
	d, err := c.Graph.drawn()
	if err != nil {
		return nil, input.Fault(err)
	}
	// A changed entry must not go into a paper under the entry's name and source.
	isEntry := slices.ContainsFunc(catalogue.Names(), func(name string) bool {
		return strings.TrimSpace(catalogue.Text(name)) == strings.TrimSpace(c.Spec)
	})
	edit := graph.Edit{Drawn: d, OldName: c.Renamed[0], NewName: c.Renamed[1], Anonymous: isEntry}
	return new(graph.Redraw(c.Spec, edit)), nil
}

// drawn checks only what is needed to write the graph down. Reading the text finds all else.
func (g drawing) drawn() (d structure.Drawn, err error) {
	if len(g.Nodes) > dag.MaxNodes {
		return d, structure.CheckSize(len(g.Nodes))
	}
	d.Values = make([]int, len(g.Nodes))
	for v, n := range g.Nodes {
		if err := structure.CheckNew(n.Name, d.Names); err != nil {
			return d, err
		}
		d.Names = append(d.Names, n.Name)
		switch n.Kind {
		case observed:
		case setting:
			d.Values[v] = max(n.Values, 1)
		case quantum:
			d.Quantum |= 1 << v
			d.Latent |= 1 << v
		case latent:
			d.Latent |= 1 << v
		default:
			return d, fmt.Errorf("%s is no kind of node", input.Excerpt(n.Kind))
		}
	}
	for _, ends := range g.Edges {
		e := dag.Edge{From: slices.Index(d.Names, ends[0]), To: slices.Index(d.Names, ends[1])}
		if e.From < 0 || e.To < 0 {
			return d, fmt.Errorf("the edge from %s to %s lacks a node", input.Excerpt(ends[0]), input.Excerpt(ends[1]))
		}
		d.Edges = append(d.Edges, e)
	}
	return d, nil
}

type entry struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Text        string `json:"text"`
}

func listCatalogue() *[]entry {
	var entries []entry
	for _, name := range catalogue.Names() {
		entries = append(entries, entry{name, catalogue.Description(name), catalogue.Text(name)})
	}
	return &entries
}

// decode returns the text of a spec's file, for the editor.
func (c call) decode() (*string, error) {
	data, err := input.ReadAll(bytes.NewReader(c.contents), graph.MaxSpec)
	if err != nil {
		return nil, input.At(c.File, 0, err)
	}
	text, err := input.Decode(data)
	if err != nil {
		return nil, input.At(c.File, 0, err)
	}
	return &text, nil
}
