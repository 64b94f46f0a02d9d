package polyhedron

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/spanned"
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
	// Classes, unless nil, has the Vertices and then the Rays, which are then one of each symmetry class.
	Classes *cone.Classes
	// Partial says that some classes may be missing.
	Partial bool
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
	found, err := p.result.Generators(ctx)
	if err != nil {
		return nil, err
	}
	var lines exact.Echelon
	for _, line := range found.Lines {
		lines.Add(p.lift(line))
	}
	g.Lines = lines.Rows()
	for _, ray := range found.Rays {
		g.add(lines.Reduce(p.lift(ray)))
	}
	slices.SortFunc(g.Rays, exact.Compare)
	slices.SortFunc(g.Vertices, p.comparePoints)
	return g, nil
}

// add takes a ray of the cone, which meets the slice t = 1 in a vertex, or is parallel to it.
func (g *Generators) add(ray exact.Row) {
	if ray.At(0).IsZero() {
		g.Rays = append(g.Rays, ray)
	} else {
		g.Vertices = append(g.Vertices, ray)
	}
}

// lift takes an engine's ray from the columns that the presolve left to the projection's.
func (p *Projection) lift(row exact.Row) exact.Row {
	problem := p.result.Problem
	full := problem.Lift(row.Dense(problem.Kept))
	kept := exact.Vector{full[0]}
	for _, i := range p.keep {
		kept = append(kept, full[i+1])
	}
	return kept.Sparse().Primitive()
}

// GeneratorClasses is Generators, with one vertex or ray of each symmetry class.
// If it is stopped, it may return some of those with the error.
func (p *Projection) GeneratorClasses(ctx context.Context) (*Generators, error) {
	if !p.Complete || p.Empty {
		return p.Generators(ctx)
	}
	classes, err := p.result.RayClasses(ctx)
	if classes != nil {
		for i, class := range classes.List {
			classes.List[i].Row = p.lift(class.Row)
		}
		g := p.oneOfEach(*classes)
		g.Partial = err != nil
		return g, err
	}
	if err != nil {
		return nil, err
	}

	all, err := p.Generators(ctx)
	if err != nil {
		return nil, err
	}
	own, err := spanned.ClassesOfGenerators(ctx, slices.Concat(all.Vertices, all.Rays))
	if err != nil {
		return nil, err
	}
	g := p.oneOfEach(own)
	g.Lines = all.Lines
	return g, nil
}

// oneOfEach puts the members of some classes in the normal form.
func (p *Projection) oneOfEach(classes cone.Classes) *Generators {
	slices.SortFunc(classes.List, func(a, b cone.Class) int {
		signA, signB := a.Row.At(0).Sign(), b.Row.At(0).Sign()
		switch {
		case signA != signB:
			return signB - signA
		case signA == 0:
			return exact.Compare(a.Row, b.Row)
		}
		return p.comparePoints(a.Row, b.Row)
	})
	g := &Generators{Classes: &classes}
	for _, class := range classes.List {
		g.add(class.Row)
	}
	return g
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
