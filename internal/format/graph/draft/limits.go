package draft

import (
	"fmt"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// withFreshLatents starts the refusal of a graph whose nodes were counted with those that <-> adds.
const withFreshLatents = "with a latent node for each <->, "

// maxCounted bounds the pairs that are looked at only to word a refusal: two
// groups in a short text can make billions.
const maxCounted = 1 << 18

// confounding is a <-> between two groups. They are given by name, since a set
// cannot hold the nodes of a graph past the limit.
type confounding struct{ left, right []string }

// CheckNodeCount refuses more than dag.MaxNodes nodes, for a reader that cannot wait for its sketch to do so.
func CheckNodeCount(nodes []syntax.Located) error {
	if len(nodes) > dag.MaxNodes {
		return tooManyNodes(nodes, nil)
	}
	return nil
}

// tooManyNodes refuses more than dag.MaxNodes declared nodes, at the first one
// too many. The number it gives includes the fresh latent nodes.
func tooManyNodes(declared []syntax.Located, confoundings []confounding) error {
	fresh, exact := countPairs(confoundings)
	err := structure.CheckSize(len(declared) + fresh)
	if !exact {
		err = fmt.Errorf("at least %w", err)
	}
	if fresh > 0 {
		err = fmt.Errorf(withFreshLatents+"%w", err)
	}
	return input.At("", declared[dag.MaxNodes].Line, err)
}

// countPairs counts the distinct pairs that <-> joins. If it gives up, n is a lower bound.
func countPairs(confoundings []confounding) (n int, exact bool) {
	pairs := map[[2]string]bool{}
	counted := 0
	for _, c := range confoundings {
		for _, a := range c.left {
			for _, b := range c.right {
				counted++
				if counted > maxCounted {
					return len(pairs), false
				}
				if a != b {
					pairs[[2]string{min(a, b), max(a, b)}] = true
				}
			}
		}
	}
	return len(pairs), true
}

// confoundingsIn finds the <-> in chains of edges, each up to its first fault.
func confoundingsIn(chains []syntax.Located) (found []confounding) {
	for _, chain := range chains {
		s := input.Scanner{Rest: chain.Text}
		left := readNames(&s)
		for a := ReadArrow(&s); a != NoArrow; a = ReadArrow(&s) {
			right := readNames(&s)
			if a == Bidirected {
				found = append(found, confounding{left, right})
			}
			left = right
		}
	}
	return found
}

// readNames is readGroup for names that need not be declared.
func readNames(s *input.Scanner) (names []string) {
	for len(names) == 0 || s.Take(",") {
		name, err := s.Name()
		if err != nil {
			break
		}
		names = append(names, name)
	}
	return names
}

// MaxEntries bounds the rows of a table and the arrays of JSON, far above the edges of any graph within the limit.
const MaxEntries = 10_000

// ErrTooLong refuses more than [MaxEntries] of something.
func ErrTooLong(what string) error {
	return fmt.Errorf("there are more than %d %s, too many for a graph within the limit of %d nodes",
		MaxEntries, what, dag.MaxNodes)
}

// MaxSpec is the size limit of a spec. Listing all 65,535 coordinates fits.
const MaxSpec = 8 << 20
