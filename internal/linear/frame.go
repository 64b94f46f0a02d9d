package linear

import (
	"math/bits"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// frame is a spec as the search sees it: the latent projection of its graph on the
// named variables, which are those that a goal or a constraint mentions. A source is a
// set of them that share some symbols. Every other variable passes on what it is told.
type frame struct {
	spec    *structure.Spec
	named   entropy.Set
	lineage model.Lineage
	order   []int         // the named variables, causes first
	parents []entropy.Set // by variable: the named ones that reach it
	sources []model.Face  // with the members as variables
}

func newFrame(spec *structure.Spec, named entropy.Set) *frame {
	f := &frame{
		spec:    spec,
		named:   named | model.Mentioned(spec.Constraints...),
		parents: make([]entropy.Set, len(spec.Variables)),
	}
	variables := slices.Collect(f.named.Members())
	if spec.Graph == nil {
		// Nothing is assumed, so all the variables share all the symbols.
		f.order = variables
		f.sources = []model.Face{{Members: f.named, Origin: -1}}
		return f
	}
	f.lineage = model.NewLineage(spec.Graph)
	f.order = slices.DeleteFunc(slices.Clone(f.lineage.Order), func(v int) bool { return f.named>>v&1 == 0 })

	// The projection numbers the named variables from 0, so its sets are renamed back.
	form := f.lineage.Project(f.named)
	for i, v := range variables {
		f.parents[v] = form.Parents[i].Rename(variables)
	}
	alone := f.named
	for _, face := range form.Faces {
		face.Members = face.Members.Rename(variables)
		f.sources = append(f.sources, face)
		alone &^= face.Members
	}
	// A node with a hidden cause can draw its own symbols from that. The others need a source each.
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

	// give adds a form to a variable, unless those that it has determine it.
	give := func(v int, value vector) {
		var row []int
		for rest := used; rest != 0; rest &= rest - 1 {
			row = append(row, value.at(lowestBit(rest)))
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
	if s.spec.Graph != nil {
		s.relay(give)
	}
	return m
}

// relay undoes the projection. It gives each input that a node uses to the unnamed
// variables on the paths by which it arrives.
func (s *state) relay(give func(v int, value vector)) {
	reach := s.lineage.Reach(s.named)
	for _, v := range s.order {
		var usedInputs uint64
		for _, row := range s.nodes[v].rows {
			usedInputs |= row.support()
		}
		for i, in := range s.nodes[v].inputs {
			if usedInputs>>i&1 == 0 {
				continue
			}
			told := entropy.Set(1) << in.from
			for _, u := range s.lineage.Order {
				leadsToV := s.named>>u&1 == 0 && reach[u]>>v&1 == 1
				if leadsToV && (u == in.from || s.lineage.Parents[u]&told != 0) {
					told |= 1 << u
					give(u, *in.value)
				}
			}
		}
	}
}
