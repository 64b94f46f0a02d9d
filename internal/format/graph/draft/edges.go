package draft

import (
	"fmt"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// The language of the key edges: chains such as "L -> A, B <- M".

// readEdges reads one element of the key edges.
func (b *builder) readEdges(it Item) error {
	if !it.Nested {
		if err := b.readChain(it.Texts[0]); err != nil {
			return fmt.Errorf("in the edge %s: %w", input.Excerpt(it.Texts[0].Text), err)
		}
		return nil
	}
	if len(it.Texts) != 2 {
		return fmt.Errorf(`an edge given as an array has two names, as in ["A", "B"], not %d`, len(it.Texts))
	}
	from, err := input.Find(it.Texts[0].Text, b.names)
	if err != nil {
		return err
	}
	to, err := input.Find(it.Texts[1].Text, b.names)
	if err != nil {
		return err
	}
	return b.join(1<<from, Forward, 1<<to, it.Line)
}

// readChain reads groups of names with arrows between them. There is at least one arrow.
func (b *builder) readChain(chain syntax.Located) error {
	s := input.Scanner{Rest: chain.Text}
	left, err := readGroup(&s, b.names)
	if err != nil {
		return err
	}
	for first := true; first || !s.Done(); first = false {
		a := ReadArrow(&s)
		if a == NoArrow {
			return s.Expected("->, <- or <->")
		}
		// "A -> B, C -> D" may have been meant as two edges, but has four.
		if !first && left.Len() > 1 {
			b.notes = append(b.notes, fmt.Sprintf(
				"line %d: %s is one chain through the group %s; separate edges need separate strings",
				chain.Line, input.Excerpt(chain.Text), input.QuoteAll(left.Names(b.names), ", ")))
		}
		right, err := readGroup(&s, b.names)
		if err != nil {
			return err
		}
		if err := b.join(left, a, right, chain.Line); err != nil {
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
