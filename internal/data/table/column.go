package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
)

// column numbers the values of one variable.
type column struct {
	name         string
	decimalComma bool
	cuts         []float64         // if it is cut into bins
	byText       map[string]uint16 // a cache: 1 and 1.0 are two texts of one value
	byValue      map[string]uint16 // the level of each value, with numbers in lowest terms
	spellings    []string          // by level: the text that first gave it
	merged       [2]string         // two texts of one value, if there are any
	fractions    int               // values that are numbers, but not whole ones
}

// What programs write for a missing value or a failed formula.
var missing = []string{
	"NA", "N/A", "NAN", "NULL", "<NA>", "?", ".", "INF", "-INF", "INFINITY", "-INFINITY",
	"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
}

func isMissing(value string) bool {
	switch {
	case value == "":
		return true
	case '0' <= value[0] && value[0] <= '9': // most cells, which need no search
		return false
	case len(value) == 2 && value[0] == '.': // Stata's .a to .z, which SAS writes in capitals
		return unicode.IsLetter(rune(value[1])) || value[1] == '_'
	}
	return slices.Contains(missing, strings.ToUpper(value))
}

// gap returns the fault of a cell that has no value, or nil.
func (c *column) gap(text string) error {
	value := strings.TrimSpace(text)
	if !isMissing(value) {
		return nil
	}
	what := "empty"
	if value != "" {
		what = value + ", a missing value"
	}
	return badRow{fmt.Errorf("the cell of %s is %s; %v skips such rows", input.Quote(c.name), what, option.DropMissing)}
}

// maxCached bounds the cache of texts, which a column that is cut into bins would fill with every measurement.
const maxCached = 4 * MaxLevels

// level returns the number of a cell's value. Values are numbered as they first appear.
func (c *column) level(text string) (uint16, error) {
	if level, ok := c.byText[text]; ok {
		return level, nil
	}
	spelling := strings.TrimSpace(text)
	value := spelling
	if isMissing(value) {
		return Absent, nil
	}
	if c.cuts != nil {
		v, _ := measurement(value, c.decimalComma)
		bin, _ := slices.BinarySearch(c.cuts, v)
		value = strconv.Itoa(bin)
	}
	number, isNumber := parseNumber(value, c.decimalComma)
	if isNumber {
		value = number.RatString()
	}
	// Texts are cloned before they are stored, since each is a part of its whole row and would keep that in memory.
	level, known := c.byValue[value]
	if !known {
		if len(c.byValue) == MaxLevels {
			return 0, c.continuous()
		}
		level = uint16(len(c.byValue))
		c.byValue[strings.Clone(value)] = level
		if isNumber && !number.IsInt() {
			c.fractions++
		}
		c.spellings = append(c.spellings, strings.Clone(spelling))
	}
	if first := c.spellings[level]; c.cuts == nil && c.merged[0] == "" && first != spelling {
		c.merged = [2]string{first, strings.Clone(spelling)}
	}
	if len(c.byText) < maxCached {
		c.byText[strings.Clone(text)] = level
	}
	return level, nil
}

// Label returns a value as Table.Values has it. A number is in lowest terms, so 1.0 is 1, and 0.5 is 1/2.
func Label(text string) string {
	if number, isNumber := parseNumber(text, false); isNumber {
		return number.RatString()
	}
	return text
}

// values returns each value, by its level.
func (c *column) values() []string {
	values := make([]string, len(c.byValue))
	for value, level := range c.byValue {
		values[level] = value
	}
	return values
}

// Rules of thumb for what a discrete variable looks like. They decide only what is refused, or cut into bins.
const (
	fewValues     = 20 // a code or a scale of ratings has no more values
	fewFractions  = 5  // and no more that are not whole, unless they repeat
	manyFractions = 50 // more are measurements, however often they repeat
)

// looksContinuous spots measurements and identifiers: many fractional values,
// or values that hardly repeat.
func (c *column) looksContinuous(samples float64) bool {
	n := len(c.byValue)
	hardlyRepeat := c.cuts == nil && float64(n) > samples/2
	return c.fractions > manyFractions || hardlyRepeat && (n > fewValues || c.fractions > fewFractions)
}

func (c *column) continuous() error {
	return fmt.Errorf("the column %s looks continuous: it has %d or more distinct values; %s cuts it at its quantiles",
		input.Quote(c.name), len(c.byValue), option.Bins.Set("N"))
}

// doubts returns what may be a slip of the hand, but is counted as written.
func (c *column) doubts() (out []string) {
	var words []string
	folded := map[string]string{} // a word for each lower-case form
	for _, value := range slices.Sorted(maps.Keys(c.byValue)) {
		if _, isNumber := parseNumber(value, false); isNumber {
			continue
		}
		if other, ok := folded[strings.ToLower(value)]; ok && len(out) == 0 {
			out = append(out, fmt.Sprintf("In the column %s, %s and %s count as two values.",
				input.Quote(c.name), input.Excerpt(other), input.Excerpt(value)))
		}
		words = append(words, value)
		folded[strings.ToLower(value)] = value
	}
	// Codes such as 250.1 and 250.10, or 01 and 1, may have been meant to differ.
	if c.merged[0] != "" {
		out = append(out, fmt.Sprintf("In the column %s, %s and %s are the same number, and count as one value.",
			input.Quote(c.name), input.Excerpt(c.merged[0]), input.Excerpt(c.merged[1])))
	}
	if len(words) > 0 && len(words) < len(c.byValue) {
		out = append(out, fmt.Sprintf("The column %s has numbers, and also %s, which counts as a value of its own.",
			input.Quote(c.name), input.Excerpt(words[0])))
	}
	return out
}
