package main

import (
	"io"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// freeSpec returns the spec with no graph whose variables are those that some relations name.
func freeSpec(notes io.Writer, relation string, given []string) (*structure.Spec, error) {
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
	// If all the names are made of capitals with indices, as in H(AB) or H(X1X2), each capital is one.
	if i := slices.IndexFunc(names, func(name string) bool { return len(capital().FindAllString(name, 2)) > 1 }); i >= 0 {
		var letters []string
		for _, name := range names {
			if capital().ReplaceAllString(name, "") != "" {
				letters = nil
				break
			}
			for _, letter := range capital().FindAllString(name, -1) {
				if !slices.Contains(letters, letter) {
					letters = append(letters, letter)
				}
			}
		}
		if letters != nil {
			note(notes, names[i]+" is read as "+strings.Join(capital().FindAllString(names[i], -1), ",")+"; for one variable, use a name with a small letter")
			names = letters
		}
	}
	if len(names) == 0 {
		return nil, usageError("the relation names no variable")
	}
	return &structure.Spec{Name: "free variables", Variables: names, Keep: []entropy.Set{1}}, nil
}

var capital = input.Pattern(`[A-Z](?:_?[0-9]+)?`)

// assume adds relations to a spec's constraints.
func assume(spec *structure.Spec, given []string) error {
	for _, text := range given {
		r, err := entropy.ParseRelation(text, spec.Variables)
		if err != nil {
			return input.At("--given", 0, err)
		}
		spec.Constraints = append(spec.Constraints, r)
	}
	return nil
}
