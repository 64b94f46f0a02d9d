package code

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// The values that a script writes out, and the variables that are known to hold them.

// maxCopied bounds the size of all the values that are taken from variables, since each use may double one.
const maxCopied = 4 * draft.MaxSpec

// constants has the variables whose values are known at the statement in hand.
type constants struct {
	language  script.Language
	variables map[string]constant
	copied    int
	// latents returns the latent nodes, if a call asks the graph for them.
	latents func(call *script.Node) ([]syntax.Literal, bool)
}

// constant is the value of a variable.
type constant struct {
	syntax.Literal
	size     int
	lastLine int
	mutable  bool // whoever is given it may change it
}

// constant returns what a variable holds once an expression is assigned to it, if that is written out.
func (c *constants) constant(n *script.Node) (known constant, ok bool) {
	value, err := c.value(n)
	if err != nil {
		return known, false
	}
	known = constant{Literal: value, size: value.Size(), lastLine: c.lastLine(n)}
	if c.language == script.R {
		return known, true
	}
	for part := range n.All() {
		// A list that two variables share could be changed through either.
		if part.Kind == script.Name && c.variables[part.Text].mutable {
			return known, false
		}
		isList := part.Kind == script.Dict || part.Kind == script.Call || part.Kind == script.List && part.Text != "("
		known.mutable = known.mutable || isList
	}
	return known, true
}

// lastLine returns the line where a string ends.
func (c *constants) lastLine(n *script.Node) int {
	for n.Kind == script.Group {
		n = n.Parts[0]
	}
	if n.Kind == script.Name {
		return c.variables[n.Text].lastLine
	}
	return n.LastLine
}

// value returns what an expression stands for. None and NULL are empty lists, and True and False are numbers.
func (c *constants) value(n *script.Node) (syntax.Literal, error) {
	v := syntax.Literal{Located: syntax.Located{Text: n.Text, Line: n.Line}}
	var err error
	switch {
	case n.Kind == script.String:
		v.IsString = true
	case n.Kind == script.Number, n.Is(script.Name, "True"), n.Is(script.Name, "False"):
	case n.Is(script.Name, "None"), n.Is(script.Name, "NULL"):
		v.IsList = true
	case n.Kind == script.Name:
		return c.variable(n)
	case n.Kind == script.Group:
		return c.value(n.Parts[0])
	case n.Kind == script.List:
		v.IsList = true
		v.Entries, err = c.values(n.Parts)
	case n.Kind == script.Dict:
		return c.dictionary(n)
	case n.Is(script.Operator, "*") && len(n.Parts) == 2 && c.language == script.Python:
		return c.repetition(n)
	case n.Kind == script.Call:
		return c.collection(n)
	default:
		err = errComputed
	}
	return v, input.At("", n.Line, err)
}

var errComputed = errors.New("the value must be written out" + notRun)

func (c *constants) values(nodes []*script.Node) (values []syntax.Literal, err error) {
	values = make([]syntax.Literal, len(nodes))
	for i := 0; i < len(nodes) && err == nil; i++ {
		values[i], err = c.value(nodes[i])
	}
	return values, err
}

func (c *constants) variable(n *script.Node) (syntax.Literal, error) {
	known, ok := c.variables[n.Text]
	if !ok {
		return syntax.Literal{}, faultAt(n, "the value of %s is not known here%s; write it in its place",
			input.Excerpt(n.Text), notRun)
	}
	return known.Literal, c.countCopied(n, known.size)
}

func (c *constants) countCopied(n *script.Node, size int) error {
	if c.copied += size; c.copied > maxCopied {
		return faultAt(n, "the values that the code builds are larger than the limit of %d MiB", maxCopied>>20)
	}
	return nil
}

func (c *constants) dictionary(n *script.Node) (syntax.Literal, error) {
	parts, err := c.values(n.Parts)
	v := syntax.Literal{Located: syntax.Located{Line: n.Line}, IsList: len(parts) == 0}
	for pair := range slices.Chunk(parts, 2) {
		if err == nil && !pair[0].IsName() {
			err = input.At("", pair[0].Line, errors.New("a key must be a name in quotes"))
		}
		v.Keys, v.Entries = append(v.Keys, pair[0].Located), append(v.Entries, pair[1])
	}
	return v, err
}

// repetition reads Python's [2] * 3.
func (c *constants) repetition(n *script.Node) (syntax.Literal, error) {
	operands, err := c.values(n.Parts)
	if err != nil {
		return syntax.Literal{}, err
	}
	list, factor := operands[0], operands[1]
	if factor.IsList {
		list, factor = factor, list
	}
	times, ok := factor.Count()
	if !ok || !list.IsList || times > dag.MaxNodes {
		return syntax.Literal{}, input.At("", n.Line, errComputed)
	}
	if err := c.countCopied(n, times*list.Size()); err != nil {
		return syntax.Literal{}, err
	}
	list.Entries = slices.Repeat(list.Entries, times)
	return list, nil
}

// collection reads the calls that only make a list.
func (c *constants) collection(call *script.Node) (syntax.Literal, error) {
	v := syntax.Literal{Located: syntax.Located{Line: call.Line}, IsList: true}
	name, arguments := call.Callee(), call.Arguments()
	inR := c.language == script.R
	var isLatents bool
	if v.Entries, isLatents = c.latents(call); isLatents {
		return v, c.countCopied(call, v.Size())
	}
	switch {
	case call.Parts[0].Kind != script.Name:
	case inR && name == "character" && (len(arguments) == 0 || arguments[0].Is(script.Number, "0")):
		return v, nil
	case !inR && (name == "set" || name == "tuple" || name == "list") && len(arguments) == 0:
		return v, nil
	case inR && (name == "c" || name == "list" || name == "union"):
		parts, err := c.values(arguments)
		for _, part := range parts {
			v.Entries = append(v.Entries, part.Elements()...)
		}
		return v, cmp.Or(err, c.countCopied(call, len(v.Entries)))
	}
	return v, input.At("", call.Line, errComputed)
}

// nodeNames returns the names in a list. Python takes a string for the list of its characters, and R for a list of one.
func nodeNames(v syntax.Literal, language script.Language) (names []syntax.Located, err error) {
	if language == script.Python && v.IsString && utf8.RuneCountInString(v.Text) > 1 {
		return nil, input.At("", v.Line, fmt.Errorf("the string %s stands for a list of its characters; "+
			"put the names in square brackets", input.Excerpt(v.Text)))
	}
	for _, entry := range v.Elements() {
		if !entry.IsName() {
			return nil, input.At("", entry.Line, errors.New("expected a list of names in quotes"))
		}
		names = append(names, entry.Located)
	}
	return names, nil
}

// names returns the names in an argument, which may be left out.
func (c *constants) names(argument *script.Node) ([]syntax.Located, error) {
	if argument == nil {
		return nil, nil
	}
	v, err := c.value(argument)
	if err != nil {
		return nil, err
	}
	return nodeNames(v, c.language)
}

// inArgument says in which argument an error lies.
func inArgument(argument string, err error) error {
	if fault, ok := errors.AsType[*input.Error](err); ok {
		fault.Cause = "in " + argument + ": " + fault.Cause
	}
	return err
}
