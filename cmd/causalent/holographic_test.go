package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/testkit"
)

// relabelled returns a row under each permutation of the five parties and their purifier.
func relabelled(row []string) (rows []string) {
	for _, to := range combin.Permutations(6, 6) {
		image := []string{"0"}
		for set := entropy.Set(1); set < 32; set++ {
			// The state is pure, so a set has the entropy of its complement.
			image = append(image, row[min(set.Rename(to), 63-set.Rename(to))-1])
		}
		rows = append(rows, strings.Join(image, " "))
	}
	return rows
}

// This published list is the hull of rays, and has no spec by which the catalogue could hold it.
func TestTheHolographicRaysGiveThePublishedFacets(t *testing.T) {
	testkit.Slow(t)
	data, err := os.ReadFile("testdata/holographic5.classes")
	testkit.Must(t, err)
	published := map[string]map[string]bool{"ray": {}, "facet": {}}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Fields(line); fields[0] != "#" {
			for _, row := range relabelled(fields[1:]) {
				published[fields[0]][row] = true
			}
		}
	}
	rays := slices.Sorted(maps.Keys(published["ray"]))
	w := newWorkspace(t)
	w.write("rays.ext", fmt.Sprintf("V-representation\nbegin\n%d 32 integer\n%s\nend\n", len(rays), strings.Join(rays, "\n")))
	found := map[string]bool{}
	for line := range strings.Lines(w.run("causalent", "project", "rays.ext")) {
		if fields := strings.Fields(line); len(fields) == 32 && fields[0] == "0" {
			found[strings.Join(fields, " ")] = true
		}
	}
	if len(rays) != 2267 || len(found) != 372 || !maps.Equal(found, published["facet"]) {
		t.Errorf("%d rays gave %d facets, and %d are published", len(rays), len(found), len(published["facet"]))
	}
}
