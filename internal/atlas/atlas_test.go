package main

import (
	"context"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/property"
	"github.com/causalent/causalent/shannon"
)

func family(t *testing.T, n int) []*instances.Spec {
	specs, err := instances.Enumerate(n, math.MaxInt16)
	property.Must(t, err)
	return slices.Collect(specs)
}

func TestGrowthCheckFindsAFault(t *testing.T) {
	var entries []entry
	for _, spec := range family(t, 3) {
		c, err := shannon.Marginal(context.Background(), spec, fm.Options{})
		property.Must(t, err)
		entries = append(entries, entry{Record: batch.Record{Status: batch.Done}, spec: spec, list: entropy.List{Variables: spec.Variables[:3], Relations: c.List().Relations}})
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
	property.Must(t, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	property.Must(t, err)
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
		c, err := shannon.Marginal(context.Background(), spec, fm.Options{})
		property.Must(t, err)
		text, err := os.ReadFile(filepath.Join("../../atlas/cones", id+".ineq"))
		property.Must(t, err)
		stored, err := entropy.ParseList(string(text), strings.Fields("A B C D"))
		property.Must(t, err)
		outcome, err := shannon.Compare(context.Background(), shannon.Side{List: c.List(), Spec: spec}, shannon.Side{List: stored}, shannon.CompareOptions{Relabel: true})
		property.Must(t, err)
		if got, err := c.ID(context.Background()); got != id || err != nil || outcome.Inclusion != shannon.Equal {
			t.Errorf("%s: %s, %v, and %s to the stored %s", spec.Name, got, err, outcome.Inclusion, id)
		}
	}
}
