package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

var (
	rayCount      = regexp.MustCompile(`^\* 1 vertex, (\d+) rays`)
	classCount    = regexp.MustCompile(`; (\d+) class`)
	polytopeCount = regexp.MustCompile(`: (\d+) facets`)
)

// hullLimit stops a run of any of the programs.
const hullLimit = 20 * time.Second

// vertices sets project beside Normaliz, which lists all the facets, and project --classes beside PANDA,
// which lists one of each class. It fails if a number of facets differs.
func vertices(b *bench) error {
	samples, err := b.hullSamples()
	if err != nil {
		return err
	}
	tableHead("polytope", "facets", "classes", "project, s", "MB", "--classes, s", "polytope, s",
		"Normaliz, s", "PANDA, s", "Normaliz / project", "PANDA / --classes")
	var logSum, compared float64
	for _, h := range samples {
		whole, byClass, facets := b.timeHull(h)
		// rival returns the time of another program, if there is one, and its ratio to one of ours.
		best := math.Inf(1)
		rival := func(binary string, run func(hullSample) (timing, string), ours timing) (seconds, lead string) {
			if binary == "" {
				return "-", "-"
			}
			theirs, count := run(h)
			b.requireCount(h, binary, theirs.stopped || whole.stopped, count, facets)
			best = min(best, theirs.seconds)
			return theirs.String(), ratio(theirs, ours)
		}
		normaliz, overNormaliz := rival(b.normaliz, b.timeNormaliz, whole)
		panda, overPanda := rival(b.panda, b.timePanda, byClass)
		fromSpec := "-"
		if h.spec != "" {
			t := b.time("polytope", h.spec, "--timeout", hullLimit.String())
			b.requireCount(h, "polytope", t.stopped || whole.stopped, firstGroup(polytopeCount, t.output), facets)
			fromSpec = t.String()
		}
		if b.err != nil {
			return b.err
		}
		tableRow(h.name, facets, firstGroup(classCount, byClass.output), whole.String(), whole.memory(),
			byClass.String(), fromSpec, normaliz, panda, overNormaliz, overPanda)
		if !math.IsInf(best, 1) && !whole.stopped {
			logSum += math.Log(best / whole.seconds)
			compared++
		}
	}
	if compared > 0 {
		const summary = "\nGeometric mean of the better peer / project, with a stopped peer at its limit: %.3g.\n"
		fmt.Printf(summary, math.Exp(logSum/compared))
	}
	return nil
}

// timeHull times project for the whole list and for its classes, and returns the length of the list.
func (b *bench) timeHull(h hullSample) (whole, byClass timing, facets string) {
	file := filepath.Join(b.dir, "hull.txt")
	args := []string{"project", file, "--timeout", hullLimit.String()}
	kind, count := "V", ourCount
	if h.dual {
		args = append(args, "--rays")
		kind, count = "H", rayCount
	}
	const form = "%s-representation\nbegin\n%d %d integer\n%send\n"
	b.write(file, fmt.Sprintf(form, kind, len(h.rows), len(h.rows[0]), matrixText(h.rows)))
	whole = b.time(args...)
	byClass = b.time(append(args, "--classes")...)
	facets = firstGroup(count, whole.output)
	b.requireCount(h, "--classes", whole.stopped || byClass.stopped, firstGroup(count, byClass.output), facets)
	return whole, byClass, facets
}

func (b *bench) write(file, text string) {
	if b.err == nil {
		b.err = os.WriteFile(file, []byte(text), 0o666)
	}
}

// requireCount records a failure if two runs, of which neither was stopped, disagree.
func (b *bench) requireCount(h hullSample, other string, stopped bool, count, facets string) {
	if b.err == nil && !stopped && count != facets {
		b.err = fmt.Errorf("%s has %s facets, but %s finds %q", h.name, facets, other, count)
	}
}

// timePeer writes an input file, and times a program on it that has no limit of its own.
func (b *bench) timePeer(file, input, binary string, args ...string) (t timing) {
	b.write(file, input)
	var times []float64
	for begin := time.Now(); b.err == nil && len(times) < b.runs && time.Since(begin) < repeatBudget; {
		ctx, cancel := context.WithTimeout(context.Background(), hullLimit)
		cmd := exec.CommandContext(ctx, binary, append([]string{file}, args...)...)
		var stdout bytes.Buffer
		cmd.Stdout = &stdout
		start := time.Now()
		err := cmd.Run()
		times = append(times, time.Since(start).Seconds())
		t.stopped = ctx.Err() != nil
		t.output = stdout.String()
		cancel()
		if err != nil && !t.stopped {
			b.err = fmt.Errorf("%s: %w", binary, err)
		}
	}
	t.seconds = median(times)
	return t
}
