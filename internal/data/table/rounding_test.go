package table

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// A margin that is too small would let check call a true distribution incompatible.
func TestMarginsCoverWhatWasRoundedAway(t *testing.T) {
	meant := []float64{0.7123456, 0.2345678, 0.0487654, 0.0043212}
	for _, format := range []string{"%.2f", "%.4f", "%.2g", "%.3g", "%.1e"} {
		text := "A,p\n"
		for i, p := range meant {
			text += fmt.Sprintf("%d,"+format+"\n", i, p)
		}
		table, err := Read(t.Context(), "d.csv", strings.NewReader(text), []string{"A"}, Options{Weight: "p"})
		if err != nil || len(table.Rounding) != len(meant) {
			t.Fatalf("%s: got %+v, %v", format, table, err)
		}
		for i, p := range meant {
			if margin := table.Rounding[i]; math.Abs(table.Weights[i]-p) > margin || margin > 0.011 {
				t.Errorf("%s: %v is read as %v ± %v", format, p, table.Weights[i], margin)
			}
		}
	}
	// Here the sum is exact, so nothing hints that 0.71 has been rounded more coarsely than 0.0040.
	text := "A,p\n0,0.71\n1,0.23\n2,0.056\n3,0.0040\n"
	table, err := Read(t.Context(), "d.csv", strings.NewReader(text), []string{"A"}, Options{Weight: "p"})
	if err != nil || table.Rounding[0] < 0.005 {
		t.Errorf("two significant digits: got %+v, %v", table, err)
	}
}
