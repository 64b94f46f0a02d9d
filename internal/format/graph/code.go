package graph

// Graphs inside a script. The script is not run: its one graph is read, and the
// statement that makes nodes latent.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

var (
	// The first group is a function that makes a graph. The second is the start of DOT inside a string.
	graphCall = input.Pattern(`\b(dagitty|as\.dagitty|dagify|model2network)\s*\(` +
		`|["'](\s*(?:strict\s+)?digraph\b[^{"']*\{)`)
	latentsCall = input.Pattern(`\blatents\s*\([^()]*\)\s*(?:<-|=)`)
	// Calls and assignments after which the graph is not the one that is written out.
	changeCall = input.Pattern(`\b(?:(?:set|drop|reverse)\.(?:arc|edge)|(?:add|remove)\.node|setVariableStatus` +
		`|(?:add|remove)_(?:edge|node)s?(?:_from)?|dag_saturate|dag_prune|backDoorGraph|ancestorGraph` +
		`|moralize|canonicalize|equivalenceClass|cpdag|skeleton)\s*\(` +
		`|\b(?:arcs|amat|modelstring)\s*\([^()]*\)\s*<-`)
	commentLine = input.Pattern(`(?m)^[ \t]*#.*$`)
)

// uncommented blanks the lines that are comments, and keeps every offset.
func uncommented(text string) string {
	blank := func(line string) string { return strings.Repeat(" ", len(line)) }
	return commentLine().ReplaceAllStringFunc(text, blank)
}

// parseCode reads a text in which graphCall has a match.
func parseCode(text string) (*structure.Spec, error) {
	text = uncommented(text)
	calls := graphCall().FindAllStringSubmatchIndex(text, 2)
	if len(calls) > 1 {
		return nil, input.At("", lineAt(text, calls[1][0]), errors.New("the code makes several graphs; a spec is one"))
	}
	if at := changeCall().FindStringIndex(text); at != nil {
		return nil, input.At("", lineAt(text, at[0]), errors.New(
			"the code changes its graph here, and causalent does not run it; print the graph, and paste that"))
	}
	latent, err := readLatents(text)
	if err != nil {
		return nil, err
	}
	// A match gives two offsets for the whole, then two for each group, which are -1 if it took no part.
	whole, function, dot := calls[0][0:2], calls[0][2:4], calls[0][4:6]
	if function[0] < 0 {
		return parseQuotedDOT(text, dot[0], dot[1])
	}
	c := newCursor(text, whole[1])
	first := c.line()
	s, err := readCall(&c, text[function[0]:function[1]])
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

// lineAt returns the line of an offset in a text.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// onLine pads a part of a file with line ends, so that its reader counts lines as the file does.
func onLine(line int, part string) string { return strings.Repeat("\n", line-1) + part }

// readLatents returns the names in dagitty's latents(g) <- c(…). Each such statement replaces the one before.
func readLatents(text string) (latent []located, err error) {
	for _, at := range latentsCall().FindAllStringIndex(text, maxDepth) {
		c := newCursor(text, at[1])
		if latent, err = c.strings(); err != nil {
			return nil, input.At("", c.line(), fmt.Errorf("in latents: %w", err))
		}
	}
	return latent, nil
}

// parseQuotedDOT reads DOT in a string, as DoWhy takes it. The offsets are those of its start, and of just after its
// opening brace. It ends at the last closing brace of the script.
func parseQuotedDOT(text string, start, opened int) (*structure.Spec, error) {
	body := text[start:max(strings.LastIndex(text, "}")+1, opened)]
	// If every quote is escaped, the escapes are the script's and not DOT's.
	if strings.Count(body, `"`) == strings.Count(body, `\"`) {
		body = strings.ReplaceAll(body, `\"`, `"`)
	}
	return parseDOT(onLine(lineAt(text, start), body))
}

// readCall reads the graph in the arguments of a function. Except for dagify, it is the first, and must be one string.
func readCall(c *cursor, function string) (sketch, error) {
	if function == "dagify" {
		s := newSketch()
		err := s.readFormulas(c)
		return s, err
	}
	// The argument may be given by its name.
	if c.take("x", "string") && !c.take("=") {
		return sketch{}, errNoString
	}
	c.comments()
	line := c.line()
	body, err := c.text()
	if err != nil || !c.take(")", ",") {
		return sketch{}, errNoString
	}
	if function == "model2network" {
		return readModelString(onLine(line, body))
	}
	if !graphStart().MatchString(body) {
		body = "dag {" + body + "\n}"
	}
	return readDagitty(onLine(line, body))
}

var errNoString = errors.New("the graph must stand in the call as one string, since causalent does not run the code")

// hide makes some nodes latent.
func (s *sketch) hide(names []located) error {
	for _, name := range names {
		if !s.has(name.text) {
			return input.At("", name.line, fmt.Errorf("the latent node %s is not in the graph", input.Quote(name.text)))
		}
		s.latent |= s.node(name.text, name.line)
	}
	return nil
}
