package graph

import "github.com/causalent/causalent/internal/structure"

// reader reads a text in one format.
type reader func(text string) (*structure.Spec, error)
