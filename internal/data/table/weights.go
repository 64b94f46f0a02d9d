package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// parseNumber reads an integer, fraction, decimal or percentage.
func parseNumber(text string, decimalComma bool) (v *big.Rat, ok bool) {
	// Between commas, a quoted 1,234 is left alone: it may be a thousand.
	if decimalComma || !grouped().MatchString(text) {
		text = strings.Replace(text, ",", ".", 1)
	}
	s := input.Scanner{Rest: text}
	negative := s.Sign()
	v, err := s.Number()
	if v == nil || err != nil {
		return nil, false
	}
	if s.Take("%") {
		v.Quo(v, big.NewRat(100, 1))
	}
	if negative {
		v.Neg(v)
	}
	return v, s.Done()
}

// 1,234 and 1.234 are a count in one country and a fraction in another.
var grouped = input.Pattern(`^[1-9][0-9]{0,2}(?:[,.' ][0-9]{3})+$`)

// weigher reads weights, and tells counts from probabilities.
type weigher struct {
	decimalComma bool
	fractional   bool // some weight is not a whole number
	rounding     rounding

	// doubtful has the first weight such as 1.000 for each mark, in the order of the rows.
	doubtful []doubtfulWeight
	// decimalMarks has the marks that some weight, such as 0.250, shows to be decimal ones.
	decimalMarks string
	// mixed says that the positive weights do not all have the form 1.234 with the same mark, which is groupMark.
	mixed     bool
	groupMark string
}

// doubtfulWeight is a whole number if its mark is a decimal one, and a thousand times that if not.
type doubtfulWeight struct {
	text, mark string
	line       int
}

func errThousands(text string) error {
	return fmt.Errorf("the weight %s may have a thousands separator; write it with digits alone", input.Excerpt(text))
}

// read returns a weight, and notes how it is written in the given cell's account.
func (w *weigher) read(text string, cell, line int) (float64, error) {
	text = strings.TrimSpace(text)
	// Most weights are counts, which a float64 holds exactly up to 53 bits.
	if n, err := strconv.ParseUint(text, 10, 53); err == nil {
		w.rounding.note(cell, float64(n), spelling{digits: len(strings.TrimLeft(text, "0"))})
		w.mixed = w.mixed || n > 0
		return float64(n), nil
	}
	v, ok := parseNumber(text, w.decimalComma)
	switch {
	case text == "":
		return 0, errors.New("the weight is empty")
	case !ok && grouped().MatchString(text):
		return 0, errThousands(text)
	case !ok || v.Sign() < 0:
		return 0, fmt.Errorf("the weight %s is not a number from 0 up", input.Excerpt(text))
	}
	f, _ := v.Float64()
	w.fractional = w.fractional || !v.IsInt()
	w.rounding.note(cell, f, spell(text))
	w.noteMark(text, v, line)
	return f, nil
}

// noteMark records what a weight says of its point or comma.
func (w *weigher) noteMark(text string, v *big.Rat, line int) {
	mark := ""
	if i := strings.IndexAny(text, ".,"); i >= 0 {
		mark = text[i : i+1]
	}
	if !grouped().MatchString(text) {
		w.mixed = w.mixed || v.Sign() > 0
		if !strings.Contains(w.decimalMarks, mark) {
			w.decimalMarks += mark
		}
		return
	}
	w.groupMark = cmp.Or(w.groupMark, mark)
	w.mixed = w.mixed || mark != w.groupMark
	if v.IsInt() && !slices.ContainsFunc(w.doubtful, func(d doubtfulWeight) bool { return d.mark == mark }) {
		w.doubtful = append(w.doubtful, doubtfulWeight{text, mark, line})
	}
}

// settleMarks refuses a weight such as 1.000, unless the rest of the column shows how to read it.
func (w *weigher) settleMarks(options Options) error {
	// If all weights are in doubt alike, both readings give the same proportions.
	if options.Probabilities && !w.mixed {
		return nil
	}
	for _, d := range w.doubtful {
		if !strings.Contains(w.decimalMarks, d.mark) {
			return input.At("", d.line, errThousands(d.text))
		}
	}
	return nil
}

// classify sets t.Exact and t.Rounding. Weights that add up to 1 are
// probabilities, other whole ones are counts, and the rest are ambiguous.
func (w *weigher) classify(t *Table, rows int, options Options) error {
	margins, room := w.rounding.margins(t, rows)
	gap := math.Abs(t.Total - 1)
	switch {
	case gap <= floatError*float64(rows), w.fractional && gap <= min(room, 1.0/roundingParts):
		t.Exact = true
	case !t.Exact && w.fractional:
		return fmt.Errorf("the weights are not whole counts, and add up to %.6g, not 1; "+
			"if they are proportional to probabilities, use %v", t.Total, option.Probabilities)
	case !t.Exact && t.Total > 1<<53:
		return fmt.Errorf("the counts add up to %.3g, too many to resample; use %v", t.Total, option.Probabilities)
	}
	if t.Exact && room > 0 && !options.Unrounded {
		t.Rounding = margins
	}
	return nil
}
