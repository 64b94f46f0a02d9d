// Package linear finds linear models of a structure: each node is a linear map, over
// a prime field, of its parents and of uniform symbols of its own. Entropies are
// then ranks. The search only proposes; a Model is confirmed here, by itself.
//
// The fields searched are GF(2) and GF(3). If every extreme ray of a list is a
// multiple of some model's ranks, the list's cone is the smallest closed convex one
// that has the structure's entropy vectors.
package linear

import (
	"context"
	"math/big"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// Model gives each variable of a spec as some linear forms in the symbols.
type Model struct {
	Spec  *structure.Spec
	Field int
	// Owner is the variable that draws each symbol, or -1 if the spec has no graph.
	Owner []int
	// Forms has, for each variable, independent rows of one coefficient a symbol.
	Forms [][][]int
}

// span is some rows in echelon form. Entries past width are never pivots, so they can
// record which rows a combination has used.
type span struct {
	field, width int
	rows         [][]int
	pivots       []int
}

// reduce returns the row less a combination of the span, with 0 at every pivot.
func (s *span) reduce(row []int) []int {
	row = slices.Clone(row)
	for k, pivot := range s.pivots {
		// Over GF(2) and GF(3), each unit is its own inverse.
		times := s.field - row[pivot]*s.rows[k][pivot]%s.field
		for i, v := range s.rows[k] {
			row[i] = (row[i] + times*v) % s.field
		}
	}
	return row
}

// add reports whether the row made the span larger.
func (s *span) add(row []int) bool {
	row = s.reduce(row)
	pivot := slices.IndexFunc(row[:s.width], nonZero)
	if pivot < 0 {
		return false
	}
	s.rows = append(s.rows, row)
	s.pivots = append(s.pivots, pivot)
	return true
}

func nonZero(v int) bool { return v != 0 }

func (m *Model) span(set entropy.Set) *span {
	s := &span{field: m.Field, width: len(m.Owner)}
	for v := range set.Members() {
		for _, row := range m.Forms[v] {
			s.add(row)
		}
	}
	return s
}

// Rank returns the entropy of a set, in symbols.
func (m *Model) Rank(set entropy.Set) int { return len(m.span(set).rows) }

func (m *Model) ranks(sets []entropy.Set) (ranks exact.Vector) {
	for _, set := range sets {
		ranks = append(ranks, exact.NewInt(int64(m.Rank(set))))
	}
	return ranks
}

// Value returns the sum of a relation's terms, in symbols.
func (m *Model) Value(r entropy.Relation) *big.Int {
	sum := new(big.Int)
	for _, t := range r.Terms {
		sum.Add(sum, new(big.Int).Mul(t.Coefficient, big.NewInt(int64(m.Rank(t.Set)))))
	}
	return sum
}

// Breaks reports whether a relation fails in the model.
func (m *Model) Breaks(r entropy.Relation) bool {
	sign := m.Value(r).Sign()
	return sign < 0 || sign > 0 && r.Equality
}

// Obeys reports whether the model is one of its graph, and meets the constraints.
func (m *Model) Obeys() bool {
	// A variable has an equation exactly when it is a function of its parents and its own symbols.
	_, ok := m.Equations()
	return ok && !slices.ContainsFunc(m.Spec.Constraints, m.Breaks)
}

// obeysAxioms tries the user's own. The named ones hold in every linear model.
func (m *Model) obeysAxioms(ctx context.Context) bool {
	own := slices.DeleteFunc(slices.Clone(m.Spec.Axioms), func(name string) bool {
		return axiom.Sound(name) || name == axiom.Ingleton
	})
	if len(own) == 0 {
		return true
	}
	premises, err := model.ForCone(&structure.Spec{Variables: m.Spec.Variables, Keep: m.Spec.Keep, Axioms: own})
	if err != nil {
		return false
	}
	h := make(exact.Vector, 1<<len(m.Forms))
	for set := range h {
		h[set] = exact.NewInt(int64(m.Rank(entropy.Set(set))))
	}
	broken, err := premises.Violated(ctx, h, 1)
	return err == nil && len(broken) == 0
}

// rename moves variable i to place to[i].
func (m *Model) rename(to []int) *Model {
	out := &Model{Spec: m.Spec, Field: m.Field, Owner: slices.Clone(m.Owner), Forms: make([][][]int, len(m.Forms))}
	for i, owner := range m.Owner {
		if owner >= 0 {
			out.Owner[i] = to[owner]
		}
	}
	for v, forms := range m.Forms {
		out.Forms[to[v]] = forms
	}
	return out
}
