package code

import (
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/option"
)

// Calls in a script that make the graph, or are given it.

func (f *follower) call(n *script.Node) flow {
	name := n.Callee()
	function := n.Parts[0]
	if f.defined[name] {
		name = "" // the script's own function, whatever it is called
	}
	switch {
	case function.Kind == script.Member && f.language == script.Python:
		if receiver := f.followAll(function.Parts)[0]; receiver.relation != unrelated {
			return f.method(n, receiver)
		}
	case function.Kind != script.Name || f.language == script.Python:
		if v := f.followAll(n.Parts[:1])[0]; v.relation > nodeView {
			f.refuse(n, "the code calls a part of its graph here, which may change it")
		}
	}
	switch {
	case opaque[f.language][name] && function.Kind != script.Member,
		name == "do.call" && opaque[f.language][firstArgument(n, "what").Text]:
		return f.callOpaque(n)
	case name == "setVariableStatus":
		a := f.assigning
		return f.setStatus(n, a != nil && a.Parts[1] == n && a.Parts[0].Is(script.Name, f.owner))
	case makers[name] != nil:
		return f.callMaker(n)
	case name == "print" || name == "len":
		// A list that is only looked at stays known.
		isKnown := func(argument *script.Node) bool {
			return argument.Kind == script.Name && f.known.variables[argument.Text].mutable
		}
		f.followAll(slices.DeleteFunc(slices.Clone(n.Arguments()), isKnown))
		return flow{}
	}
	return f.pass(n, name, f.followAll(n.Arguments()))
}

// callOpaque takes a function that reaches variables by their names. An assign with its name written out is understood.
func (f *follower) callOpaque(n *script.Node) flow {
	if arguments, err := bindArguments(n, "x", "value"); err == nil && n.Callee() == "assign" && len(arguments) == 2 {
		if variable := arguments["x"]; variable.Kind == script.String {
			parts := []*script.Node{variable, arguments["value"]}
			return f.assignment(&script.Node{Kind: script.Assign, Text: "=", Line: n.Line, Parts: parts})
		}
	}
	f.followAll(n.Arguments())
	f.opaque(n, "the call of "+input.Quote(n.Callee()))
	return flow{}
}

// callMaker reads the graph in a call, unless the call only converts the graph that the script has made.
func (f *follower) callMaker(n *script.Node) flow {
	name := n.Callee()
	if name != "dagify" && name != "InflationProblem" && len(n.Arguments()) > 0 {
		first := n.Arguments()[0]
		if first.Kind == script.Call || first.Kind == script.Name && f.holders[first.Text].relation != unrelated {
			return f.convert(n)
		}
	}
	w := f.start(n)
	if f.err == nil {
		f.fail(makers[name](w, n, &f.known))
	}
	return flow{relation: wholeGraph, mutable: f.language == script.Python}
}

// convert takes a maker whose argument is computed: from the graph, or else from something that is not known.
func (f *follower) convert(n *script.Node) flow {
	v := strongest(f.followAll(n.Arguments()))
	switch {
	case v.relation == otherGraph:
		f.fail(v.doubt)
	case v.relation == unrelated && f.err == nil:
		f.fail(makers[n.Callee()](f.start(n), n, &f.known))
		v = flow{relation: wholeGraph}
	case f.err != nil:
	case len(n.Arguments()) > 1, v.relation == nodeView, f.made.takesEdges && f.made.Latent != 0:
		f.refuse(n, "the code makes a second graph from its first here")
	}
	v.mutable = f.language == script.Python
	return v
}

// pass returns the result of a function, whose arguments have been walked.
func (f *follower) pass(n *script.Node, name string, arguments []flow) flow {
	v := strongest(arguments)
	if v.relation <= nodeView {
		return flow{}
	}
	kind := useOf(f.language, name)
	if name == "mutate" && mayRewriteEdges(n) {
		kind = unknown
	}
	switch {
	case kind == shows:
		return flow{}
	case v.relation == otherGraph && !v.mutable && (kind == unknown || kind == returns):
		v.piped = n.Piped
		return v
	case v.relation == otherGraph:
		f.fail(v.doubt)
	case kind == reads, kind == lists && v.relation == wholeGraph && v.mutable:
		return flow{}
	case kind == lists && v.relation == graphPart, kind == returns:
		return v
	case kind == wraps:
		f.checkWrapper(n)
		v.mutable = true
		return v
	case kind == changes:
		f.refuse(n, changesGraph+", or makes another from it")
	case name == "sprintf" && arguments[0].relation != unrelated:
		f.refuse(n, fillsFields)
	case v.mutable:
		f.refuse(n, unknownFunction(n)+" is given the graph, which it may change")
	}
	v = f.derive(n, unknownFunction(n)+" is given the graph, and may return another", arguments)
	v.piped = n.Piped
	return v
}

