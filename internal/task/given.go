package task

import (
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// assume adds relations to a spec's constraints.
func assume(spec *structure.Spec, given []string) error {
	for _, text := range given {
		relations, err := structure.ReadConstraints(text, spec.Variables)
		if err != nil {
			return input.At(option.Given.String(), 0, err)
		}
		spec.Constraints = append(slices.Clip(spec.Constraints), relations...)
	}
	return nil
}

// freeSpec returns the spec with no graph whose variables are those that some relations name.
func (w *Work) freeSpec(relation string, given []string) (*structure.Spec, error) {
	names, err := namesIn(relation)
	if err != nil && !strings.ContainsAny(relation, "(/>") {
		return nil, refuse("prove needs a RELATION in quotes, after the SPEC if there is one")
	}
	if err != nil {
		return nil, refuse("the relation: %s", input.Cause(err))
	}
	for _, text := range given {
		more, err := namesIn(text)
		if err != nil {
			return nil, refuse("%v: %s", option.Given, input.Cause(err))
		}
		names = appendNew(names, more)
	}
	if len(names) == 0 {
		return nil, refuse("the relation names no variable")
	}
	// A proof keeps no coordinates, but a spec must have one.
	return &structure.Spec{Name: "free variables", Variables: w.splitCapitals(names), Keep: []entropy.Set{1}}, nil
}

func namesIn(relation string) ([]string, error) {
	// The unknown constant makes no difference to the names.
	list, err := entropy.ParseList(strings.ReplaceAll(input.OneLine(relation), "?", "1"), nil)
	return list.Variables, err
}

func appendNew(names, more []string) []string {
	for _, name := range more {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

var capital = input.Pattern(`[A-Z](?:_?[0-9]+)?`)

// splitCapitals reads H(AB) and H(X1X2) as papers mean them: if all the names are
// made of capitals with indices, each capital is a variable.
func (w *Work) splitCapitals(names []string) []string {
	var letters []string
	firstSplit := ""
	for _, name := range names {
		if capital().ReplaceAllString(name, "") != "" {
			return names
		}
		parts := capital().FindAllString(name, -1)
		letters = appendNew(letters, parts)
		if len(parts) > 1 && firstSplit == "" {
			firstSplit = name + " is read as " + strings.Join(parts, ",")
		}
	}
	if firstSplit != "" {
		w.note(firstSplit + "; for one variable, use a name with a small letter")
	}
	return letters
}
