package compare

// Two sides can be compared only in the same coordinates. That takes three steps:
// frame drops the variables that a spec does not keep, align puts equal names in
// equal places, and settle chooses the coordinates.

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
	"github.com/causalent/causalent/internal/structure"
)

// framed is a side of a comparison, in just the variables that it speaks of.
type framed struct {
	names     []string
	relations []entropy.Relation

	// These are nil for a plain list.
	keep          []entropy.Set
	generators    [][]int            // of the spec's symmetries
	independences []entropy.Relation // its d-separations in the kept coordinates
}

// plain reports whether the side is a list without a spec.
func (f framed) plain() bool { return f.keep == nil }

func frame(side Side) framed {
	f := framed{names: side.Variables, relations: side.Relations}
	spec := side.Spec
	if spec == nil {
		return f
	}
	f.keep = spec.Keep
	f.generators = model.Symmetries(spec)
	for _, m := range model.NewCoordinates(spec.Keep).Basic() {
		if model.Separated(spec.Graph, m) {
			f.independences = append(f.independences, m.Formula(true).Relation())
		}
	}
	return f.only(model.Union(spec.Keep))
}

// only moves the other variables to the end, and cuts them off.
func (f framed) only(used entropy.Set) framed {
	to := make([]int, len(f.names))
	unused := (entropy.Set(1)<<len(to) - 1) &^ used
	for place, i := range slices.Concat(slices.Collect(used.Members()), slices.Collect(unused.Members())) {
		to[i] = place
	}
	f = f.rename(to)
	f.names = f.names[:used.Len()]
	// A symmetry keeps the kept coordinates, so it permutes the used variables.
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
	if !f.plain() {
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

// align returns the sides with equal names in equal places. If the names differ and
// relabel is set, it is enough that they are equally many.
func align(a, b Side, relabel bool) (first, second framed, err error) {
	first, second = frame(a), frame(b)
	first.dropUnused(second)
	second.dropUnused(first)
	mismatch := fmt.Errorf("the first side has the variables %s, and the second %s",
		input.QuoteAll(first.names, ", "), input.QuoteAll(second.names, ", "))
	first.addMissing(second)
	second.addMissing(first)
	if len(first.names) != len(second.names) {
		return first, second, mismatch
	}
	to := make([]int, len(second.names))
	for i, name := range second.names {
		to[i] = slices.Index(first.names, name)
	}
	switch {
	case !slices.Contains(to, -1):
		return first, second.rename(to), nil
	case relabel:
		return first, second, nil
	}
	return first, second, fmt.Errorf("%w; %v tries the renamings", mismatch, option.Relabel)
}

// dropUnused takes from a plain list the variables that neither its relations nor a
// spec on the other side have. A reference list declares the latent nodes, for one.
func (f *framed) dropUnused(other framed) {
	if !f.plain() || other.plain() || len(f.names) <= len(other.names) {
		return
	}
	used := model.Mentioned(f.relations...)
	for i, name := range f.names {
		if slices.Contains(other.names, name) {
			used |= 1 << i
		}
	}
	*f = f.only(used)
}

// addMissing gives a plain list names from the other side, until it has as many.
func (f *framed) addMissing(other framed) {
	if !f.plain() {
		return
	}
	for _, name := range other.names {
		if len(f.names) < len(other.names) && !slices.Contains(f.names, name) {
			f.names = append(slices.Clip(f.names), name)
		}
	}
}

// settle returns the coordinates of two aligned sides, and extends each plain
// list as the options say.
func settle(ctx context.Context, a, b *framed, options Options) (model.Coordinates, error) {
	c, err := commonCoordinates(*a, *b, options.WithShannon)
	if err != nil {
		return c, err
	}
	if err := a.extend(ctx, c, *b, options); err != nil {
		return c, err
	}
	return c, b.extend(ctx, c, *a, options)
}

// commonCoordinates returns all that either side has. A spec must keep them all, since
// its list says nothing of the others.
func commonCoordinates(a, b framed, withShannon bool) (model.Coordinates, error) {
	var sets []entropy.Set
	for _, r := range slices.Concat(a.relations, b.relations) {
		for _, t := range r.Terms {
			sets = append(sets, t.Set)
		}
	}
	// With no spec to give the coordinates, Shannon's inequalities need the subsets too.
	if a.plain() && b.plain() && withShannon {
		if n := model.Union(sets).Len(); n > entropy.MaxVariables {
			return model.Coordinates{}, fmt.Errorf(
				"the Shannon inequalities are added for at most %d variables, not %d", entropy.MaxVariables, n)
		}
		closed := structure.Coordinates{}
		for _, set := range sets {
			closed.AddSubsets(set)
		}
		sets = closed.Sorted()
	}
	c := model.NewCoordinates(slices.Concat(sets, a.keep, b.keep))
	for _, f := range []framed{a, b} {
		if !f.plain() && len(f.keep) < len(c.Sets) {
			i := slices.IndexFunc(c.Sets, func(s entropy.Set) bool { return !slices.Contains(f.keep, s) })
			extra := entropy.Information{A: c.Sets[i]}.Text(a.names)
			return c, fmt.Errorf("one side has the coordinate %s, which the other's spec does not keep", extra)
		}
	}
	return c, nil
}

// extend adds to a plain list what the options say that it leaves unwritten.
func (f *framed) extend(ctx context.Context, c model.Coordinates, other framed, options Options) error {
	if !f.plain() {
		return nil
	}
	if options.Symmetric {
		f.relations = images(c, f.relations, other.generators)
	}
	if options.WithShannon {
		f.relations = slices.Concat(f.relations, other.independences)
		for _, m := range c.Basic() {
			if err := pace.Check(ctx); err != nil {
				return err
			}
			f.relations = append(f.relations, m.Formula(false).Relation())
		}
	}
	return nil
}

// images returns the relations with all their images under a group.
func images(c model.Coordinates, relations []entropy.Relation, generators [][]int) (out []entropy.Relation) {
	// An equality and an inequality can have the same row, so each kind has its own set.
	var inequalities, equalities exact.RowSet
	for _, r := range relations {
		r = r.Normal()
		seen := &inequalities
		if r.Equality {
			seen = &equalities
		}
		if seen.Index(c.Row(r)) >= 0 {
			continue
		}
		number := func(image entropy.Relation) int {
			k, _ := seen.Add(c.Row(image))
			return k
		}
		out = append(out, perm.Orbit(r, generators, entropy.Relation.Rename, number)...)
	}
	return out
}
