// Command atlas turns the batch of all structures on four observed nodes into the
// folder atlas, checks it, and prints the figures for docs/tasks/atlas.md. Use it
// through scripts/atlas.
//
// Each structure gets one core for a minute, and those that finish take 457 s
// together. The search for linear models gets one core for 4 s on each cone. In the
// 228 cones of up to 200 rays, it finds a model for 93% of the rays that Ingleton's
// inequality is not known to exclude.
//
// The size of the answer is what stops n4_e_l-ABC-ABD-ACD-BCD. In 12 minutes on one
// core, the hull engine finds 194,490 valid inequalities in 8,158 classes and over
// 437,000 extreme rays, and it meets about five new rays for each that it visits.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/batch"
	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/file/save"
	"github.com/causalent/causalent/internal/structure"
)

const observed = 4

// entry is one structure with its outcome.
type entry struct {
	batch.Record
	spec *structure.Spec
	text []byte
	list entropy.List // in the observed nodes, if it is done
}

func main() {
	if len(os.Args) != 4 {
		fmt.Fprintln(os.Stderr, "usage: atlas RESULTS ATLAS TABLE")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2], os.Args[3]); err != nil {
		fmt.Fprintln(os.Stderr, "atlas:", err)
		os.Exit(1)
	}
}

func run(results, out, table string) error {
	entries, err := load(results)
	if err != nil {
		return err
	}
	pairs, err := checkGrowth(context.Background(), entries)
	if err != nil {
		return err
	}
	if err := publish(entries, results, out); err != nil {
		return err
	}
	printFigures(entries)
	fmt.Printf("\nAdding an edge shrinks no cone, in %d pairs of structures.\n", pairs)
	return publishExactness(context.Background(), entries, out, table)
}

func load(results string) ([]entry, error) {
	folder, err := batch.Open(results)
	if err != nil {
		return nil, err
	}
	specs, err := catalogue.Enumerate(observed, math.MaxInt16)
	if err != nil {
		return nil, err
	}
	var entries []entry
	for spec := range specs {
		e, err := loadEntry(folder, spec)
		if err != nil {
			return nil, err
		}
		entries = append(entries, e)
	}
	// Simple structures first, so that each cone is shown by its simplest.
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(
			cmp.Compare(len(a.spec.Variables), len(b.spec.Variables)),
			cmp.Compare(len(a.spec.Graph.Edges()), len(b.spec.Graph.Edges())),
		)
	})
	return entries, nil
}

func loadEntry(folder batch.Folder, spec *structure.Spec) (entry, error) {
	record, err := folder.Record(spec.Name)
	e := entry{Record: record, spec: spec}
	if err != nil || e.Status != batch.Done {
		return e, err
	}
	e.text, err = os.ReadFile(folder.ResultPath(spec.Name))
	if err != nil {
		return e, err
	}
	e.list, err = entropy.ParseList(string(e.text), spec.Observed().Names(spec.Variables))
	return e, err
}

// A longer list is compressed, to keep the folder small.
const longList = 500

func compress(text []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(text) // a buffer takes everything
	_ = w.Close()
	return b.Bytes()
}

// publish writes the summary, and one list for each distinct cone.
func publish(entries []entry, results, out string) error {
	cones := filepath.Join(out, "cones")
	if err := os.MkdirAll(cones, 0o777); err != nil {
		return err
	}
	written := map[string]bool{}
	for _, e := range entries {
		path, text := filepath.Join(cones, e.Cone+".ineq"), e.text
		if e.Inequalities > longList {
			path, text = path+".gz", compress(text)
		}
		if e.Status != batch.Done || written[path] {
			continue
		}
		written[path] = true
		if err := save.File(path, text); err != nil {
			return err
		}
	}
	// The lists of cones that no structure has any more are removed.
	old, _ := filepath.Glob(filepath.Join(cones, "c*.ineq*")) // the pattern is well formed
	for _, path := range slices.DeleteFunc(old, func(path string) bool { return written[path] }) {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	summary, err := os.ReadFile(filepath.Join(results, "summary.csv"))
	if err != nil {
		return err
	}
	return save.File(filepath.Join(out, "summary.csv"), summary)
}
