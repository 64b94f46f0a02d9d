package imbert

import (
	"context"
	"slices"
	"testing"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/testkit"
)

// The paper's Proposition 2, in the columns w, x, y, z with the signs turned.
func TestRecordsMustNotCrossAnLPDeletion(t *testing.T) {
	const x, z = 1, 3
	ctx := context.Background()
	shadow := exact.RowOf(-1, 0, -1) // y + w ≤ 0
	afterX, err := Root([]exact.Row{
		exact.RowOf(-1, 1, 0, 0), exact.RowOf(0, -1, -1, 0), exact.RowOf(1, 1, -1, -1), exact.RowOf(-1, -1, 1, 1),
	}).Eliminate(ctx, x)
	testkit.Must(t, err)

	// Only code inside the package can delete rows and keep their records.
	rows := afterX.Rows()
	solver := lp.Backend{}.NewSolver(lp.NewMatrix(rows, 4, nil))
	pruned := Epoch{root: afterX.root, steps: afterX.steps}
	for k, row := range rows {
		solver.Off[k] = true
		v, err := solver.Decide(ctx, row, lp.NoFreeRow)
		testkit.Must(t, err)
		if solver.Off[k] = v.Member; !v.Member {
			pruned.records = append(pruned.records, afterX.records[k])
		}
	}

	for name, c := range map[string]struct {
		epoch Epoch
		want  []exact.Row
	}{
		"Imbert's test alone":     {afterX, []exact.Row{shadow}},
		"records carried over":    {pruned, nil},
		"a new root after the LP": {Root(pruned.Rows()), []exact.Row{shadow}},
	} {
		end, err := c.epoch.Eliminate(ctx, z)
		if err != nil || !slices.EqualFunc(end.Rows(), c.want, exact.Row.Equal) {
			t.Errorf("%s: got %v, %v; want %v", name, end.Rows(), err, c.want)
		}
	}
}
