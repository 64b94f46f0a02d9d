package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// MaxName is the longest name, in bytes.
const MaxName = 1000

// IsNameRune reports whether r may stand in a name without quotes.
func IsNameRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// Quote returns name as it is written in edges, expressions and output.
func Quote(name string) string {
	if name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !IsNameRune(r) }) {
		return name
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`
}

// QuoteAll joins the written forms of names.
func QuoteAll(names []string, separator string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = Quote(name)
	}
	return strings.Join(quoted, separator)
}

// CheckName reports why name cannot be a variable's.
func CheckName(name string) error {
	switch {
	case strings.TrimSpace(name) == "":
		return errors.New("a name is empty")
	case len(name) > MaxName:
		return fmt.Errorf("the name %s is longer than %d bytes", Excerpt(name), MaxName)
	case strings.ContainsFunc(name, BreaksLine):
		return fmt.Errorf("the name %s contains a control character", Excerpt(name))
	}
	return nil
}

// BreaksLine reports whether r is a control character or a line separator.
func BreaksLine(r rune) bool { return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' }

// OneLine returns text with each run of spaces and controls as one space.
func OneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || BreaksLine(r) }), " ")
}

// Find returns the place of name among the declared names.
func Find(name string, declared []string) (int, error) {
	if i := slices.Index(declared, name); i >= 0 {
		return i, nil
	}
	hint := Suggest(name, declared)
	if parts := SplitInto(name, declared); len(parts) > 1 {
		hint = "; did you mean " + QuoteAll(parts, ",") + "?"
	}
	if hint == "" {
		hint = "; the names are " + QuoteAll(declared, ", ")
	}
	return 0, fmt.Errorf("%s is not declared%s", Quote(name), hint)
}

// SplitInto reads word as declared names run together, as in H(AB). It takes the longest name at each step, and
// returns nil if none fits or one comes twice.
func SplitInto(word string, declared []string) (parts []string) {
	for word != "" {
		longest := ""
		for _, name := range declared {
			if strings.HasPrefix(word, name) && len(name) > len(longest) {
				longest = name
			}
		}
		if longest == "" || slices.Contains(parts, longest) {
			return nil
		}
		parts = append(parts, longest)
		word = word[len(longest):]
	}
	return parts
}

// Cell returns text for a CSV file, marked so that a spreadsheet cannot take it
// for a formula.
func Cell(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " "), "=+-@\t\r\n") == 0 {
		return "'" + text
	}
	return text
}
