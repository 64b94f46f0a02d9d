package checker

// The strategies of one stratum.

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"
)

const (
	// maxStrategies is the limit that causalent has on those of a stratum.
	maxStrategies = 1 << 16
	// maxEntries bounds the memory of the strategies. Within the other limits, only a
	// node with a single value lets them reach it.
	maxEntries = 1 << 25
)

var errStrategies = fmt.Errorf(
	"a stratum has more than %d strategies, or more than %d strategies times contexts", maxStrategies, maxEntries)

// strategy lists the cells where its Q is 1: one for each context, in order.
type strategy []uint16

func (s strategy) key() string {
	text := make([]byte, 0, 2*len(s))
	for _, cell := range s {
		text = binary.BigEndian.AppendUint16(text, cell)
	}
	return string(text)
}

// point returns the strategy in the columns of a line.
func (s strategy) point() form {
	f := form{{0, one}}
	for _, cell := range s {
		f = append(f, term{1 + int(cell), one})
	}
	return f
}

// strategies returns each strategy once, given the cells of a stratum of d.
func (n *network) strategies(ctx context.Context, d district, cells radix) ([]strategy, error) {
	// Until a node gets its function, it is 0 in every context.
	var zero strategy
	for cell, outcomes := 0, cells.only(d.members).count; cell < cells.count; cell += outcomes {
		zero = append(zero, uint16(cell))
	}
	limit := min(maxStrategies, maxEntries/len(zero))
	all := []strategy{zero}
	for _, v := range d.nodes {
		// A cell has the values of v's parents, which are given or come before it.
		inputOf := cells.numbersIn(cells.only(n.parents[v]))
		var longer []strategy
		for _, s := range all {
			first := len(longer)
			longer = append(longer, s)
			// Each input that occurs under s multiplies its extensions by the values of v.
			for _, contexts := range s.contextsByInput(inputOf) {
				if first+(len(longer)-first)*n.sizes[v] > limit {
					return nil, errStrategies
				}
				for _, base := range longer[first:] {
					for value := 1; value < n.sizes[v]; value++ {
						longer = append(longer, base.shifted(contexts, value*cells.strides[v]))
					}
				}
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		all = longer
	}
	return all, nil
}

// contextsByInput groups the contexts in which a node has the same input.
func (s strategy) contextsByInput(inputOf []int) (groups [][]int) {
	groupOf := map[int]int{}
	for k, cell := range s {
		group, seen := groupOf[inputOf[cell]]
		if !seen {
			group = len(groups)
			groupOf[inputOf[cell]] = group
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], k)
	}
	return groups
}

// shifted returns s with a step added to its cells in some contexts.
func (s strategy) shifted(contexts []int, step int) strategy {
	s = slices.Clone(s)
	for _, k := range contexts {
		s[k] += uint16(step)
	}
	return s
}

// onStrategies checks permutations of the cells, and returns them as permutations of the strategies.
func onStrategies(ctx context.Context, permutations [][]int, strategies []strategy, cells int) ([][]int, error) {
	number := make(map[string]int, len(strategies))
	for i, s := range strategies {
		number[s.key()] = i
	}
	all := make([][]int, len(permutations))
	for k, to := range permutations {
		if !isPermutation(to, cells) {
			return nil, fmt.Errorf("symmetry %d is not a permutation of the %d cells of a stratum", k+1, cells)
		}
		for _, s := range strategies {
			moved := make(strategy, len(s))
			for i, cell := range s {
				moved[i] = uint16(to[cell])
			}
			slices.Sort(moved)
			i, ok := number[moved.key()]
			if !ok {
				return nil, fmt.Errorf("symmetry %d does not permute the strategies", k+1)
			}
			all[k] = append(all[k], i)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return all, nil
}
