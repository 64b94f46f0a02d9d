package main

import (
	"io"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/format/input"
)

// freeSpec returns the spec with no graph whose variables are those that some relations name.
func freeSpec(notes io.Writer, relation string, given []string) (*instances.Spec, error) {
	var names []string
	for i, text := range append([]string{relation}, given...) {
		// The unknown constant makes no difference to the names.
		list, err := entropy.ParseList(strings.ReplaceAll(input.OneLine(text), "?", "1"), nil)
		if err != nil {
			if i == 0 && !strings.ContainsAny(text, "(/>") {
				return nil, usageError("prove needs a RELATION in quotes, after the SPEC if there is one")
			}
			return nil, usageError([2]string{"the relation", "--given"}[min(i, 1)] + ": " + input.Cause(err))
		}
		for _, name := range list.Variables {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	// H(AB) is H(A,B) if A and B occur, and so do no longer names.
	letters := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return len([]rune(name)) > 1 })
	joined := func(name string) bool { return len(input.SplitInto(name, letters)) > 0 }
	if !slices.ContainsFunc(names, func(name string) bool { return !joined(name) }) {
		names = letters
	} else if i := slices.IndexFunc(names, runTogether().MatchString); i >= 0 {
		note(notes, input.Quote(names[i])+" is read as one variable; a set needs commas")
	}
	if len(names) == 0 {
		return nil, usageError("the relation names no variable")
	}
	return &instances.Spec{Name: "free variables", Variables: names, Keep: []entropy.Set{1}}, nil
}

var runTogether = input.Pattern(`^[A-Z]{2,}$`)

// assume adds relations to a spec's constraints.
func assume(spec *instances.Spec, given []string) error {
	for _, text := range given {
		r, err := entropy.ParseRelation(text, spec.Variables)
		if err != nil {
			return input.At("--given", 0, err)
		}
		spec.Constraints = append(spec.Constraints, r)
	}
	return nil
}
