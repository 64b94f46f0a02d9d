package main

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
)

// innerFacets is what inner finds on its own examples. Like project, it leaves
// out the facet at infinity.
var innerFacets = map[string]string{
	"10-12-844-a": "817", "10-12-857-a": "838", "10-12-853-a": "2510", "10-12-877-a": "7075",
	"21-22-87-b": "4711", "22-22-88-a": "5687", "22-22-88-d": "9807",
	"19-376-1917-a": "150", "10-338-3725-a": "148",
	"22-30-139-b": "25817", "22-31-139-a": "20661", "21-22-87-a": "26044",
	"22-42-229-a": "102136", "22-8-25-a": "3000", "27-28-218-a": "37534",
}

// tooSlowForInner are the examples on which its published logs show over three minutes.
var tooSlowForInner = []string{"22-42-229-a", "22-8-25-a", "27-28-218-a"}

var (
	ourCount   = regexp.MustCompile(`^\* (\d+) inequalit`)
	innerCount = regexp.MustCompile(`(?s)Problem completed.*vertices, facets +\d+, (\d+)`)
)

// peer sets project beside L. Csirmaz's inner, on multi-objective linear programs.
func peer(b *bench) error {
	tableHead("problem", "facets", "inner's facets", "seconds", "slowest / fastest", "inner, s", "MB", "ours / inner")
	var logSum, timed float64
	bound := ""
	for _, file := range b.sampled("outside/inner/*.vlp") {
		ours := b.time("project", file, "--timeout=60s")
		facets, theirFacets := firstGroup(ourCount, ours.output), innerFacets[stem(file)]
		theirSeconds, slowdown := "-", "-"
		if len(b.inner) > 0 && !slices.Contains(tooSlowForInner, stem(file)) {
			theirs := b.timeInner(file)
			theirFacets = firstGroup(innerCount, theirs.output)
			theirSeconds = theirs.String()
			slowdown = ratio(ours, theirs)
			logSum += math.Log(ours.seconds / theirs.seconds)
			timed++
		}
		if b.err != nil {
			return b.err
		}
		if ours.stopped {
			facets = "-"
			bound = "at least "
		}
		spread := fmt.Sprintf("%.2f", ours.spread)
		tableRow(stem(file), facets, theirFacets, ours.String(), spread, theirSeconds, ours.memory(), slowdown)
		if !ours.stopped && theirFacets != "" && facets != theirFacets {
			return fmt.Errorf("%s has %s facets, but inner finds %s", file, facets, theirFacets)
		}
	}
	if timed > 0 {
		fmt.Printf("\nGeometric mean of ours / inner: %s%.3g.\n", bound, math.Exp(logSum/timed))
	}
	return nil
}

// timeInner returns the timing of the fastest binary. Each writes the facets, as
// project does, and no vertices. One built without threads ignores their number.
func (b *bench) timeInner(file string) timing {
	var best timing
	for i, binary := range b.inner {
		other := *b
		other.binary = binary
		t := other.time("-y-", "--PrintVertices=0", "--Threads=2", "-of", filepath.Join(b.dir, "facets.txt"), file)
		count := firstGroup(innerCount, t.output)
		b.err = other.err
		switch {
		case b.err != nil:
		case count == "":
			b.err = fmt.Errorf("%s did not solve %s:\n%s", binary, file, t.output)
		case i > 0 && count != firstGroup(innerCount, best.output):
			b.err = fmt.Errorf("the builds of inner disagree on %s", file)
		case i == 0 || t.seconds < best.seconds:
			best = t
		}
	}
	return best
}

func firstGroup(pattern *regexp.Regexp, text string) string {
	if m := pattern.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}
