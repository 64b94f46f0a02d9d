package main

import (
	"fmt"
	"strings"

	"github.com/causalent/causalent/instances"
)

var suites = []suite{
	{"engines", engines},
	{"elimination", elimination},
	{"baseline", baseline},
}

func elimination(b *bench) error {
	tableHead("structure", "seconds", "MB")
	for name := range strings.FieldsSeq("triangle ring4 ring5 ring6 ring7 seven04 seven06 seven09 seven17") {
		t := b.time("run", name, "--engine", "fm")
		tableRow(name, t.String(), t.memory())
	}
	return b.err
}

// baseline sets the default pruning beside the paper's.
func baseline(b *bench) error {
	tableHead("structure", "`--prune lp`, s", "`--prune adjacency`, s", "ratio")
	for name := range strings.FieldsSeq("triangle ring4 seven06") {
		slow, fast := b.time("run", name, "--prune", "lp"), b.time("run", name, "--prune", "adjacency")
		b.same(slow, fast)
		tableRow(name, slow.String(), fast.String(), ratio(slow, fast))
	}
	return b.err
}

// engines sets auto beside each single engine. One that is ten times slower
// than auto is stopped.
func engines(b *bench) error {
	tableHead("structure", "auto, s", "MB", "fm, s", "hull, s", "auto / best")
	for _, name := range instances.Names() {
		auto := b.time("run", name)
		limit := fmt.Sprintf("--timeout=%.3fs", min(10*auto.seconds, auto.seconds+2))
		fm, hull := b.time("run", name, "--engine=fm", limit), b.time("run", name, "--engine=hull", limit)
		b.same(auto, fm)
		b.same(auto, hull)
		tableRow(name, auto.String(), auto.memory(), fm.String(), hull.String(), fmt.Sprintf("%.2f", auto.seconds/min(fm.seconds, hull.seconds)))
	}
	return b.err
}
