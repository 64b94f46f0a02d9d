package graph

// The arguments of ggdag's dagify: formulas of R such as A ~ B + C, which gives A two parents, and A ~~ B for A <-> B.

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// readFormulas reads the arguments of ggdag's dagify, through the closing bracket.
func (s *sketch) readFormulas(c *cursor) error {
	var latent []located
	for !c.take(")") {
		name, err := c.symbol()
		if err != nil {
			return err
		}
		switch {
		case c.take("~"):
			err = s.readTerms(c, s.node(name, c.line()), backward, 0)
		case !c.take("="):
			err = c.Expected("~")
		case name == "latent":
			latent, err = c.strings()
		case name == "exposure" || name == "outcome" || name == "labels" || name == "coords":
			err = c.skipArgument()
		default:
			err = fmt.Errorf("dagify has no argument %s", input.Quote(name))
		}
		if err != nil {
			return err
		}
		if !c.take(",") && !strings.HasPrefix(c.Rest, ")") {
			return c.Expected("+, a comma or )")
		}
	}
	return s.hide(latent)
}

// readTerms reads a sum of parents. A further ~ makes the rest of it bidirected.
func (s *sketch) readTerms(c *cursor, child entropy.Set, a arrow, depth int) error {
	if depth > maxDepth {
		return errTooDeep("brackets")
	}
	// The factors of an interaction, B:C or B*C, are parents like any other.
	for first := true; first || c.take("+", ":", "*"); first = false {
		if c.take("~") {
			a = bidirected
		}
		if c.take("(") {
			if err := s.readTerms(c, child, a, depth+1); err != nil {
				return err
			}
			if !c.take(")") {
				return c.Expected(")")
			}
			continue
		}
		name, err := readParent(c)
		if err != nil {
			return err
		}
		s.link(child, a, s.node(name, c.line()), c.line())
	}
	return nil
}

// readParent reads a name, or curved(name, bend), which differs only in how the edge is drawn.
func readParent(c *cursor) (string, error) {
	name, err := c.symbol()
	if name != "curved" || !c.take("(") {
		return name, err
	}
	name, err = c.symbol()
	if err != nil {
		return "", err
	}
	if c.take(",") {
		if err := c.skipArgument(); err != nil {
			return "", err
		}
	}
	if !c.take(")") {
		return "", c.Expected(")")
	}
	return name, nil
}
