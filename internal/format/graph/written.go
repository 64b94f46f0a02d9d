package graph

import (
	"errors"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/script"
	"github.com/causalent/causalent/internal/structure"
)

// written is the graph that a script writes out.
type written struct {
	sketch
	line     int
	text     *literal // the string that it came from, if any
	lastLine int      // of that string
	// format reads the text, if that is DOT or GML. The sketch then has only notes.
	format     reader
	takesEdges bool // it is an object of networkx or pgmpy
}

// complete returns the spec.
func (w *written) complete() (*structure.Spec, error) {
	if w.format == nil {
		spec, err := w.spec(w.line)
		if err == nil && w.takesEdges && w.latent == 0 {
			spec.Notes = append(spec.Notes, allObserved)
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
