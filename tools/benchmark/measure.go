package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// bench runs one binary. After a failure it measures nothing and keeps the error.
type bench struct {
	dir, binary string
	samples     string   // a folder of inputs that are not shipped
	inner       []string // binaries of the peer
	normaliz    string   // the binary of that peer
	panda       string   // and of that one
	release     string   // the binary of an earlier release
	runs        int
	err         error
}

// timing is the median time and the peak memory of a command.
type timing struct {
	seconds float64
	spread  float64 // the slowest run over the fastest
	bytes   int64
	stopped bool // by its own --timeout
	output  string
}

func (t timing) String() string {
	if t.stopped {
		return fmt.Sprintf(">%.2g", t.seconds)
	}
	return fmt.Sprintf("%.3g", t.seconds)
}

func (t timing) memory() string { return fmt.Sprint(t.bytes >> 20) }

// A command that has used this much time is not repeated.
const repeatBudget = 10 * time.Second

// The exit codes that are not failures, besides 0.
const exitNo, exitStopped = 1, 3

// time runs a command several times, unless it is slow or stopped.
func (b *bench) time(args ...string) timing {
	var t timing
	var times []float64
	begin := time.Now()
	for b.err == nil && len(times) < b.runs && !t.stopped && time.Since(begin) < repeatBudget {
		cmd := exec.Command(b.binary, args...)
		var stdout, stderr bytes.Buffer
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		start := time.Now()
		err := cmd.Run()
		times = append(times, time.Since(start).Seconds())
		code := cmd.ProcessState.ExitCode()
		if code != 0 && code != exitNo && code != exitStopped {
			b.err = fmt.Errorf("%v: %w\n%s", args, err, &stderr)
			return t
		}
		t.stopped = code == exitStopped
		t.output = stdout.String()
		t.bytes = max(t.bytes, peakMemory(cmd.ProcessState))
	}
	t.seconds = median(times)
	if len(times) > 0 {
		t.spread = slices.Max(times) / slices.Min(times)
	}
	return t
}

// same records a failure if two finished commands printed different results.
func (b *bench) same(x, y timing) {
	if b.err == nil && !x.stopped && !y.stopped && x.output != y.output {
		b.err = fmt.Errorf("two methods disagree:\n%s\n%s", x.output, y.output)
	}
}

func median(xs []float64) float64 {
	if len(xs) == 0 {
		return 0
	}
	slices.Sort(xs)
	return (xs[(len(xs)-1)/2] + xs[len(xs)/2]) / 2
}

func ratio(slow, fast timing) string {
	text := fmt.Sprintf("%.3g", slow.seconds/fast.seconds)
	if fast.stopped {
		return "-"
	}
	if slow.stopped {
		return ">" + text
	}
	return text
}

func tableRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func tableHead(cells ...string) {
	tableRow(cells...)
	fmt.Println("|" + strings.Repeat("---|", len(cells)))
}

// once returns what a command prints, without timing it.
func (b *bench) once(args ...string) string {
	single := *b
	single.runs = 1
	output := single.time(args...).output
	b.err = single.err
	return output
}
