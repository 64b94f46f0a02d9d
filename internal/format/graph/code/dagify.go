package code

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/draft"
)

// The arguments of ggdag's dagify: formulas of R such as A ~ B + C, which gives A two parents, and A ~~ B for A <-> B.
// ggdag writes each formula as one statement of dagitty, so a second ~ anywhere makes all of its edges bidirected.

// These follow the dots in dagify's parameters, so R matches them only in full.
var dagifyParameters = []string{"exposure", "outcome", "latent", "labels", "coords"}

// bareInDagitty is a name that dagitty takes without quotes, which ggdag never adds.
var bareInDagitty = input.Pattern(`\A[0-9A-Za-z_.]+\z`)

func (w *writtenGraph) readDagify(call *script.Node, known *constants) error {
	var latent *script.Node
	for _, argument := range call.Arguments() {
		var err error
		switch isFormula := argument.Is(script.Operator, "~"); {
		case argument.Label == "latent" && latent != nil:
			err = faultAt(argument, "the argument latent is given twice")
		case argument.Label == "latent":
			latent = argument
		case argument.Label == "", isFormula && !slices.Contains(dagifyParameters, argument.Label):
			err = w.readFormula(argument)
		default:
			err = checkLabel(call, argument, dagifyParameters)
		}
		if err != nil {
			return err
		}
	}
	names, err := known.names(latent)
	if err != nil {
		return inArgument("latent", err)
	}
	return w.Hide(names)
}

// formula is the right side of one.
type formula struct {
	parents       []*script.Node
	tildes        int
	directed      bool // some parent lies outside every second ~
	bracketsTilde bool // a second ~ lies inside brackets
	loose         bool // it has brackets or an interaction, which dagitty refuses
}

func (w *writtenGraph) readFormula(n *script.Node) error {
	if !n.Is(script.Operator, "~") || len(n.Parts) != 2 {
		return faultAt(n, "expected a formula that is written out, such as y ~ x + z")
	}
	child := n.Parts[0]
	if child.Kind != script.Name && child.Kind != script.String {
		return faultAt(child, "ggdag takes one name on the left of ~; write a formula for each")
	}
	var right formula
	if err := right.add(n.Parts[1], false, false); err != nil {
		return err
	}
	a := draft.Backward
	if right.tildes > 0 {
		a = draft.Bidirected
	}
	switch mixed := right.tildes > 0 && right.directed; {
	case mixed && right.bracketsTilde:
		return faultAt(n, "ggdag cannot mix directed and bidirected edges in a formula; write y ~ x and y ~~ z apart")
	case mixed:
		w.NoteOnce("as in ggdag, a formula with a second ~ makes all of its edges bidirected")
	case right.loose:
		w.NoteOnce("each name in brackets or in an interaction is taken as a parent, though ggdag refuses them")
	}
	left := w.formulaNode(child)
	for _, parent := range right.parents {
		w.Link(left, a, w.formulaNode(parent), parent.Line)
	}
	return nil
}

func (w *writtenGraph) formulaNode(name *script.Node) entropy.Set {
	if !w.Has(name.Text) && len(w.Nodes) < dag.MaxNodes && !bareInDagitty().MatchString(name.Text) {
		w.Notes = append(w.Notes, fmt.Sprintf(
			"line %d: %s is one node here, but ggdag splits or refuses such a name", name.Line, input.Quote(name.Text)))
	}
	return w.Node(name.Text, name.Line)
}

// add takes the names in a term, which may lie under a second ~, and in brackets.
func (f *formula) add(term *script.Node, underTilde, inBrackets bool) error {
	operands := term.Parts
	switch isInfix := term.Kind == script.Operator && len(operands) == 2; {
	case term.Kind == script.Name && term.Text != ".", term.Kind == script.String:
		f.parents = append(f.parents, term)
		f.directed = f.directed || !underTilde
	case isInfix && term.Text == "+":
	case isInfix && (term.Text == ":" || term.Text == "*"):
		f.loose = true
	case term.Kind == script.Group:
		f.loose, inBrackets = true, true
	case term.Is(script.Operator, "~") && !isInfix:
		f.tildes++
		f.bracketsTilde, underTilde = f.bracketsTilde || inBrackets, true
	case term.Callee() == "curved": // it differs only in how the edge is drawn
		operands = []*script.Node{firstArgument(term, "var")}
	case term.Kind == script.Number:
		return faultAt(term, "ggdag makes %s a node, which is hardly meant; "+
			"leave out the formula of a node without parents", input.Excerpt(term.Text))
	default:
		return faultAt(term, "expected + between the names of parents, and nothing else")
	}
	for _, operand := range operands {
		if err := f.add(operand, underTilde, inBrackets); err != nil {
			return err
		}
	}
	return nil
}
