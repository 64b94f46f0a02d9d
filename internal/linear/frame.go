package linear

import (
	"math/bits"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// frame is a spec as the search sees it: the named variables, and the sources
// of their symbols. Every other variable passes on what it is told.
type frame struct {
	spec    *structure.Spec
	named   entropy.Set
	lineage model.Lineage
	order   []int         // the named variables, causes first
	parents []entropy.Set // by variable: the named ones that reach it
	sources []model.Face  // with the members as variables
}

func newFrame(spec *structure.Spec, named entropy.Set) *frame {
	f := &frame{spec: spec, named: named | model.Mentioned(spec.Constraints...), parents: make([]entropy.Set, len(spec.Variables))}
	variables := slices.Collect(f.named.Members())
	if spec.Graph == nil {
		f.order, f.sources = variables, []model.Face{{Members: f.named, Origin: -1}}
		return f
	}
	f.lineage = model.NewLineage(spec.Graph)
	f.order = slices.DeleteFunc(slices.Clone(f.lineage.Order), func(v int) bool { return f.named>>v&1 == 0 })
	form, alone := f.lineage.Project(f.named), f.named
	for i, v := range variables {
		f.parents[v] = form.Parents[i].Rename(variables)
	}
	for _, face := range form.Faces {
		face.Members = face.Members.Rename(variables)
		f.sources, alone = append(f.sources, face), alone&^face.Members
	}
	// A node with a hidden cause can draw its own symbols from that.
	for v := range alone.Members() {
		f.sources = append(f.sources, model.Face{Members: 1 << v, Origin: v})
	}
	return f
}

// model returns the state as a model of the whole graph, without unused symbols.
func (s *state) model() *Model {
	m := &Model{Spec: s.spec, Field: int(s.field), Forms: make([][][]int, len(s.spec.Variables))}
	var used uint64
	for _, v := range s.order {
		for _, value := range s.nodes[v].values {
			used |= value.support()
		}
	}
	for rest := used; rest != 0; rest &= rest - 1 {
		m.Owner = append(m.Owner, s.owner[bits.TrailingZeros64(rest)])
	}
	give := func(v int, value vector) {
		var row []int
		for rest := used; rest != 0; rest &= rest - 1 {
			row = append(row, value.at(rest&-rest))
		}
		if m.span(1 << v).add(row) {
			m.Forms[v] = append(m.Forms[v], row)
		}
	}
	for _, v := range s.order {
		for _, value := range s.nodes[v].values {
			give(v, value)
		}
	}
	if s.spec.Graph == nil {
		return m
	}
	// An unnamed variable carries what passes through it to a node that uses it.
	reach := s.lineage.Reach(s.named)
	for _, v := range s.order {
		n := &s.nodes[v]
		for i, in := range n.inputs {
			if !slices.ContainsFunc(n.rows, func(row vector) bool { return row.support()>>i&1 == 1 }) {
				continue
			}
			passed := entropy.Set(1) << in.from
			for _, u := range s.lineage.Order {
				if s.named>>u&1 == 0 && reach[u]>>v&1 == 1 && (u == in.from || s.lineage.Parents[u]&passed != 0) {
					passed |= 1 << u
					give(u, *in.value)
				}
			}
		}
	}
	return m
}
