package hull

import (
	"slices"
	"sync"

	"github.com/causalent/causalent/internal/exact"
)

// Findings are what one method has proved so far, one row for each class. For
// the outer method the cuts are valid inequalities and the confirmed rows are
// rays of the projection; for the inner method it is the other way round.
type Findings struct {
	Cuts, Confirmed []exact.Row
}

// Log holds Findings for other goroutines to read.
type Log struct {
	mu       sync.Mutex
	findings Findings
}

// NewLog returns a log that starts with earlier findings.
func NewLog(earlier Findings) *Log { return &Log{findings: earlier} }

// Findings returns what has been found so far.
func (l *Log) Findings() Findings {
	l.mu.Lock()
	defer l.mu.Unlock()
	return Findings{slices.Clip(l.findings.Cuts), slices.Clip(l.findings.Confirmed)}
}

// add records the answer about a generator: the cut, or nil for yes.
func (l *Log) add(generator, cut exact.Row) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if cut != nil {
		l.findings.Cuts = append(l.findings.Cuts, cut)
	} else {
		l.findings.Confirmed = append(l.findings.Confirmed, generator)
	}
}
