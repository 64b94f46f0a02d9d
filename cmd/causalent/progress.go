package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/causalent/causalent/internal/task"
)

// progress owns standard error. It writes notes, and shows how far a long job has
// come: as a bar on a terminal, and elsewhere as plain lines at growing intervals.
// A quick job shows nothing. Errors in writing are ignored, since a lost note must
// not fail the run.
type progress struct {
	quiet bool
	begun time.Time
	// parent, unless nil, is told instead.
	parent *parent
	// stop ends the display, and may be called more than once.
	stop func()

	mu       sync.Mutex
	barWidth int // of the bar on show, or 0
}

const (
	barInterval   = 150 * time.Millisecond
	firstInterval = 2 * time.Second
	lastInterval  = 5 * time.Minute
)

func newProgress(quiet bool) *progress {
	return &progress{quiet: quiet, begun: time.Now(), stop: func() {}}
}

// note writes one line of remarks, unless the user asked for quiet.
func (p *progress) note(text string) {
	if p.quiet {
		return
	}
	if p.parent != nil {
		p.parent.tell(event{Kind: "note", Text: text})
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.clearBar()
	_, _ = fmt.Fprintln(os.Stderr, "causalent: "+text)
}

// start shows the status until stop is called.
func (p *progress) start(status func() task.Status) {
	if p.quiet {
		return
	}
	show := p.showLines
	switch {
	case p.parent != nil:
		show = p.parent.showProgress
	case term.IsTerminal(int(os.Stderr.Fd())):
		show = p.showBar
	}
	finished := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() { show(status, finished) })
	p.stop = sync.OnceFunc(func() {
		close(finished)
		showing.Wait()
	})
}

// startCounting is start for a command that sets its own status, through the returned function.
func (p *progress) startCounting() (set func(task.Status)) {
	var latest atomic.Pointer[task.Status]
	set = func(s task.Status) { latest.Store(&s) }
	set(task.Status{Text: "starting"})
	p.start(func() task.Status { return *latest.Load() })
	return set
}

// elapsed returns the time so far, to about three digits.
func (p *progress) elapsed() time.Duration {
	d := time.Since(p.begun)
	unit := 10 * time.Microsecond
	for unit < time.Second && d >= 1000*unit {
		unit *= 10
	}
	return d.Round(unit)
}

func (p *progress) showLines(status func() task.Status, finished <-chan struct{}) {
	for interval := firstInterval; ; interval = min(2*interval, lastInterval) {
		select {
		case <-finished:
			return
		case <-time.After(interval):
		}
		if s := status(); s.Text != "" {
			p.note(fmt.Sprintf("%s, %v", s.Text, p.elapsed()))
		}
	}
}

func (p *progress) showBar(status func() task.Status, finished <-chan struct{}) {
	reached := 0
	for {
		select {
		case <-finished:
			p.mu.Lock()
			defer p.mu.Unlock()
			p.clearBar()
			return
		case <-time.After(barInterval):
		}
		// With no text the task is reading, perhaps what the user is typing.
		if s := status(); s.Text != "" {
			// Work can turn up late, but the bar does not go back.
			reached = max(reached, min(99, 100*s.Done/max(s.Total, 1)))
			p.drawBar(reached, s.Text)
		}
	}
}

// drawBar writes over the bar on show, with one that is cut to the terminal's width.
func (p *progress) drawBar(percent int, text string) {
	const cells = 12
	filled := percent * cells / 100
	line := []rune(fmt.Sprintf("%3d%% |%s%s| %s, %v", percent, strings.Repeat("█", filled),
		strings.Repeat(" ", cells-filled), text, time.Since(p.begun).Round(time.Second)))
	// A line that wraps could not be written over.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
		line = line[:min(len(line), width-1)]
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	_, _ = fmt.Fprintf(os.Stderr, "\r%-*s", p.barWidth, string(line))
	p.barWidth = max(p.barWidth, len(line))
}

// clearBar needs the mutex held.
func (p *progress) clearBar() {
	if p.barWidth > 0 {
		_, _ = fmt.Fprintf(os.Stderr, "\r%*s\r", p.barWidth, "")
		p.barWidth = 0
	}
}
