package table

import (
	"cmp"
	"context"
	"errors"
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

// findCuts returns, for each continuous column, the largest value of each bin but
// the last. A column is continuous if it has only numbers, more of them than
// bins, and either fractions or over 20 values. Bad rows are left to the next pass.
func findCuts(ctx context.Context, r io.Reader, names []string, options Options) ([][]float64, error) {
	sheet, err := openSheet(r, names, options)
	if err != nil {
		return nil, err
	}
	values, words := make([][][2]float64, len(names)), make([]bool, len(names))
	for {
		record, err := sheet.next()
		if _, bad := errors.AsType[badRow](err); bad {
			continue
		} else if err != nil {
			break
		}
		if options.DropMissing && slices.ContainsFunc(sheet.places[:len(names)], func(i int) bool { return isMissing(strings.TrimSpace(record[i])) }) {
			continue
		}
		weight := 1.0
		if sheet.weight >= 0 {
			weight, _ = measurement(record[sheet.weight], sheet.decimalComma)
		}
		for i := range names {
			text := record[sheet.places[i]]
			if v, ok := measurement(text, sheet.decimalComma); ok {
				values[i] = append(values[i], [2]float64{v, max(weight, 0)})
			} else {
				words[i] = words[i] || !isMissing(strings.TrimSpace(text))
			}
		}
		if err := pace.Check(ctx); err != nil {
			return nil, err
		}
	}
	cuts := make([][]float64, len(names))
	for i := range names {
		if !words[i] {
			cuts[i] = quantiles(values[i], options.Bins)
		}
	}
	return cuts, nil
}

// quantiles takes pairs of a value and a weight. Equal values stay in one bin.
func quantiles(values [][2]float64, bins int) (cuts []float64) {
	slices.SortFunc(values, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	total, distinct, fractions := 0.0, 0, false
	for k, v := range values {
		if total, fractions = total+v[1], fractions || v[0] != math.Trunc(v[0]); k == 0 || v[0] != values[k-1][0] {
			distinct++
		}
	}
	if distinct <= bins || !fractions && distinct <= 20 {
		return nil
	}
	so, next := 0.0, 1.0
	for k, v := range values[:len(values)-1] {
		// The last value alone may be so common that no quantile lies below it.
		last := cuts == nil && values[k+1][0] == values[len(values)-1][0]
		if so += v[1]; v[0] != values[k+1][0] && (last || so*float64(bins) >= next*total) && len(cuts) < bins-1 {
			cuts, next = append(cuts, v[0]), math.Floor(so*float64(bins)/total)+1
		}
	}
	return cuts
}
