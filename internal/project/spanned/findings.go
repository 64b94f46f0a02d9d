package spanned

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/cone"
)

// Findings are one facet of each class that a walk has reached, in the columns of the cone.Problem.
type Findings struct {
	// The classes of all the neighbours of the Visited are listed too.
	Visited, Pending []exact.Row
	// Group is a digest of the symmetries under which that holds.
	Group string
}

// Resume takes some findings as proved. It must come before the search runs.
func (s *Search) Resume(earlier Findings) { s.earlier = earlier }

// Findings returns what is known so far. The search may be running.
func (s *Search) Findings() Findings {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.walk == nil {
		return s.earlier
	}
	found := Findings{Group: s.solver.digest()}
	s.walk.mu.Lock()
	defer s.walk.mu.Unlock()
	for _, own := range s.walk.classes {
		row := own.normal.Sparse().Rename(s.problem.Columns)
		if own.visited {
			found.Visited = append(found.Visited, row)
		} else {
			found.Pending = append(found.Pending, row)
		}
	}
	return found
}

func (s *solver) digest() string {
	h := sha256.New()
	_, _ = fmt.Fprint(h, s.group.Moves()) // a hash takes everything
	return hex.EncodeToString(h.Sum(nil))
}

// startWalk ends the double description, and sets up a walk with what was found earlier.
func (s *Search) startWalk(ctx context.Context) error {
	w := s.solver.newWalk(s.solver.whole(), s.insertion.inserted)
	s.insertion = nil
	if err := w.reachAll(ctx, importAll(s.problem, s.earlier.Visited)); err != nil {
		return err
	}
	// Under other symmetries the facets are still facets, but their neighbours' classes need not all be listed.
	if len(w.classes) > 0 && s.earlier.Group == s.solver.digest() {
		for _, own := range w.classes {
			w.markVisited(own)
		}
	}
	if s.Report != nil {
		w.report = s.Report
	}
	if err := w.reachAll(ctx, importAll(s.problem, s.earlier.Pending)); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.walk = w
	return nil
}

func importAll(problem *cone.Reduced, rows []exact.Row) []exact.Row {
	rows = slices.Clone(rows)
	for i, row := range rows {
		rows[i] = problem.Import(row)
	}
	return rows
}
