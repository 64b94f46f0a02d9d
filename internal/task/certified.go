package task

// Holding a list against the lines of a certificate.

import (
	"errors"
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

// listDifferences returns the lines that only the list or only the certificate
// has. Order, notation and positive factors make no difference.
func listDifferences(c *checker.Certificate, list Source) ([]string, error) {
	data, err := list.read(input.MaxText)
	if err != nil {
		return nil, err
	}
	writeAlike := relationTexts
	switch {
	case c.Polyhedron != nil:
		writeAlike = constraintTexts
	case c.Probabilities != nil:
		writeAlike = probabilityTexts
	}
	certified, listed, err := writeAlike(c, data)
	if err != nil {
		return nil, input.At(list.label(), 0, err)
	}
	return slices.Concat(onlyIn(certified, listed, "missing: "), onlyIn(listed, certified, "not certified: ")), nil
}

// onlyIn returns, each after a label, the lines that the others lack.
func onlyIn(lines, others []string, label string) (only []string) {
	sorted := slices.Sorted(slices.Values(others))
	for _, line := range lines {
		if _, found := slices.BinarySearch(sorted, line); !found {
			only = append(only, label+input.OneLine(line))
		}
	}
	return only
}

// certifiedRelations returns the lines of a structure's certificate.
func certifiedRelations(c *checker.Certificate) ([]entropy.Relation, error) {
	lines, err := c.List()
	var relations []entropy.Relation
	for _, line := range lines {
		r := entropy.Relation{Equality: line.Equality}
		for i, set := range line.Columns {
			r.Terms = append(r.Terms, entropy.Term{Set: entropy.Set(set), Coefficient: line.Coefficients[i]})
		}
		relations = append(relations, r.Normal())
	}
	return relations, err
}

// relationTexts returns a structure's certified lines and the list's, written alike.
func relationTexts(c *checker.Certificate, data []byte) (certified, listed []string, err error) {
	text, err := input.Decode(data)
	if err != nil {
		return nil, nil, err
	}
	list, err := entropy.ParseList(text, c.Structure.Variables)
	if err != nil {
		return nil, nil, err
	}
	for _, r := range list.Relations {
		listed = append(listed, r.Text(list.Variables))
	}
	relations, err := certifiedRelations(c)
	for _, r := range relations {
		certified = append(certified, r.Text(list.Variables))
	}
	return certified, listed, err
}

// constraintTexts does the same for a polyhedron, as Project writes it.
func constraintTexts(c *checker.Certificate, data []byte) (certified, listed []string, err error) {
	job, err := polyfile.Read("", data)
	if err != nil {
		return nil, nil, err
	}
	if job.Hull {
		return nil, nil, errors.New("it lists points and rays, and a certificate covers only the inequalities")
	}
	columns := certifiedColumns(c, job)
	if len(job.Variables)+1 != len(columns) {
		return nil, nil, fmt.Errorf(
			"it has %d variables, and the certified lines have %d",
			len(job.Variables),
			len(columns)-1,
		)
	}
	names := polyfile.Numbered(c.Polyhedron.Variables)
	for _, constraint := range job.Constraints {
		listed = append(listed, constraintText(constraint.Row.Rename(columns), constraint.Equality, names))
	}
	lines, err := c.List()
	for _, line := range lines {
		certified = append(certified, constraintText(rowOf(line), line.Equality, names))
	}
	return certified, listed, err
}

func rowOf(line checker.Listed) exact.Row {
	var terms []exact.Term
	for i, column := range line.Columns {
		terms = append(terms, exact.Term{Col: int(column), Val: exact.FromBig(line.Coefficients[i])})
	}
	return exact.NewRow(terms)
}

// certifiedColumns returns the certificate's column for each column of a result
// file. Column 0 is the constant in both.
func certifiedColumns(c *checker.Certificate, job *polyfile.Job) []int {
	// An .ine file has only the kept variables.
	kept := append([]int{0}, c.Polyhedron.Keep...)
	if !job.Porta {
		return kept
	}
	// An .ieq file keeps their numbers. It stops before the auxiliary variables.
	n := len(job.Variables)
	if slices.Max(kept) <= n && n <= c.Polyhedron.Variables {
		return perm.Identity(n + 1)
	}
	return perm.Identity(c.Polyhedron.Variables + 1)
}

// constraintText is the same for all multiples of a row that say the same.
func constraintText(row exact.Row, equality bool, names []string) string {
	row = row.Primitive()
	if equality && row.At(row.Last()).Sign() < 0 {
		row = row.Neg()
	}
	system := polyhedron.System{Variables: names, Constraints: []cone.Constraint{{Row: row, Equality: equality}}}
	return string(polyfile.Document{System: system}.Text())
}
