package graph

import (
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// The language of the key edges: chains such as "L -> A, B <- M".

// arrow is the kind of an edge, read from left to right.
type arrow int

// The kinds of edges.
const (
	noArrow arrow = iota
	forward
	backward
	bidirected
)

// readArrow takes an arrow in any of its spellings, if one comes next.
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

// readChain reads groups of names with arrows between them. There is at least one arrow.
func (b *builder) readChain(chain located) error {
	s := input.Scanner{Rest: chain.text}
	left, err := readGroup(&s, b.names)
	if err != nil {
		return err
	}
	for first := true; first || !s.Done(); first = false {
		a := readArrow(&s)
		if a == noArrow {
			return s.Expected("->, <- or <->")
		}
		// "A -> B, C -> D" may have been meant as two edges, but has four.
		if !first && left.Len() > 1 {
			b.notes = append(b.notes, fmt.Sprintf(
				"line %d: %s is one chain through the group %s; separate edges need separate strings",
				chain.line, input.Excerpt(chain.text), input.QuoteAll(left.Names(b.names), ", ")))
		}
		right, err := readGroup(&s, b.names)
		if err != nil {
			return err
		}
		if err := b.join(left, a, right, chain.line); err != nil {
			return err
		}
		left = right
	}
	return nil
}

// readGroup reads declared names with commas between them.
func readGroup(s *input.Scanner, names []string) (entropy.Set, error) {
	var group entropy.Set
	for group == 0 || s.Take(",") {
		name, err := s.Name()
		if err != nil {
			return 0, err
		}
		i, err := input.Find(name, names)
		if err != nil {
			return 0, err
		}
		group |= 1 << i
	}
	return group, nil
}