// mayRewriteEdges reports whether a call of dplyr's mutate sets a column of the structure, or an unnamed one.
func mayRewriteEdges(call *script.Node) bool {
	return slices.ContainsFunc(call.Arguments()[1:], func(column *script.Node) bool {
		return column.Label == "" || edgeColumns[column.Label]
	})
}

func unknownFunction(call *script.Node) string {
	if call.Callee() == "" {
		return "a function"
	}
	return "the function " + input.Excerpt(call.Callee())
}

// checkWrapper takes what DoWhy adds to a graph from the data.
func (f *follower) checkWrapper(n *script.Node) {
	if n.Callee() != "CausalModel" {
		return
	}
	for _, argument := range n.Arguments() {
		if argument.Label == "missing_nodes_as_confounders" && !argument.Is(script.Name, "False") {
			f.refuse(argument, changesGraph+": DoWhy adds the data's other columns to it")
		}
	}
	f.made.NoteOnce("DoWhy also takes a node that its data lacks as latent; name any such node with " +
		option.Hide.String())
}

// method takes a call of a method of the graph, or of something that came from it.
func (f *follower) method(n *script.Node, receiver flow) flow {
	name := n.Callee()
	onVariable := n.Parts[0].Parts[0].Kind == script.Name && receiver.relation == wholeGraph
	if add := additions[name]; add != nil && onVariable && f.made.takesEdges {
		if f.mayChange(n) {
			f.fail(add(f.made, n, &f.known))
		}
		return flow{}
	}
	arguments := f.followAll(n.Arguments())
	switch kind := useOf(f.language, name); {
	case receiver.relation == otherGraph:
		f.fail(receiver.doubt)
	case !receiver.mutable && f.onlySpaces(n):
		return receiver
	case name == "do" && f.made.format != nil:
		// DoWhy's returns an estimate, where pgmpy's cuts edges.
	case name == "nodes" || name == "edges":
		// With an argument, the view has the attributes too.
		if receiver.relation = nodeView; len(arguments) > 0 {
			receiver.relation = graphPart
		}
		return receiver
	case kind == returns, kind == wraps:
		return receiver
	case kind == lists:
		receiver.relation = graphPart
		return receiver
	case kind == changes:
		f.refuse(n, changesGraph+", or makes another from it")
	case kind == unknown:
		f.refuse(n, "the method "+input.Excerpt(name)+" may change the graph")
	}
	return flow{}
}

var (
	// Where a line end is more than a space: after a comment or a backslash.
	boundLine = input.Pattern(`//|#|\\\n`)
	// Where line ends and tabs alone divide two words.
	dividedWords = input.Pattern(`[\pL\pN_.][\n\t]+[\pL\pN_.]`)
)

// onlySpaces reports whether a method of the graph's string changes nothing but its layout, as DoWhy's users do.
func (f *follower) onlySpaces(call *script.Node) bool {
	arguments := call.Arguments()
	switch call.Callee() {
	case "strip", "lstrip", "rstrip":
		return len(arguments) == 0
	case "replace":
		if len(arguments) != 2 || !arguments[0].Is(script.String, "\n") && !arguments[0].Is(script.String, "\t") {
			return false
		}
		with, text := arguments[1], f.made.text.Text
		if with.Kind != script.String || strings.Trim(with.Text, " ") != "" {
			return false
		}
		if f.known.countCopied(call, len(text)) != nil {
			return false
		}
		return !boundLine().MatchString(text) && (with.Text != "" || !dividedWords().MatchString(text))
	}
	return false
}
