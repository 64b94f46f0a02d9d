package graph

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/structure"
)

// MaxSpec is the size limit of a spec, in bytes.
const MaxSpec = draft.MaxSpec

// AllObserved is the note on a graph whose file says of no node whether it is latent.
var AllObserved = draft.AllObserved

// Load reads the spec in a file; "-" is standard input.
func Load(path string) (*structure.Spec, error) {
	data, err := input.ReadFile(path, MaxSpec)
	if err != nil {
		return nil, err
	}
	return Parse(input.Label(path), data)
}

// Parse reads a spec, in any of the formats and any common encoding. The result passes [structure.Spec.Validate].
// Errors give the file, which is only a label, and the line.
func Parse(file string, data []byte) (*structure.Spec, error) {
	if len(data) > MaxSpec {
		return nil, input.At(file, 0, fmt.Errorf("the spec is larger than the limit of %d MiB", MaxSpec>>20))
	}
	text, err := input.Decode(data)
	if err != nil {
		return nil, input.At(file, 0, err)
	}
	spec, err := parseText(text)
	if err != nil {
		return nil, input.At(file, 0, cmp.Or(unread(text), err))
	}
	return spec, nil
}

func parseText(text string) (*structure.Spec, error) {
	read := readerOf(text)
	if read == nil {
		return nil, input.At("", 1, errors.New("this is in none of the formats that causalent reads: "+formats))
	}
	return read(text)
}
