package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
)

// Projection is that of a polyhedron from a file, with what was computed beside it.
type Projection struct {
	*polyhedron.Projection
	Job  *polyfile.Job
	Keep []int
	// Rest, unless nil, has the inequalities that are not among the Constraints.
	Rest *polyhedron.Listing
	// ByClass, unless nil, is written instead of the inequalities.
	ByClass *cone.Classes
	// Generators, unless nil, are written instead of the inequalities. They are nil
	// although wanted if the run was stopped.
	Generators      *polyhedron.Generators
	WantsGenerators bool
	// Solution is nil unless one was sought.
	Solution *Solution
	// Valid is the point for PORTA, or nil.
	Valid []*big.Rat
}

// Solution is a point of the whole system, if that has one.
type Solution struct {
	Found bool
	Point []*big.Rat
}

// values is nil if there is no point.
func (s Solution) values() []string {
	if !s.Found {
		return nil
	}
	values := make([]string, len(s.Point))
	for i, v := range s.Point {
		values[i] = v.RatString()
	}
	return values
}

func (s Solution) sentence(variables []string) string {
	if !s.Found {
		return "solution: none"
	}
	values := s.values()
	for i, value := range values {
		values[i] = variables[i] + " = " + value
	}
	return "solution: " + strings.Join(values, ", ")
}

// WriteText writes one constraint or generator a line. Like the other writers it heeds ctx only
// in a list that is too long to hold, which it then marks.
func (p Projection) WriteText(ctx context.Context, w io.Writer) error {
	d := p.document(ctx)
	d.Remarks = p.classRemarks()
	if p.Generators != nil {
		d.Comments = append(d.Comments, p.columns())
		return put(w, d.ExtText(p.Generators))
	}
	return d.WriteText(w)
}

// WriteIne writes the format of cddlib and lrslib.
func (p Projection) WriteIne(ctx context.Context, w io.Writer) error {
	d := p.document(ctx)
	d.Comments = slices.Concat(d.Comments, p.classSizes(), []string{p.columns()})
	if p.Generators != nil {
		return put(w, d.Ext(p.Generators))
	}
	return d.WriteIne(w)
}

func put(w io.Writer, text []byte) error {
	_, err := w.Write(text)
	return err
}

// WriteIeq writes the format of PORTA, which calls every variable x. Auxiliary variables
// do not count.
func (p Projection) WriteIeq(ctx context.Context, w io.Writer) error {
	dim := p.Job.Coordinates()
	names := polyfile.Numbered(dim)
	d := p.document(ctx)
	d.Comments = append(d.Comments, p.classSizes()...)
	d.Variables = nil
	for _, i := range p.Keep {
		d.Variables = append(d.Variables, names[i])
	}
	valid := p.Valid
	if valid == nil && p.Job.HasValid() {
		valid = p.Job.Valid
	}
	d.Valid = valid[:min(dim, len(valid))]
	return d.WriteIeq(w, dim)
}

func (p Projection) document(ctx context.Context) polyfile.Document {
	d := polyfile.Document{System: p.System, Comments: []string{p.summary()}}
	switch {
	case p.ByClass != nil:
		d.Constraints = p.equalities()
		for _, class := range p.ByClass.List {
			d.Constraints = append(d.Constraints, cone.Constraint{Row: class.Row})
		}
	case p.Rest != nil:
		d.Constraints = p.equalities()
		d.More = func(write func(exact.Row) error) (err error) {
			stopped := p.Rest.Each(ctx, func(row exact.Row) bool {
				err = write(row)
				return err == nil
			})
			return cmp.Or(err, stopped)
		}
		d.MoreCount = p.Rest.Count
		if !p.Rest.Sorted {
			d.Comments = append(d.Comments, "the inequalities are too many to sort, and come class by class",
				"if the run is stopped meanwhile, the last line says that the list breaks off")
		}
	}
	if p.Solution != nil {
		d.Comments = append(d.Comments, p.Solution.sentence(p.Job.Variables))
	}
	return d
}

