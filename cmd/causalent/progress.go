package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/causalent/causalent/internal/option"
)

// notes is standard error, unless the user asked for quiet.
func notes(quiet bool) io.Writer {
	if quiet {
		return io.Discard
	}
	return os.Stderr
}

// note writes one line of remarks.
func note(w io.Writer, text string) {
	_, _ = fmt.Fprintln(w, "causalent: "+option.Flags.Text(text)) // a lost note must not fail the run
}

// progress shows how far a long job has come: as a bar on a terminal, and
// elsewhere as plain lines at growing intervals. A quick job shows nothing.
type progress struct {
	start time.Time
	stop  func()

	source atomic.Pointer[func() (done, total int, status string)]
}

const (
	barInterval   = 150 * time.Millisecond
	firstInterval = 2 * time.Second
	lastInterval  = 5 * time.Minute
)

func startProgress(quiet bool) *progress {
	p := &progress{start: time.Now(), stop: func() {}}
	p.set("starting")
	if quiet {
		return p
	}
	show := p.showLines
	if term.IsTerminal(int(os.Stderr.Fd())) {
		show = p.showBar
	}
	finished := make(chan struct{})
	var shown sync.WaitGroup
	shown.Go(func() { show(finished) })
	p.stop = sync.OnceFunc(func() { close(finished); shown.Wait() })
	return p
}

func (p *progress) set(status string) {
	p.poll(func() (int, int, string) { return 0, 0, status })
}

// poll names a function to ask whenever there is something to draw.
func (p *progress) poll(source func() (done, total int, status string)) { p.source.Store(&source) }

func (p *progress) get() (done, total int, status string) { return (*p.source.Load())() }

// elapsed returns the time so far, to about three digits.
func (p *progress) elapsed() time.Duration {
	d, unit := time.Since(p.start), 10*time.Microsecond
	for unit < time.Second && d >= 1000*unit {
		unit *= 10
	}
	return d.Round(unit)
}

func (p *progress) showLines(finished <-chan struct{}) {
	for interval := firstInterval; ; interval = min(2*interval, lastInterval) {
		select {
		case <-finished:
			return
		case <-time.After(interval):
			_, _, status := p.get()
			note(os.Stderr, fmt.Sprintf("%s, %v", status, p.elapsed()))
		}
	}
}

// showBar ignores drawing errors, for the same reason as note.
func (p *progress) showBar(finished <-chan struct{}) {
	const scale = 1000
	var bar *progressbar.ProgressBar
	reached := 0 // work can turn up late, but the bar does not go back
	for {
		select {
		case <-finished:
			if bar != nil {
				_ = bar.Clear()
			}
			return
		case <-time.After(barInterval):
		}
		if bar == nil {
			bar = progressbar.NewOptions(scale, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(12),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
				progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionSetRenderBlankState(true))
		}
		done, total, status := p.get()
		reached = max(reached, min(scale-1, scale*done/max(total, 1)))
		_ = bar.Set(reached)
		bar.Describe(fmt.Sprintf("%s, %v", status, time.Since(p.start).Round(time.Second)))
	}
}
