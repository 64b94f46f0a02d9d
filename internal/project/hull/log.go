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
	// The extreme rays that a walk has reached, and those that it has visited.
	Reached, Visited []exact.Row
}

// Log holds Findings for other goroutines to read.
type Log struct {
	mu       sync.Mutex
	findings Findings
	reported int
}

// NewLog returns a log that starts with earlier findings.
func NewLog(earlier Findings) *Log { return &Log{findings: earlier} }

// Findings returns what has been found so far.
func (l *Log) Findings() Findings {
	l.mu.Lock()
	defer l.mu.Unlock()
	f := l.findings
	// The lists only grow, so they are shared. Clipping keeps a caller's append out of them.
	return Findings{
		Cuts:      slices.Clip(f.Cuts),
		Confirmed: slices.Clip(f.Confirmed),
		Reached:   slices.Clip(f.Reached),
		Visited:   slices.Clip(f.Visited),
	}
}

// record lets change append to the findings.
func (l *Log) record(change func(*Findings)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change(&l.findings)
}

// highWater returns the largest count that it has been given.
func (l *Log) highWater(count int) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.reported = max(l.reported, count)
	return l.reported
}

// add records the answer about a generator: the cut, or nil for yes.
func (l *Log) add(generator, cut exact.Row) {
	l.record(func(f *Findings) {
		if cut != nil {
			f.Cuts = append(f.Cuts, cut)
		} else {
			f.Confirmed = append(f.Confirmed, generator)
		}
	})
}
