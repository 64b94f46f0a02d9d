package dot

import (
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
)

// remarks are notes of which each kind is given once, at its first place.
type remarks struct {
	texts, kinds []string
}

// add makes a note from a format with one %s, which is also its kind.
func (r *remarks) add(line int, format, subject string) {
	if !slices.Contains(r.kinds, format) {
		r.kinds = append(r.kinds, format)
		r.texts = append(r.texts, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, input.Excerpt(subject)))
	}
}
