package graph

import (
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// Notes that several formats share.

// allObserved is the note on a graph whose file says of no node whether it is latent.
var allObserved = "the file marks no node as latent, so all are taken as observed; " +
	option.Hide.String() + " names those that are not"

// noteOnce adds a note, unless it is there.
func (s *sketch) noteOnce(note string) {
	if !slices.Contains(s.notes, note) {
		s.notes = append(s.notes, note)
	}
}

// noteGuessed names the nodes, if any, that were read as latent only for the way that they are drawn.
func (s *sketch) noteGuessed(names []string) {
	if len(names) > 0 {
		s.notes = append(s.notes, "read as latent, for a broken outline or their label: "+input.QuoteAll(names, ", "))
	}
}

// noteIfNoEdges points out a graph without edges, unless the file says that it means no graph at all.
func (s *sketch) noteIfNoEdges() {
	if len(s.links) == 0 && !s.hasOption("variables") {
		s.notes = append(s.notes, "the graph has no edges, so its nodes are independent")
	}
}
