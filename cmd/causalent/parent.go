package main

// The link to a program that runs the command, as the Python package does. Both ends are shipped together, so this
// is no interface for users. The other end is python/causalent/_child.py.
//
//	arguments   parentFlag, and then a command line
//	stdin       a line of JSON with the name and size of each input that is in no file, and then their contents;
//	            after that, any byte stops the task, and the end of the stream ends the process
//	stdout      the result as JSON
//	stderr      an event on each line

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/task"
)

const parentFlag = "--for-parent"

// parent is that program.
type parent struct {
	inputs map[string][]byte
	mu     sync.Mutex
}

// event is one line to the parent. Its kind says which of the other fields it has.
type event struct {
	// Kind is note, progress, spec, report, stopped, refused or failed.
	Kind   string      `json:"kind"`
	Text   string      `json:"text"`
	Format task.Format `json:"format,omitempty"` // of a report
	Done   int         `json:"done,omitempty"`   // of progress
	Total  int         `json:"total,omitempty"`
	File   string      `json:"file,omitempty"` // of a refusal
	Line   int         `json:"line,omitempty"`
	Cause  string      `json:"cause,omitempty"`
}

// listen reads the inputs, and from then on lets the parent stop the command.
func (p *parent) listen(stop context.CancelCauseFunc) error {
	// Ctrl-C reaches both processes, and must not count twice. The parent ends this one at the second.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)

	stdin := bufio.NewReader(os.Stdin)
	var order []struct {
		Name string
		Size int64
	}
	line, err := stdin.ReadBytes('\n')
	if err == nil {
		err = json.Unmarshal(line, &order)
	}
	if err != nil {
		return fmt.Errorf("reading the list of inputs: %w", err)
	}
	p.inputs = map[string][]byte{}
	for _, in := range order {
		p.inputs[in.Name] = make([]byte, max(in.Size, 0))
		if _, err := io.ReadFull(stdin, p.inputs[in.Name]); err != nil {
			return fmt.Errorf("reading %s: %w", in.Name, err)
		}
	}

	go func() {
		for {
			_, err := stdin.ReadByte()
			stop(task.ErrInterrupted)
			if err != nil {
				time.Sleep(orphanTime)
				os.Exit(exitStopped)
			}
		}
	}()
	return nil
}

// orphanTime is the longest that the command lives on after its parent, to save a checkpoint.
const orphanTime = 2 * time.Second

// tell ignores errors, as progress does.
func (p *parent) tell(e event) {
	p.mu.Lock()
	defer p.mu.Unlock()
	_ = json.NewEncoder(os.Stderr).Encode(e)
}

// tellEnd passes on the error that goes with an exit code.
func (p *parent) tellEnd(code int, err error) {
	switch code {
	case exitNo:
		if task.Stopped(err) {
			p.tell(event{Kind: "stopped", Text: strings.TrimPrefix(err.Error(), errNo.Error()+"\n")})
		}
	case exitStopped:
		p.tell(event{Kind: "stopped", Text: err.Error()})
	case exitInternal:
		p.tell(event{Kind: "failed", Text: err.Error()})
	case exitUsage:
		parts := option.Flags.Parts(err)
		p.tell(event{Kind: "refused", Text: err.Error(), File: parts.File, Line: parts.Line, Cause: parts.Cause})
	}
}

// showProgress tells the status until finished is closed.
func (p *parent) showProgress(status func() task.Status, finished <-chan struct{}) {
	for {
		select {
		case <-finished:
			return
		case <-time.After(barInterval):
		}
		if s := status(); s.Text != "" {
			p.tell(event{Kind: "progress", Text: s.Text, Done: s.Done, Total: s.Total})
		}
	}
}

const (
	// smallResult is the most bytes of JSON for which the text takes about 10 ms.
	smallResult = 256 << 10
	// After longRun, the text and the LaTeX cost little beside a second run. LaTeX needs a layout, of 20 to 100 ms.
	longRun = 10 * time.Second
)

// handOver gives the parent a result, with what it would otherwise have to compute again: the specs to draw, the
// format that the user asked for, and those that come cheaply or would be hard to get again.
func (j *job) handOver(result task.Result, out outputFlags) error {
	stdout := &countingWriter{Writer: os.Stdout}
	write, err := j.writerOf(result, task.JSON)
	if err != nil {
		return err
	}
	if err := write(stdout); err != nil {
		return err
	}
	for _, text := range task.Drawn(result) {
		j.parent.tell(event{Kind: "spec", Text: text})
	}

	formats := map[task.Format]bool{}
	switch {
	case j.Context().Err() != nil || j.shown.elapsed() > longRun:
		formats[task.Text], formats[task.LaTeX] = true, true
	case stdout.count <= smallResult:
		formats[task.Text] = true
	}
	if out.path == "" && out.format != task.JSON {
		formats[out.format] = true
	}
	for format := range formats {
		text, err := result.Report(format)
		switch {
		case err == nil:
			j.parent.tell(event{Kind: "report", Format: format, Text: string(text)})
		case format == out.format:
			return err
		}
	}
	if out.path == "" {
		return nil
	}
	return j.write(result, out)
}

type countingWriter struct {
	io.Writer
	count int64
}

func (w *countingWriter) Write(data []byte) (int, error) {
	w.count += int64(len(data))
	return w.Writer.Write(data)
}
