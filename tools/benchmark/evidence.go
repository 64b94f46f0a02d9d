package main

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/data/alarms"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/project"
)

// certificates sets verifying beside the run.
func certificates(b *bench) error {
	tableHead("structure", "run, s", "with certificate, s", "verify, s", "verify / run", "kB")
	file := filepath.Join(b.dir, "certificate.json")
	for name := range strings.FieldsSeq("triangle seven01 bell3-12d bell3-14d ring6 ring7 hub pairs") {
		run, with := b.time("run", name), b.time("run", name, "--certificate", file)
		verify := b.time("verify", file)
		info, err := os.Stat(file)
		if err != nil || !strings.Contains(verify.output, "valid and complete") {
			return fmt.Errorf("the certificate of %s does not verify: %s", name, verify.output)
		}
		tableRow(name, run.String(), with.String(), verify.String(), ratio(verify, run), fmt.Sprint(info.Size()/1000))
	}
	return b.err
}

// questions times prove and check.
func questions(b *bench) error {
	tableHead("task", "seconds", "MB")
	for _, name := range []string{"ring6", "ring7", "pairs"} {
		entry, err := instances.Lookup(name)
		if err != nil {
			return err
		}
		list, err := entry.Reference()
		if err != nil {
			return err
		}
		t := b.time("prove", name, list.Relations[len(list.Relations)-1].Text(list.Variables))
		tableRow("`prove` the last facet of "+name, t.String(), t.memory())
	}
	t := b.time("prove", "pairs", "I(A;B) + I(A;C) + I(A;D) <= 0.999999999999 H(A)")
	tableRow("`prove` refutes a near miss on pairs", t.String(), t.memory())
	eight := filepath.Join(b.dir, "eight.toml")
	if err := os.WriteFile(eight, []byte(`variables = ["A", "B", "C", "D", "E", "F", "G", "H"]`), 0o666); err != nil {
		return err
	}
	t = b.time("prove", eight, "--axioms=zhang-yeung", "I(A,E;B,F) <= 2 I(A,E;B,F|C,G) + I(A,E;C,G|B,F) + I(B,F;C,G|A,E) + I(A,E;B,F|D,H) + I(C,G;D,H)")
	tableRow("`prove` with `zhang-yeung` on eight nodes", t.String(), t.memory())

	rng, file := rand.New(rand.NewPCG(1, 1)), filepath.Join(b.dir, "samples.csv")
	var rows bytes.Buffer
	for range 100_000 {
		v := alarms.NoisyCopies(rng)
		fmt.Fprintf(&rows, "%d,%d,%d\n", v[0], v[1], v[2])
	}
	for _, millions := range []int{1, 10} {
		// Written in pieces: a child's peak memory starts at its parent's.
		f, err := os.Create(file)
		if err != nil {
			return err
		}
		_, err = f.WriteString("A,B,C\n")
		for i := 0; i < 10*millions && err == nil; i++ {
			_, err = f.Write(rows.Bytes())
		}
		if _ = f.Close(); err != nil {
			return err
		}
		t := b.time("check", "triangle", file)
		tableRow(fmt.Sprintf("`check` the triangle on %d million rows", millions), t.String(), t.memory())
	}
	return b.err
}

// falseAlarms measures how often check rejects samples, at the level 0.05.
func falseAlarms(*bench) error {
	const trials = 1000
	ctx, sizes := context.Background(), []int{30, 300, 3000}
	tableHead("structure", "model", "30 samples", "300", "3,000")
	for _, c := range append(alarms.Cases, alarms.Case{Structure: "triangle", Name: "noisy copies of one bit (a true violation)", Model: alarms.NoisyCopies}) {
		entry, err := instances.Lookup(c.Structure)
		if err != nil {
			return err
		}
		cone, err := marginal.Compute(ctx, entry.Spec, project.Options{})
		if err != nil {
			return err
		}
		cells := []string{c.Structure, c.Name}
		for _, samples := range sizes {
			rate, err := alarms.RejectionRate(ctx, cone, c.Model, samples, trials, stats.Options{Level: 0.05, Seed: 1, Threads: runtime.NumCPU()})
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%.3f", rate))
		}
		tableRow(cells...)
	}
	return nil
}
