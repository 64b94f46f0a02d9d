package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/format/input"
)

// column numbers the values of one variable.
type column struct {
	name               string
	decimalComma, gaps bool
	byText             map[string]uint16 // a cache: 1 and 1.0 are two texts of one value
	byValue            map[string]uint16
	total              string // a value like Total, if it has just appeared for the first time
	fractions          int    // values that are numbers, but not whole ones
}

// What programs write for a missing value or a failed formula, and people for a
// row of totals.
var (
	missing = []string{"NA", "N/A", "NAN", "NULL", "<NA>", "?", "INF", "-INF", "INFINITY", "-INFINITY", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}
	totals  = []string{"TOTAL", "TOTALS", "SUM", "GRAND TOTAL"}
)

func (c *column) level(text string) (uint16, error) {
	c.total = ""
	if level, ok := c.byText[text]; ok {
		return level, nil
	}
	value := strings.TrimSpace(text)
	switch {
	case c.gaps && (value == "" || slices.Contains(missing, strings.ToUpper(value))):
		return Absent, nil
	case value == "":
		return 0, fmt.Errorf("the cell of %s is empty; remove the row, or give the missing value a name", input.Quote(c.name))
	case slices.Contains(missing, strings.ToUpper(value)):
		return 0, fmt.Errorf("the cell of %s is %s, a missing value; remove the row, or give the value another name", input.Quote(c.name), value)
	}
	number, isNumber := parseNumber(value, c.decimalComma)
	if isNumber {
		value = number.RatString()
	}
	level, ok := c.byValue[value]
	if !ok {
		if level = uint16(len(c.byValue)); level == MaxLevels {
			return 0, c.continuous()
		}
		if slices.Contains(totals, strings.ToUpper(strings.TrimSuffix(value, ":"))) {
			c.total = value
		}
		if c.byValue[strings.Clone(value)] = level; isNumber && !number.IsInt() {
			c.fractions++
		}
	}
	if len(c.byText) < 4*MaxLevels {
		c.byText[strings.Clone(text)] = level
	}
	return level, nil
}

// looksContinuous spots measurements and identifiers: many fractional values,
// or values that hardly repeat.
func (c *column) looksContinuous(samples float64) bool {
	n := len(c.byValue)
	return c.fractions > 50 || float64(n) > samples/2 && (n > 20 || c.fractions > 5)
}

func (c *column) continuous() error {
	return fmt.Errorf("the column %s looks continuous: it has %d or more distinct values; put them into a few bins first", input.Quote(c.name), len(c.byValue))
}

// doubts returns what may be a slip of the hand, but is counted as written.
func (c *column) doubts() (out []string) {
	var words []string
	folded := map[string]string{}
	for _, value := range slices.Sorted(maps.Keys(c.byValue)) {
		if _, isNumber := parseNumber(value, false); isNumber {
			continue
		}
		if other, ok := folded[strings.ToLower(value)]; ok && len(out) == 0 {
			out = append(out, fmt.Sprintf("In the column %s, %s and %s count as two values.", input.Quote(c.name), input.Excerpt(other), input.Excerpt(value)))
		}
		words, folded[strings.ToLower(value)] = append(words, value), value
	}
	if len(words) > 0 && len(words) < len(c.byValue) {
		out = append(out, fmt.Sprintf("The column %s has numbers, and also %s, which counts as a value of its own.", input.Quote(c.name), input.Excerpt(words[0])))
	}
	return out
}
