package graph

import (
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

const preamble = `\A(?:\s*(?:(?:#|//)[^\n]*\n|/\*(?s:.*?)\*/))*\s*`

var (
	specKey    = input.Pattern(`(?m)^[ \t]*["'“]?(?:observed|variables|edges)["'”]?[ \t]*=\s*\[`)
	anyKey     = input.Pattern(preamble + `(?:\z|#|\[[^\]|]*\][ \t]*(?:\n|\z)|["'“]?[\w.-]+["'”]?[ \t]*=)`)
	graphStart = input.Pattern(`(?i)` + preamble + `(?:strict\s+)?(dag|mag|pdag|pag|digraph|graph)(?:\s*"[^"\n]*"|\s+[^\s{=<-][^\s{=]*)?[\s;]*\{`)
	bareEdge   = input.Pattern(`->|<-|--|[→←↔]`)
	quoted     = input.Pattern(`(?m)"[^"\n]*"|(?:#|//).*$`)
)

const formats = "a spec in TOML or JSON, dagitty's model code, Graphviz DOT, ggdag's dagify(…), Tetrad's text, a model string of bnlearn, and the dictionary of the inflation package"

// readerOf tells the formats apart by content. It returns nil for any other text.
func readerOf(text string) func(string) (*structure.Spec, error) {
	if start := graphStart().FindStringSubmatch(text); start != nil {
		if strings.HasSuffix(strings.ToLower(start[1]), "graph") {
			return parseDOT
		}
		return parseDagitty
	}
	switch bare := quoted().ReplaceAllString(text, ""); {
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

func parseAny(text string) (*structure.Spec, error) {
	read := readerOf(text)
	if read == nil {
		return nil, input.At("", 1, errors.New("this is in none of the formats that causalent reads: "+formats))
	}
	return read(text)
}
