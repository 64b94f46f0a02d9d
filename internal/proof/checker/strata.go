package checker

// Cells and strata.
//
// A given node that is a parent of all of a district's nodes lets a strategy be
// another for each of its values. The polytope is then a product of equal copies,
// the strata, and it is enough to know the strategies of one.

import (
	"fmt"
	"slices"
)

// maxCells is the limit that causalent has on the cells of a district.
const maxCells = 1 << 14

// radix numbers the lists of values of some nodes, with the first as the leading digit.
type radix struct {
	nodes   []int
	sizes   []int // by node of the network
	strides []int // by node of the network: the place value of its digit
	count   int
}

func newRadix(nodes, sizes []int) (radix, error) {
	r := radix{nodes: nodes, sizes: sizes, strides: make([]int, len(sizes)), count: 1}
	for _, v := range slices.Backward(nodes) {
		if sizes[v] > maxCells/r.count {
			return r, fmt.Errorf("it has more than %d cells", maxCells)
		}
		r.strides[v] = r.count
		r.count *= sizes[v]
	}
	return r, nil
}

// only returns the radix of those nodes that lie in a set.
func (r radix) only(set uint32) radix {
	nodes := slices.DeleteFunc(slices.Clone(r.nodes), func(v int) bool { return !has(set, v) })
	part, _ := newRadix(nodes, r.sizes) // it has no more cells than r
	return part
}

// numbersIn returns, for each list of values, the number that a part of r gives it.
func (r radix) numbersIn(part radix) []int {
	numbers := make([]int, r.count)
	for k := range numbers {
		for _, v := range part.nodes {
			value := k / r.strides[v] % r.sizes[v]
			numbers[k] += value * part.strides[v]
		}
	}
	return numbers
}

// stratumNodes returns the given nodes that are parents of all the nodes of d.
func (n *network) stratumNodes(d district) uint32 {
	common := ^d.members
	for _, v := range d.nodes {
		common &= n.parents[v]
	}
	return common
}

// numberedLine is a line in the columns of its stratum, with its number in the district.
type numberedLine struct {
	relation
	number int
}

// linesByStratum sorts the lines into the strata. One with no cell goes to the first.
func linesByStratum(lines []Relation, cells radix, stratumNodes uint32) ([][]numberedLine, error) {
	strata := cells.only(stratumNodes)
	stratumOf, placeOf := cells.numbersIn(strata), cells.numbersIn(cells.only(^stratumNodes))
	sorted := make([][]numberedLine, strata.count)
	for k, l := range lines {
		f, ok := readForm(l.Row, 1+cells.count)
		if !ok {
			return nil, fmt.Errorf("line %d has an unknown column", k+1)
		}
		stratum := 0
		if len(f) > 0 && f[len(f)-1].col > 0 {
			stratum = stratumOf[f[len(f)-1].col-1]
		}
		// A stratum has its cells in the district's order, so the columns still increase.
		for i, t := range f {
			if t.col == 0 {
				continue
			}
			if stratumOf[t.col-1] != stratum {
				return nil, fmt.Errorf("line %d does not lie within one stratum", k+1)
			}
			f[i].col = 1 + placeOf[t.col-1]
		}
		sorted[stratum] = append(sorted[stratum], numberedLine{relation{f, l.Equality}, k + 1})
	}
	return sorted, nil
}

// distinctStrata keeps the first of any strata that have the same set of lines.
func distinctStrata(strata [][]numberedLine) (distinct [][]numberedLine) {
	if len(strata) == 1 {
		return strata
	}
	seen := map[string]bool{}
	for _, lines := range strata {
		keys := make([]string, len(lines))
		for k, l := range lines {
			keys[k] = l.key()
		}
		slices.Sort(keys)
		if key := fmt.Sprintf("%q", keys); !seen[key] {
			seen[key] = true
			distinct = append(distinct, lines)
		}
	}
	return distinct
}
