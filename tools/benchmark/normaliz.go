package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
)

var normalizCount = regexp.MustCompile(`(\d+) support hyperplanes`)

// timeNormaliz has Normaliz list all the facets of a cone, and returns their number too.
func (b *bench) timeNormaliz(h hullSample) (t timing, facets string) {
	rows := h.rows
	if h.dual {
		rows = h.coordinates()
	}
	file := filepath.Join(b.dir, "hull")
	input := fmt.Sprintf("amb_space %d\ncone %d\n%sSupportHyperplanes\n", len(rows[0]), len(rows), matrixText(rows))
	t = b.timePeer(file+".in", input, b.normaliz, fmt.Sprintf("-x=%d", runtime.NumCPU()))
	// A missing file gives no count, which the caller reports.
	out, _ := os.ReadFile(file + ".out")
	_ = os.Remove(file + ".out")
	return t, firstGroup(normalizCount, string(out))
}
