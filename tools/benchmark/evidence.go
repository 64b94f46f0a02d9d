package main

import (
	"bytes"
	"context"
	"errors"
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
		run := b.time("run", name)
		with := b.time("run", name, "--certificate", file)
		verify := b.time("verify", file)
		info, err := os.Stat(file)
		if err != nil || !strings.Contains(verify.output, "valid and complete") {
			return fmt.Errorf("the certificate of %s does not verify: %s", name, verify.output)
		}
		tableRow(name, run.String(), with.String(), verify.String(), ratio(verify, run), fmt.Sprint(info.Size()/1000))
	}
	return b.err
}

// polytopes times the facets among probabilities, and their certificates.
func polytopes(b *bench) error {
	tableHead("spec", "result", "seconds", "MB", "verify, s")
	file := filepath.Join(b.dir, "certificate.json")
	for _, spec := range b.sampled("polytopes/*.toml") {
		t := b.time("polytope", spec, "--timeout=10s", "--certificate", file)
		if t.stopped {
			tableRow(stem(spec), "-", t.String(), t.memory(), "-")
			continue
		}
		verify := b.time("verify", file, "--timeout=20s")
		if !verify.stopped && !strings.Contains(verify.output, "valid and complete") {
			return fmt.Errorf("the certificate of %s does not verify: %s", spec, verify.output)
		}
		headline, _, _ := strings.Cut(t.output, "\n")
		_, counts, _ := strings.Cut(headline, ": ")
		tableRow(stem(spec), counts, t.String(), t.memory(), verify.String())
	}
	return b.err
}

// questions times prove and check.
func questions(b *bench) error {
	tableHead("task", "seconds", "MB")
	for _, rows := range []func(*bench) error{proofs, checkTriangle, checkCohort, checkRealData} {
		if err := rows(b); err != nil {
			return err
		}
	}
	return b.err
}

func proofs(b *bench) error {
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
	const eightVariables = `variables = ["A", "B", "C", "D", "E", "F", "G", "H"]`
	if err := os.WriteFile(eight, []byte(eightVariables), 0o666); err != nil {
		return err
	}
	t = b.time("prove", eight, "--axioms=zhang-yeung",
		"I(A,E;B,F) <= 2 I(A,E;B,F|C,G) + I(A,E;C,G|B,F) + I(B,F;C,G|A,E) + I(A,E;B,F|D,H) + I(C,G;D,H)")
	tableRow("`prove` with `zhang-yeung` on eight nodes", t.String(), t.memory())
	return nil
}

// checkTriangle tests three copies of one bit, each flipped one time in 50.
func checkTriangle(b *bench) error {
	rng := rand.New(rand.NewPCG(1, 1))
	var rows bytes.Buffer
	for range 100_000 {
		x := rng.IntN(2)
		noisy := func() int { return x ^ rng.IntN(50)/49 }
		fmt.Fprintf(&rows, "%d,%d,%d\n", noisy(), noisy(), noisy())
	}
	file := filepath.Join(b.dir, "samples.csv")
	for _, millions := range []int{1, 10} {
		if err := writeRepeated(file, "A,B,C\n", rows.Bytes(), 10*millions); err != nil {
			return err
		}
		t := b.time("check", "triangle", file)
		tableRow(fmt.Sprintf("`check` the triangle on %d million rows", millions), t.String(), t.memory())
	}
	return nil
}

// writeRepeated never holds the whole file, since a child's peak memory starts at its parent's.
func writeRepeated(path, heading string, block []byte, times int) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = f.WriteString(heading)
	for i := 0; i < times && err == nil; i++ {
		_, err = f.Write(block)
	}
	return errors.Join(err, f.Close())
}

// checkCohort tests independent columns of three values against a graph that is too large for run.
func checkCohort(b *bench) error {
	rng := rand.New(rand.NewPCG(1, 1))
	file := filepath.Join(b.dir, "samples.csv")
	for _, cohort := range b.sampled("frontier/cohort.toml") {
		spec, err := graph.Load(cohort)
		if err != nil {
			return err
		}
		cells := spec.Observed().Names(spec.Variables)
		lines := []string{strings.Join(cells, ",")}
		for range 10_000 {
			for i := range cells {
				cells[i] = fmt.Sprint(rng.IntN(3))
			}
			lines = append(lines, strings.Join(cells, ","))
		}
		if err := os.WriteFile(file, []byte(strings.Join(lines, "\n")), 0o666); err != nil {
			return err
		}
		t := b.time("check", cohort, file)
		tableRow("`check` a cohort study of 10 observed nodes on 10,000 rows", t.String(), t.memory())
	}
	return nil
}

// checkRealData times the published Bell tests, and a sample from the insurance network.
func checkRealData(b *bench) error {
	for _, file := range b.sampled("outside/data/bell-*.csv") {
		t := b.time("check", "bell22-classical", file, "--weight=n")
		tableRow("`check` "+stem(file), t.String(), t.memory())
	}
	for _, network := range b.sampled("outside/data/insurance.bn") {
		t := b.time("check", network, strings.TrimSuffix(network, ".bn")+".csv.gz")
		tableRow("`check` the insurance network, 27 nodes and 20,000 rows", t.String(), t.memory())
	}
	return nil
}

// falseAlarms measures how often check rejects samples from boundary models, and
// then from models that it should reject.
func falseAlarms(*bench) error {
	const trials = 1000
	ctx := context.Background()
	tableHead("structure", "model", "30 samples", "300", "3,000", "100,000", "10⁹")
	for _, c := range alarms.Cases {
		cells := []string{"`" + c.Structure + "`", c.Name}
		for _, samples := range []int{30, 300, 3000, 100_000, 1e9} {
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
		rate, err := v.Rate(ctx, v.Samples, trials)
		if err != nil {
			return err
		}
		tableRow("`"+v.Structure+"`", v.Name, fmt.Sprint(v.Samples), fmt.Sprintf("%.2f", rate))
	}
	return nil
}
