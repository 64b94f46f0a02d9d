package main

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/proof/checker"
)

// certifiedRelations returns the lines of a structure's certificate.
func certifiedRelations(c *checker.Certificate) ([]entropy.Relation, error) {
	lines, err := c.List()
	relations := make([]entropy.Relation, len(lines))
	for k, l := range lines {
		for i, set := range l.Columns {
			relations[k].Terms = append(relations[k].Terms, entropy.Term{Set: entropy.Set(set), Coefficient: l.Coefficients[i]})
		}
		relations[k].Equality = l.Equality
		relations[k] = relations[k].Normal()
	}
	return relations, err
}

// listDifferences returns the lines that only the file or only the certificate
// has. Order, notation and positive factors make no difference.
func listDifferences(c *checker.Certificate, path string) ([]string, error) {
	data, err := input.ReadFile(path, input.MaxText)
	if err != nil {
		return nil, err
	}
	read := relationTexts
	if c.Polyhedron != nil {
		read = constraintTexts
	}
	sides, err := read(c, data)
	if err != nil {
		return nil, input.At(input.Label(path), 0, err)
	}
	var out []string
	for i, label := range [2]string{"missing: ", "not certified: "} {
		other := slices.Sorted(slices.Values(sides[1-i]))
		for _, text := range sides[i] {
			if _, found := slices.BinarySearch(other, text); !found {
				out = append(out, label+input.OneLine(text))
			}
		}
	}
	return out, nil
}

// relationTexts returns the certificate's lines and the list's, written alike.
func relationTexts(c *checker.Certificate, data []byte) (sides [2][]string, err error) {
	text, err := input.Decode(data)
	if err != nil {
		return sides, err
	}
	list, err := entropy.ParseList(text, c.Structure.Variables)
	if err != nil {
		return sides, err
	}
	certified, err := certifiedRelations(c)
	for i, relations := range [2][]entropy.Relation{certified, list.Relations} {
		for _, r := range relations {
			sides[i] = append(sides[i], r.Text(list.Variables))
		}
	}
	return sides, err
}

// constraintTexts does the same for a polyhedron, as project writes it.
func constraintTexts(c *checker.Certificate, data []byte) (sides [2][]string, err error) {
	job, err := polyfile.Read("", data)
	if err != nil {
		return sides, err
	}
	// An .ieq file keeps the numbers of the variables, and an .ine file has only the kept ones.
	// For a .vlp problem, an .ieq file stops after the objectives.
	to := append([]int{0}, c.Polyhedron.Keep...)
	if n := len(job.Variables); job.Porta && n <= c.Polyhedron.Variables && n >= slices.Max(to) {
		to = perm.Identity(n + 1)
	} else if job.Porta {
		to = perm.Identity(c.Polyhedron.Variables + 1)
	}
	if len(job.Variables)+1 != len(to) {
		return sides, fmt.Errorf("it has %d variables, and the certified lines have %d", len(job.Variables), len(to)-1)
	}
	add := func(side int, row exact.Row, equality bool) {
		if row = row.Primitive(); equality && row.At(row.Last()).Sign() < 0 {
			row = row.Neg()
		}
		one := polyhedron.System{Variables: polyfile.Numbered(c.Polyhedron.Variables), Constraints: []cone.Constraint{{Row: row, Equality: equality}}}
		sides[side] = append(sides[side], string(polyfile.Document{System: one}.Text()))
	}
	for _, l := range job.Constraints {
		add(1, l.Row.Rename(to), l.Equality)
	}
	lines, err := c.List()
	for _, l := range lines {
		terms := make([]exact.Term, len(l.Columns))
		for i, col := range l.Columns {
			terms[i] = exact.Term{Col: int(col), Val: exact.FromBig(l.Coefficients[i])}
		}
		add(0, exact.NewRow(terms), l.Equality)
	}
	return sides, err
}
