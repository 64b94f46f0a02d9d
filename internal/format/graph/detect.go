package graph

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

var (
	// A key that only a spec in TOML has.
	specKey = input.Pattern(`(?m)^[ \t]*["'“]?(?:observed|variables|edges)["'”]?[ \t]*=\s*\[`)
	// A text that starts as TOML does, with any key or table, or that is empty.
	anyKey   = input.Pattern(preamble + `(?:\z|#|\[[^\]|]*\][ \t]*(?:\n|\z)|["'“]?[\w.-]+["'”]?[ \t]*=)`)
	bareEdge = input.Pattern(`->|<-|--|[→←↔]`)
	// Strings and comments, in which an arrow is no edge.
	quoted = input.Pattern(`(?m)"[^"\n]*"|(?:#|//).*$`)
)

const formats = "a spec in TOML or JSON, dagitty's model code, Graphviz DOT, ggdag's dagify(…), Tetrad's text, " +
	"a model string of bnlearn, the dictionary of the inflation package, GML, BIF, node-link JSON, " +
	"an edge list and an adjacency matrix"

// readerOf tells the formats apart by content. It returns nil for any other text.
func readerOf(text string) reader {
	if kind := graphType(text); kind != "" {
		if strings.HasSuffix(kind, "graph") {
			return parseDOT
		}
		return parseDagitty
	}
	// The surest signs come first.
	switch {
	case isGML(text):
		return parseGML
	case isDigraph(text):
		return parseDOT
	case isBIF(text):
		return parseBIF
	case isNodeLink(text):
		return parseNodeLink
	}
	if read := scriptReader(text, looksLikeTOMLOrJSON); read != nil {
		return read
	}
	switch {
	case strings.Contains(text, "=") && specKey().MatchString(text):
		return parseTOML
	case tetradStart().MatchString(text):
		return parseTetrad
	case !strings.ContainsAny(text, "([{"):
		// The next two need a bracket, and their patterns are slow on a large table.
	case literalStart().MatchString(text):
		return parseLiteral
	case isModelString(text):
		return parseModelString
	}
	return likelyReader(text)
}

func looksLikeTOMLOrJSON(text string) bool {
	return specKey().MatchString(text) || literalStart().MatchString(text)
}

// likelyReader guesses, so that a faulty file gets the messages of its likely format.
func likelyReader(text string) reader {
	bare := ""
	if strings.ContainsAny(text, "<>→←↔") || strings.Contains(text, "--") {
		bare = quoted().ReplaceAllString(text, "")
	}
	hasArrow := bareEdge().MatchString(bare)
	isDagitty := hasArrow && !strings.Contains(bare, "(")
	table := tableReader(text)
	if table == nil && !hasArrow {
		table = plainTableReader(text)
	}
	switch {
	case table != nil && isDagitty:
		// An edge list may have a column of arrows, and dagitty's nodes may be called source and target.
		return func(text string) (*structure.Spec, error) {
			if spec, err := parseBare(text); err == nil {
				return spec, nil
			}
			return table(text)
		}
	case table != nil:
		return table
	case isDagitty:
		return parseBare
	case !hasArrow && anyKey().MatchString(text):
		return parseTOML
	}
	return nil
}

// Recognised reports whether a text is in one of the formats of a spec, or in another that is known for graphs.
func Recognised(text string) bool { return readerOf(text) != nil || unread(text) != nil }
