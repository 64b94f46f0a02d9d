package graph

import (
	"fmt"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// withFresh starts the refusal of a graph whose nodes were counted with those that <-> adds.
const withFresh = "with a latent node for each <->, "

// maxCounted bounds the pairs that are looked at only to word a refusal: two
// groups in a short text can make billions.
const maxCounted = 1 << 18

// confounding is a <-> between two groups. They are given by name, since a set
// cannot hold the nodes of a graph past the limit.
type confounding struct{ left, right []string }

// checkNodeCount refuses more than dag.MaxNodes nodes, for a reader that cannot wait for its sketch to do so.
func checkNodeCount(nodes []located) error {
	if len(nodes) > dag.MaxNodes {
		return tooManyNodes(nodes, nil)
	}
	return nil
}

// tooManyNodes refuses more than dag.MaxNodes declared nodes, at the first one
// too many. The number it gives includes the fresh latent nodes.
func tooManyNodes(declared []located, confoundings []confounding) error {
	fresh, exact := countPairs(confoundings)
	err := structure.CheckSize(len(declared) + fresh)
	if !exact {
		err = fmt.Errorf("at least %w", err)
	}
	if fresh > 0 {
		err = fmt.Errorf(withFresh+"%w", err)
	}
	return input.At("", declared[dag.MaxNodes].line, err)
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
func confoundingsIn(chains []located) (found []confounding) {
	for _, chain := range chains {
		s := input.Scanner{Rest: chain.text}
		left := readNames(&s)
		for a := readArrow(&s); a != noArrow; a = readArrow(&s) {
			right := readNames(&s)
			if a == bidirected {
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

// maxEntries bounds the rows of a table and the arrays of JSON, far above the edges of any graph within the limit.
const maxEntries = 10_000

// errTooLong refuses more than [MaxEntries] of something.
func errTooLong(what string) error {
	return fmt.Errorf("there are more than %d %s, too many for a graph within the limit of %d nodes",
		maxEntries, what, dag.MaxNodes)
}

// maxSpec is the size limit of a spec. Listing all 65,535 coordinates fits.
const maxSpec = 8 << 20
