package main

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/testkit/alarms"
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
		entry, err := catalogue.Lookup(name)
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
		x := rng.IntN(2)
		noisy := func() int { return x ^ rng.IntN(50)/49 }
		fmt.Fprintf(&rows, "%d,%d,%d\n", noisy(), noisy(), noisy())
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
	for _, cohort := range b.sampled("frontier/cohort.toml") {
		spec, err := graph.Load(cohort)
		if err != nil {
			return err
		}
		text := []byte(strings.Join(spec.Observed().Names(spec.Variables), ","))
		for i := range 10_000 * spec.Observed().Len() {
			text = append(text, "\n,"[min(i%spec.Observed().Len(), 1)], "012"[rng.IntN(3)])
		}
		if err := os.WriteFile(file, text, 0o666); err != nil {
			return err
		}
		t := b.time("check", cohort, file)
		tableRow("`check` a cohort study of 10 observed nodes on 10,000 rows", t.String(), t.memory())
	}
	return b.err
}

// falseAlarms measures how often check rejects samples from boundary models, and
// then from models that it should reject.
func falseAlarms(*bench) error {
	const trials = 1000
	ctx := context.Background()
	tableHead("structure", "model", "30 samples", "300", "3,000", "100,000")
	for _, c := range alarms.Cases {
		cells := []string{"`" + c.Structure + "`", c.Name}
		for _, samples := range []int{30, 300, 3000, 100_000} {
			rate, err := c.Rate(ctx, samples, trials)
			if err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%.3f", rate))
		}
		tableRow(cells...)
	}
	fmt.Println()
	tableHead("structure", "model", "samples", "power")
	for _, v := range alarms.Violations {
		rate, err := v.Rate(ctx, v.Samples, trials/10)
		if err != nil {
			return err
		}
		tableRow("`"+v.Structure+"`", v.Name, fmt.Sprint(v.Samples), fmt.Sprintf("%.2f", rate))
	}
	return nil
}
