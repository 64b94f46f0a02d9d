package polyhedron

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project"
)

// Generators describe a polyhedron as the hull of Vertices plus the cone of Rays
// plus the span of Lines. Rows have coprime entries in the columns of a System.
// Column 0 holds the denominator of a vertex, and is 0 in the others.
//
// Normal form: the lines are in reduced echelon form, the others are 0 in the
// lines' pivot columns, and each list is sorted. So where there are lines, a
// vertex is one point of a minimal face.
type Generators struct {
	Vertices, Rays, Lines []exact.Row
}

// Generators returns those of a Complete projection; an empty one has none. If
// elimination found the projection, this may take much longer than that did.
func (p *Projection) Generators(ctx context.Context) (*Generators, error) {
	if !p.Complete {
		return nil, errors.New("only a complete projection has vertices and rays")
	}
	g := new(Generators)
	if p.Empty {
		return g, nil
	}
	found, err := project.Generators(ctx, p.outcome)
	if err != nil {
		return nil, err
	}
	// The engine's rays are in the columns that the presolve left, and not yet in the projection's.
	lift := func(row exact.Row) exact.Row {
		full := found.Problem.Lift(row.Dense(found.Problem.Kept))
		kept := exact.Vector{full[0]}
		for _, i := range p.keep {
			kept = append(kept, full[i+1])
		}
		return kept.Sparse().Primitive()
	}
	var lines exact.Echelon
	for _, line := range found.Lines {
		lines.Add(lift(line))
	}
	g.Lines = lines.Rows()
	// A ray of the cone meets the slice t = 1 in a vertex, or is parallel to it.
	for _, ray := range found.Rays {
		ray = lines.Reduce(lift(ray))
		if ray.At(0).IsZero() {
			g.Rays = append(g.Rays, ray)
		} else {
			g.Vertices = append(g.Vertices, ray)
		}
	}
	slices.SortFunc(g.Rays, exact.Compare)
	slices.SortFunc(g.Vertices, p.comparePoints)
	return g, nil
}

// comparePoints orders vertices by their first coordinate that differs.
func (p *Projection) comparePoints(a, b exact.Row) int {
	for col := 1; col <= len(p.keep); col++ {
		// The denominators are positive, so the fractions compare as their cross products.
		if sign := exact.CmpProducts(a.At(col), b.At(0), b.At(col), a.At(0)); sign != 0 {
			return sign
		}
	}
	return 0
}
