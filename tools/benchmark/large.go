package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/testkit/random"
)

// sampled returns the files of the samples folder that match each pattern in turn.
func (b *bench) sampled(patterns ...string) (files []string) {
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(filepath.Join(b.samples, pattern)) // the patterns are well formed
		files = append(files, matches...)
	}
	return files
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// frontier runs random structures on five to eight observed nodes. A result is
// compared with the list beside its spec, if there is one, and certified.
func frontier(b *bench) error {
	tableHead("structure", "seconds", "MB", "inequalities", "equal to its list", "certificate")
	for _, file := range b.sampled("frontier/o*.toml") {
		t := b.time("run", file, "--timeout=10s")
		equal, verdict := "-", "-"
		if !t.stopped {
			compared, err := b.confirm(file)
			if err != nil {
				return err
			}
			verdict = "verifies"
			if compared {
				equal = "yes"
			}
		}
		tableRow(stem(file), t.String(), t.memory(), fmt.Sprint(inequalities(t.output)), equal, verdict)
	}
	return b.err
}

// confirm verifies the certificate of a spec, and compares its result with its list. It reports whether it has one.
func (b *bench) confirm(file string) (compared bool, err error) {
	result, certificate := filepath.Join(b.dir, "result.ineq"), filepath.Join(b.dir, "certificate.json")
	b.once("run", file, "-o", result, "--certificate", certificate)
	if !strings.Contains(b.once("verify", certificate), "valid and complete") {
		return false, fmt.Errorf("the certificate of %s does not verify", file)
	}
	list := strings.TrimSuffix(file, ".toml") + ".ineq"
	if !exists(list) {
		return false, nil
	}
	if !strings.HasPrefix(b.once("compare", result, list), "equal") {
		return true, fmt.Errorf("%s does not give its list", file)
	}
	return true, nil
}

// inequalities counts the lines of a list that are neither equalities nor comments. The first line is a comment.
func inequalities(list string) int {
	comments := 1 + strings.Count(list, "\n#")
	return strings.Count(list, "\n") - comments - equalities(list)
}

var equality = regexp.MustCompile(`(?m)^[^#<>\n]* = `)

func equalities(list string) int { return len(equality.FindAllStringIndex(list, -1)) }

// reach counts the seeded random structures of each size that finish in time.
func reach(b *bench) error {
	const cases, limit = 8, "--timeout=3s"
	tableHead("observed nodes", "no latent node", "1", "2", "3")
	file := filepath.Join(b.dir, "random.toml")
	rng := rand.New(rand.NewPCG(1, 1))
	single := *b
	single.runs = 1
	for _, observed := range []int{4, 5, 6, 7, 8, 10} {
		cells := []string{fmt.Sprint(observed)}
		for latent := range 4 {
			finished := 0
			for range cases {
				spec := random.Structure(rng, observed, latent)
				if err := os.WriteFile(file, []byte(graph.TOML(spec)), 0o666); err != nil {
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
	for _, file := range b.sampled("frontier/cohort.toml", "frontier/wide24.toml", "outside/dagitty/*.dag") {
		if _, err := graph.Load(file); err != nil {
			tableRow(stem(file), "refused", "-", "-", "-")
			continue
		}
		t := b.time("implications", file)
		bounds := strings.Count(t.output, " <= ")
		tableRow(stem(file), t.String(), t.memory(), fmt.Sprint(equalities(t.output)), fmt.Sprint(bounds))
	}
	return b.err
}

// models runs the structures with settings, quantum nodes or axioms.
func models(b *bench) error {
	tableHead("structure", "seconds", "MB")
	for _, name := range catalogue.Names() {
		entry, _ := catalogue.Lookup(name) // it is one of the names
		if entry.Spec.Settings != nil || entry.Spec.Quantum != 0 || entry.Spec.Axioms != nil {
			t := b.time("run", name)
			tableRow(name, t.String(), t.memory())
		}
	}
	return b.err
}
