package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
)

// timePanda has PANDA find one facet of each class, under symmetries that it is given for nothing.
// It returns the number of facets in those classes too.
func (b *bench) timePanda(h hullSample) (t timing, facets string) {
	rows := h.coordinates()
	moves := columnSymmetries(rows)
	input := "Names\n" + pandaNames(perm.Identity(len(rows[0])))
	if len(moves) > 0 {
		input += "Maps\n"
	}
	for _, move := range moves {
		input += pandaNames(move)
	}
	section := "Vertices\n"
	if h.dual {
		section = "Rays\n"
	}
	// Without symmetries its manual recommends double description.
	method := "ad"
	if len(moves) == 0 {
		method = "dd"
	}
	file := filepath.Join(b.dir, "hull.panda")
	t = b.timePeer(file, input+section+matrixText(rows), b.panda, "-m", method, "-t", fmt.Sprint(runtime.NumCPU()))
	if t.stopped {
		return t, ""
	}
	return t, fmt.Sprint(countFacets(t.output, rows, moves))
}

func pandaNames(columns []int) string {
	var names []string
	for _, col := range columns {
		names = append(names, fmt.Sprint("x", col))
	}
	return strings.Join(names, " ") + "\n"
}

// columnSymmetries returns generators of the permutations of the columns that permute the rows.
func columnSymmetries(rows [][]int) []perm.Perm {
	// Each row has a hash of its entries in some columns, and each column one of its entries beside those. Sums make
	// them independent of the order. A wrong map would fail the counts.
	profile := func(columns []int) (sum uint64) {
		byColumn := make([]uint64, len(rows[0]))
		for _, row := range rows {
			var hash uint64
			for _, col := range columns {
				hash = exact.Scramble(hash + uint64(row[col]))
			}
			for col, entry := range row {
				byColumn[col] += exact.Scramble(hash + uint64(entry))
			}
		}
		for _, hash := range byColumn {
			sum += exact.Scramble(hash)
		}
		return sum
	}
	identity := perm.Identity(len(rows[0]))
	var own []uint64
	for col := range identity {
		own = append(own, profile(identity[:col+1]))
	}
	return perm.Generators(len(identity), func(prefix perm.Perm) bool { return profile(prefix) == own[len(prefix)-1] })
}

var pandaTerm = regexp.MustCompile(`([+-]?)(\d*)x(\d+)`)

// countFacets counts the images of the inequalities that PANDA has printed. A facet is known by the rows on it.
func countFacets(output string, rows [][]int, moves []perm.Perm) int {
	onRows := make([]perm.Perm, len(moves))
	for k, move := range moves {
		for _, row := range rows {
			image := move.Then(row)
			onRows[k] = append(onRows[k], slices.IndexFunc(rows, func(r []int) bool { return slices.Equal(r, image) }))
		}
	}
	facets := map[perm.Set]bool{}
	for line := range strings.Lines(output) {
		left, right, isInequality := strings.Cut(line, "<=")
		// With rays alone PANDA has the facet at infinity too, which has no term.
		if !isInequality || !pandaTerm.MatchString(left) {
			continue
		}
		tight := tightRows(left, integer(strings.TrimSpace(right)), rows)
		for _, image := range perm.Orbit(tight, onRows, perm.Set.Image, func(s perm.Set) perm.Set { return s }) {
			facets[image] = true
		}
	}
	return len(facets)
}

// tightRows returns those at which a sum, such as "x0 -2x3", has a value.
func tightRows(sum string, value int, rows [][]int) perm.Set {
	values := make([]int, len(rows))
	for _, term := range pandaTerm.FindAllStringSubmatch(sum, -1) {
		factor, col := integer(term[1]+cmp.Or(term[2], "1")), integer(term[3])
		for i, row := range rows {
			values[i] += factor * row[col]
		}
	}
	tight := perm.NoBits(len(rows))
	for i := range rows {
		if values[i] == value {
			tight.Add(i)
		}
	}
	return perm.Set(tight)
}

// integer reads anything else as 0, which then fails the counts.
func integer(word string) int {
	n, _ := strconv.Atoi(word)
	return n
}
