package table

// How far a probability may be from the one that was meant.
//
// A program writes a fixed number of decimals or of significant digits, and may
// drop trailing zeros; so a weight is as precise as the coarser of the two
// formats that fit the whole column. A full unit in that place covers cutting off
// as well as rounding.

import (
	"math"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// spelling is how one weight is written.
type spelling struct {
	decimals, digits     int // after the point; significant
	scientific, fraction bool
}

var decimal = input.Pattern(`([0-9]*)(?:[.,]([0-9]*))?(?:[eE]([-+]?[0-9]+))?\s*(%?)$`)

func spell(text string) spelling {
	m := decimal().FindStringSubmatch(text)
	exponent, _ := strconv.Atoi(m[3]) // none is 0
	return spelling{len(m[2]) - exponent + 2*len(m[4]), len(strings.TrimLeft(m[1]+m[2], "0")), m[3] != "", strings.Contains(text, "/")}
}

// account sums up the rows of one cell.
type account struct {
	plain     int     // rows in plain notation
	magnitude float64 // for each of those, the power of ten above it
	own       float64 // for each of those, the unit in its last place
	settled   float64 // the same for rows with an exponent, which keep their digits
}

type rounding struct {
	cells            []account
	decimals, digits int  // the most that any weight in plain notation has
	written, double  bool // some weight has a point; some is too precise for a float32
}

func (r *rounding) note(cell int, value float64, s spelling) {
	if cell == len(r.cells) {
		r.cells = append(r.cells, account{})
	}
	a, unit := &r.cells[cell], math.Pow10(-s.decimals)
	r.written = r.written || s.decimals > 0 && !s.fraction
	r.double = r.double || s.digits > 9 && math.Abs(float64(float32(value))-value) > unit+value/(1<<50)
	switch {
	case s.fraction:
	case s.scientific && value > 0:
		a.settled += unit
	case s.scientific: // 0.000e+00 is no rounding of anything
	default:
		if a.plain, r.decimals, r.digits = a.plain+1, max(r.decimals, s.decimals), max(r.digits, s.digits); value > 0 {
			a.own, a.magnitude = a.own+unit, a.magnitude+math.Pow10(s.digits-s.decimals)
		}
	}
}

// margins returns how far each cell's weight may be off, and their sum.
func (r *rounding) margins(t *Table, rows int) (margins []float64, sum float64) {
	// The whole that the weights seem to be parts of: 1, 100, 1,000.
	whole := math.Pow10(int(math.Round(math.Log10(t.Total))))
	gap, unit := math.Abs(t.Total-whole), math.Pow10(-r.decimals)
	if !r.written && (whole < 100 || whole > 10_000 || gap > float64(rows)) {
		return nil, 0 // ratios, as in 1 : 3
	}
	margins = make([]float64, len(r.cells))
	for _, byHand := range []bool{false, true} {
		sum = 0
		for k, a := range r.cells {
			fixed, significant := float64(a.plain)*unit, a.magnitude*math.Pow10(-r.digits)
			switch {
			case byHand:
				margins[k] = max(fixed, a.own)
			case t.Weights[k] == 0 && gap <= 1e-12*whole:
				margins[k] = min(fixed, whole/200) // 0.5, 0, 0, 0.5 is not a rounding to one decimal
			case a.plain > 1:
				margins[k] = fixed + significant
			default:
				margins[k] = max(fixed, significant)
			}
			if margins[k] += a.settled; !r.double {
				margins[k] += t.Weights[k] / (1 << 21)
			}
			sum += margins[k]
		}
		// If one format cannot explain the sum, each weight has its own precision.
		if gap <= sum || gap > whole/20 {
			break
		}
	}
	return margins, sum
}
