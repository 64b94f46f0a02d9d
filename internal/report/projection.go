package report

import (
	"math/big"
	"strings"

	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/polyhedron"
)

// Projection is that of a polyhedron from a file, with what was computed beside it.
type Projection struct {
	*polyhedron.Projection
	Job  *polyfile.Job
	Keep []int
	// Generators, unless nil, are written instead of the inequalities. They are nil
	// although wanted if the run was stopped.
	Generators      *polyhedron.Generators
	WantsGenerators bool
	// Solution, unless empty, is a sentence about the whole system.
	Solution string
	// Valid is the point for PORTA, or nil.
	Valid []*big.Rat
}

// Text writes one constraint or generator a line.
func (p Projection) Text() []byte {
	if p.Generators != nil {
		return p.documentWithColumns().ExtText(p.Generators)
	}
	return p.document().Text()
}

// Ine writes the format of cddlib and lrslib.
func (p Projection) Ine() []byte {
	if p.Generators != nil {
		return p.documentWithColumns().Ext(p.Generators)
	}
	return p.documentWithColumns().Ine()
}

// Ieq writes the format of PORTA, which calls every variable x. Auxiliary variables
// do not count.
func (p Projection) Ieq() []byte {
	dim := p.Job.Coordinates()
	names := polyfile.Numbered(dim)
	d := p.document()
	d.Variables = nil
	for _, i := range p.Keep {
		d.Variables = append(d.Variables, names[i])
	}
	valid := p.Valid
	if valid == nil && p.Job.HasValid() {
		valid = p.Job.Valid
	}
	d.Valid = valid[:min(dim, len(valid))]
	return d.Ieq(dim)
}

func (p Projection) document() polyfile.Document {
	d := polyfile.Document{System: p.System, Comments: []string{p.summary()}}
	if p.Solution != "" {
		d.Comments = append(d.Comments, p.Solution)
	}
	return d
}

func (p Projection) documentWithColumns() polyfile.Document {
	d := p.document()
	d.Comments = append(d.Comments, "columns, by their names in the input: "+strings.Join(p.Variables, " "))
	return d
}

func (p Projection) summary() string {
	g := p.Generators
	switch {
	case g != nil && !p.Empty:
		return Count(len(g.Vertices), "vertex", "vertices") + ", " + Count(len(g.Rays), "ray", "rays") + ", " +
			Count(len(g.Lines), "line", "lines")
	case g == nil && p.WantsGenerators && p.Complete:
		return Incomplete + ": the vertices and rays are left out, but these rows are all there are. " + p.rowSummary()
	}
	return p.rowSummary()
}

func (p Projection) rowSummary() string {
	equalities := 0
	for _, c := range p.Constraints {
		if c.Equality {
			equalities++
		}
	}
	inequalities := len(p.Constraints) - equalities
	counts := Count(inequalities, "inequality", "inequalities") + ", " + Count(equalities, "equality", "equalities")
	switch {
	case p.Empty:
		return "The set is empty: the system has no solution."
	case !p.Complete:
		return Incomplete + ": " + counts + "; all are valid, but some may be missing and some redundant"
	case len(p.Constraints) == 0:
		return "The projection is the whole space: " + counts
	}
	return counts
}
