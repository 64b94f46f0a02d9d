package graph

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code"
	"github.com/causalent/causalent/internal/format/graph/dagitty"
	"github.com/causalent/causalent/internal/format/graph/dot"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/exchange"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/format/graph/tabular"
	"github.com/causalent/causalent/internal/structure"
)

var (
	// A key that only a spec in TOML has.
	specKey = input.Pattern(`(?m)^[ \t]*["'“]?(?:observed|variables|edges)["'”]?[ \t]*=\s*\[`)
	// A text that starts as TOML does, with any key or table, or that is empty.
	anyKey   = input.Pattern(syntax.Preamble + `(?:\z|#|\[[^\]|]*\][ \t]*(?:\n|\z)|["'“]?[\w.-]+["'”]?[ \t]*=)`)
	bareEdge = input.Pattern(`->|<-|--|[→←↔]`)
	// Strings and comments, in which an arrow is no edge.
	quoted = input.Pattern(`(?m)"[^"\n]*"|(?:#|//).*$`)
)

const formats = "a spec in TOML or JSON, dagitty's model code, Graphviz DOT, ggdag's dagify(…), Tetrad's text, " +
	"a model string of bnlearn, the dictionary of the inflation package, GML, BIF, node-link JSON, " +
	"an edge list and an adjacency matrix"

// readerOf tells the formats apart by content. It returns nil for any other text.
func readerOf(text string) draft.Reader {
	if kind := dagitty.GraphType(text); kind != "" {
		if strings.HasSuffix(kind, "graph") {
			return dot.Parse
		}
		return dagitty.Parse
	}
	// The surest signs come first.
	switch {
	case exchange.IsGML(text):
		return exchange.ParseGML
	case dot.IsDigraph(text):
		return dot.Parse
	case exchange.IsBIF(text):
		return exchange.ParseBIF
	case exchange.IsNodeLink(text):
		return exchange.ParseNodeLink
	}
	if read := code.ReaderOf(text, looksLikeTOMLOrJSON); read != nil {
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
	case code.IsModelString(text):
		return code.ParseModelString
	}
	return likelyReader(text)
}

func looksLikeTOMLOrJSON(text string) bool {
	return specKey().MatchString(text) || literalStart().MatchString(text)
}

// likelyReader guesses, so that a faulty file gets the messages of its likely format.
func likelyReader(text string) draft.Reader {
	bare := ""
	if strings.ContainsAny(text, "<>→←↔") || strings.Contains(text, "--") {
		bare = quoted().ReplaceAllString(text, "")
	}
	hasArrow := bareEdge().MatchString(bare)
	isDagitty := hasArrow && !strings.Contains(bare, "(")
	table := tabular.ReaderOf(text)
	if table == nil && !hasArrow {
		table = tabular.PlainReaderOf(text)
	}
	switch {
	case table != nil && isDagitty:
		// An edge list may have a column of arrows, and dagitty's nodes may be called source and target.
		return func(text string) (*structure.Spec, error) {
			if spec, err := dagitty.ParseStatements(text); err == nil {
				return spec, nil
			}
			return table(text)
		}
	case table != nil:
		return table
	case isDagitty:
		return dagitty.ParseStatements
	case !hasArrow && anyKey().MatchString(text):
		return parseTOML
	}
	return nil
}

// Recognised reports whether a text is in one of the formats of a spec, or in another that is known for graphs.
func Recognised(text string) bool { return readerOf(text) != nil || unread(text) != nil }
