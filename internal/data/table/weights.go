package table

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/format/input"
)

// parseNumber reads an integer, fraction, decimal or percentage. decimals is
// how many digits it has after the point, or 0 if it cannot have been rounded.
func parseNumber(text string, decimalComma bool) (v *big.Rat, decimals int, ok bool) {
	// Between commas, a quoted 1,234 is left alone: it may be a thousand.
	if decimalComma || !grouped.MatchString(text) {
		text = strings.Replace(text, ",", ".", 1)
	}
	s := input.Scanner{Rest: text}
	negative := s.Sign()
	v, err := s.Number()
	if v == nil || err != nil {
		return nil, 0, false
	}
	if m := digits.FindStringSubmatch(text); m != nil && !strings.Contains(text, "/") {
		exponent, _ := strconv.Atoi(m[2])
		decimals = max(len(m[1])-exponent, 0)
	}
	if s.Take("%") {
		v, decimals = v.Quo(v, big.NewRat(100, 1)), decimals+2
	}
	if negative {
		v.Neg(v)
	}
	return v, decimals, s.Done()
}

var (
	digits = regexp.MustCompile(`[0-9](?:\.([0-9]*))?(?:[eE]([-+]?[0-9]+))?\s*%?$`)
	// 1,234 and 1.234 are a count in one country and a fraction in another.
	grouped = regexp.MustCompile(`^[1-9][0-9]{0,2}(?:[,.' ][0-9]{3})+$`)
)

// weigher reads weights, and tells counts from probabilities.
type weigher struct {
	decimalComma        bool
	fractional          bool
	zeros, roundedZeros int // weights of 0, and those written with decimals
	decimals            int // the most that any weight has
}

func (w *weigher) read(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if n, err := strconv.ParseUint(text, 10, 53); err == nil {
		if n == 0 {
			w.zeros++
		}
		return float64(n), nil
	}
	v, decimals, ok := parseNumber(text, w.decimalComma)
	switch {
	case text == "":
		return 0, fmt.Errorf("the weight is empty")
	case grouped.MatchString(text) && (!ok || v.IsInt()):
		return 0, fmt.Errorf("the weight %s may have a thousands separator; write it with digits alone", input.Excerpt(text))
	case !ok || v.Sign() < 0:
		return 0, fmt.Errorf("the weight %s is not a number from 0 up", input.Excerpt(text))
	}
	w.fractional, w.decimals = w.fractional || !v.IsInt(), max(w.decimals, decimals)
	if v.Sign() == 0 {
		w.zeros, w.roundedZeros = w.zeros+1, w.roundedZeros+1
	}
	f, _ := v.Float64()
	return f, nil
}

// classify sets t.Exact and t.Rounding. Weights that add up to 1 are
// probabilities, other whole ones are counts, and the rest are ambiguous.
func (w *weigher) classify(t *Table, rows int) error {
	const floatError, mostRounding = 1e-12, 0.02
	gap, rounding := math.Abs(t.Total-1), 0.0
	if w.decimals > 0 {
		rounding = float64(rows) * math.Pow10(-w.decimals) / 2
	}
	switch {
	case gap <= floatError*float64(rows):
		// Probabilities that add up exactly are taken as they stand, unless they
		// are long enough to look rounded.
		if t.Exact = true; w.decimals > 2 {
			t.Rounding, t.Hidden = rounding/float64(len(t.Cells)), rounding/float64(rows)*float64(w.roundedZeros)
		}
	case w.fractional && gap <= min(rounding, mostRounding)+floatError:
		t.Exact, t.Rounding, t.Hidden = true, rounding/float64(len(t.Cells)), rounding/float64(rows)*float64(w.zeros)
	case !t.Exact && w.fractional:
		return fmt.Errorf("the weights are not whole counts, and add up to %.6g, not 1; if they are proportional to probabilities, use --probabilities", t.Total)
	case !t.Exact && t.Total > 1<<53:
		return fmt.Errorf("the counts add up to %.3g, too many to resample; use --probabilities", t.Total)
	}
	return nil
}
