package main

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
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/report/chart"
	"github.com/causalent/causalent/internal/structure"
)

// recordFlags name the files that one projection reads and writes on the side.
type recordFlags struct {
	saveOrder, replay, stats, plot string
}

// work is one projection in progress, with its display.
type work struct {
	ctx     context.Context
	options project.Options
	shown   *progress
	flags   *engineFlags
	// release ends the promise of a partial result, after which a stop abandons the command.
	release func()
	steps   []elimination.Step

	mu     sync.Mutex
	latest map[string]project.Progress
}

// begin checks the files, so that a long run does not fail at its end, and
// starts the display.
func (f *engineFlags) begin(ctx context.Context, source string, outputs ...string) (*work, error) {
	if err := checkPlot(f.plot); err != nil {
		return nil, err
	}
	if err := checkOutputs([]string{source}, append(outputs, f.certificate, f.options.Checkpoint, f.saveOrder, f.stats, f.plot)...); err != nil {
		return nil, err
	}
	if f.options.Checkpoint == input.Stdin {
		return nil, usageError("--checkpoint needs a file")
	} else if info, err := os.Stat(f.options.Checkpoint); err == nil && !info.Mode().IsRegular() {
		return nil, usageError("--checkpoint needs an ordinary file")
	} else if err == nil {
		note(notes(f.quiet), "resuming from "+f.options.Checkpoint)
	}
	w := &work{options: f.options, flags: f, latest: map[string]project.Progress{}}
	if f.replay != "" {
		data, err := input.ReadFile(f.replay, input.MaxText)
		if err != nil {
			return nil, err
		}
		if w.options.Replay, err = report.ReadOrder(input.Label(f.replay), data); err != nil {
			return nil, err
		}
		w.options.Threads = cmp.Or(w.options.Threads, 1)
	}
	if f.recordFlags != (recordFlags{}) {
		w.options.OnStep = func(s elimination.Step) { w.steps = append(w.steps, s) }
	}
	w.options.OnProgress = func(p project.Progress) {
		w.mu.Lock()
		defer w.mu.Unlock()
		if p.Done >= w.latest[p.Method].Done { // reports from several cores may cross
			w.latest[p.Method] = p
		}
	}
	w.ctx, w.release = ctx, sync.OnceFunc(finish(ctx))
	w.shown = startProgress(f.quiet)
	w.shown.poll(w.status)
	return w, nil
}

// patience is how long a run goes on before it points to other ways.
const patience = 10 * time.Second

// marginal computes a cone, and says what else there is to try if that is slow.
func (w *work) marginal(spec *structure.Spec) (*marginal.Cone, error) {
	warning := time.AfterFunc(patience, func() {
		note(notes(w.flags.quiet), "this cone may be out of reach; Ctrl-C prints what is known, and "+model.WaysOut)
	})
	defer warning.Stop()
	c, err := marginal.Compute(w.ctx, spec, w.options)
	if project.Stopped(err) && !errors.Is(err, context.Canceled) {
		err = fmt.Errorf("%w; %s", err, model.WaysOut)
	}
	return c, err
}

func (w *work) close() {
	w.shown.stop()
	w.release()
}

// status shows every method, with the bar for the one that is furthest on.
func (w *work) status() (done, total int, status string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	var parts []string
	for _, method := range slices.Sorted(maps.Keys(w.latest)) {
		p := w.latest[method]
		// A hull that is still small says nothing of how far it has to go.
		if (p.Rows > 0 || p.Total > 200) && p.Done*total >= done*p.Total {
			done, total = p.Done, p.Total
		}
		switch cone.Method(method) {
		case cone.Elimination:
			parts = append(parts, fmt.Sprintf("%d of %d variables eliminated, leaving %d rows", p.Done, p.Total, p.Rows))
		case cone.InnerHull:
			parts = append(parts, fmt.Sprintf("%d facets proved, %d open", p.Done, p.Total-p.Done))
		default:
			parts = append(parts, fmt.Sprintf("%d rays confirmed, %d open", p.Done, p.Total-p.Done))
		}
	}
	return done, total, cmp.Or(strings.Join(parts, "; "), "building the system")
}

// finish clears the display, names the method that won, if one did, and writes
// the records of the steps taken.
func (w *work) finish(title, method string) error {
	f := w.flags
	if w.shown.stop(); method != "" {
		note(notes(f.quiet), fmt.Sprintf("done in %v by %s", w.shown.elapsed(), method))
	}
	var order []string
	replayed := 0
	for _, s := range w.steps {
		if order = append(order, s.Variable); s.Replayed {
			replayed++
		}
	}
	if f.replay != "" && replayed < len(order) {
		note(notes(f.quiet), fmt.Sprintf("%s named %d of the %d steps taken", f.replay, replayed, len(order)))
	}
	var errs []error
	if f.saveOrder != "" {
		errs = append(errs, save.File(f.saveOrder, report.Order(order, method != "")))
	}
	if f.stats != "" {
		errs = append(errs, save.File(f.stats, report.Stats(w.steps)))
	}
	if f.plot != "" {
		label := string(cmp.Or(f.options.Order, elimination.LookAhead))
		if method == "" {
			label += " (stopped)"
		}
		errs = append(errs, savePlot(f.plot, []chart.Panel{{Title: title, Runs: []chart.Run{{Label: label, Steps: w.steps}}}}))
	}
	return errors.Join(errs...)
}

// certify writes the certificate, if one is wanted. It is made after the result
// is out. After a stop it has the lines that a moment more is enough to prove.
func (w *work) certify(build func(context.Context) ([]byte, error)) error {
	if w.flags.certificate == "" {
		return nil
	}
	ctx, cancel := pace.Outlast(w.ctx, 250*time.Millisecond)
	defer cancel()
	shown := startProgress(w.flags.quiet)
	shown.set("building the certificate")
	data, err := build(ctx)
	if shown.stop(); data == nil {
		return fmt.Errorf("no certificate was written: %w", err)
	} else if err != nil {
		err = fmt.Errorf("the certificate has only the lines proved in time, and does not show them complete: %w", context.Cause(w.ctx))
	}
	return errors.Join(emit(w.flags.certificate, data), err)
}
