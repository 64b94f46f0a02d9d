package linear

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// outcomes returns how many rows the table has at most, with some more variables.
func (m *Model) outcomes(more entropy.Set) float64 {
	n := math.Pow(float64(m.Field), float64(m.Rank(m.Spec.Observed()|more)))
	for _, values := range m.Spec.Drawn().Values {
		n *= float64(max(values, 1))
	}
	return n
}

// fitsOutcomes reports whether no column of the table has more values than the spec allows.
func (m *Model) fitsOutcomes() bool {
	drawn := m.Spec.Drawn()
	children := drawn.Children()
	counts := make([]float64, len(drawn.Names))
	for v, forms := range m.Forms {
		node := m.Spec.Origin(v)
		values := math.Pow(float64(m.Field), float64(len(forms)))
		if children[node] != 0 {
			counts[node] += values
		} else {
			counts[node] = max(counts[node], values)
		}
	}
	for node, name := range drawn.Names {
		if limit, declared := m.Spec.Outcomes[name]; declared && counts[node] > float64(limit) {
			return false
		}
	}
	return true
}

// offsets returns what is added to the value of each variable. A copy is told its settings, and must pass them on to
// its children, if it has any. So it takes values that no other copy of its node does.
func (m *Model) offsets() []int {
	children := m.Spec.Drawn().Children()
	offsets := make([]int, len(m.Forms))
	used := make([]int, len(children))
	for v, forms := range m.Forms {
		if node := m.Spec.Origin(v); children[node] != 0 {
			offsets[v] = used[node]
			used[node] += int(math.Pow(float64(m.Field), float64(len(forms))))
		}
	}
	return offsets
}

// Table writes the distribution as CSV, with exact probabilities. It has a column
// for each observed node, settings included, and for some more variables.
func (m *Model) Table(more entropy.Set) []byte {
	drawn := m.Spec.Drawn()
	columns := entropy.Set(1)<<len(drawn.Names) - 1 - drawn.Latent
	for v := range more.Members() {
		columns |= 1 << m.Spec.Origin(v)
	}
	rows, counts, total := m.tabulate(m.Spec.Observed()|more, columns)

	var header []string
	for _, name := range columns.Names(drawn.Names) {
		header = append(header, input.Cell(name))
	}
	weight := "p"
	for slices.Contains(header, weight) {
		weight += "_"
	}
	records := [][]string{append(header, weight)}
	for i, row := range rows {
		records = append(records, append(row, fmt.Sprintf("%d/%d", counts[i], total)))
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(records) // a buffer takes everything
	return b.Bytes()
}

// tabulate goes through equally likely draws of the symbols and the settings. It returns the
// distinct rows that they give, how many draws give each, and the number of draws.
func (m *Model) tabulate(variables, columns entropy.Set) (rows [][]string, counts []int, total int) {
	// The other symbols can stay 0: the pivots alone give each outcome of the variables once.
	free := m.span(variables).pivots
	// A draw has a digit for each free symbol, and then one for each node as drawn, which is 0 unless it is a setting.
	radix := slices.Repeat([]int{m.Field}, len(free))
	for _, values := range m.Spec.Drawn().Values {
		radix = append(radix, max(values, 1))
	}
	digits := make([]int, len(radix))
	offsets := m.offsets()
	places := map[string]int{}
	for more := true; more; more = advance(digits, radix) {
		values := m.outcome(variables, offsets, free, digits[:len(free)], digits[len(free):])
		var row []string
		for node := range columns.Members() {
			row = append(row, strconv.Itoa(values[node]))
		}
		key := fmt.Sprint(row)
		if _, seen := places[key]; !seen {
			places[key] = len(rows)
			rows = append(rows, row)
			counts = append(counts, 0)
		}
		counts[places[key]]++
		total++
	}
	return rows, counts, total
}

// advance counts up, lowest digit first. It reports false when the digits return to 0.
func advance(digits, radix []int) bool {
	for i := range digits {
		digits[i] = (digits[i] + 1) % radix[i]
		if digits[i] > 0 {
			return true
		}
	}
	return false
}

// outcome returns the value of each node as drawn, for some values of the free symbols and of the settings.
// The forms of a variable are the digits of its node's value.
func (m *Model) outcome(variables entropy.Set, offsets, free, symbols, settings []int) []int {
	values := slices.Clone(settings)
	for v := range variables.Members() {
		node := m.Spec.Origin(v)
		if m.Spec.Settings != nil && !m.occurs(v, settings) {
			continue
		}
		for _, form := range m.Forms[v] {
			digit := 0
			for i, symbol := range free {
				digit += form[symbol] * symbols[i]
			}
			values[node] = values[node]*m.Field + digit%m.Field
		}
		values[node] += offsets[v]
	}
	return values
}

// occurs reports whether a variable is the copy of its node that a run with these settings has.
func (m *Model) occurs(v int, settings []int) bool {
	agrees := func(own, chosen int) bool { return own < 0 || own == chosen }
	return slices.EqualFunc(m.Spec.Settings.Choice[v], settings, agrees)
}
