// Package linear finds linear models of a structure: each node is a linear map, over
// a prime field, of its parents and of uniform symbols of its own. Entropies are
// then ranks. The search only proposes; a Model is confirmed here, by itself.
package linear

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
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

// span is some rows in echelon form. Entries past width ride along.
type span struct {
	field, width int
	rows         [][]int
	pivots       []int
}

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

func (s *span) add(row []int) bool {
	row = s.reduce(row)
	pivot := slices.IndexFunc(row[:s.width], nonZero)
	if pivot >= 0 {
		s.rows, s.pivots = append(s.rows, row), append(s.pivots, pivot)
	}
	return pivot >= 0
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
	_, ok := m.Equations()
	return ok && !slices.ContainsFunc(m.Spec.Constraints, m.Breaks)
}

// Symbols names each symbol after its owner, as in x1.
func (m *Model) Symbols() []string {
	names, counts := make([]string, len(m.Owner)), map[rune]int{}
	for i, owner := range m.Owner {
		letter := 'x'
		if owner >= 0 && unicode.IsLetter([]rune(m.Spec.Variables[owner])[0]) {
			letter = unicode.ToLower([]rune(m.Spec.Variables[owner])[0])
		}
		for names[i] == "" || slices.Contains(m.Spec.Variables, names[i]) {
			counts[letter]++
			names[i] = string(letter) + strconv.Itoa(counts[letter])
		}
	}
	return names
}

// Equations writes each variable that is not constant in terms of its parents and
// its own symbols, as in "B = (x1, A[2] + b1)". It reports whether that can be done.
func (m *Model) Equations() (equations []string, ok bool) {
	symbols := m.Symbols()
	for v, forms := range m.Forms {
		if len(forms) == 0 {
			continue
		}
		inputs, names := m.inputs(v, symbols)
		s := &span{field: m.Field, width: len(m.Owner)}
		for i, row := range inputs {
			tagged := slices.Concat(row, make([]int, len(inputs)))
			tagged[s.width+i] = 1
			s.add(tagged)
		}
		var parts []string
		for _, row := range forms {
			rest := s.reduce(slices.Concat(row, make([]int, len(inputs))))
			if slices.ContainsFunc(rest[:s.width], nonZero) {
				return nil, false
			}
			text := ""
			for i, tag := range rest[s.width:] {
				if tag != 0 { // minus the coefficient
					text += map[bool]string{true: " + ", false: " - "}[tag == m.Field-1] + names[i]
				}
			}
			parts = append(parts, strings.TrimSpace(strings.TrimPrefix(text, " + ")))
		}
		text := strings.Join(parts, ", ")
		if len(parts) > 1 {
			text = "(" + text + ")"
		}
		equations = append(equations, input.Quote(m.Spec.Variables[v])+" = "+text)
	}
	return equations, true
}

// inputs returns what a variable is told, bare symbols first.
func (m *Model) inputs(v int, symbols []string) (rows [][]int, names []string) {
	var parents entropy.Set
	if m.Spec.Graph != nil {
		parents = model.NewLineage(m.Spec.Graph).Parents[v]
	}
	for i, owner := range m.Owner {
		unit := make([]int, len(m.Owner))
		unit[i] = 1
		told := owner == v || m.Spec.Graph == nil
		for p := range parents.Members() {
			told = told || slices.ContainsFunc(m.Forms[p], func(row []int) bool { return slices.Equal(row, unit) })
		}
		if told {
			rows, names = append(rows, unit), append(names, symbols[i])
		}
	}
	for p := range parents.Members() {
		for k, row := range m.Forms[p] {
			name := input.Quote(m.Spec.Variables[p])
			if len(m.Forms[p]) > 1 {
				name += "[" + strconv.Itoa(k+1) + "]"
			}
			rows, names = append(rows, row), append(names, name)
		}
	}
	return rows, names
}

// rename moves variable i to place to[i].
func (m *Model) rename(to []int) *Model {
	out := &Model{m.Spec, m.Field, slices.Clone(m.Owner), make([][][]int, len(m.Forms))}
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
