package code

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/dot"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/exchange"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// Following the graph through the statements of a script. A use of it is one that is known to leave it alone, a change
// that is carried out, or refused.

// The ends of refusals: the reason, and the way out.
const (
	notRun  = ", since causalent does not run the code"
	pasteIt = "; print the final graph, or save it as DOT, GML or node-link JSON, and give that"
)

// follower walks a script in order. Its first error sticks.
type follower struct {
	language script.Language
	made     *writtenGraph
	home     *script.Node    // the function that makes the graph, if any does
	owner    string          // the first variable to hold it
	holders  map[string]flow // all that do
	shadowed map[string]flow // those whose names are parameters of the function in hand
	known    constants
	survey

	function  *script.Node    // that is being walked, if any
	level     int             // how many functions lie around it
	waiting   []pending       // functions whose bodies are still to be walked
	branches  int             // how many conditions and loops lie around the node in hand
	operands  int             // how many calls and operators, which may never evaluate it
	assigning *script.Node    // the assignment in hand
	unordered map[string]bool // names used in a loop or a function, and so perhaps after any statement
	mayBeOver bool            // the script or function may have been left since the graph was made
	err       error
}

// pending is a function, and how many lie around its body.
type pending struct {
	*script.Node
	level int
}

func newFollower(code script.Script) *follower {
	f := &follower{
		language:  code.Language,
		holders:   map[string]flow{},
		shadowed:  map[string]flow{},
		unordered: map[string]bool{},
	}
	f.known = constants{language: code.Language, variables: map[string]constant{}, latents: f.latents}
	f.survey = survey{defined: map[string]bool{}, deepest: map[string]int{}}
	f.add(code.Body, 0)
	return f
}

func (f *follower) fail(err error) { f.err = cmp.Or(f.err, err) }

// refuse fails on a statement that would have to be run.
func (f *follower) refuse(n *script.Node, what string) { f.fail(refusal(n, what)) }

func refusal(n *script.Node, what string) error {
	return faultAt(n, "%s, and causalent does not run it%s", what, pasteIt)
}

// run walks a script. The bodies of functions come last, since they may be called at any time.
func (f *follower) run(body *script.Node) {
	if len(body.Parts) == 1 && body.Parts[0].Kind == script.String {
		f.follow(body.Parts[0]) // a string that is the whole text is no docstring
	}
	f.discard(f.follow(body))
	for i := 0; i < len(f.waiting); i++ {
		f.walkFunction(f.waiting[i])
	}
	switch {
	case f.made != nil:
	case f.unwritten != nil:
		f.refuse(f.unwritten, "the code builds its graph with "+f.unwritten.Callee())
	default:
		f.fail(input.At("", 1, errors.New("the code makes no graph outside its docstrings and comments")))
	}
}

func (f *follower) walkFunction(function pending) {
	f.function, f.level = function.Node, function.level
	f.mayBeOver = false
	f.known.variables = map[string]constant{}
	parameters, body := function.Parts[:len(function.Parts)-1], function.Parts[len(function.Parts)-1]
	for _, parameter := range parameters {
		if f.follow(parameter).mutable {
			f.refuse(parameter, "a function takes the graph as a default, through which it may change it")
		}
	}
	// A parameter hides a variable. What the function does to a graph that it is given is judged where it is called.
	for _, parameter := range parameters {
		if held, ok := f.holders[parameter.Label]; ok {
			f.shadowed[parameter.Label] = held
			delete(f.holders, parameter.Label)
		}
	}
	f.discard(f.follow(body))
	f.unshadow()
}

func (f *follower) unshadow() {
	maps.Copy(f.holders, f.shadowed)
	f.shadowed = map[string]flow{}
}

// certain reports whether the node in hand runs exactly once, if the graph is made at all.
func (f *follower) certain() bool {
	return f.branches+f.operands == 0 && !f.mayBeOver && (f.made == nil || f.function == f.home)
}

