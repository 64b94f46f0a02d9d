package polytope

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/district"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// Turning the engines' facets into lines that a reader recognises.

// classify sorts the facets of the first stratum into classes. One member of each is
// shortened, and the others are its images. The facets come in a canonical form and
// order, so the result does not depend on the engine.
func (f *Facets) classify(ctx context.Context, facets []exact.Row) (classes []Class, err error) {
	shortener := district.NewShortener(f.stratum)
	var renamings [][]int
	for _, to := range f.symmetries {
		columns := []int{0}
		for _, image := range to {
			columns = append(columns, 1+image)
		}
		renamings = append(renamings, columns)
	}
	// A facet has many forms, and is known by its values.
	var seen exact.RowSet
	isNew := func(row exact.Row) bool {
		_, added := seen.Add(shortener.Values(row).Primitive())
		return added
	}

	for _, facet := range facets {
		// A polytope that is one point has the line 1 ≥ 0, which is no facet.
		if !isNew(facet) || f.Dimension == 0 {
			continue
		}
		short, _, err := shortener.Shortest(ctx, facet)
		if err != nil {
			return nil, err
		}
		members := []exact.Row{short.Primitive()}
		for i := 0; i < len(members); i++ {
			if err := pace.Check(ctx); err != nil {
				return nil, err
			}
			for _, to := range renamings {
				if image := members[i].Rename(to); isNew(image) {
					members = append(members, image)
				}
			}
		}
		members = f.inEveryStratum(members)
		slices.SortFunc(members, exact.Compare)
		classes = append(classes, Class{Members: members, Positivity: isPositivity(members[0])})
	}
	slices.SortStableFunc(classes, compareClasses)
	return classes, nil
}

func isPositivity(row exact.Row) bool { return len(row) == 1 && row[0].Col > 0 }

// compareClasses puts the shortest first, and so positivity.
func compareClasses(a, b Class) int {
	return cmp.Or(district.CompareLength(a.Members[0], b.Members[0]), exact.Compare(a.Members[0], b.Members[0]))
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
		lines = append(lines, Class{Members: []exact.Row{row}, Positivity: isPositivity(row)})
	}
	slices.SortStableFunc(lines, compareClasses)
	return lines
}
