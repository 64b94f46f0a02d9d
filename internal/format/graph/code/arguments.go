package code

import (
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
)

// The arguments of a call in a script.

// firstArgument returns the argument for a function's first parameter.
func firstArgument(call *script.Node, parameter string) *script.Node {
	for _, label := range []string{parameter, ""} {
		for _, argument := range call.Arguments() {
			if argument.Label == label {
				return argument
			}
		}
	}
	return &script.Node{Line: call.Line}
}

// bindArguments gives each argument of a call to its parameter: by name, and the others in order.
func bindArguments(call *script.Node, parameters ...string) (map[string]*script.Node, error) {
	bound := map[string]*script.Node{}
	var unlabelled []*script.Node
	for _, argument := range call.Arguments() {
		if argument.Kind == script.Operator && len(argument.Parts) == 1 && argument.Text[0] == '*' {
			return nil, faultAt(argument, "the arguments of %s must be written out%s", call.Callee(), notRun)
		}
		if argument.Label == "" {
			unlabelled = append(unlabelled, argument)
			continue
		}
		if err := checkLabel(call, argument, parameters); err != nil {
			return nil, err
		}
		if bound[argument.Label] != nil {
			return nil, faultAt(argument, "the argument %s is given twice", argument.Label)
		}
		bound[argument.Label] = argument
	}
	for _, parameter := range parameters {
		if bound[parameter] == nil && len(unlabelled) > 0 {
			bound[parameter], unlabelled = unlabelled[0], unlabelled[1:]
		}
	}
	if len(unlabelled) > 0 {
		return nil, faultAt(unlabelled[0], "%s has more arguments than causalent reads", call.Callee())
	}
	return bound, nil
}

// checkLabel refuses an argument whose name is none of the parameters.
func checkLabel(call, argument *script.Node, parameters []string) error {
	if slices.Contains(parameters, argument.Label) {
		return nil
	}
	return faultAt(argument, "%s has no argument %s that causalent reads%s",
		call.Callee(), input.Quote(argument.Label), input.Suggest(argument.Label, parameters))
}
