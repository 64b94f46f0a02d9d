package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// column numbers the values of one variable.
type column struct {
	name         string
	decimalComma bool
	cuts         []float64         // if it is cut into bins
	byText       map[string]uint16 // a cache: 1 and 1.0 are two texts of one value
	byValue      map[string]uint16
	total        string // a value like Total, if it has just appeared for the first time
	fractions    int    // values that are numbers, but not whole ones
}

// What programs write for a missing value or a failed formula, and people for a
// row of totals.
var (
	missing = []string{"NA", "N/A", "NAN", "NULL", "<NA>", "?", ".", "INF", "-INF", "INFINITY", "-INFINITY", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}
	totals  = []string{"TOTAL", "TOTALS", "SUM", "GRAND TOTAL"}
)

func isMissing(value string) bool {
	return value == "" || (value[0] < '0' || value[0] > '9') && slices.Contains(missing, strings.ToUpper(value))
}

// gap returns the fault of a cell that has no value, or nil.
func (c *column) gap(text string) error {
	wayOut := option.DropMissing.String() + " skips such rows"
	switch value := strings.TrimSpace(text); {
	case value == "":
		return badRow{fmt.Errorf("the cell of %s is empty; %s", input.Quote(c.name), wayOut)}
	case isMissing(value):
		return badRow{fmt.Errorf("the cell of %s is %s, a missing value; %s", input.Quote(c.name), value, wayOut)}
	}
	return nil
}

func (c *column) level(text string) (uint16, error) {
	c.total = ""
	if level, ok := c.byText[text]; ok {
		return level, nil
	}
	value := strings.TrimSpace(text)
	if isMissing(value) {
		return Absent, nil
	} else if c.cuts != nil {
		v, _ := measurement(value, c.decimalComma)
		bin, _ := slices.BinarySearch(c.cuts, v)
		value = strconv.Itoa(bin)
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
	return c.fractions > 50 || c.cuts == nil && float64(n) > samples/2 && (n > 20 || c.fractions > 5)
}

func (c *column) continuous() error {
	return fmt.Errorf("the column %s looks continuous: it has %d or more distinct values; %s cuts it at its quantiles", input.Quote(c.name), len(c.byValue), option.Bins.Set("N"))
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
