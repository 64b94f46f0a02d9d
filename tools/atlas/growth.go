package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/perm"
)

// shape is a labelled structure.
type shape struct {
	children []entropy.Set // of each observed node
	sources  []entropy.Set // the children of each latent node
}

func shapeOf(e entry) shape {
	n := e.spec.Observed().Len()
	children := make([]entropy.Set, len(e.spec.Variables))
	for _, edge := range e.spec.Graph.Edges() {
		children[edge.From] |= 1 << edge.To
	}
	return shape{children[:n], children[n:]}
}

// key names the shape after a relabelling.
func (s shape) key(to []int) string {
	children, sources := make([]entropy.Set, len(s.children)), make([]entropy.Set, len(s.sources))
	for v, set := range s.children {
		children[to[v]] = set.Rename(to)
	}
	for i, set := range s.sources {
		sources[i] = set.Rename(to)
	}
	slices.Sort(sources)
	return fmt.Sprint(children, sources)
}

// larger returns the shapes with one more edge: between observed nodes, from a
// source, or from a new source of two. A source absorbs those that it contains.
// Some have cycles, and are in no atlas.
func (s shape) larger() (out []shape) {
	grow := func(set entropy.Set) {
		if !slices.ContainsFunc(s.sources, func(old entropy.Set) bool { return set&^old == 0 }) {
			rest := slices.DeleteFunc(slices.Clone(s.sources), func(old entropy.Set) bool { return old&^set == 0 })
			out = append(out, shape{s.children, append(rest, set)})
		}
	}
	for to := range s.children {
		for from := range s.children {
			if children := slices.Clone(s.children); from != to && children[from]>>to&1 == 0 {
				children[from] |= 1 << to
				out = append(out, shape{children, s.sources})
			}
			if from < to {
				grow(1<<from | 1<<to)
			}
		}
		for _, set := range s.sources {
			grow(set | 1<<to)
		}
	}
	return out
}

// checkGrowth compares each finished structure with each that has one more edge,
// and returns how many such pairs there are. More edges mean fewer
// independences, so a cone that shrinks is a fault.
func checkGrowth(ctx context.Context, entries []entry) (pairs int, err error) {
	type labelled struct {
		*entry
		to perm.Perm
	}
	n := entries[0].spec.Observed().Len()
	byKey := map[string]labelled{}
	perm.Search(n, nil, func(to perm.Perm) bool {
		for i := 0; i < len(entries) && len(to) == n; i++ {
			byKey[shapeOf(entries[i]).key(to)] = labelled{&entries[i], slices.Clone(to)}
		}
		return len(to) < n
	})
	for _, small := range entries {
		for _, s := range shapeOf(small).larger() {
			large, ok := byKey[s.key(perm.Identity(n))]
			if !ok || small.Status != batch.Done || large.Status != batch.Done {
				continue
			}
			// With the small cone's own lines on both sides, only one direction needs LPs.
			moved := entropy.List{Variables: small.list.Variables, Relations: slices.Clone(small.list.Relations)}
			for _, r := range large.list.Relations {
				moved.Relations = append(moved.Relations, r.Rename(large.to))
			}
			c, err := compare.Cones(ctx, compare.Side{List: small.list}, compare.Side{List: moved}, compare.Options{})
			if err != nil {
				return pairs, err
			}
			if pairs++; len(c.OnlyB) > 0 {
				return pairs, fmt.Errorf("fault: %s has an edge more than %s, but its cone does not contain that one's", large.spec.Name, small.spec.Name)
			}
		}
	}
	return pairs, nil
}
