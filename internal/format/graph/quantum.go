package graph

import (
	"fmt"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// readQuantum applies the key quantum. A name as written, or that of one copy,
// stands for all the node's copies.
func readQuantum(s *structure.Spec, f *field) error {
	written := s.Drawn().Names
	for _, name := range f.strings() {
		origin, err := input.Find(name.text, written)
		if v, unknown := input.Find(name.text, s.Variables); unknown == nil {
			origin, err = s.Origin(v), nil
		}
		if err != nil {
			return input.At("", name.line, fmt.Errorf("in quantum: %w", err))
		} else if s.Drawn().Latent>>origin&1 == 0 {
			return input.At("", name.line, fmt.Errorf("%s is observed, so it is classical; only a latent node can be quantum", input.Quote(name.text)))
		}
		for v := range s.Variables {
			if s.Origin(v) == origin {
				s.Quantum |= 1 << v
			}
		}
	}
	return nil
}
