package stats

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/structure"
)

// Which columns the data need, and which column holds which variable.
//
// A row may measure only some variables: those that its settings choose, or those
// whose cells are filled. A joint entropy is taken over the rows that measure its whole set.

// HasGaps reports whether a row may leave some of the spec's variables empty, as in
// a marginal scenario.
func HasGaps(spec *structure.Spec) bool {
	return spec.Settings == nil && spec.Keep != nil && !slices.Contains(spec.Keep, model.Union(spec.Keep))
}

// Columns returns the nodes whose columns the data must have, and those that are of
// use if it has them. A node that no line mentions, other than Shannon's, is not needed.
func (p *Plan) Columns() (needed, useful []string) {
	spec := p.Tested
	var mentioned entropy.Set
	for _, c := range p.Cones {
		mentioned |= c.Spec.Origins(causalVariables(c))
	}
	if mentioned == 0 || spec.Settings != nil || HasGaps(spec) {
		mentioned |= Measured(spec)
	}
	var inDistricts entropy.Set
	for _, d := range p.districts() {
		if !d.Trivial() && p.has(Probabilities) {
			inDistricts |= d.Members() | d.GivenSet()
		}
	}
	names := spec.Drawn().Names
	return mentioned.Names(names), (inDistricts &^ mentioned).Names(names)
}

func causalVariables(c *marginal.Cone) (variables entropy.Set) {
	for _, e := range c.Equalities {
		variables |= model.Mentioned(e.Relation)
	}
	for _, q := range c.Inequalities {
		if !q.Shannon {
			variables |= model.Mentioned(q.Relation)
		}
	}
	return variables
}

// columnSet is a set of columns of a layout. There are at most 32 nodes and 32 copies.
type columnSet uint64

func (s columnSet) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(bits.TrailingZeros64(uint64(s))); s &= s - 1 {
		}
	}
}

// noColumn is the column of a variable that the data lack.
const noColumn = -1

// naming ties the variables of some formulas to columns.
type naming struct {
	names   []string
	columns []int
}

// of returns the columns of a set, all of whose variables must have one.
func (n naming) of(variables entropy.Set) (set columnSet) {
	for v := range variables.Members() {
		set |= 1 << n.columns[v]
	}
	return set
}

// present returns the variables that have a column.
func (n naming) present() (variables entropy.Set) {
	for v, column := range n.columns {
		if column != noColumn {
			variables |= 1 << v
		}
	}
	return variables
}

// layout is the data as one spec sees it.
type layout struct {
	// Table has the columns of the spec's nodes, and then one for each copy.
	*table.Table
	// nodes is for the graph as written, and variables for the spec's own, which may be copies.
	nodes, variables naming
	// legend says which value of each setting is which copy.
	legend []string
}

func newLayout(spec *structure.Spec, t *table.Table) (*layout, error) {
	names := spec.Drawn().Names
	l := &layout{nodes: naming{names, slices.Repeat([]int{noColumn}, len(names))}}
	var chosen []int
	for v := range (Measured(spec) | spec.Origins(model.Union(spec.Keep))).Members() {
		if column := slices.Index(t.Names, names[v]); column >= 0 {
			l.nodes.columns[v] = len(chosen)
			chosen = append(chosen, column)
		}
	}
	l.Table = t.Select(chosen)
	l.variables = l.nodes
	if err := l.checkCounts(spec); err != nil {
		return nil, input.Fault(err)
	}
	if spec.Settings != nil {
		l.addCopies(spec)
	}
	return l, nil
}

// measures reports whether some row with a weight has all these nodes, which must have columns.
func (l *layout) measures(nodes entropy.Set) bool {
	columns := slices.Collect(l.nodes.of(nodes).members())
	for k, cell := range l.Cells {
		lacks := func(column int) bool { return cell[column] == table.Absent }
		if l.Weights[k] > 0 && !slices.ContainsFunc(columns, lacks) {
			return true
		}
	}
	return false
}

// checkCounts refuses a column with more values than the spec gives its node.
func (l *layout) checkCounts(spec *structure.Spec) error {
	d := spec.Drawn()
	for v := range l.nodes.present().Members() {
		column := l.nodes.columns[v]
		name, found := input.Quote(d.Names[v]), l.Levels[column]
		if n := d.Values[v]; n > 0 && found > n {
			return fmt.Errorf("the setting %s has %d values in the spec, but its column has %d", name, n, found)
		}
		if n := spec.Outcomes[d.Names[v]]; n > 0 && found > n {
			return fmt.Errorf("outcomes gives %s only %d, but its column has %d values", name, n, found)
		}
	}
	return nil
}

// addCopies adds a column for each copy. It has its node's value in the rows with the
// copy's settings, and none in the others.
func (l *layout) addCopies(spec *structure.Spec) {
	u := spec.Settings
	numbers := make([][]int, len(u.Values)) // by setting and level
	for s := range spec.Drawn().SettingNodes().Members() {
		labels := l.Values[l.nodes.columns[s]]
		numbers[s] = number(labels, u.Values[s])
		l.legend = append(l.legend, legendOf(l.nodes.names[s], labels, numbers[s], u.Values[s]))
	}

	l.Table = new(*l.Table)
	l.Levels = slices.Clone(l.Levels)
	l.Cells = slices.Clone(l.Cells)
	l.variables = naming{spec.Variables, slices.Repeat([]int{noColumn}, len(spec.Variables))}
	for v, origin := range u.Origin {
		source := l.nodes.columns[origin]
		if source == noColumn {
			continue
		}
		l.variables.columns[v] = len(l.Levels)
		l.Levels = append(l.Levels, l.Levels[source])
		for k, cell := range l.Cells {
			level := cell[source]
			for s, value := range u.Choice[v] {
				if value >= 0 && numbers[s][cell[l.nodes.columns[s]]] != value {
					level = table.Absent
				}
			}
			l.Cells[k] = append(slices.Clip(cell), level)
		}
	}
}

func legendOf(name string, labels []string, numbers []int, count int) string {
	var parts []string
	for value := range count {
		if level := slices.Index(numbers, value); level >= 0 {
			parts = append(
				parts,
				fmt.Sprintf("%s = %s is copy %d", input.Quote(name), input.OneLine(labels[level]), value),
			)
		} else {
			parts = append(parts, fmt.Sprintf("copy %d has no rows", value))
		}
	}
	return strings.Join(parts, ", ")
}

// number gives the labels of a node with count values their numbers: their own if all
// are among 0 to count - 1, and otherwise their ranks, by size or by the alphabet.
func number(labels []string, count int) []int {
	numbers := make([]int, len(labels))
	for level, label := range labels {
		value, err := strconv.Atoi(label)
		if err != nil || value < 0 || value >= count {
			return ranks(labels)
		}
		numbers[level] = value
	}
	return numbers
}

func ranks(labels []string) []int {
	order := perm.Identity(len(labels))
	slices.SortFunc(order, func(a, b int) int { return compareLabels(labels[a], labels[b]) })
	ranks := make([]int, len(labels))
	for rank, level := range order {
		ranks[level] = rank
	}
	return ranks
}

// compareLabels puts numbers first, by size.
func compareLabels(a, b string) int {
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
