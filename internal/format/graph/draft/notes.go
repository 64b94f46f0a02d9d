package draft

import (
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// Notes that several formats share.

// AllObserved is the note on a graph whose file says of no node whether it is latent.
var AllObserved = "the file marks no node as latent, so all are taken as observed; " +
	option.Hide.String() + " names those that are not"

// NoteOnce adds a note, unless it is there.
func (s *Sketch) NoteOnce(note string) {
	if !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// NoteGuessed names the nodes, if any, that were read as latent only for the way that they are drawn.
func (s *Sketch) NoteGuessed(names []string) {
	if len(names) > 0 {
		s.Notes = append(s.Notes, "read as latent, for a broken outline or their label: "+input.QuoteAll(names, ", "))
	}
}

// NoteIfNoEdges points out a graph without edges, unless the file says that it means no graph at all.
func (s *Sketch) NoteIfNoEdges() {
	if len(s.links) == 0 && !s.HasOption("variables") {
		s.Notes = append(s.Notes, "the graph has no edges, so its nodes are independent")
	}
}
