package task

// What the tasks that project have in common.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/structure"
)

// startEngines returns the options with the work's budget and status in them. From
// here on, a stop leaves a partial result.
func (w *Work) startEngines(options project.Options) (project.Options, error) {
	if err := w.checkCheckpoint(options.Checkpoint); err != nil {
		return options, err
	}
	options.Memory = cmp.Or(options.Memory, w.memory)

	board := &scoreboard{latest: map[string]project.Progress{}}
	callers := options.OnProgress
	options.OnProgress = func(p project.Progress) {
		board.record(p)
		if callers != nil {
			callers(p)
		}
	}
	w.follow(board.status)
	w.finishing.Store(true)
	return options, nil
}

func (w *Work) checkCheckpoint(path string) error {
	if path == input.Stdin {
		return refuse("%v needs a file", option.Checkpoint)
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil // the engines make the file, or say why they cannot
	}
	if !info.Mode().IsRegular() {
		return refuse("%v needs an ordinary file", option.Checkpoint)
	}
	w.note("resuming from " + path)
	return nil
}

// patience is how long a run goes on before it points to other ways. What has not
// finished by then seldom does.
const patience = 10 * time.Second

// cone computes a spec's cone, and says what else there is to try if that is slow.
func (w *Work) cone(spec *structure.Spec, options project.Options) (*marginal.Cone, error) {
	warning := time.AfterFunc(patience, func() {
		w.note("this cone may be out of reach; an interrupt gives what is known, and " + model.WaysOut)
	})
	defer warning.Stop()
	c, err := marginal.Compute(w.ctx, spec, options)
	if Stopped(err) && !errors.Is(err, context.Canceled) {
		err = fmt.Errorf("%w; %s", err, model.WaysOut)
	}
	return c, err
}

// Certified is a result that can be given a certificate.
type Certified interface {
	Result
	// certificate returns the evidence so far together with the error, if ctx ends.
	certificate(ctx context.Context) ([]byte, error)
}

// Certify returns the evidence for a result, for Verify. After a stop it returns the
// error together with the evidence for the lines that a moment more is enough to prove.
// Unlike the result, the evidence depends on which engine finished first.
func (w *Work) Certify(result Certified) ([]byte, error) {
	const moment = 250 * time.Millisecond
	ctx, cancel := pace.Outlast(w.ctx, moment)
	defer cancel()
	w.announce("building the certificate")
	data, err := result.certificate(ctx)
	switch {
	case data == nil:
		return nil, fmt.Errorf("no certificate was written: %w", err)
	case err != nil:
		const partial = "the certificate has only the lines proved in time, and does not show them complete"
		return data, stoppedAfter(partial, cmp.Or(context.Cause(w.ctx), err))
	}
	return data, nil
}

// scoreboard has the latest progress of each method in a race.
type scoreboard struct {
	mu     sync.Mutex
	latest map[string]project.Progress
}

func (b *scoreboard) record(p project.Progress) {
	b.mu.Lock()
	defer b.mu.Unlock()
	// Reports from several cores may cross.
	if p.Done >= b.latest[p.Method].Done {
		b.latest[p.Method] = p
	}
}

// status names every method, and has the count of the one that is furthest on.
func (b *scoreboard) status() Status {
	b.mu.Lock()
	defer b.mu.Unlock()
	var s Status
	var parts []string
	for _, method := range slices.Sorted(maps.Keys(b.latest)) {
		p := b.latest[method]
		parts = append(parts, progressText(p))
		// A hull that is still small says nothing of how far it has to go.
		telling := p.Rows > 0 || p.Total > 200
		if telling && p.Done*s.Total >= s.Done*p.Total {
			s.Done, s.Total = p.Done, p.Total
		}
	}
	s.Text = cmp.Or(strings.Join(parts, "; "), "building the system")
	return s
}

func progressText(p project.Progress) string {
	switch cone.Method(p.Method) {
	case cone.Elimination:
		return fmt.Sprintf("%d of %d variables eliminated, leaving %d rows", p.Done, p.Total, p.Rows)
	case cone.Spanned:
		return fmt.Sprintf("%d classes of facets visited, %d open", p.Done, p.Total-p.Done)
	case cone.InnerHull:
		return fmt.Sprintf("%d facets proved, %d open", p.Done, p.Total-p.Done)
	}
	return fmt.Sprintf("%d rays confirmed, %d open", p.Done, p.Total-p.Done)
}

// noCheckpoint refuses one for a task that may make several projections.
func noCheckpoint(options project.Options) error {
	if options.Checkpoint != "" {
		return refuse("%v is only for a task that makes one projection", option.Checkpoint)
	}
	return nil
}
