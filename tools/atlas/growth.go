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
			if from != to && s.children[from]>>to&1 == 0 {
				children := slices.Clone(s.children)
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

// labelled is an entry with node i moved to place to[i].
type labelled struct {
	*entry
	to perm.Perm
}

// labellings returns every relabelling of the entries, which have n observed nodes, by the key of its shape.
func labellings(entries []entry, n int) map[string]labelled {
	byKey := map[string]labelled{}
	// The search is told to extend every prefix, and to accept no whole permutation, so it visits them all.
	perm.Search(n, nil, func(to perm.Perm) bool {
		if len(to) < n {
			return true
		}
		for i := range entries {
			byKey[shapeOf(entries[i]).key(to)] = labelled{&entries[i], slices.Clone(to)}
		}
		return false
	})
	return byKey
}

// contains reports whether the relabelled cone contains another.
func (l labelled) contains(ctx context.Context, small entropy.List) (bool, error) {
	// With the small cone's own lines on both sides, only one direction needs LPs.
	both := entropy.List{Variables: small.Variables, Relations: slices.Clone(small.Relations)}
	for _, r := range l.list.Relations {
		both.Relations = append(both.Relations, r.Rename(l.to))
	}
	c, err := compare.Cones(ctx, compare.Side{List: small}, compare.Side{List: both}, compare.Options{})
	if err != nil {
		return false, err
	}
	return len(c.OnlyB) == 0, nil
}

// checkGrowth compares each finished structure with each that has one more edge,
// and returns how many such pairs there are. More edges mean fewer
// independences, so a cone that shrinks is a fault.
func checkGrowth(ctx context.Context, entries []entry) (pairs int, err error) {
	n := entries[0].spec.Observed().Len()
	byKey := labellings(entries, n)
	for _, small := range entries {
		for _, s := range shapeOf(small).larger() {
			large, ok := byKey[s.key(perm.Identity(n))]
			if !ok || small.Status != batch.Done || large.Status != batch.Done {
				continue
			}
			grown, err := large.contains(ctx, small.list)
			if err != nil {
				return pairs, err
			}
			pairs++
			if !grown {
				const fault = "fault: %s has an edge more than %s, but its cone does not contain that one's"
				return pairs, fmt.Errorf(fault, large.spec.Name, small.spec.Name)
			}
		}
	}
	return pairs, nil
}
