package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// builder collects the nodes and edges of a spec, in any format.
type builder struct {
	names    []string // declared, the observed ones first
	observed int
	lines    map[dag.Edge]int // each edge's first line
	// Pairs joined by <->, each of which gets a latent parent of its own.
	confounded []dag.Edge
	notes      []string
	lastLine   int
}

// declare takes at most dag.MaxNodes names.
func (b *builder) declare(observed, latent []located) error {
	for _, name := range slices.Concat(observed, latent) {
		if err := structure.CheckNew(name.text, b.names); err != nil {
			return input.At("", name.line, err)
		}
		b.names = append(b.names, name.text)
	}
	b.observed, b.lines = len(observed), map[dag.Edge]int{}
	return nil
}

type arrow int

const (
	noArrow arrow = iota
	forward
	backward
	bidirected
)

func readArrow(s *input.Scanner) arrow {
	switch {
	case s.Take("<->", "↔", "⟷"):
		return bidirected
	case s.Take("->", "→", "⟶", "−>", "–>"):
		return forward
	case s.Take("<-", "←", "⟵", "<−", "<–"):
		return backward
	}
	return noArrow
}

// join draws an arrow from each node on the left to each on the right.
func (b *builder) join(left entropy.Set, a arrow, right entropy.Set, line int) error {
	if a == backward {
		left, right = right, left
	}
	for from := range left.Members() {
		for to := range right.Members() {
			edge, pair := dag.Edge{From: from, To: to}, dag.Edge{From: min(from, to), To: max(from, to)}
			switch {
			case a != bidirected && b.lines[edge] == 0:
				b.lines[edge] = line
			case a == bidirected && from == to:
				return fmt.Errorf("<-> joins %s to itself", input.Quote(b.names[from]))
			case a == bidirected && !slices.Contains(b.confounded, pair):
				b.confounded, b.lastLine = append(b.confounded, pair), line
			}
		}
	}
	return nil
}

// readEdges reads one element of the key edges.
func (b *builder) readEdges(it item) error {
	if !it.nested {
		if err := b.readChain(it.texts[0]); err != nil {
			return fmt.Errorf("in the edge %s: %w", input.Excerpt(it.texts[0].text), err)
		}
		return nil
	}
	if len(it.texts) != 2 {
		return fmt.Errorf(`an edge given as an array has two names, as in ["A", "B"], not %d`, len(it.texts))
	}
	from, err := input.Find(it.texts[0].text, b.names)
	if err != nil {
		return err
	}
	to, err := input.Find(it.texts[1].text, b.names)
	if err != nil {
		return err
	}
	return b.join(1<<from, forward, 1<<to, it.line)
}

func (b *builder) readChain(chain located) error {
	s := input.Scanner{Rest: chain.text}
	left, err := readGroup(&s, b.names)
	for first := true; err == nil && (first || !s.Done()); first = false {
		a := readArrow(&s)
		if a == noArrow {
			return s.Expected("->, <- or <->")
		}
		if !first && left.Len() > 1 {
			b.notes = append(b.notes, fmt.Sprintf("line %d: %s is one chain through the group %s; separate edges need separate strings",
				chain.line, input.Excerpt(chain.text), input.QuoteAll(left.Names(b.names), ", ")))
		}
		var right entropy.Set
		if right, err = readGroup(&s, b.names); err == nil {
			err = b.join(left, a, right, chain.line)
		}
		left = right
	}
	return err
}

// graph returns the graph, and the names with those of the fresh latent nodes.
func (b *builder) graph() ([]string, *dag.Graph, error) {
	if err := structure.CheckSize(len(b.names) + len(b.confounded)); err != nil {
		return nil, nil, input.At("", b.lastLine, fmt.Errorf(withFresh+"%w", err))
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
		line := 0 // of the edge that closes the cycle
		for i, to := range cycle.Cycle[1:] {
			line = max(line, b.lines[dag.Edge{From: slices.Index(names, cycle.Cycle[i]), To: slices.Index(names, to)}])
		}
		if len(b.notes) > 0 {
			err = fmt.Errorf("%w (%s)", err, b.notes[0])
		}
		err = input.At("", line, err)
	}
	return names, g, err
}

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
