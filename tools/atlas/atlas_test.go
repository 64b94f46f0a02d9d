package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/testkit"
)

func family(t *testing.T, n int) []*structure.Spec {
	specs, err := catalogue.Enumerate(n, math.MaxInt16)
	testkit.Must(t, err)
	return slices.Collect(specs)
}

func TestGrowthCheckFindsAFault(t *testing.T) {
	var entries []entry
	for _, spec := range family(t, 3) {
		c, err := marginal.Compute(context.Background(), spec, project.Options{})
		testkit.Must(t, err)
		list := entropy.List{Variables: spec.Variables[:3], Relations: c.List().Relations}
		entries = append(entries, entry{Record: batch.Record{Status: batch.Done}, spec: spec, list: list})
	}
	if pairs, err := checkGrowth(context.Background(), entries); pairs < 100 || err != nil {
		t.Fatalf("%d pairs, %v", pairs, err)
	}
	entries[len(entries)-1].list = entries[0].list
	if _, err := checkGrowth(context.Background(), entries); err == nil {
		t.Error("a shrunken cone went unnoticed")
	}
}

// The stored names and identifiers also pin both for later releases.
func TestStoredAtlasAgreesWithASample(t *testing.T) {
	file, err := os.Open("../../atlas/summary.csv")
	testkit.Must(t, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	testkit.Must(t, err)
	cones := map[string]string{}
	for _, row := range rows[1:] {
		cones[row[0]] = row[8]
	}
	for i, spec := range family(t, observed) {
		id, listed := cones[spec.Name]
		if !listed || len(cones) != 2809 {
			t.Fatalf("%s is not among the %d rows", spec.Name, len(cones))
		}
		if id == "" || i%29 != 0 || len(spec.Variables) > 6 {
			continue
		}
		c, err := marginal.Compute(context.Background(), spec, project.Options{})
		testkit.Must(t, err)
		text, err := os.ReadFile(filepath.Join("../../atlas/cones", id+".ineq"))
		testkit.Must(t, err)
		stored, err := entropy.ParseList(string(text), strings.Fields("A B C D"))
		testkit.Must(t, err)
		side := compare.Side{List: c.List(), Spec: spec}
		outcome, err := compare.Cones(context.Background(), side, compare.Side{List: stored},
			compare.Options{Relabel: true})
		testkit.Must(t, err)
		got, err := compare.ID(context.Background(), side)
		if got != id || err != nil || outcome.Inclusion != compare.Equal {
			t.Errorf("%s: %s, %v, and %s to the stored %s", spec.Name, got, err, outcome.Inclusion, id)
		}
	}
}

// E. Wolfe's mDAG-analysis marks the structures whose distributions are just
// those with their independences. The file is not ours to ship.
func TestNoAlgebraicStructureHasAConstraint(t *testing.T) {
	read := func(path string) [][]string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Skip(err)
		}
		r := csv.NewReader(bytes.NewReader(data))
		r.Comment = '#'
		rows, err := r.ReadAll()
		testkit.Must(t, err)
		return rows[1:]
	}
	stored := map[string][]string{}
	for _, row := range read("../../atlas/summary.csv") {
		stored[row[0]] = row
	}
	algebraic, cones := 0, map[string]bool{}
	for _, row := range read("../../../shared/outside/mdag4-classes.csv") {
		if row[1] == "20" {
			cones[stored[row[0]][8]] = true
		}
		if row[2] != "1" {
			continue
		}
		if algebraic++; stored[row[0]][7] != "no" {
			t.Errorf("%s is algebraic, but constrained: %q", row[0], stored[row[0]][7])
		}
	}
	if algebraic != 1813 || len(cones) != 8 {
		t.Errorf("%d structures are algebraic, and class 20 has %d cones", algebraic, len(cones))
	}
}
