package draft

import "github.com/causalent/causalent/internal/structure"

// Reader reads a text in one format.
type Reader func(text string) (*structure.Spec, error)
