package table

// Rows of totals, which would be counted as outcomes. A word such as Total or All may also be an ordinary value, so a
// row is refused only if its place or its weight gives it away.

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// What people, spreadsheets, R's addmargins and pandas' margins call a total.
var totalWords = []string{"TOTAL", "TOTALS", "SUBTOTAL", "SUM", "ALL", "(ALL)"}

func isTotal(text string) bool {
	text = strings.TrimRight(text, ": ")
	// Most cells end otherwise than any of the words.
	if text == "" || strings.IndexByte("LlSsMm)", text[len(text)-1]) < 0 {
		return false
	}
	text = strings.TrimSpace(text)
	if i := strings.LastIndexByte(text, ' '); i >= 0 {
		return strings.EqualFold(text[i+1:], "total") // Grand Total, or that of one group
	}
	return slices.ContainsFunc(totalWords, func(word string) bool { return strings.EqualFold(word, text) })
}

// totals follows the rows that may be totals.
type totals struct {
	sheet   *sheet
	margins []margin // by place in a row
	// allowsGaps says that a row with no values at all may be an outcome.
	allowsGaps bool

	sum  float64  // of the weights of all rows
	rows int      // that have been read
	last *suspect // the latest row, if that is the first with a word of total in its column
	bare *suspect // the heaviest row that has no ordinary value of any variable
}

// suspect is a row that may be one of totals.
type suspect struct {
	word   string // may be empty
	line   int
	weight float64
}

// margin is what one column has of totals.
type margin struct {
	first   *suspect
	weights map[int]float64 // of the rows with such a word, by their place in Table.Cells
	value   string          // an ordinary one
	varies  bool            // there are several ordinary values
}

func newTotals(s *sheet, options Options) totals {
	return totals{sheet: s, margins: make([]margin, len(s.header)), allowsGaps: options.Gaps || options.DropMissing}
}

// note looks at a row, before any is dropped. It returns the row's word of total, or "".
func (t *totals) note(record []string) (word string) {
	s := t.sheet
	row := suspect{line: s.line()}
	if s.weight >= 0 {
		row.weight, _ = measurement(record[s.weight], s.decimalComma)
	}
	t.sum += row.weight
	t.rows++
	t.last = nil

	variables := s.places[:len(s.names)]
	for place, cell := range record[:min(len(record), len(t.margins))] {
		if !isTotal(cell) {
			continue
		}
		row.word = strings.TrimSpace(cell)
		m := &t.margins[place]
		if m.first != nil {
			continue
		}
		m.first = new(row)
		if (place == 0 || slices.Contains(variables, place)) && !t.mayBeValue(row.word, record) {
			t.last = m.first
		}
	}
	isOrdinary := func(place int) bool {
		return !isMissing(strings.TrimSpace(record[place])) && !isTotal(record[place])
	}
	isBare := row.weight > 0 && (row.word != "" || !t.allowsGaps) && !slices.ContainsFunc(variables, isOrdinary)
	if isBare && (t.bare == nil || row.weight > t.bare.weight) {
		t.bare = new(row)
	}
	return row.word
}

// mayBeValue reports whether a word may be a value even in the last row alone. All often ends a scale. Among samples
// it gives itself away only as the name of a row.
func (t *totals) mayBeValue(word string, record []string) bool {
	namesRow := t.sheet.header[0] == "" && isTotal(record[0])
	return strings.EqualFold(word, "all") && !namesRow
}

// count enters the weight that a row has added to a cell.
func (t *totals) count(record []string, cell int, weight float64) {
	for place, text := range record[:min(len(record), len(t.margins))] {
		m := &t.margins[place]
		switch {
		case m.first != nil && isTotal(text):
			if m.weights == nil {
				m.weights = map[int]float64{}
			}
			m.weights[cell] += weight
		case m.value == "":
			m.value = strings.Clone(text)
		case text != m.value:
			m.varies = true
		}
	}
}

// fault refuses a table that has totals, and otherwise returns nil. If rounded, the weights add up only roughly.
func (t *totals) fault(table *Table, rounded bool) error {
	// Totals would make probabilities add up to 2 or more.
	if !rounded || t.sum > 1.5 {
		tolerance := 0.0
		if rounded {
			tolerance = t.sum / 100
		}
		for place, m := range t.margins {
			if m.weights != nil && m.varies && t.mismatch(table, place) <= tolerance {
				return input.At("", m.first.line, fmt.Errorf("the rows with %s in the column %s are totals of the "+
					"others; remove them, or write the table without margins",
					input.Excerpt(m.first.word), input.Quote(t.sheet.header[place])))
			}
		}
		if t.bare != nil && t.rows > 2 && math.Abs(t.sum-2*t.bare.weight) <= tolerance {
			return input.At("", t.bare.line, fmt.Errorf("this is a row of totals, since its weight, %.6g, "+
				"is that of all the others; remove it", t.bare.weight))
		}
	}
	if t.last != nil {
		return input.At("", t.last.line, fmt.Errorf("the last row, with %s, looks like a row of totals; remove it",
			input.Excerpt(t.last.word)))
	}
	return nil
}

// mismatch adds up, over the values of the other variables, how far the rows with a word of total in a column are from
// the sum of the rest.
func (t *totals) mismatch(table *Table, place int) (sum float64) {
	own := slices.Index(t.sheet.places, place)
	excess := map[string]float64{}
	var key []byte
	for k, cell := range table.Cells {
		key = key[:0]
		for i, level := range cell {
			if i != own {
				key = binary.LittleEndian.AppendUint16(key, level)
			}
		}
		excess[string(key)] += 2*t.margins[place].weights[k] - table.Weights[k]
	}
	for _, e := range excess {
		sum += math.Abs(e)
	}
	return sum
}

// endsInSums reports samples whose newest outcome occurs once, and has the sum of the others in every column. R's
// rbind(d, colSums(d)) leaves such a row with no word of total.
func (t *tally) endsInSums() bool {
	last := len(t.Cells) - 1
	if t.sheet.weight >= 0 || len(t.columns) < 2 || last < 1 || t.Weights[last] != 1 {
		return false
	}
	for i, c := range t.columns {
		values := map[uint16]float64{}
		for text, level := range c.byText {
			values[level], _ = measurement(text, c.decimalComma) // a word counts as 0
		}
		sum, largest := 0.0, 0.0
		for k, cell := range t.Cells[:last] {
			sum += t.Weights[k] * values[cell[i]]
			largest = max(largest, math.Abs(values[cell[i]]))
		}
		// A sum near the other values may be chance.
		if c.cuts != nil || values[t.Cells[last][i]] != sum || sum <= 2*largest {
			return false
		}
	}
	return true
}
