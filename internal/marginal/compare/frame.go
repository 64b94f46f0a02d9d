package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/perm"
)

// framed is a side of a comparison, in just the variables that it speaks of.
type framed struct {
	names     []string
	relations []entropy.Relation

	// For a spec:
	keep          []entropy.Set
	generators    [][]int
	independences []entropy.Relation
}

func frame(side Side) framed {
	f := framed{names: side.Variables, relations: side.Relations}
	spec := side.Spec
	if spec == nil {
		return f
	}
	used := model.Union(spec.Keep)
	f.keep, f.generators = spec.Keep, model.Symmetries(spec)
	for _, m := range model.NewCoordinates(spec.Keep).Basic() {
		if model.Separated(spec.Graph, m) {
			f.independences = append(f.independences, m.Formula(true).Relation())
		}
	}
	return f.only(used)
}

// only moves the other variables to the end, and cuts them off.
func (f framed) only(used entropy.Set) framed {
	to := make([]int, len(f.names))
	for place, i := range slices.Concat(slices.Collect(used.Members()), slices.Collect((1<<len(to) - 1 - used).Members())) {
		to[i] = place
	}
	f = f.rename(to)
	f.names = f.names[:used.Len()]
	for i, p := range f.generators {
		f.generators[i] = p[:used.Len()]
	}
	return f
}

// rename moves variable i to place to[i].
func (f framed) rename(to []int) framed {
	out := framed{names: make([]string, len(to))}
	for i, name := range f.names {
		out.names[to[i]] = name
	}
	for _, r := range f.relations {
		out.relations = append(out.relations, r.Rename(to))
	}
	for _, r := range f.independences {
		out.independences = append(out.independences, r.Rename(to))
	}
	if f.keep != nil {
		out.keep = model.Pattern{Sets: f.keep}.Rename(to).Sets
	}
	for _, p := range f.generators {
		moved := make([]int, len(p))
		for i, image := range p {
			moved[to[i]] = to[image]
		}
		out.generators = append(out.generators, moved)
	}
	return out
}

// align returns the sides with equal names in equal places. A plain list may
// lack some of the other side's variables.
func align(a, b Side, relabel bool) (first, second framed, err error) {
	first, second = frame(a), frame(b)
	// A list may declare more than it uses, as a reference list does the latent nodes.
	for _, pair := range [2][2]*framed{{&first, &second}, {&second, &first}} {
		if list, spec := pair[0], pair[1]; list.keep == nil && spec.keep != nil && len(list.names) > len(spec.names) {
			used := model.Mentioned(list.relations...)
			for i, name := range list.names {
				if slices.Contains(spec.names, name) {
					used |= 1 << i
				}
			}
			*list = list.only(used)
		}
	}
	mismatch := fmt.Errorf("the first side has the variables %s, and the second %s", input.QuoteAll(first.names, ", "), input.QuoteAll(second.names, ", "))
	for _, pair := range [2][2]*framed{{&first, &second}, {&second, &first}} {
		short, long := pair[0], pair[1]
		for _, name := range long.names {
			if short.keep == nil && len(short.names) < len(long.names) && !slices.Contains(short.names, name) {
				short.names = append(slices.Clip(short.names), name)
			}
		}
	}
	if len(first.names) != len(second.names) {
		return first, second, mismatch
	}
	to := make([]int, len(second.names))
	for i, name := range second.names {
		if to[i] = slices.Index(first.names, name); to[i] < 0 && relabel {
			return first, second, nil
		} else if to[i] < 0 {
			return first, second, fmt.Errorf("%w; %v tries the renamings", mismatch, option.Relabel)
		}
	}
	return first, second.rename(to), nil
}

// settle returns the coordinates of two aligned sides, and extends each plain
// list as the options say.
func settle(ctx context.Context, a, b *framed, options Options) (model.Coordinates, error) {
	var sets []entropy.Set
	for _, r := range slices.Concat(a.relations, b.relations) {
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	spec := a
	if a.keep == nil {
		spec = b
	}
	if spec.keep == nil && options.WithShannon {
		if n := model.Union(sets).Len(); n > entropy.MaxVariables {
			return model.Coordinates{}, fmt.Errorf("the Shannon inequalities are added for at most %d variables, not %d", entropy.MaxVariables, n)
		}
		sets = closure(sets)
	}
	c := model.NewCoordinates(slices.Concat(sets, a.keep, b.keep))
	for _, f := range []*framed{a, b} {
		if f.keep != nil && len(f.keep) < len(c.Sets) {
			i := slices.IndexFunc(c.Sets, func(s entropy.Set) bool { return !slices.Contains(f.keep, s) })
			return c, fmt.Errorf("one side has the coordinate %s, which the other's spec does not keep", entropy.Information{A: c.Sets[i]}.Text(a.names))
		}
	}
	for _, f := range []*framed{a, b} {
		if f.keep == nil && options.Symmetric {
			f.relations = images(c, f.relations, spec.generators)
		}
		if f.keep == nil && options.WithShannon {
			f.relations = slices.Concat(f.relations, spec.independences)
			for _, m := range c.Basic() {
				if err := pace.Check(ctx); err != nil {
					return c, err
				}
				f.relations = append(f.relations, m.Formula(false).Relation())
			}
		}
	}
	return c, nil
}

// closure returns the non-empty subsets of the sets.
func closure(sets []entropy.Set) (out []entropy.Set) {
	seen := map[entropy.Set]bool{0: true}
	for queue := slices.Clone(sets); len(queue) > 0; queue = queue[1:] {
		if s := queue[0]; !seen[s] {
			seen[s], out = true, append(out, s)
			for i := range s.Members() {
				queue = append(queue, s&^(1<<i))
			}
		}
	}
	return out
}

// images returns the relations with all their images under a group.
func images(c model.Coordinates, relations []entropy.Relation, generators [][]int) (out []entropy.Relation) {
	var seen [2]exact.RowSet // inequalities and equalities
	for _, r := range relations {
		set := &seen[0]
		if r.Equality {
			set = &seen[1]
		}
		if r = r.Normal(); set.Index(c.Row(r)) < 0 {
			out = append(out, perm.Orbit(r, generators, entropy.Relation.Rename, func(r entropy.Relation) int {
				k, _ := set.Add(c.Row(r))
				return k
			})...)
		}
	}
	return out
}
