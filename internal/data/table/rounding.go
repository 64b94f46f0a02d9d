package table

// How far a probability may be from the one that was meant.
//
// A program writes a fixed number of decimals or of significant digits, and may
// drop trailing zeros; so a weight is as precise as the coarser of the two
// formats that fit the whole column. A full unit in that place covers cutting off
// as well as rounding.
//
// In a column with 0.125 and 0.0625, the fixed format has 4 decimals and the other has 3 digits. So 0.125 may be off by
// 0.0001 under the first and by 0.001 under the second, and gets the larger margin. If such margins cannot explain why
// the weights miss their sum, the column was not written in one format, and each weight is taken at its own last place.
//
// The formats are known only after the last row, and rows are not kept. So each cell has an account: the sums over its
// rows from which any of these margins follows.

import (
	"math"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

const (
	// floatError is the relative error that is put down to arithmetic in float64, for each weight in a sum.
	floatError = 1e-12
	// At most one part in roundingParts of a sum is put down to rounding.
	roundingParts = 20
	// float32Error is the relative error of a weight that may have been computed in float32: four to eight units in the
	// last of its 24 bits.
	float32Error = 1.0 / (1 << 21)
	// float32Digits are enough to write any float32.
	float32Digits = 9
)

// spelling is how one weight is written.
type spelling struct {
	decimals   int  // the last digit stands for 10^-decimals
	digits     int  // significant ones
	scientific bool // it has an exponent
	fraction   bool // it is a quotient, and so exact
}

// The groups are the digits before the point, those after it, the exponent, and a percent sign.

var decimal = input.Pattern(`([0-9]*)(?:[.,]([0-9]*))?(?:[eE]([-+]?[0-9]+))?\s*(%?)$`)

func spell(text string) spelling {
	m := decimal().FindStringSubmatch(text)
	whole, afterPoint, exponent, percent := m[1], m[2], m[3], m[4]
	shift, _ := strconv.Atoi(exponent) // none is 0
	if percent != "" {
		shift -= 2
	}
	return spelling{
		decimals:   len(afterPoint) - shift,
		digits:     len(strings.TrimLeft(whole+afterPoint, "0")),
		scientific: exponent != "",
		fraction:   strings.Contains(text, "/"),
	}
}

// account sums up the rows of one cell.
type account struct {
	plain     int     // rows in plain notation
	magnitude float64 // for each of those, the power of ten above it
	own       float64 // for each of those, the unit in its last place
	settled   float64 // the same for rows with an exponent, which keep their digits
}

// rounding gathers how the weights of a column are written.
type rounding struct {
	cells            []account
	decimals, digits int  // the most that any weight in plain notation has
	hasDecimals      bool // some weight has digits after the point
	double           bool // some weight is too precise to be a float32
}

// note enters one row in the account of its cell. Cells are numbered as they first appear.
func (r *rounding) note(cell int, value float64, s spelling) {
	if cell == len(r.cells) {
		r.cells = append(r.cells, account{})
	}
	a := &r.cells[cell]
	unit := math.Pow10(-s.decimals)
	if s.decimals > 0 && !s.fraction {
		r.hasDecimals = true
	}
	// A float32 that is printed at length has many digits too, but agrees in them all with the nearest float32. The
	// last term allows for the error of reading it.
	if s.digits > float32Digits && math.Abs(float64(float32(value))-value) > unit+value/(1<<50) {
		r.double = true
	}
	switch {
	case s.fraction:
	case s.scientific && value > 0:
		a.settled += unit
	case s.scientific: // 0.000e+00 is no rounding of anything
	default:
		a.plain++
		r.decimals = max(r.decimals, s.decimals)
		r.digits = max(r.digits, s.digits)
		if value > 0 {
			a.own += unit
			a.magnitude += math.Pow10(s.digits - s.decimals)
		}
	}
}

// margins returns how far each cell's weight may be off, and their sum.
func (r *rounding) margins(t *Table, rows int) (margins []float64, sum float64) {
	// The whole that the weights seem to be parts of: 1, 100, 1,000.
	whole := math.Pow10(int(math.Round(math.Log10(t.Total))))
	gap := math.Abs(t.Total - whole)
	// Whole numbers are rounded shares only if they add up to 100, 1,000 or 10,000, to within one for each row.
	if !r.hasDecimals && (whole < 100 || whole > 10_000 || gap > float64(rows)) {
		return nil, 0 // ratios, as in 1 : 3
	}
	unit := math.Pow10(-r.decimals)
	inOneFormat := func(a account, weight float64) float64 {
		fixed := float64(a.plain) * unit
		significant := a.magnitude * math.Pow10(-r.digits)
		switch {
		case weight == 0 && gap <= floatError*whole:
			return min(fixed, whole/200) // 0.5, 0, 0, 0.5 is not a rounding to one decimal
		case a.plain > 1:
			return fixed + significant // which is the coarser may differ from row to row, and the sum covers both
		}
		return max(fixed, significant)
	}
	margins, sum = r.marginsBy(t, inOneFormat)
	if gap <= sum || gap > whole/roundingParts {
		return margins, sum
	}
	// One format cannot explain the gap, yet rounding might. So each weight has its own precision.
	return r.marginsBy(t, func(a account, _ float64) float64 { return max(float64(a.plain)*unit, a.own) })
}

// marginsBy returns the margins and their sum, given a cell's margin for its rows in plain notation.
func (r *rounding) marginsBy(t *Table, plain func(a account, weight float64) float64) (margins []float64, sum float64) {
	margins = make([]float64, len(r.cells))
	for k, a := range r.cells {
		margins[k] = plain(a, t.Weights[k]) + a.settled
		if !r.double {
			margins[k] += t.Weights[k] * float32Error
		}
		sum += margins[k]
	}
	return margins, sum
}
