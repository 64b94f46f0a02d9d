package draft

import "github.com/causalent/causalent/internal/file/input"

// Arrow is the kind of an edge, read from left to right.
type Arrow int

// The kinds of edges.
const (
	NoArrow Arrow = iota
	Forward
	Backward
	Bidirected
)

// ReadArrow takes an arrow in any of its spellings, if one comes next.
func ReadArrow(s *input.Scanner) Arrow {
	switch {
	case s.Take("<->", "↔", "⟷"):
		return Bidirected
	case s.Take("->", "→", "⟶", "−>", "–>"):
		return Forward
	case s.Take("<-", "←", "⟵", "<−", "<–"):
		return Backward
	}
	return NoArrow
}
