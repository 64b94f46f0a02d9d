package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/task"
)

// job is a task as the command runs it: supervised, and with its progress on show.
type job struct {
	*task.Work
	shown    *progress
	unfollow func()
	parent   *parent
}

// begin starts a job under the limits, once it is sure that the outputs can be
// written, so that a long run does not fail at its end. The inputs are named only so
// that no output replaces one. The caller must call end.
func (l *limits) begin(ctx context.Context, inputs []string, outputs ...string) (*job, error) {
	if err := checkOutputs(inputs, outputs...); err != nil {
		return nil, err
	}
	tuneCollector(l.Memory)
	s := supervisorOf(ctx)
	shown := newProgress(l.quiet)
	shown.parent = s.parent
	work, err := task.Begin(ctx, l.Limits, task.Host{Spelling: option.Flags, Note: shown.note})
	if err != nil {
		return nil, err
	}
	shown.start(work.Status)
	return &job{Work: work, shown: shown, unfollow: s.follow(work), parent: s.parent}, nil
}

func (j *job) end() {
	j.shown.stop()
	j.unfollow()
	j.End()
}

// source returns the input that an argument names.
func (j *job) source(name string, hidden task.Hidden) task.Source {
	source := task.Source{Name: name, Hide: hidden}
	if j.parent != nil {
		source.Data = j.parent.inputs[name]
	}
	return source
}

// optionalSource returns the input that args has at i, or none if args ends before.
// An empty argument, as from an unset shell variable, must not pass for none.
func (j *job) optionalSource(args []string, i int, name string) (task.Source, error) {
	switch {
	case i >= len(args):
		return task.Source{}, nil
	case args[i] == "":
		return task.Source{}, usageError("the argument " + name + " is empty")
	}
	return j.source(args[i], nil), nil
}

// print clears the progress, and writes a result.
func (j *job) print(result task.Result, out outputFlags) error {
	j.shown.stop()
	if j.parent != nil {
		return j.handOver(result, out)
	}
	return j.write(result, out)
}

func (j *job) write(result task.Result, out outputFlags) error {
	write, err := j.writerOf(result, out.format)
	if err != nil {
		return err
	}
	if note := out.mismatch(); note != "" {
		j.shown.note(note)
	}
	s, onTerminal := standardScreen()
	digested, ok := result.(task.Digested)
	switch {
	case !onTerminal || !ok || out.path != "" && out.path != "-":
		return emitStream(out.path, write)
	case j.Context().Err() != nil:
		return s.showStopped(digested, out.format, write)
	}
	return s.show(digested, out.format, write)
}

// writerOf returns a function that writes a result, without holding one that is streamed.
func (j *job) writerOf(result task.Result, format task.Format) (func(io.Writer) error, error) {
	if long, ok := result.(task.Streamed); ok {
		return long.Stream(j.Context(), format)
	}
	text, err := result.Report(format)
	return writerOfBytes(text), err
}

// conclude prints a result, and returns the command's outcome. err came with the result.
func (j *job) conclude(result task.Result, out outputFlags, err error) error {
	if unwritten := j.print(result, out); unwritten != nil {
		return errors.Join(unwritten, err)
	}
	return outcome(result, err)
}

// outcome returns the error that decides the exit code. A failure comes before the
// answer no, and that before a stop: what a stopped task has refuted stays refuted.
func outcome(result task.Result, err error) error {
	if !result.Yes() && (err == nil || task.Stopped(err)) {
		return errors.Join(errNo, err)
	}
	return err
}

// credit names the method that finished first, if one did. A parent has no use for that on every call.
func (j *job) credit(method string) {
	j.shown.stop()
	if method != "" && j.parent == nil {
		j.shown.note(fmt.Sprintf("done in %v by %s", j.shown.elapsed(), method))
	}
}

// certify writes the certificate, if one is wanted. It is made after the result is out.
func (j *job) certify(result task.Certified, path string) error {
	if path == "" {
		return nil
	}
	j.shown.start(j.Status)
	data, err := j.Certify(result)
	j.shown.stop()
	if data == nil {
		return err
	}
	return errors.Join(emit(path, data), err)
}