// follow walks a node, and returns what its value has to do with the graph.
func (f *follower) follow(n *script.Node) flow {
	if f.err != nil {
		return flow{}
	}
	if f.made != nil && (n.Is(script.Operator, "return") || n.Kind == script.Call && exits[n.Callee()]) {
		f.mayBeOver = true
	}
	switch n.Kind {
	case script.Name:
		return f.use(n.Text)
	case script.String, script.Template:
		return f.text(n)
	case script.Call:
		return f.call(n)
	case script.Member, script.Index:
		return f.member(n)
	case script.Assign:
		return f.assignment(n)
	case script.Group:
		return f.follow(n.Parts[0])
	case script.Block:
		return f.block(n)
	case script.Branch:
		return f.branch(n)
	case script.Operator:
		return f.operator(n)
	case script.List, script.Dict:
		return f.derive(n, "the code puts its graph into a collection here", f.followAll(n.Parts))
	case script.Function:
		f.waiting = append(f.waiting, pending{n, f.level + 1})
	case script.Aside:
		f.aside(n)
	}
	return flow{}
}

// followAll walks the operands of a call or an operator.
func (f *follower) followAll(nodes []*script.Node) []flow {
	f.operands++
	flows := make([]flow, len(nodes))
	for i, n := range nodes {
		flows[i] = f.follow(n)
	}
	f.operands--
	return flows
}

// derive returns what unknown code makes of some values. That may be printed, if the graph itself is kept.
func (f *follower) derive(n *script.Node, what string, flows []flow) flow {
	v := strongest(flows)
	if v.relation <= nodeView {
		return flow{}
	}
	v.relation, v.doubt = otherGraph, cmp.Or(v.doubt, refusal(n, what))
	if !v.kept {
		f.fail(v.doubt)
	}
	return v
}

// discard takes the value of a statement. A pipe is there for its result, so that must be known.
func (f *follower) discard(v flow) {
	if v.piped {
		f.fail(v.doubt)
	}
}

// use returns the flow of a variable. A list that is handed on is no longer known.
func (f *follower) use(name string) flow {
	if f.known.variables[name].mutable {
		delete(f.known.variables, name)
	}
	if f.branches > 0 || f.function != nil {
		f.unordered[name] = true
	}
	return f.holders[name]
}

const fillsFields = "the code fills in fields of the graph's string here"

// text walks a string, which is the graph if it is DOT or GML.
func (f *follower) text(n *script.Node) flow {
	if !graphString().MatchString(n.Text) {
		return f.derive(n, "the code builds a string from its graph here", f.followAll(n.Parts))
	}
	if n.Kind == script.Template {
		f.refuse(n, fillsFields)
	}
	w := f.start(n)
	w.text, w.lastLine = &syntax.Literal{Located: syntax.Located{Text: n.Text, Line: n.Line}}, n.LastLine
	w.format = dot.Parse
	if exchange.IsGML(n.Text) {
		w.format = exchange.ParseGML
	}
	return flow{relation: wholeGraph}
}

// start begins the script's one graph.
func (f *follower) start(n *script.Node) *writtenGraph {
	switch {
	case f.made != nil:
		f.fail(faultAt(n, "the code makes several graphs; a spec is one, so keep only the lines of that one"))
	case f.branches > 0:
		f.refuse(n, "the code makes its graph under a condition or in a loop")
	case f.function != nil && (f.language == script.R || f.hasGlobals):
		f.refuse(n, "the code makes its graph inside a function")
	}
	f.made, f.home = &writtenGraph{Sketch: draft.NewSketch(), line: n.Line}, f.function
	return f.made
}

// block walks statements. In R, it has the value of the last.
func (f *follower) block(n *script.Node) (last flow) {
	for _, statement := range n.Parts {
		f.discard(last)
		last = flow{}
		if statement.Kind == script.String && (f.language == script.Python || f.operands == 0) {
			continue // a docstring
		}
		last = f.statement(statement)
	}
	if f.language == script.Python {
		return flow{}
	}
	return last
}

