package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/report/chart"
	"github.com/causalent/causalent/internal/task"
)

// recordFlags name the files that one projection reads and writes on the side.
type recordFlags struct {
	certificate, saveOrder, replay, stats, plot string

	// steps are those that elimination has taken, if a flag asks for them.
	steps []elimination.Step
}

// addRecords adds the flags of a command that makes one projection.
func (f *engineFlags) addRecords(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.certificate, "certificate", "", "write evidence for 'causalent verify' to `FILE`")
	flags.StringVar(
		&f.options.Checkpoint,
		"checkpoint",
		"",
		"save the run in `FILE`, and resume from there if it exists",
	)
	flags.StringVar(&f.saveOrder, "save-order", "", "fm: write the elimination order to `FILE`")
	flags.StringVar(&f.replay, "replay", "", "fm: take the order in `FILE`, on one core")
	flags.StringVar(&f.stats, "stats", "", "fm: write each step's counts to `FILE.csv`")
	flags.StringVar(&f.plot, "plot", "", "fm: draw each step's counts in `FILE.svg`")
}

// beginRecording begins a job that makes one projection, and sets the options that
// the records need.
func (f *engineFlags) beginRecording(ctx context.Context, source, output string) (*job, error) {
	if err := checkPlot(f.plot); err != nil {
		return nil, err
	}
	j, err := f.begin(ctx, []string{source}, output, f.certificate, f.options.Checkpoint, f.saveOrder, f.stats, f.plot)
	if err != nil {
		return nil, err
	}
	if cmp.Or(f.saveOrder, f.replay, f.stats, f.plot) != "" {
		f.options.OnStep = func(s elimination.Step) { f.steps = append(f.steps, s) }
	}
	if err := f.readReplay(); err != nil {
		j.end()
		return nil, err
	}
	return j, nil
}

func (f *engineFlags) readReplay() error {
	if f.replay == "" {
		return nil
	}
	data, err := input.ReadFile(f.replay, input.MaxText)
	if err != nil {
		return err
	}
	f.options.Threads = cmp.Or(f.options.Threads, 1)
	f.options.Replay, err = report.ReadOrder(input.Label(f.replay), data)
	return err
}

// deliver writes a projection's records, its result and its certificate. The method
// is empty if the run was stopped.
func (f *engineFlags) deliver(j *job, result task.Certified, out outputFlags, title, method string) error {
	j.credit(method)
	unrecorded := f.saveSteps(j, title, method != "")
	return errors.Join(j.print(result, out), unrecorded, j.certify(result, f.certificate))
}

func (f *engineFlags) saveSteps(j *job, title string, complete bool) error {
	var order []string
	replayed := 0
	for _, s := range f.steps {
		order = append(order, s.Variable)
		if s.Replayed {
			replayed++
		}
	}
	if f.replay != "" && replayed < len(order) {
		j.shown.note(fmt.Sprintf("%s named %d of the %d steps taken", f.replay, replayed, len(order)))
	}

	var errs []error
	if f.saveOrder != "" {
		errs = append(errs, save.File(f.saveOrder, report.Order(order, complete)))
	}
	if f.stats != "" {
		errs = append(errs, save.File(f.stats, report.Stats(f.steps)))
	}
	if f.plot != "" {
		run := chart.Run{Label: string(cmp.Or(f.options.Order, elimination.LookAhead)), Steps: f.steps}
		if !complete {
			run.Label += " (stopped)"
		}
		errs = append(errs, savePlot(f.plot, []chart.Panel{{Title: title, Runs: []chart.Run{run}}}))
	}
	return errors.Join(errs...)
}