// equalities returns those of the Constraints. They come first.
func (p Projection) equalities() []cone.Constraint {
	count := 0
	for count < len(p.Constraints) && p.Constraints[count].Equality {
		count++
	}
	return p.Constraints[:count:count]
}

func (p Projection) columns() string {
	return "columns, by their names in the input: " + strings.Join(p.Variables, " ")
}

// shownClasses returns the classes of the rows that are written, or nil. Their members come after so many other rows.
func (p Projection) shownClasses() (classes *cone.Classes, after int) {
	if p.Generators != nil {
		return p.Generators.Classes, len(p.Generators.Lines)
	}
	return p.ByClass, len(p.equalities())
}

func (p Projection) classRemarks() []string {
	classes, after := p.shownClasses()
	if classes == nil {
		return nil
	}
	remarks := make([]string, after)
	for _, class := range classes.List {
		remarks = append(remarks, fmt.Sprintf("(class of %s)", class.Size))
	}
	return remarks
}

// classSizes returns a comment for each class, in a format that has no room for one beside a row.
func (p Projection) classSizes() (comments []string) {
	for k, remark := range p.classRemarks() {
		if remark != "" {
			comments = append(comments, fmt.Sprintf("row %d %s", k+1, remark))
		}
	}
	return comments
}

// countOf is Count for a number of any size.
func countOf(n exact.Int, one, many string) string {
	if n.IsZero() || n.IsOne() {
		return Count(n.Sign(), one, many)
	}
	return n.String() + " " + many
}

func (p Projection) summary() string {
	g := p.Generators
	switch {
	case g != nil && !p.Empty:
		return generatorSummary(g)
	case g == nil && p.WantsGenerators && p.Complete:
		return Incomplete + ": the vertices and rays are left out, but these rows are all there are. " + p.rowSummary()
	}
	return p.rowSummary()
}

func generatorSummary(g *polyhedron.Generators) string {
	vertices, rays := exact.NewInt(int64(len(g.Vertices))), exact.NewInt(int64(len(g.Rays)))
	if g.Classes != nil {
		vertices = cone.Classes{List: g.Classes.List[:len(g.Vertices)]}.Count()
		rays = g.Classes.Count().Sub(vertices)
	}
	counts := countOf(vertices, "vertex", "vertices") + ", " + countOf(rays, "ray", "rays") + ", " +
		Count(len(g.Lines), "line", "lines") + classSummary(g.Classes)
	if g.Partial {
		return Incomplete + ": " + counts + "; all are extreme, but some classes may be missing"
	}
	return counts
}

func classSummary(classes *cone.Classes) string {
	if classes == nil {
		return ""
	}
	return fmt.Sprintf("; %s under %s, and only one member of each is shown",
		Count(len(classes.List), "class", "classes"), countOf(classes.Order, "symmetry", "symmetries"))
}

func (p Projection) rowSummary() string {
	equalities := len(p.equalities())
	inequalities := exact.NewInt(int64(len(p.Constraints) - equalities))
	switch {
	case p.ByClass != nil:
		inequalities = p.ByClass.Count()
	case p.Rest != nil:
		inequalities = p.Rest.Count
	}
	counts := countOf(inequalities, "inequality", "inequalities") + ", " + Count(equalities, "equality", "equalities")
	switch {
	case p.Empty:
		return "The set is empty: the system has no solution."
	case !p.Complete && p.ByClass != nil:
		counts += classSummary(p.ByClass)
		return Incomplete + ": " + counts + "; all are facets, but some classes may be missing"
	case !p.Complete:
		return Incomplete + ": " + counts + "; all are valid, but some may be missing and some redundant"
	case equalities == 0 && inequalities.IsZero():
		return "The projection is the whole space: " + counts
	}
	return counts + classSummary(p.ByClass)
}
