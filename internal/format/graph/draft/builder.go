package draft

import (
	"errors"
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// builder collects the nodes and edges of a spec, in any format.
type builder struct {
	names    []string         // declared, the observed ones first
	observed int              // how many
	lines    map[dag.Edge]int // each edge's first line
	// Pairs joined by <->, each of which gets a latent parent of its own.
	confounded []dag.Edge
	lastLine   int // of the last of those pairs
	notes      []string
}

// declare takes at most dag.MaxNodes names.
func (b *builder) declare(observed, latent []syntax.Located) error {
	for _, name := range slices.Concat(observed, latent) {
		if err := structure.CheckNew(name.Text, b.names); err != nil {
			return input.At("", name.Line, err)
		}
		b.names = append(b.names, name.Text)
	}
	b.observed = len(observed)
	b.lines = map[dag.Edge]int{}
	return nil
}

// join draws an arrow from each node on the left to each on the right.
func (b *builder) join(left entropy.Set, a Arrow, right entropy.Set, line int) error {
	if a == Backward {
		left, right = right, left
	}
	for from := range left.Members() {
		for to := range right.Members() {
			if a != Bidirected {
				b.addEdge(dag.Edge{From: from, To: to}, line)
			} else if err := b.confound(from, to, line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) addEdge(edge dag.Edge, line int) {
	if b.lines[edge] == 0 {
		b.lines[edge] = line
	}
}

// confound records v <-> w, once for both directions.
func (b *builder) confound(v, w, line int) error {
	if v == w {
		return fmt.Errorf("<-> joins %s to itself", input.Quote(b.names[v]))
	}
	pair := dag.Edge{From: min(v, w), To: max(v, w)}
	if !slices.Contains(b.confounded, pair) {
		b.confounded = append(b.confounded, pair)
		b.lastLine = line
	}
	return nil
}

// spec completes the nodes and edges with the keys that all formats share.
func (b *builder) spec(doc Document, hasGraph bool) (spec *structure.Spec, err error) {
	spec = &structure.Spec{
		Name:        doc["name"].text(),
		Description: doc["description"].text(),
		Source:      doc["source"].text(),
		Variables:   b.names,
		Notes:       b.notes,
	}
	if hasGraph {
		if spec.Variables, spec.Graph, err = b.graph(); err != nil {
			return nil, err
		}
	}
	// Settings go first: they replace nodes by their copies, which the other keys then name.
	if err := unfold(spec, doc["settings"]); err != nil {
		return nil, err
	}
	if err := readQuantum(spec, doc["quantum"]); err != nil {
		return nil, err
	}
	if err := readOutcomes(spec, doc["outcomes"]); err != nil {
		return nil, err
	}
	// The latent nodes that <-> makes come last, and a spec cannot name them.
	names := spec.Variables[:len(spec.Variables)-len(b.confounded)]
	if spec.Keep, err = readKeep(spec, doc, names); err != nil {
		return nil, err
	}
	if err := readConstraints(spec, doc["constraints"], names); err != nil {
		return nil, err
	}
	return spec, readAxioms(spec, doc)
}

// graph returns the graph, and the names with those of the fresh latent nodes.
func (b *builder) graph() ([]string, *dag.Graph, error) {
	if err := structure.CheckSize(len(b.names) + len(b.confounded)); err != nil {
		return nil, nil, input.At("", b.lastLine, fmt.Errorf(withFreshLatents+"%w", err))
	}
	names := slices.Clone(b.names)
	var edges []dag.Edge
	for e := range b.lines {
		edges = append(edges, e)
	}
	slices.SortFunc(edges, func(e, f dag.Edge) int { return e.From - f.From })
	for _, pair := range b.confounded {
		edges = append(edges, dag.Edge{From: len(names), To: pair.From}, dag.Edge{From: len(names), To: pair.To})
		names = append(names, freshName(names[pair.From], names[pair.To], names))
	}
	nodes := make([]dag.Node, len(names))
	for i, name := range names {
		nodes[i] = dag.Node{Name: name, Latent: i >= b.observed}
	}
	g, err := dag.New(nodes, edges)
	if cycle, ok := errors.AsType[*dag.CycleError](err); ok {
		// A chain through a group makes edges that are easy to overlook, so its note may explain the cycle.
		if len(b.notes) > 0 {
			err = fmt.Errorf("%w (%s)", err, b.notes[0])
		}
		err = input.At("", b.closingLine(cycle.Cycle, names), err)
	}
	return names, g, err
}

// closingLine returns the line of the edge that closes a cycle, which is the last of its edges in the file.
func (b *builder) closingLine(cycle, names []string) int {
	line := 0
	for i := 1; i < len(cycle); i++ {
		edge := dag.Edge{From: slices.Index(names, cycle[i-1]), To: slices.Index(names, cycle[i])}
		line = max(line, b.lines[edge])
	}
	return line
}

// freshName names the latent node of a <-> b.

func freshName(a, b string, taken []string) string {
	name := "U_" + a + "_" + b
	if len(name) > input.MaxName/2 {
		name = "U"
	}
	for slices.Contains(taken, name) {
		name += "_"
	}
	return name
}
