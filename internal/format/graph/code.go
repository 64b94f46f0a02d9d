package graph

// Graphs inside a script. The script is not run: its one graph is read, and the
// statement that makes nodes latent.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

var (
	graphCall   = input.Pattern(`\b(dagitty|as\.dagitty|dagify|model2network)\s*\(|["'](\s*(?:strict\s+)?digraph\b[^{"']*\{)`)
	latentsCall = input.Pattern(`\blatents\s*\([^()]*\)\s*(?:<-|=)`)
	changeCall  = input.Pattern(`\b(?:(?:set|drop|reverse)\.(?:arc|edge)|(?:add|remove)\.node|setVariableStatus|(?:add|remove)_(?:edge|node)s?(?:_from)?|dag_saturate|dag_prune|backDoorGraph|ancestorGraph|moralize|canonicalize|equivalenceClass|cpdag|skeleton)\s*\(|\b(?:arcs|amat|modelstring)\s*\([^()]*\)\s*<-`)
	commentLine = input.Pattern(`(?m)^[ \t]*#.*$`)
)

// uncommented blanks the lines that are comments, and keeps every offset.
func uncommented(text string) string {
	return commentLine().ReplaceAllStringFunc(text, func(line string) string { return strings.Repeat(" ", len(line)) })
}

func parseCode(text string) (*structure.Spec, error) {
	text = uncommented(text)
	calls := graphCall().FindAllStringSubmatchIndex(text, 2)
	lineAt := func(offset int) int { return 1 + strings.Count(text[:offset], "\n") }
	if len(calls) > 1 {
		return nil, input.At("", lineAt(calls[1][0]), errors.New("the code makes several graphs; a spec is one"))
	} else if at := changeCall().FindStringIndex(text); at != nil {
		return nil, input.At("", lineAt(at[0]), errors.New("the code changes its graph here, and causalent does not run it; print the graph, and paste that"))
	}
	var latent []located
	for _, at := range latentsCall().FindAllStringIndex(text, maxDepth) {
		c := newCursor(text, at[1])
		var err error
		if latent, err = c.strings(); err != nil {
			return nil, input.At("", c.line(), fmt.Errorf("in latents: %w", err))
		}
	}
	call := calls[0]
	if call[2] < 0 { // DOT in a string, as DoWhy takes it
		body := text[call[4]:max(strings.LastIndex(text, "}")+1, call[5])]
		if strings.Count(body, `"`) == strings.Count(body, `\"`) {
			body = strings.ReplaceAll(body, `\"`, `"`)
		}
		return parseDOT(strings.Repeat("\n", lineAt(call[4])-1) + body)
	}
	c, s := newCursor(text, call[1]), newSketch()
	first, name := c.line(), text[call[2]:call[3]]
	var err error
	if name == "dagify" {
		err = s.readFormulas(&c)
	} else {
		s, err = readArgument(&c, name)
	}
	if err == nil {
		err = s.hide(latent)
	}
	if err != nil {
		return nil, input.At("", c.line(), err)
	}
	if strings.Contains(c.Rest, "(") {
		s.notes = append(s.notes, "the graph is read as the call makes it; the code after that is not run")
	}
	return s.spec(first)
}

// readArgument reads the graph in a call's first argument, which must be one string.
func readArgument(c *cursor, function string) (sketch, error) {
	if c.take("x", "string") && !c.take("=") {
		return sketch{}, errNoString
	}
	c.comments()
	above := strings.Repeat("\n", c.line()-1)
	body, err := c.text()
	if err != nil || !c.take(")", ",") {
		return sketch{}, errNoString
	} else if function == "model2network" {
		return readModelString(above + body)
	} else if !graphStart().MatchString(body) {
		body = "dag {" + body + "\n}"
	}
	return readDagitty(above + body)
}

var errNoString = errors.New("the graph must stand in the call as one string, since causalent does not run the code")

