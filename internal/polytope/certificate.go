package polytope

import (
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/proof/writer"
)

// Certificate returns JSON evidence for the lines. It holds no proof, since the checker
// rebuilds the strategies and tries each line on them.
func (l *List) Certificate() ([]byte, error) {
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
		for _, class := range f.Classes {
			for _, row := range class.Members {
				own.Lines = append(own.Lines, writer.Relation(row, false))
			}
		}
		statement.Districts = append(statement.Districts, own)
	}
	return (&checker.Certificate{Probabilities: statement, Lines: []checker.Line{}}).JSON()
}
