package main

import "strings"

var suites = []suite{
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
