package polytope

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/packed"
)

// Turning the engines' facets into lines that a reader recognises.
//
// The least facet of a class, in the engines' canonical form, is shortened. The other members are its images, and
// the least of those stands for the class. So the result does not depend on the engine. That takes a pass through
// the members, one class at a time; in a list too long to hold, the engine's canonical member is shortened instead.

// Class is the facets that the symmetries exchange, each in its shortest form.
type Class struct {
	// First is the first member, and Size the number of them.
	First exact.Row
	Size  exact.Int
	// Positivity says that each member is that one probability is not negative.
	Positivity bool

	// The members are the images of seed in each stratum. After a stop there is no seed, and First is the only one.
	seed exact.Row
}

// Members calls visit with each of a class, until that returns false. A row is valid only until the next.
// They are sorted unless the district has too many facets to hold, and only then is ctx heeded.
func (f *Facets) Members(ctx context.Context, c Class, visit func(exact.Row) bool) error {
	if c.seed == nil {
		visit(c.First)
		return nil
	}
	size := c.Size.Quo(exact.NewInt(int64(len(f.strata))))
	if !packed.Holds(f.Count()) {
		return pace.Within(ctx, 1, f.memory, func(ctx context.Context) error {
			return f.inStrata(ctx, c.seed, size, visit)
		})
	}
	var members packed.Rows
	err := f.inStrata(context.WithoutCancel(ctx), c.seed, size, func(row exact.Row) bool {
		members.Add(row)
		return true
	})
	if err != nil {
		return err
	}
	members.Sort()
	for row := range members.All() {
		if !visit(row) {
			break
		}
	}
	return nil
}

// inStrata yields the images of a row of the first stratum, in every stratum.
func (f *Facets) inStrata(ctx context.Context, seed exact.Row, size exact.Int, yield func(exact.Row) bool) error {
	if len(f.strata) == 1 {
		return f.relabellings.orbit(ctx, seed, size, yield)
	}
	return f.relabellings.orbit(ctx, seed, size, func(row exact.Row) bool {
		return !slices.ContainsFunc(f.strata, func(to []int) bool { return !yield(row.Rename(to)) })
	})
}

// classifier works on the facets of the first stratum, in the columns of the engines' Problem.
type classifier struct {
	*Facets
	shortener *district.Shortener
	problem   *cone.Reduced
	// images has each column of the stratum in those of the problem.
	images []exact.Row
}

// classify returns the classes of a complete result.
func (f *Facets) classify(ctx context.Context, found *project.Result) (classes []Class, err error) {
	// A polytope that is one point has the line 1 ≥ 0, which is no facet.
	if f.Dimension == 0 {
		return nil, nil
	}
	c := classifier{Facets: f, shortener: district.NewShortener(f.stratum), problem: found.Problem}
	_, c.images = found.Problem.Images()
	f.relabellings = newRelabellings(f.symmetries, c.shortener, f.stratum.Cells())
	f.memory = found.Memory
	if !found.Walked() {
		if err := found.List(ctx); err != nil {
			return nil, err
		}
	}
	err = pace.Within(ctx, found.Threads, found.Memory, func(ctx context.Context) (err error) {
		if found.Walked() {
			classes, err = c.fromWalk(ctx, found)
		} else {
			classes, err = c.fromList(ctx, found.Facets)
		}
		return err
	})
	slices.SortFunc(classes, compareClasses)
	return classes, err
}

func (c classifier) fromWalk(ctx context.Context, found *project.Result) ([]Class, error) {
	stated, err := found.Unlisted().StatedClasses(ctx)
	if err != nil {
		return nil, err
	}
	strata := exact.NewInt(int64(len(c.strata)))
	sorted := packed.Holds(stated.Count().Mul(strata))
	classes := make([]Class, len(stated.List))
	err = pace.For(ctx, found.Threads, len(classes), func(ctx context.Context, _, i int) (err error) {
		own := stated.List[i]
		if !sorted {
			seed, err := c.shorten(ctx, own.Row)
			classes[i] = newClass(seed.Rename(c.strata[0]), seed, own.Size.Mul(strata))
			return err
		}
		least, err := c.leastOf(ctx, own)
		if err == nil {
			classes[i], err = c.classOf(ctx, least, own.Size, func(exact.Row) {})
		}
		return err
	})
	return classes, err
}

