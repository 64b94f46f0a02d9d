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
	"a model string of bnlearn, and the dictionary of the inflation package"

// readerOf tells the formats apart by content. It returns nil for any other text.
func readerOf(text string) func(string) (*structure.Spec, error) {
	if start := graphStart().FindStringSubmatch(text); start != nil {
		if strings.HasSuffix(strings.ToLower(start[1]), "graph") {
			return parseDOT
		}
		return parseDagitty
	}
	if gmlStart().MatchString(text) {
		return parseGML
	}
	if dotStart().MatchString(text) {
		return parseDOT
	}
	// The surest signs come first. The last two are guesses, so a faulty file gets the messages of its likely format.
	bare := quoted().ReplaceAllString(text, "")
	switch {
	case specKey().MatchString(text):
		return parseTOML
	case tetradStart().MatchString(text):
		return parseTetrad
	case literalStart().MatchString(text):
		return parseLiteral
	case graphCall().MatchString(uncommented(text)):
		return parseCode
	case modelString().MatchString(text):
		return parseModelString
	case anyKey().MatchString(text) && !bareEdge().MatchString(bare):
		return parseTOML
	case bareEdge().MatchString(bare) && !strings.Contains(bare, "("):
		return parseBare
	}
	return nil
}

// Recognised reports whether a text is in one of the formats of a spec.
func Recognised(text string) bool { return readerOf(text) != nil }
