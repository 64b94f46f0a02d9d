package graph

// Graphs inside a script of R or Python: how one is recognised, and the ways to make one. The script is not run;
// follow.go accounts for each statement that may change the graph.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/script"
	"github.com/causalent/causalent/internal/structure"
)

// stringStart is the start of DOT or GML, as a script holds them.
const stringStart = `(?:strict\s+)?digraph\b(?:[^{"']*|\s*"[^"\n]*"\s*)\{|graph\s*\[\s*(?:directed|node|multigraph)\b`

var (
	graphString = input.Pattern(preamble + `(?:` + stringStart + `)`)
	// Signs of a graph, for text that has not been parsed, or could not be.
	graphSign = input.Pattern(`\b(?:dagitty|dagify|model2network|InflationProblem)\s*\(` +
		`|["'][-(\[]*(?:\s|\\n?)*(?:` + stringStart + `)`)
	// What every script that makes a graph has, which spares other texts the parsing.
	faintSign = input.Pattern(`digraph|graph\s*\[|dagitty|dagify|model2network` +
		`|(?:\.bn|\.graph|InflationProblem|DAG|DiGraph|Bayesian\w+)\s*\(`)
	signOfR     = input.Pattern(`<-|\b(?:library|dagitty|dagify|model2network)\(`)
	commentLine = input.Pattern(`(?m)^[ \t]*(?:#|//).*$`)
)

// parseScript reads a text in the language that fits it better.
func parseScript(text string) script.Script {
	// With no straight quote at all, the text has been through a word processor.
	if !strings.ContainsAny(text, `"'`) {
		text = straightQuotes.Replace(text)
	}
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

// scriptReader returns the reader of a text that is code and makes a graph, and otherwise nil.
func scriptReader(text string) reader {
	if !faintSign().MatchString(text) {
		return nil
	}
	code := parseScript(text)
	if !makesGraph(code, text) {
		return nil
	}
	return func(string) (*structure.Spec, error) { return readScript(code) }
}

func makesGraph(code script.Script, text string) bool {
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
	if !hasCall && (specKey().MatchString(text) || literalStart().MatchString(text)) {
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

// written is the graph that a script writes out.
type written struct {
	sketch
	line     int
	text     *literal // the string that it came from, if any
	lastLine int      // of that string
	// format reads the text, if that is DOT or GML. The sketch then has only notes.
	format     func(string) (*structure.Spec, error)
	takesEdges bool // it is an object of networkx or pgmpy
}

// complete returns the spec.
func (w *written) complete() (*structure.Spec, error) {
	if w.format == nil {
		spec, err := w.spec(w.line)
		if err == nil && w.takesEdges && w.latent == 0 {
			spec.Notes = append(spec.Notes, AllObserved)
		}
		return spec, w.inString(err)
	}
	spec, err := w.format(onLine(w.text.line, w.text.text))
	if err != nil {
		return nil, w.inString(err)
	}
	spec.Notes = append(spec.Notes, w.notes...)
	return spec, nil
}

// inString keeps the line of an error within the graph's string, where each \n was counted as a line.
func (w *written) inString(err error) error {
	if fault, ok := errors.AsType[*input.Error](err); ok && w.text != nil {
		fault.Line = min(fault.Line, w.lastLine)
	}
	return err
}

// lineAt returns the line of an offset in a text.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// onLine pads a part of a file with line ends, so that its reader counts lines as the file does.
func onLine(line int, part string) string { return strings.Repeat("\n", line-1) + part }

// maker reads the graph in the arguments of a call.
type maker func(w *written, call *script.Node, known *constants) error

// makers are the functions that make a graph, by name.
var makers = map[string]maker{
	"dagitty":                       stringMaker("x", readModelCode),
	"as.dagitty":                    stringMaker("x", readModelCode),
	"model2network":                 stringMaker("string", readModelString),
	"as.bn":                         stringMaker("x", readModelString),
	"dagify":                        (*written).readDagify,
	"InflationProblem":              (*written).readInflation,
	"DiGraph":                       (*written).readConstructor,
	"DAG":                           (*written).readConstructor,
	"BayesianModel":                 (*written).readConstructor,
	"BayesianNetwork":               (*written).readConstructor,
	"DiscreteBayesianNetwork":       (*written).readConstructor,
	"LinearGaussianBayesianNetwork": (*written).readConstructor,
}

// stringMaker is for a function whose first parameter takes the graph as a string.
func stringMaker(parameter string, read func(string) (sketch, error)) maker {
	return func(w *written, call *script.Node, known *constants) error {
		given := firstArgument(call, parameter)
		text, err := known.value(given)
		if err != nil || !text.isString {
			return input.At("", call.Line, errors.New(
				"the graph must stand in the call, or in a variable, as one string"+notRun+pasteIt))
		}
		w.text, w.lastLine = &text, known.lastLine(given)
		w.sketch, err = read(onLine(text.line, text.text))
		return w.inString(err)
	}
}

// readModelCode reads dagitty's language, with or without its dag { }.
func readModelCode(text string) (sketch, error) {
	if !graphStart().MatchString(text) {
		text = "dag {" + text + "\n}"
	}
	return readDagitty(text)
}

// faultAt returns an error on the line of a node.
func faultAt(n *script.Node, format string, values ...any) error {
	return input.At("", n.Line, fmt.Errorf(format, values...))
}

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

// noteOnce adds a note, unless it is there.
func (s *sketch) noteOnce(note string) {
	if !slices.Contains(s.notes, note) {
		s.notes = append(s.notes, note)
	}
}