// reduce returns the engines' form of a facet, which may be in the storage of into.
func (c classifier) reduce(into, facet exact.Row) exact.Row {
	return exact.AppendSum(into[:0], facet, c.images).Primitive()
}

func (c classifier) leastOf(ctx context.Context, own cone.Class) (least exact.Row, err error) {
	least = own.Row
	var reduced exact.Row
	err = c.relabellings.orbit(ctx, own.Row.Rename(c.problem.Columns), own.Size, func(member exact.Row) bool {
		reduced = c.reduce(reduced, member)
		if exact.Compare(reduced, least) < 0 {
			least = slices.Clone(reduced)
		}
		return true
	})
	return least, err
}

func (c classifier) fromList(ctx context.Context, facets []exact.Row) (classes []Class, err error) {
	var numbers exact.RowSet
	for _, facet := range slices.SortedFunc(slices.Values(facets), exact.Compare) {
		numbers.Add(facet)
	}
	seen := make([]bool, numbers.Len())
	members := 0
	var reduced exact.Row
	mark := func(member exact.Row) {
		members++
		reduced = c.reduce(reduced, member)
		// A member that is not listed shows in the count below.
		if k := numbers.Index(reduced); k >= 0 {
			seen[k] = true
		}
	}
	for i, facet := range numbers.Rows() {
		if seen[i] {
			continue
		}
		class, err := c.classOf(ctx, facet, exact.Int{}, mark)
		if err != nil {
			return nil, err
		}
		classes = append(classes, class)
	}
	if members != len(facets) {
		return nil, errMiscounted
	}
	return classes, nil
}

func (c classifier) shorten(ctx context.Context, facet exact.Row) (exact.Row, error) {
	short, _, err := c.shortener.Shortest(ctx, facet.Rename(c.problem.Columns))
	return short.Primitive(), err
}

// classOf returns the class of its least facet, and shows see each member. size may be 0 if it is not known.
func (c classifier) classOf(ctx context.Context, least exact.Row, size exact.Int, see func(exact.Row)) (Class, error) {
	seed, err := c.shorten(ctx, least)
	if err != nil {
		return Class{}, err
	}
	first, count := seed, 0
	err = c.relabellings.orbit(ctx, seed, size, func(member exact.Row) bool {
		see(member)
		count += len(c.strata)
		if exact.Compare(member, first) < 0 {
			first = slices.Clone(member)
		}
		return true
	})
	// The columns of each stratum are in the same order, and those of the first are the least.
	return newClass(first.Rename(c.strata[0]), seed, exact.NewInt(int64(count))), err
}

func newClass(first, seed exact.Row, size exact.Int) Class {
	return Class{First: first, Size: size, Positivity: len(first) == 1 && first[0].Col > 0, seed: seed}
}

// compareClasses puts the shortest first, and so positivity.
func compareClasses(a, b Class) int {
	return cmp.Or(district.CompareLength(a.First, b.First), exact.Compare(a.First, b.First))
}

// singleLines gives each valid row of a stopped run a class of its own, and shortens
// those that there is time for.
func (f *Facets) singleLines(ctx context.Context, rows []exact.Row) (lines []Class) {
	shortener := district.NewShortener(f.stratum)
	for i, row := range rows {
		if ctx.Err() == nil {
			// After an error this is the row itself.
			short, _, _ := shortener.Shortest(ctx, row)
			rows[i] = short.Primitive()
		}
	}
	for _, row := range f.inEveryStratum(rows) {
		lines = append(lines, newClass(row, nil, exact.One))
	}
	slices.SortStableFunc(lines, compareClasses)
	return lines
}
