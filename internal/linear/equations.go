package linear

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
)

// Symbols names each symbol after its owner, as in x1.
func (m *Model) Symbols() []string {
	names := make([]string, len(m.Owner))
	counts := map[rune]int{}
	for i, owner := range m.Owner {
		letter := 'x'
		if owner >= 0 {
			if initial := []rune(m.Spec.Variables[owner])[0]; unicode.IsLetter(initial) {
				letter = unicode.ToLower(initial)
			}
		}
		// A number is skipped if it would give the name of a variable.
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
		var parts []string
		for _, form := range forms {
			coefficients, ok := m.solve(inputs, form)
			if !ok {
				return nil, false
			}
			parts = append(parts, combination(coefficients, names))
		}
		text := strings.Join(parts, ", ")
		if len(parts) > 1 {
			text = "(" + text + ")"
		}
		equations = append(equations, input.Quote(m.Spec.Variables[v])+" = "+text)
	}
	return equations, true
}

// solve returns coefficients that combine the inputs into a form, and reports whether
// there are any. It prefers the earlier inputs.
func (m *Model) solve(inputs [][]int, form []int) (coefficients []int, ok bool) {
	// Each input is followed by a unit vector, which keeps count of its use.
	s := &span{field: m.Field, width: len(m.Owner)}
	for i, row := range inputs {
		tagged := slices.Concat(row, make([]int, len(inputs)))
		tagged[s.width+i] = 1
		s.add(tagged)
	}
	rest := s.reduce(slices.Concat(form, make([]int, len(inputs))))
	if slices.ContainsFunc(rest[:s.width], nonZero) {
		return nil, false
	}
	// The counts say what was added to the form to make it 0, so the form is minus that.
	for _, added := range rest[s.width:] {
		coefficients = append(coefficients, (m.Field-added)%m.Field)
	}
	return coefficients, true
}

// combination writes a sum whose coefficients are 0, 1 and 2, which is -1 in GF(3).
func combination(coefficients []int, names []string) string {
	text := ""
	for i, c := range coefficients {
		switch c {
		case 1:
			text += " + " + names[i]
		case 2:
			text += " - " + names[i]
		}
	}
	return strings.TrimSpace(strings.TrimPrefix(text, " + "))
}

// inputs returns the forms that a variable may use, with their names. Bare symbols
// come first, since x1 reads better than the part of a parent that equals it.
func (m *Model) inputs(v int, symbols []string) (rows [][]int, names []string) {
	var parents entropy.Set
	if m.Spec.Graph != nil {
		parents = model.NewLineage(m.Spec.Graph).Parents[v]
	}
	for i, owner := range m.Owner {
		unit := make([]int, len(m.Owner))
		unit[i] = 1
		known := owner == v || m.Spec.Graph == nil
		for p := range parents.Members() {
			known = known || slices.ContainsFunc(m.Forms[p], func(row []int) bool { return slices.Equal(row, unit) })
		}
		if known {
			rows = append(rows, unit)
			names = append(names, symbols[i])
		}
	}
	for p := range parents.Members() {
		for k, row := range m.Forms[p] {
			name := input.Quote(m.Spec.Variables[p])
			if len(m.Forms[p]) > 1 {
				name += "[" + strconv.Itoa(k+1) + "]"
			}
			rows = append(rows, row)
			names = append(names, name)
		}
	}
	return rows, names
}
