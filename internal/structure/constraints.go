package structure

import (
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// ReadConstraints reads one relation, or the links of a chain such as "H(A|B) = H(B|C) = 0".
func ReadConstraints(text string, names []string) ([]entropy.Relation, error) {
	r, err := entropy.ParseRelation(text, names)
	if err == nil {
		return []entropy.Relation{r}, nil
	}
	// A chain is read as a list of one line. Joining lines would let a comment swallow those after it.
	text = strings.TrimSpace(input.Clean(text))
	if strings.Contains(text, "\n") && strings.ContainsAny(text, "#%") {
		return nil, err
	}
	list, listErr := entropy.ParseList(strings.ReplaceAll(text, "\n", " "), names)
	switch {
	case listErr != nil:
		return nil, &input.Error{Cause: input.Cause(listErr)}
	case len(list.Relations) == 0:
		return nil, err
	}
	return list.Relations, nil
}