// text reads a string of R or Python.
func (c *cursor) text() (string, error) {
	if c.comments(); c.Done() || c.Rest[0] != '"' && c.Rest[0] != '\'' {
		return "", c.Expected("a string")
	}
	var b strings.Builder
	for i := 1; i < len(c.Rest); i++ {
		if c.Rest[i] == c.Rest[0] {
			c.Rest = c.Rest[i+1:]
			return b.String(), nil
		}
		if c.Rest[i] != '\\' || i+1 == len(c.Rest) {
			b.WriteByte(c.Rest[i])
		} else if i++; c.Rest[i] == 'n' || c.Rest[i] == 't' {
			b.WriteByte(' ')
		} else if strings.IndexByte(`"'\`, c.Rest[i]) >= 0 {
			b.WriteByte(c.Rest[i])
		} else {
			b.WriteString(c.Rest[i-1 : i+1])
		}
	}
	return "", errors.New("a quote is not closed")
}

// strings reads one string, or R's c("a", "b").
func (c *cursor) strings() (all []located, err error) {
	if c.take("NULL") {
		return nil, nil
	}
	listed := c.take("c", "list") && c.take("(")
	for len(all) == 0 || listed && c.take(",") {
		text, err := c.text()
		if err != nil {
			return nil, err
		}
		all = append(all, located{text, c.line()})
	}
	if listed && !c.take(")") {
		return nil, c.Expected(")")
	}
	return all, nil
}

// hide makes some nodes latent.
func (s *sketch) hide(names []located) error {
	for _, name := range names {
		if _, known := s.index[name.text]; !known {
			return input.At("", name.line, fmt.Errorf("the latent node %s is not in the graph", input.Quote(name.text)))
		}
		s.latent |= s.node(name.text, name.line)
	}
	return nil
}

// readFormulas reads the arguments of ggdag's dagify, through the closing bracket.
func (s *sketch) readFormulas(c *cursor) error {
	var latent []located
	for !c.take(")") {
		name, err := c.symbol()
		switch {
		case err != nil:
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
		} else if !c.take(",") && !strings.HasPrefix(c.Rest, ")") {
			return c.Expected("+, a comma or )")
		}
	}
	return s.hide(latent)
}

// readTerms reads a sum of parents. A further ~ makes the rest of it bidirected.
func (s *sketch) readTerms(c *cursor, child entropy.Set, a arrow, depth int) error {
	if depth > maxDepth {
		return fmt.Errorf("brackets are nested deeper than the limit of %d", maxDepth)
	}
	for first := true; first || c.take("+", ":", "*"); first = false {
		if c.take("~") {
			a = bidirected
		}
		if c.take("(") {
			if err := s.readTerms(c, child, a, depth+1); err != nil {
				return err
			} else if !c.take(")") {
				return c.Expected(")")
			}
			continue
		}
		name, err := c.symbol()
		if curved := name == "curved" && c.take("("); curved {
			if name, err = c.symbol(); err == nil && c.take(",") {
				err = c.skipArgument()
			}
			if err == nil && !c.take(")") {
				err = c.Expected(")")
			}
		}
		if err != nil {
			return err
		}
		s.links = append(s.links, link{child, s.node(name, c.line()), a, c.line()})
	}
	return nil
}

// symbol reads a name of R.
func (c *cursor) symbol() (string, error) {
	if c.take("`") {
		name, rest, _ := strings.Cut(c.Rest, "`")
		c.Rest = rest
		return name, input.CheckName(name)
	} else if !c.Done() && c.Rest[0] >= '0' && c.Rest[0] <= '9' {
		return "", c.Expected("a name")
	}
	return c.Bare(func(r rune) bool { return r == '.' || input.IsNameRune(r) })
}

// skipArgument passes an expression, up to the comma or bracket that ends it.
func (c *cursor) skipArgument() error {
	for depth := 0; ; {
		switch c.comments(); {
		case c.Done():
			return errors.New("a bracket is not closed")
		case depth == 0 && (c.Rest[0] == ',' || c.Rest[0] == ')'):
			return nil
		case c.Rest[0] == '"' || c.Rest[0] == '\'':
			if _, err := c.text(); err != nil {
				return err
			}
		case c.Take("(", "["):
			depth++
		case c.Take(")", "]"):
			depth--
		default:
			c.Rest = c.Rest[1:]
		}
	}
}
