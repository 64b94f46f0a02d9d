package polytope

import (
	"context"
	"fmt"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/packed"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/writer"
)

// Certificate returns JSON evidence for the lines. It holds no proof, since the checker
// rebuilds the strategies and tries each line on them.
func (l *List) Certificate(ctx context.Context) ([]byte, error) {
	d := l.Spec.Drawn()
	statement := &checker.Probabilities{
		Name:      l.Spec.Name,
		Variables: d.Names,
		Graph:     checker.Graph{Edges: [][]string{}},
		Outcomes:  l.Spec.Sizes(),
		Quantum:   d.Quantum.Names(d.Names),
		Districts: []checker.District{},
	}
	for v := range d.Latent.Members() {
		statement.Outcomes[v] = 0
	}
	for _, e := range d.Edges {
		statement.Graph.Edges = append(statement.Graph.Edges, []string{d.Names[e.From], d.Names[e.To]})
	}
	namesOf := func(nodes []int) []string {
		names := []string{}
		for _, v := range nodes {
			names = append(names, d.Names[v])
		}
		return names
	}
	for _, f := range l.Districts {
		own := checker.District{
			Nodes:      namesOf(f.Nodes),
			Given:      namesOf(f.Given),
			Symmetries: f.symmetries,
			Complete:   f.Complete,
		}
		for _, row := range f.Equalities {
			own.Lines = append(own.Lines, writer.Relation(row, true))
		}
		if !packed.Holds(f.Count()) {
			return nil, fmt.Errorf("a certificate lists every facet, and %s are too many", f.Count())
		}
		for _, class := range f.Classes {
			err := f.Members(ctx, class, func(row exact.Row) bool {
				own.Lines = append(own.Lines, writer.Relation(row, false))
				return true
			})
			if err != nil {
				return nil, err
			}
		}
		statement.Districts = append(statement.Districts, own)
	}
	return (&checker.Certificate{Probabilities: statement, Lines: []checker.Line{}}).JSON()
}
