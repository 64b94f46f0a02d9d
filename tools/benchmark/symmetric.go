package main

import (
	"cmp"
	"path/filepath"
	"strings"
)

// regeneratingBound is the average over the nodes of a bound of C. Tian, with its constant left open.
const regeneratingBound = "H(S12,S13,S14) + H(S21,S23,S24) + H(S31,S32,S34) + H(S41,S42,S43) + " +
	"(H(S12) + H(S13) + H(S14) + H(S21) + H(S23) + H(S24) + H(S31) + H(S32) + H(S34) + H(S41) + H(S42) + H(S43))/2" +
	" >= ? H(S12,S13,S14,S21,S23,S24,S31,S32,S34,S41,S42,S43)"

// symmetric times the large problems that need their symmetries.
func symmetric(b *bench) error {
	tableHead("problem", "command", "first line", "seconds", "MB")
	for _, job := range []struct {
		file, command string
		more          []string
	}{
		{"outside/published/regenerating433.toml", "prove", []string{regeneratingBound}},
		{"outside/published/cache2x3.toml", "run", nil},
		{"outside/published/idsc8-rates.toml", "run", nil},
		{"outside/published/holographic5.ine", "project", []string{"--rays"}},
		{"frontier/shannon5.toml", "run", []string{"--rays"}},
		{"polytopes/bell5322.toml", "polytope", []string{"--classes"}},
		{"polytopes/bell4422.toml", "polytope", []string{"--classes"}},
		{"frontier/bell3-26d.toml", "run", nil},
	} {
		file := filepath.Join(b.samples, job.file)
		if !exists(file) {
			continue
		}
		t := b.time(append([]string{job.command, file, "--timeout=120s"}, job.more...)...)
		headline, _, _ := strings.Cut(t.output, "\n")
		_, result, _ := strings.Cut(headline, ": ")
		tableRow(stem(file), job.command, cmp.Or(result, headline), t.String(), t.memory())
	}
	return b.err
}
