package table

import (
	"cmp"
	"context"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/pace"
)

// measurement reads a number in floating point, which is enough to place it in a bin.
func measurement(text string, decimalComma bool) (float64, bool) {
	if v, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
		return v, !math.IsNaN(v) && !math.IsInf(v, 0)
	}
	if v, ok := parseNumber(strings.TrimSpace(text), decimalComma); ok {
		f, _ := v.Float64()
		return f, true
	}
	return 0, false
}

// reading is a number in a column, with the weight of its row.
type reading struct{ value, weight float64 }

// findCuts returns, for each continuous column, the largest value of each bin but the last. A column with any word in
// it is not continuous. Faults in the rows are left for the next pass to report.
func findCuts(ctx context.Context, r io.Reader, names []string, options Options) ([][]float64, error) {
	sheet, err := openSheet(r, names, options)
	if err != nil {
		return nil, err
	}
	places := sheet.places[:len(sheet.names)]
	readings := make([][]reading, len(places))
	hasWords := make([]bool, len(places))
	for {
		record, err := sheet.next()
		if isBadRow(err) {
			continue
		}
		if err != nil {
			break
		}
		missingAt := func(place int) bool { return isMissing(strings.TrimSpace(record[place])) }
		if options.DropMissing && slices.ContainsFunc(places, missingAt) {
			continue
		}
		weight := 1.0
		if sheet.weight >= 0 {
			weight, _ = measurement(record[sheet.weight], sheet.decimalComma)
		}
		for i, place := range places {
			if v, ok := measurement(record[place], sheet.decimalComma); ok {
				readings[i] = append(readings[i], reading{v, max(weight, 0)})
			} else if !missingAt(place) {
				hasWords[i] = true
			}
		}
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
	}
	cuts := make([][]float64, len(places))
	for i, column := range readings {
		if hasWords[i] {
			continue
		}
		slices.SortFunc(column, func(a, b reading) int { return cmp.Compare(a.value, b.value) })
		if isContinuous(column, options.Bins) {
			cuts[i] = quantiles(column, options.Bins)
		}
	}
	return cuts, nil
}

// isContinuous reports whether sorted readings have more values than there are bins, and either fractions or more
// values than a discrete variable would.
func isContinuous(sorted []reading, bins int) bool {
	distinct := 0
	fractions := false
	for k, r := range sorted {
		if k == 0 || r.value != sorted[k-1].value {
			distinct++
		}
		if r.value != math.Trunc(r.value) {
			fractions = true
		}
	}
	return distinct > bins && (fractions || distinct > fewValues)
}

// quantiles returns where to cut sorted readings into bins of about equal weight. Equal values stay in one bin, so
// there may be fewer bins than were asked for.
func quantiles(sorted []reading, bins int) (cuts []float64) {
	total := 0.0
	for _, r := range sorted {
		total += r.weight
	}
	largest := sorted[len(sorted)-1].value
	below := 0.0 // the weight so far
	due := 1.0   // the next cut comes when below reaches due/bins of the total
	for k, r := range sorted[:len(sorted)-1] {
		below += r.weight
		following := sorted[k+1].value
		if r.value == following || len(cuts) >= bins-1 {
			continue
		}
		// The largest value alone may be so common that no quantile lies below it. There is then one cut, just there.
		lastChance := cuts == nil && following == largest
		if lastChance || below*float64(bins) >= due*total {
			cuts = append(cuts, r.value)
			due = math.Floor(below*float64(bins)/total) + 1 // a common value may have passed several quantiles
		}
	}
	return cuts
}
