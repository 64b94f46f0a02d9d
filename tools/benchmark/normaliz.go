package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"
)

var normalizCount = regexp.MustCompile(`(\d+) support hyperplanes`)

// vertices sets project beside Normaliz, on polytopes given by their vertices in a shuffled order.
func vertices(b *bench) error {
	tableHead("polytope", "facets", "seconds", "MB", "Normaliz, s", "Normaliz / ours")
	for _, file := range b.sampled("polytopes/*.ext") {
		ext, cone, err := b.shuffled(file)
		if err != nil {
			return err
		}
		ours := b.time("project", ext)
		facets := firstGroup(ourCount, ours.output)
		theirSeconds, lead := "-", "-"
		if b.normaliz != "" {
			theirs, theirFacets := b.timeNormaliz(cone)
			if !theirs.stopped && theirFacets != facets {
				return fmt.Errorf("%s has %s facets, but Normaliz finds %q", file, facets, theirFacets)
			}
			theirSeconds, lead = theirs.String(), ratio(theirs, ours)
		}
		tableRow(stem(file), facets, ours.String(), ours.memory(), theirSeconds, lead)
	}
	return b.err
}

// shuffled writes the rows of an .ext file in a random order, for both programs.
func (b *bench) shuffled(file string) (ext, cone string, err error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return "", "", err
	}
	_, matrix, _ := strings.Cut(string(data), "begin\n")
	matrix, _, _ = strings.Cut(matrix, "\nend")
	lines := strings.Split(matrix, "\n")
	size, rows := lines[0], lines[1:]
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	body := strings.Join(rows, "\n")

	ext = filepath.Join(b.dir, "vertices.ext")
	cone = filepath.Join(b.dir, "vertices.in")
	ours := fmt.Sprintf("V-representation\nbegin\n%s\n%s\nend\n", size, body)
	theirs := fmt.Sprintf("amb_space %d\ncone %d\n%s\nSupportHyperplanes\n", len(strings.Fields(rows[0])), len(rows), body)
	return ext, cone, errors.Join(os.WriteFile(ext, []byte(ours), 0o666), os.WriteFile(cone, []byte(theirs), 0o666))
}

// normalizLimit stops a run of Normaliz, which has no limit of its own.
const normalizLimit = 20 * time.Second

func (b *bench) timeNormaliz(cone string) (t timing, facets string) {
	var times []float64
	for begin := time.Now(); len(times) < b.runs && time.Since(begin) < repeatBudget; {
		ctx, cancel := context.WithTimeout(context.Background(), normalizLimit)
		start := time.Now()
		err := exec.CommandContext(ctx, b.normaliz, fmt.Sprintf("-x=%d", runtime.NumCPU()), cone).Run()
		times = append(times, time.Since(start).Seconds())
		t.stopped = ctx.Err() != nil
		cancel()
		if err != nil && !t.stopped {
			b.err = fmt.Errorf("%s: %w", b.normaliz, err)
			return t, ""
		}
	}
	t.seconds = median(times)
	// A missing file gives no count, which the caller reports.
	out, _ := os.ReadFile(strings.TrimSuffix(cone, ".in") + ".out")
	return t, firstGroup(normalizCount, string(out))
}
