package code

import (
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// Assignments in a script: to the graph, through it, and of it.

const changesGraph = "the code changes its graph here"

func (f *follower) assignment(n *script.Node) flow {
	target, value := n.Parts[0], n.Parts[1]
	if n.Text == "<<-" {
		f.unshadow() // it reaches past the parameters
	}
	if target.Callee() == "latents" && f.language == script.R && n.Text != "%<>%" {
		f.assignLatents(n)
		return flow{}
	}
	f.assigning = n
	v := f.follow(value)
	// A loop over the graph, or over its nodes or edges, yields only names.
	if n.Text == "for" && v.relation <= wholeGraph {
		v = flow{}
	}
	if v.relation == otherGraph {
		f.fail(v.doubt)
	}
	f.store(n, target, v)
	v.kept = true
	return v
}

// store assigns a value to a target, or to each part of one.
func (f *follower) store(assignment, target *script.Node, v flow) {
	switch {
	case target.Is(script.Name, "*"):
		f.opaque(target, "import *")
	case target.Kind == script.Name, target.Kind == script.String:
		f.bind(assignment, target.Text, v)
	case target.Kind == script.List, target.Is(script.Operator, "*"):
		if v.relation != unrelated {
			v.relation = graphPart
		}
		for _, part := range target.Parts {
			f.store(assignment, part, v)
		}
	case v.relation > nodeView:
		f.refuse(assignment, "the code puts its graph inside another value here")
	default:
		f.storeThrough(target)
	}
}

// bind assigns a value to a variable.
func (f *follower) bind(assignment *script.Node, name string, v flow) {
	_, holds := f.holders[name]
	replaces := assignment.Text == "=" || assignment.Text == "for" || assignment.Text == "<<-"
	isLocal := f.function != nil && f.function != f.home && assignment.Text != "<<-" && !f.hasGlobals
	delete(f.known.variables, name)
	switch {
	case assignment.Text == "del":
	case !replaces && (holds || v.relation > nodeView):
		f.refuse(assignment, changesGraph)
	case holds && name == f.owner && v.relation != wholeGraph && !isLocal:
		f.refuse(assignment, "the code gives "+input.Quote(name)+", which held the graph, another value here")
	case v.relation == unrelated:
	case !holds && (f.branches > 0 && f.unordered[name] || f.function != nil && f.hasGlobals):
		f.refuse(assignment, "the code gives its graph another name in a loop or a function")
	default:
		v = strongest([]flow{v, f.holders[name]})
		v.kept, v.mutable = true, v.mutable || v.relation == nodeView
		f.holders[name] = v
		if f.owner == "" {
			f.owner = name
		}
	}
}

// storeThrough assigns to a part of a variable: g$x, g[i], g.x, or R's f(g).
func (f *follower) storeThrough(target *script.Node) {
	inner, outer := target, target // the value that is changed, and what is applied to it first
	hasSetters := f.language == script.R
	for inner.Kind == script.Member || inner.Kind == script.Index || inner.Kind == script.Call && hasSetters {
		outer = inner
		operands := inner.Parts
		if inner.Kind == script.Call {
			operands = inner.Arguments()
		}
		if len(operands) == 0 {
			break
		}
		inner = operands[0]
		if strongest(f.followAll(operands[1:])).relation > nodeView && outer.Kind == script.Call {
			f.refuse(target, changesGraph)
		}
	}
	if opaque[f.language][outer.Callee()] || inner.Is(script.Name, ".GlobalEnv") {
		f.opaque(target, "an assignment into an environment")
	}
	if inner.Kind == script.Name {
		delete(f.known.variables, inner.Text)
	}
	switch setter := outer.Callee(); {
	case f.follow(inner).relation == unrelated:
	case setter == "adjustedNodes":
		f.made.NoteOnce(adjustedNote)
	case !drawingSetters[setter] || f.defined[setter+"<-"]:
		f.refuse(target, changesGraph)
	}
}

const adjustedNote = "adjusted nodes are taken as observed like any other"

// assignLatents carries out dagitty's latents(g) <- names.
func (f *follower) assignLatents(n *script.Node) {
	holder := firstArgument(n.Parts[0], "x")
	if holder.Kind != script.Name || f.holders[holder.Text].relation != wholeGraph {
		f.fail(faultAt(n, "latents is assigned for something that does not hold the graph here"))
	} else if f.mayChange(n) {
		f.replaceLatents(n.Parts[1])
	}
}

// mayChange reports whether a change through a variable can be carried out, and refuses it if not.
func (f *follower) mayChange(n *script.Node) bool {
	switch {
	case !f.certain():
		f.refuse(n, changesGraph+", under a condition, in a loop, in a function or in an argument")
	case len(f.holders) > 1:
		f.refuse(n, changesGraph+" after giving it a second name, so there may be two graphs")
	case f.made.format != nil:
		f.refuse(n, changesGraph)
	}
	return f.err == nil
}

// replaceLatents makes the given nodes latent, and all others observed, as dagitty does.
func (f *follower) replaceLatents(value *script.Node) {
	names, err := f.known.names(value)
	f.fail(inArgument("latents", err))
	f.made.Latent = 0
	f.fail(f.made.Hide(names))
}

// latents returns the value of a call latents(g).
func (f *follower) latents(call *script.Node) (names []syntax.Literal, ok bool) {
	if call.Callee() != "latents" {
		return nil, false
	}
	if holder := firstArgument(call, "x"); holder.Kind != script.Name || f.holders[holder.Text].relation != wholeGraph {
		return nil, false
	}
	for i := range f.made.Latent.Members() {
		names = append(names, syntax.Literal{Located: f.made.Nodes[i], IsString: true})
	}
	return names, true
}

// setStatus carries out dagitty's setVariableStatus, which returns a changed copy of the graph. That is the only
// graph if no variable has the original, or if it is assigned in place of the original.
func (f *follower) setStatus(call *script.Node, inPlace bool) flow {
	arguments, err := bindArguments(call, "x", "status", "value")
	if err != nil || len(arguments) < 3 {
		f.refuse(call, changesGraph)
		return flow{}
	}
	var v flow
	if inner := arguments["x"]; inner.Callee() == call.Callee() {
		v = f.setStatus(inner, inPlace)
	} else {
		v = f.follow(inner)
	}
	f.followAll([]*script.Node{arguments["status"], arguments["value"]})
	if v.relation != wholeGraph {
		return f.derive(call, changesGraph, []flow{v})
	}
	switch status, _ := f.known.value(arguments["status"]); {
	case status.Text == "exposure", status.Text == "outcome":
	case status.Text == "adjustedNode":
		f.made.NoteOnce(adjustedNote)
	case status.Text != "latent":
		f.refuse(call, changesGraph+" by a status other than exposure, outcome, latent or adjustedNode")
	case !v.kept && f.made.format == nil:
		f.replaceLatents(arguments["value"])
	case !inPlace:
		f.refuse(call, "the code makes a copy of its graph here, with other latent nodes")
	case f.mayChange(call):
		f.replaceLatents(arguments["value"])
	}
	return v
}
