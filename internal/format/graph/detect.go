package graph

import (
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// preamble matches the spaces and comments at the start of a text.
const preamble = `\A(?:\s*(?:(?:#|//)[^\n]*\n|` + blockComment + `))*\s*`

// blockComment ends at the first */, where a lazy .*? would go on to a later one if that made a match.
const blockComment = `/\*(?:[^*]|\*+[^*/])*\*+/`

var (
	// A key that only a spec in TOML has.
	specKey = input.Pattern(`(?m)^[ \t]*["'“]?(?:observed|variables|edges)["'”]?[ \t]*=\s*\[`)
	// A text that starts as TOML does, with any key or table, or that is empty.
	anyKey = input.Pattern(preamble + `(?:\z|#|\[[^\]|]*\][ \t]*(?:\n|\z)|["'“]?[\w.-]+["'”]?[ \t]*=)`)
	// The start of a graph of dagitty or Graphviz: its type, which is the group, perhaps a name, and a brace.
	graphStart = input.Pattern(`(?i)` + preamble + `(?:strict\s+)?(dag|mag|pdag|pag|digraph|graph)` +
		`(?:\s*"[^"\n]*"|\s+[^\s{=<-][^\s{=]*)?[\s;]*\{`)
	bareEdge = input.Pattern(`->|<-|--|[→←↔]`)
	// Strings and comments, in which an arrow is no edge.
	quoted = input.Pattern(`(?m)"[^"\n]*"|(?:#|//).*$`)
)

const formats = "a spec in TOML or JSON, dagitty's model code, Graphviz DOT, ggdag's dagify(…), Tetrad's text, " +
	"a model string of bnlearn, the dictionary of the inflation package, GML, BIF, node-link JSON, " +
	"an edge list and an adjacency matrix"

// reader reads a text in one format.
type reader func(text string) (*structure.Spec, error)

// readerOf tells the formats apart by content. It returns nil for any other text.
func readerOf(text string) reader {
	if start := graphStart().FindStringSubmatch(text); start != nil {
		if strings.HasSuffix(strings.ToLower(start[1]), "graph") {
			return parseDOT
		}
		return parseDagitty
	}
	// The surest signs come first.
	switch {
	case gmlStart().MatchString(text):
		return parseGML
	case dotStart().MatchString(text):
		return parseDOT
	case bifStart().MatchString(text):
		return parseBIF
	case isNodeLink(text):
		return parseNodeLink
	}
	if read := scriptReader(text); read != nil {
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
	case modelString().MatchString(text):
		return parseModelString
	}
	return likelyReader(text)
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
