package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/catalogue"
)

var suites = []suite{
	{"engines", engines},
	{"release", release},
	{"frontier", frontier},
	{"reach", reach},
	{"models", models},
	{"implications", implications},
	{"elimination", elimination},
	{"baseline", baseline},
	{"polyhedra", polyhedra},
	{"rows", manyRows},
	{"peer", peer},
	{"solvers", solvers},
	{"polytopes", polytopes},
	{"vertices", vertices},
	{"symmetric", symmetric},
	{"certificates", certificates},
	{"questions", questions},
	{"alarms", falseAlarms},
	{"coverage", coverage},
	{"python", python},
}

// elimination sets the normal form beside the graph as written.
func elimination(b *bench) error {
	tableHead("structure", "normal form, s", "MB", "`--literal`, s", "ratio")
	for _, name := range catalogue.Names() {
		chosen := strings.HasPrefix(name, "seven") || strings.HasPrefix(name, "ring") || name == "triangle"
		if !chosen || strings.HasSuffix(name, "quantum") {
			continue
		}
		t := b.time("run", name, "--engine=fm", "--timeout=5s")
		literal := b.time("run", name, "--engine=fm", "--literal", "--timeout=3s")
		b.same(t, literal)
		tableRow(name, t.String(), t.memory(), literal.String(), ratio(literal, t))
	}
	return b.err
}

// baseline sets the default pruning beside the paper's.
func baseline(b *bench) error {
	tableHead("structure", "`--prune lp`, s", "`--prune adjacency`, s", "ratio")
	for name := range strings.FieldsSeq("triangle ring4 seven06") {
		slow := b.time("run", name, "--prune", "lp")
		fast := b.time("run", name, "--prune", "adjacency")
		b.same(slow, fast)
		tableRow(name, slow.String(), fast.String(), ratio(slow, fast))
	}
	return b.err
}

// engines sets auto beside each single engine. One that is clearly slower than
// auto is stopped.
func engines(b *bench) error {
	tableHead("structure", "auto, s", "MB", "fm, s", "hull, s", "auto / best")
	for _, name := range slices.Concat(catalogue.Names(), b.sampled("frontier/o*.ineq", "outside/inner/*.vlp")) {
		// A frontier structure that has a list is one that finishes.
		file := strings.Replace(name, ".ineq", ".toml", 1)
		command := "run"
		if strings.HasSuffix(name, ".vlp") {
			command = "project"
		}
		auto := b.time(command, file)
		limit := fmt.Sprintf("--timeout=%.3fs", 1.2*auto.seconds+0.05)
		fm := b.time(command, file, "--engine=fm", limit)
		hull := b.time(command, file, "--engine=hull", limit)
		b.same(auto, fm)
		b.same(auto, hull)
		overhead := fmt.Sprintf("%.2f", auto.seconds/min(fm.seconds, hull.seconds))
		tableRow(stem(name), auto.String(), auto.memory(), fm.String(), hull.String(), overhead)
	}
	return b.err
}

// polyhedra sets look-ahead beside the fixed order, and both beside auto.
func polyhedra(b *bench) error {
	files, _ := filepath.Glob("fm/testdata/random*.ine")
	// cddlib's sample is not ours to ship; a copy beside the repository is used.
	if extra := filepath.Join(b.samples, "outside", "project2.ine"); exists(extra) {
		files = append(files, extra)
	}
	tableHead("system", "auto, s", "MB", "look-ahead, s", "MB", "fixed, s", "fixed / look-ahead")
	var gains []float64
	for _, file := range files {
		auto := b.time("project", file)
		look := b.time("project", file, "--order=lookahead")
		fixed := b.time("project", file, "--order=fixed", "--timeout=20s")
		b.same(auto, look)
		b.same(auto, fixed)
		name := strings.TrimSuffix(filepath.Base(file), ".ine")
		tableRow(name, auto.String(), auto.memory(), look.String(), look.memory(), fixed.String(), ratio(fixed, look))
		if strings.HasPrefix(name, "random") {
			gains = append(gains, fixed.seconds/look.seconds)
		}
	}
	fmt.Printf("\nMedian gain on the random systems: at least %.3g.\n", median(gains))
	return b.err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// solvers sets CLP beside the built-in solvers, in one binary.
func solvers(b *bench) error {
	binary, err := b.build("clp")
	if err != nil {
		fmt.Println("CLP is not installed.")
		return nil
	}
	with := *b
	with.binary = binary
	tableHead("problem", "engine", "built-in, s", "CLP, s", "CLP / built-in")
	for _, job := range []struct{ problem, engine string }{
		{"triangle", "fm"}, {"seven06", "fm"}, {"ring5", "fm"}, {"seven01", "hull"}, {"hub", "hull"},
		{"fm/testdata/random3.ine", "fm"}, {"fm/testdata/random1.ine", "fm"}, {"fm/testdata/random1.ine", "hull"},
	} {
		command := "run"
		if strings.HasSuffix(job.problem, ".ine") {
			command = "project"
		}
		own := with.time(command, job.problem, "--engine", job.engine)
		clp := with.time(command, job.problem, "--engine", job.engine, "--lp=clp", "--timeout=60s")
		with.same(own, clp)
		tableRow(stem(job.problem), job.engine, own.String(), clp.String(), ratio(clp, own))
	}
	return with.err
}

// release sets the catalogue beside the binary of an earlier release.
func release(b *bench) error {
	if b.release == "" {
		fmt.Println("No earlier binary is given with -release.")
		return nil
	}
	old := *b
	old.binary = b.release
	tableHead("structure", "now, s", "release, s", "release / now")
	for line := range strings.Lines(old.once("list")) {
		name := strings.Fields(line)[0]
		now := b.time("run", name)
		then := old.time("run", name)
		tableRow(name, now.String(), then.String(), ratio(then, now))
	}
	return cmp.Or(b.err, old.err)
}
