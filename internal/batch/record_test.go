package batch

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/causalent/causalent/internal/testkit"
)

func TestAChangedResultIsNotDone(t *testing.T) {
	folder, _, _ := twoShards(t, 0)
	testkit.Must(t, os.WriteFile(folder.ResultPath("a"), []byte("H(A) <= 0\n"), 0o666))
	if r, err := folder.Record("a"); err != nil || r.Status != Pending {
		t.Errorf("it is %s: %v", r.Status, err)
	}
}

func TestAPartialListHasNoCountsInTheSummary(t *testing.T) {
	row := summaryRow("a", Record{Status: Stopped, Equalities: 7, Inequalities: 7, Causal: 7, Classes: 7})
	if len(row) != len(summaryHeading) || slices.Contains(row, "7") {
		t.Errorf("its row is %s", strings.Join(row, ","))
	}
}
