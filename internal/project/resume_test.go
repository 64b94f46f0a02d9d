package project

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/checkpoint"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/testkit"
)

// These files have the right checksum and problem, so only their columns give them away.
func TestACheckpointWithAColumnOutOfPlaceIsRefused(t *testing.T) {
	p := &cone.Problem{
		Names:        []string{"x", "y", "z"},
		Keep:         []bool{true, true, false},
		Inequalities: []exact.Row{exact.RowOf(1, 0, -1), exact.RowOf(0, 1, -1), exact.RowOf(0, 0, 1)},
	}
	rowOn := func(col int) []checkpoint.Row { return []checkpoint.Row{checkpoint.Row(exact.Unit(col))} }
	for name, state := range map[string]checkpoint.State{
		"a cut on an eliminated column": {Outer: checkpoint.Hull{Cuts: rowOn(2)}},
		"a step on a kept column":       {Steps: []checkpoint.Step{{Column: 0}}},
		"a row on no column":            {Steps: []checkpoint.Step{{Column: 2}}, Rows: rowOn(3)},
	} {
		path := filepath.Join(t.TempDir(), "saved")
		testkit.Must(t, checkpoint.Save(path, checkpoint.Identify(p), state))
		before, err := os.ReadFile(path)
		testkit.Must(t, err)
		_, err = Run(context.Background(), p, Options{Engine: Elimination, Checkpoint: path})
		if err == nil || !strings.Contains(err.Error(), "uses a column") {
			t.Errorf("%s: got %v", name, err)
		}
		after, err := os.ReadFile(path)
		testkit.Must(t, err)
		if string(after) != string(before) {
			t.Errorf("%s: the file has changed", name)
		}
	}
}
