package code

import (
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/dagitty"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// writtenGraph is the graph that a script writes out.
type writtenGraph struct {
	draft.Sketch
	line     int
	text     *syntax.Literal // the string that it came from, if any
	lastLine int             // of that string
	// format reads the text, if that is DOT or GML. The sketch then has only notes.
	format     draft.Reader
	takesEdges bool // it is an object of networkx or pgmpy
}

// complete returns the spec.
func (w *writtenGraph) complete() (*structure.Spec, error) {
	if w.format == nil {
		spec, err := w.Spec(w.line)
		if err == nil && w.takesEdges && w.Latent == 0 {
			spec.Notes = append(spec.Notes, draft.AllObserved)
		}
		return spec, w.inString(err)
	}
	spec, err := w.format(onLine(w.text.Line, w.text.Text))
	if err != nil {
		return nil, w.inString(err)
	}
	spec.Notes = append(spec.Notes, w.Notes...)
	return spec, nil
}

// inString keeps the line of an error within the graph's string, where each \n was counted as a line.
func (w *writtenGraph) inString(err error) error {
	if fault, ok := errors.AsType[*input.Error](err); ok && w.text != nil {
		fault.Line = min(fault.Line, w.lastLine)
	}
	return err
}

// onLine pads a part of a file with line ends, so that its reader counts lines as the file does.
func onLine(line int, part string) string { return strings.Repeat("\n", line-1) + part }

// maker reads the graph in the arguments of a call.
type maker func(w *writtenGraph, call *script.Node, known *constants) error

// makers are the functions that make a graph, by name.
var makers = map[string]maker{
	"dagitty":                       stringMaker("x", dagitty.Read),
	"as.dagitty":                    stringMaker("x", dagitty.Read),
	"model2network":                 stringMaker("string", readModelString),
	"as.bn":                         stringMaker("x", readModelString),
	"dagify":                        (*writtenGraph).readDagify,
	"InflationProblem":              (*writtenGraph).readInflation,
	"DiGraph":                       (*writtenGraph).readConstructor,
	"DAG":                           (*writtenGraph).readConstructor,
	"BayesianModel":                 (*writtenGraph).readConstructor,
	"BayesianNetwork":               (*writtenGraph).readConstructor,
	"DiscreteBayesianNetwork":       (*writtenGraph).readConstructor,
	"LinearGaussianBayesianNetwork": (*writtenGraph).readConstructor,
}

// stringMaker is for a function whose first parameter takes the graph as a string.
func stringMaker(parameter string, read func(string) (draft.Sketch, error)) maker {
	return func(w *writtenGraph, call *script.Node, known *constants) error {
		given := firstArgument(call, parameter)
		text, err := known.value(given)
		if err != nil || !text.IsString {
			return input.At("", call.Line, errors.New(
				"the graph must stand in the call, or in a variable, as one string"+notRun+pasteIt))
		}
		w.text, w.lastLine = &text, known.lastLine(given)
		w.Sketch, err = read(onLine(text.Line, text.Text))
		return w.inString(err)
	}
}
