package code

import "github.com/causalent/causalent/internal/format/graph/code/script"

// survey is what is known of a script before it is walked.
type survey struct {
	defined    map[string]bool // its own functions
	deepest    map[string]int  // how many functions lie around the innermost use of each name
	hasGlobals bool            // it has Python's global or nonlocal
	unwritten  *script.Node    // a call that makes a graph that is not written out
}

func (s *survey) add(n *script.Node, level int) {
	switch {
	case n.Kind == script.Name:
		s.deepest[n.Text] = max(s.deepest[n.Text], level)
	case n.Kind == script.Function:
		level++
	case n.Kind == script.Assign && n.Parts[1].Kind == script.Function:
		s.defined[n.Parts[0].Text] = true
	case n.Is(script.Operator, "global"), n.Is(script.Operator, "nonlocal"):
		s.hasGlobals = true
	case unwritten[n.Callee()] && s.unwritten == nil:
		s.unwritten = n
	}
	for _, part := range n.Parts {
		s.add(part, level)
	}
}
