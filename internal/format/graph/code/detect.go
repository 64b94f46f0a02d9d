package code

import (
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// How a script that makes a graph is recognised.

// stringStart is the start of DOT or GML, as a script holds them.
const stringStart = `(?:strict\s+)?digraph\b(?:[^{"']*|\s*"[^"\n]*"\s*)\{|graph\s*\[\s*(?:directed|node|multigraph)\b`

var (
	graphString = input.Pattern(syntax.Preamble + `(?:` + stringStart + `)`)
	// Signs of a graph, for text that has not been parsed, or could not be.
	graphSign = input.Pattern(`\b(?:dagitty|dagify|model2network|InflationProblem)\s*\(` +
		`|["'][-(\[]*(?:\s|\\n?)*(?:` + stringStart + `)`)
	// What every script that makes a graph has, which spares other texts the parsing.
	mayMakeGraph = input.Pattern(`digraph|graph\s*\[|dagitty|dagify|model2network` +
		`|(?:\.bn|\.graph|InflationProblem|DAG|DiGraph|Bayesian\w+)\s*\(`)
	signOfR     = input.Pattern(`<-|\b(?:library|dagitty|dagify|model2network)\(`)
	commentLine = input.Pattern(`(?m)^[ \t]*(?:#|//).*$`)
)

// parseScript reads a text in the language that fits it better.
func parseScript(text string) script.Script {
	text = syntax.StraightenIfAllCurled(text)
	r := script.Parse(script.R, text)
	for n := range r.Body.All() {
		if n.Kind == script.Call && n.Parts[0].Kind == script.Name && signsOfR[n.Callee()] {
			return r
		}
	}
	python := script.Parse(script.Python, text)
	if r.Unread < python.Unread || r.Unread == python.Unread && r.Unread > 0 && signOfR().MatchString(text) {
		return r
	}
	return python
}

// ReaderOf returns the reader of a text that is code and makes a graph, and otherwise nil.
// looksLikeData tells TOML and JSON, which are taken for code only if they have a call.
func ReaderOf(text string, looksLikeData func(string) bool) draft.Reader {
	if !mayMakeGraph().MatchString(text) {
		return nil
	}
	code := parseScript(text)
	if !makesGraph(code, text, looksLikeData) {
		return nil
	}
	return func(string) (*structure.Spec, error) { return readScript(code) }
}

func makesGraph(code script.Script, text string, looksLikeData func(string) bool) bool {
	var hasCall, hasGraph bool
	for n := range code.Body.All() {
		switch n.Kind {
		case script.Call:
			hasCall = true
			hasGraph = hasGraph || makers[n.Callee()] != nil || unwritten[n.Callee()]
		case script.String, script.Template:
			hasGraph = hasGraph || graphString().MatchString(n.Text)
		case script.Aside:
			hasGraph = hasGraph || graphSign().MatchString(n.Text)
		}
	}
	// TOML and JSON are nearly Python, and may have any text in a string.
	if !hasCall && looksLikeData(text) {
		return false
	}
	return hasGraph || code.Err != nil && graphSign().MatchString(commentLine().ReplaceAllString(text, ""))
}

func readScript(code script.Script) (*structure.Spec, error) {
	if code.Err != nil {
		return nil, code.Err
	}
	f := newFollower(code)
	f.run(code.Body)
	if f.err != nil {
		return nil, f.err
	}
	return f.made.complete()
}
