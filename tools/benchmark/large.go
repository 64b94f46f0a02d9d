package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/testkit/random"
)

// sampled returns the files of the samples folder that match a pattern.
func (b *bench) sampled(pattern string) []string {
	files, _ := filepath.Glob(filepath.Join(b.samples, pattern)) // the patterns are well formed
	return files
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// frontier runs random structures on five to eight observed nodes. A result is
// compared with the list beside its spec, if there is one, and certified.
func frontier(b *bench) error {
	tableHead("structure", "seconds", "MB", "inequalities", "equal to its list", "certificate")
	result, certificate := filepath.Join(b.dir, "result.ineq"), filepath.Join(b.dir, "certificate.json")
	for _, file := range b.sampled("frontier/o*.toml") {
		t := b.time("run", file, "--timeout=10s")
		equal, verdict := "-", "-"
		if !t.stopped {
			b.once("run", file, "-o", result, "--certificate", certificate)
			if verdict = "verifies"; !strings.Contains(b.once("verify", certificate), "valid and complete") {
				return fmt.Errorf("the certificate of %s does not verify", file)
			}
			if list := strings.TrimSuffix(file, ".toml") + ".ineq"; exists(list) {
				if equal = "yes"; !strings.HasPrefix(b.once("compare", result, list), "equal") {
					return fmt.Errorf("%s does not give its list", file)
				}
			}
		}
		tableRow(stem(file), t.String(), t.memory(), fmt.Sprint(strings.Count(t.output, "\n")-strings.Count(t.output, "\n#")-1-equalities(t.output)), equal, verdict)
	}
	return b.err
}

var equality = regexp.MustCompile(`(?m)^[^#<>\n]* = `)

func equalities(list string) int { return len(equality.FindAllStringIndex(list, -1)) }

// reach counts the seeded random structures of each size that finish in time.
func reach(b *bench) error {
	const cases, limit = 8, "--timeout=3s"
	tableHead("observed nodes", "no latent node", "1", "2", "3")
	file, rng, single := filepath.Join(b.dir, "random.toml"), rand.New(rand.NewPCG(1, 1)), *b
	single.runs = 1
	for _, observed := range []int{4, 5, 6, 7, 8, 10} {
		cells := []string{fmt.Sprint(observed)}
		for latent := range 4 {
			finished := 0
			for range cases {
				if err := os.WriteFile(file, []byte(graph.TOML(random.Structure(rng, observed, latent))), 0o666); err != nil {
					return err
				}
				if !single.time("run", file, limit).stopped {
					finished++
				}
			}
			cells = append(cells, fmt.Sprintf("%d of %d", finished, cases))
		}
		tableRow(cells...)
	}
	return single.err
}

// implications times the graphs that are too large for run.
func implications(b *bench) error {
	tableHead("graph", "seconds", "MB", "independences", "inequalities")
	for _, file := range slices.Concat(b.sampled("frontier/cohort.toml"), b.sampled("frontier/wide24.toml"), b.sampled("outside/dagitty/*.dag")) {
		if _, err := graph.Load(file); err != nil {
			tableRow(stem(file), "refused", "-", "-", "-")
			continue
		}
		t := b.time("implications", file)
		tableRow(stem(file), t.String(), t.memory(), fmt.Sprint(equalities(t.output)), fmt.Sprint(strings.Count(t.output, " <= ")))
	}
	return b.err
}

// models runs the structures with settings, quantum nodes or axioms.
func models(b *bench) error {
	tableHead("structure", "seconds", "MB")
	for _, name := range catalogue.Names() {
		if entry, _ := catalogue.Lookup(name); entry.Spec.Settings != nil || entry.Spec.Quantum != 0 || entry.Spec.Axioms != nil {
			t := b.time("run", name)
			tableRow(name, t.String(), t.memory())
		}
	}
	return b.err
}
