package polyhedron

// Inequalities that are too many to hold as Constraints: the whole list, or one of each class.

import (
	"context"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/packed"
	"github.com/causalent/causalent/internal/project/spanned"
)

// Listing is the inequalities that follow a projection's Constraints.
type Listing struct {
	Count exact.Int
	// Sorted is false if they are too many to hold, and come class by class.
	Sorted bool
	// Each calls visit with each, until that returns false. A row is valid only until the next.
	Each func(ctx context.Context, visit func(exact.Row) bool) error
}

// Listing returns the inequalities that Find has left out of the Constraints, or nil if there are none.
// If it is stopped, the projection becomes a partial one.
func (p *Projection) Listing(ctx context.Context) (*Listing, error) {
	search := p.result.Unlisted()
	if search == nil {
		return nil, nil
	}
	listing := p.classByClass
	if packed.Holds(search.Count()) {
		listing = p.sorted
	}
	list, err := listing(ctx, search)
	if err != nil {
		p.result.Abandon()
		p.describe()
	}
	return list, err
}

func (p *Projection) sorted(ctx context.Context, search *spanned.Search) (*Listing, error) {
	parts := make([]packed.Rows, search.Parts())
	err := pace.Within(ctx, p.result.Threads, p.result.Memory, func(ctx context.Context) error {
		if err := pace.Hold(ctx, packed.Bytes(search.Count(), search.Problem().Kept)); err != nil {
			return err
		}
		return pace.For(ctx, p.result.Threads, len(parts), func(ctx context.Context, _, part int) error {
			return search.List(ctx, part, func(row exact.Row) bool {
				if !row.Equal(scale) {
					parts[part].Add(row)
				}
				return true
			})
		})
	})
	if err != nil {
		return nil, err
	}
	rows := slices.Concat(parts...)
	rows.Sort()
	export := p.exporter()
	each := func(_ context.Context, visit func(exact.Row) bool) error {
		for row := range rows.All() {
			if !visit(export(row)) {
				break
			}
		}
		return nil
	}
	return &Listing{Count: exact.NewInt(int64(len(rows))), Sorted: true, Each: each}, nil
}

func (p *Projection) classByClass(ctx context.Context, search *spanned.Search) (*Listing, error) {
	export := p.exporter()
	each := func(ctx context.Context, visit func(exact.Row) bool) error {
		return pace.Within(ctx, 1, p.result.Memory, func(ctx context.Context) (err error) {
			wanted := true
			for part := 0; part < search.Parts() && wanted && err == nil; part++ {
				err = search.List(ctx, part, func(row exact.Row) bool {
					wanted = row.Equal(scale) || visit(export(row))
					return wanted
				})
			}
			return err
		})
	}
	if search.Walked() {
		return &Listing{Count: withoutScale(search.Classes()).Count(), Each: each}, nil
	}
	var count int64
	err := each(ctx, func(exact.Row) bool {
		count++
		return true
	})
	if err != nil {
		return nil, err
	}
	return &Listing{Count: exact.NewInt(count), Each: each}, nil
}

// exporter returns a function that takes an engine's row to the projection's columns.
func (p *Projection) exporter() func(exact.Row) exact.Row {
	places := p.places()
	var to []int
	for _, col := range p.result.Problem.Columns[:p.result.Problem.Kept] {
		to = append(to, places[col])
	}
	if slices.IsSorted(to) && len(to) == len(p.keep)+1 {
		return func(row exact.Row) exact.Row { return row }
	}
	return func(row exact.Row) exact.Row { return row.Rename(to) }
}

// withoutScale leaves out 1 ≥ 0, which says nothing. It is a class by itself.
func withoutScale(classes cone.Classes) cone.Classes {
	classes.List = slices.DeleteFunc(classes.List, func(c cone.Class) bool { return c.Row.Equal(scale) })
	return classes
}

// Classes returns the inequalities by symmetry class. After a stop they are the classes of facets that
// are known, or nil if no method went by classes.
func (p *Projection) Classes(ctx context.Context) (*cone.Classes, error) {
	if p.Empty || !p.Complete && !p.result.Walked() {
		return nil, nil
	}
	classes, err := p.result.FacetClasses(ctx)
	p.describe()
	if err != nil {
		return nil, err
	}
	classes = withoutScale(classes)
	slices.SortFunc(classes.List, func(a, b cone.Class) int { return exact.Compare(a.Row, b.Row) })
	export := p.exporter()
	for i, class := range classes.List {
		classes.List[i].Row = export(class.Row)
	}
	return &classes, nil
}
