package stats

// Data in which a row measures only some variables: those that its settings
// choose, or those whose cells are filled. A joint entropy is taken over the rows
// that measure its whole set.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/structure"
)

// Layout says which columns the data for a spec has.
type Layout struct {
	// Nodes names the columns, as in the graph that the author wrote.
	Nodes []string
	// Gaps says that a row may leave some of them empty.
	Gaps bool

	spec      *structure.Spec
	variables entropy.Set // of the spec
	written   entropy.Set // the nodes
}

// NewLayout returns the layout for some of a spec's variables.
func NewLayout(spec *structure.Spec, variables entropy.Set) Layout {
	l, g := Layout{spec: spec, variables: variables}, spec
	drawn := g.Drawn()
	for v := range variables.Members() {
		l.written |= 1 << g.Origin(v)
	}
	for v, n := range drawn.Values {
		l.written |= entropy.Set(min(n, 1)) << v
	}
	l.Nodes = l.written.Names(drawn.Names)
	l.Gaps = spec.Settings == nil && spec.Keep != nil && !slices.Contains(spec.Keep, model.Union(spec.Keep))
	return l
}

// column returns that of a node as written.
func (l Layout) column(node int) int { return (l.written & (1<<node - 1)).Len() }

// unfold returns the table with a further column for each copy, the column of
// each variable, and sentences that say which value of a setting is which copy.
func (l Layout) unfold(t *table.Table) (wide *table.Table, columns []int, legend []string, err error) {
	u, columns := l.spec.Settings, model.Places(l.variables, len(l.spec.Variables))
	if u == nil {
		return t, columns, nil, nil
	}
	meaning := make([][]int, len(u.Values)) // by setting and level: the value
	for s, n := range u.Values {
		if n == 0 {
			continue
		}
		texts, name := t.Values[l.column(s)], input.Quote(l.Nodes[l.column(s)])
		if len(texts) > n {
			return nil, nil, nil, input.Fault(fmt.Errorf("the setting %s has %d values in the spec, but its column has %d", name, n, len(texts)))
		}
		meaning[s] = number(texts, n)
		var parts []string
		for value := range n {
			if level := slices.Index(meaning[s], value); level >= 0 {
				parts = append(parts, fmt.Sprintf("%s = %s is copy %d", name, input.OneLine(texts[level]), value))
			} else {
				parts = append(parts, fmt.Sprintf("copy %d has no rows", value))
			}
		}
		legend = append(legend, strings.Join(parts, ", "))
	}
	wide = new(*t)
	wide.Levels, wide.Cells = slices.Clone(t.Levels), slices.Clone(t.Cells)
	for v := range l.variables.Members() {
		source := l.column(u.Origin[v])
		columns[v], wide.Levels = len(wide.Levels), append(wide.Levels, t.Levels[source])
		for k, cell := range wide.Cells {
			level := cell[source]
			for s, value := range u.Choice[v] {
				if value >= 0 && meaning[s][cell[l.column(s)]] != value {
					level = table.Absent
				}
			}
			wide.Cells[k] = append(slices.Clip(cell), level)
		}
	}
	return wide, columns, legend, nil
}

// number gives the values of a setting their numbers: their own if they are among
// 0 to n - 1, and otherwise their ranks, by size or by the alphabet.
func number(texts []string, n int) []int {
	own := make([]int, len(texts))
	for level, text := range texts {
		if v, err := strconv.Atoi(text); err == nil && v >= 0 && v < n {
			own[level] = v
			continue
		}
		sorted := slices.SortedFunc(slices.Values(texts), compareValues)
		for level, text := range texts {
			own[level] = slices.Index(sorted, text)
		}
		break
	}
	return own
}

func compareValues(a, b string) int {
	x, isNumber := new(big.Rat).SetString(a)
	y, alsoNumber := new(big.Rat).SetString(b)
	switch {
	case isNumber && alsoNumber:
		return cmp.Or(x.Cmp(y), strings.Compare(a, b))
	case isNumber:
		return -1
	case alsoNumber:
		return 1
	}
	return strings.Compare(a, b)
}

// noSignalling says, for each setting, that the nodes which are not below it do
// not depend on it. The other settings are given, so they may be correlated.
func (l Layout) noSignalling() (lines []Finding) {
	u := l.spec.Settings
	if u == nil {
		return nil
	}
	var settings entropy.Set
	for s, n := range u.Values {
		settings |= entropy.Set(min(n, 1)) << s
	}
	names, lineage := l.spec.Drawn().Names, model.NewLineage(u.Written)
	for s := range settings.Members() {
		if apart := l.written &^ settings &^ lineage.Descendants(1<<s); apart != 0 {
			m := entropy.Information{A: 1 << s, B: apart, Given: settings &^ (1 << s)}
			lines = append(lines, Finding{Formula: m.Formula(true), Names: names, columns: model.Places(l.written, len(names))})
		}
	}
	return lines
}