// statement walks one statement, and remembers a value that it writes out.
func (f *follower) statement(n *script.Node) flow {
	if !n.Is(script.Assign, "=") || n.Parts[0].Kind != script.Name {
		return f.follow(n)
	}
	// The value is taken first, since the statement may use the variable that it assigns.
	name := n.Parts[0].Text
	value, isKnown := f.known.constant(n.Parts[1])
	v := f.follow(n)
	if isKnown && f.certain() && f.deepest[name] <= f.level {
		f.known.variables[name] = value
	}
	return v
}

func (f *follower) branch(n *script.Node) flow {
	f.branches++
	defer func() { f.branches-- }()
	var flows []flow
	for _, part := range n.Parts {
		v := f.follow(part)
		f.discard(v)
		if f.language == script.R && !part.Is(script.Assign, "for") {
			flows = append(flows, v)
		}
	}
	return f.derive(n, "the code chooses its graph under a condition", flows)
}

var comparisons = strings.Fields("== != < > <= >= in is not !")

func (f *follower) operator(n *script.Node) flow {
	flows := f.followAll(n.Parts)
	if n.Text == "~" && f.language == script.R {
		return flow{} // the names in a formula are not variables, though purrr may run one as a function
	}
	operators := strings.Fields(n.Text)
	if strings.HasPrefix(n.Text, "%") && f.language == script.Python && flows[0].relation != unrelated {
		f.refuse(n, fillsFields)
	}
	if !slices.ContainsFunc(operators, func(o string) bool { return !slices.Contains(comparisons, o) }) {
		return flow{}
	}
	// A comprehension over the graph yields only names, or characters.
	for i, o := range operators {
		if o == "in" && flows[i+1].relation == wholeGraph {
			flows[i+1] = flow{}
		}
	}
	if n.Text == "return" || n.Text == "yield" {
		if strongest(flows).relation > nodeView {
			f.refuse(n, "a function hands the graph on here")
		}
		return flow{}
	}
	return f.derive(n, "the code computes something from its graph here, perhaps another graph", flows)
}

// member walks an attribute or a subscript.
func (f *follower) member(n *script.Node) flow {
	flows := f.followAll(n.Parts)
	v := flows[0]
	switch {
	case v.relation == unrelated, v.relation == otherGraph:
		return v
	case f.language == script.R && v.kept && n.Text != "dag":
		return flow{}
	case !v.mutable:
		return f.derive(n, "the code takes a part of its graph here", flows)
	case n.Kind == script.Member && plainAttributes[n.Text]:
		return flow{}
	case n.Kind == script.Member && (n.Text == "nodes" || n.Text == "edges"):
		v.relation = nodeView
	default:
		v.relation = graphPart
	}
	return v
}

var (
	dottedWord = input.Pattern(`[\pL\pN_.]+`)
	// What a statement needs in order to change anything: an assignment, or a call.
	activeText = input.Pattern(`=|<-|->|%<>%|\w\(`)
	codeMagic  = input.Pattern(`\A%+(?:run|load|store)\b`)
)

// aside passes a line that is not code, unless it may be meant to make or change the graph.
func (f *follower) aside(n *script.Node) {
	if codeMagic().MatchString(n.Text) {
		f.opaque(n, codeMagic().FindString(n.Text))
	}
	isCode := graphSign().MatchString(n.Text) && strings.ContainsAny(n.Text, `"'~`)
	if activeText().MatchString(n.Text) {
		for _, word := range dottedWord().FindAllString(n.Text, -1) {
			receiver, _, _ := strings.Cut(word, ".")
			delete(f.known.variables, word)
			delete(f.known.variables, receiver)
			isCode = isCode || f.holders[word].relation != unrelated || f.holders[receiver].relation != unrelated
		}
	}
	if isCode {
		f.fail(faultAt(n, "%s; the line is about the graph, so mend it, or make it a comment", n.Label))
	}
}

// opaque takes a statement that runs other code, or reaches variables by their names.
func (f *follower) opaque(n *script.Node, name string) {
	f.known.variables = map[string]constant{}
	if f.made != nil {
		f.refuse(n, name+" may change the graph")
	}
}

// faultAt returns an error on the line of a node.
func faultAt(n *script.Node, format string, values ...any) error {
	return input.At("", n.Line, fmt.Errorf(format, values...))
}
