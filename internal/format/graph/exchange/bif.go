package exchange

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// BIF, the format of JavaBayes, which pgmpy and bnlearn write. The tables of probabilities are not read.

var (
	// The type tells it from dagitty's statements, where a node may be called network.
	bifStart = input.Pattern(syntax.Preamble + `(?:network\b[^{\n]*\s*\{(?s:.*?))?` +
		`\bvariable\b[^{\n]*\s*\{(?s:.*?)\btype\s+\w+\s*[\[;]`)
	bifType = input.Pattern(`(?s)^type\s+discrete\s*\[\s*([0-9]+)\s*\]\s*\{(.*)\}$`)
	// Without the equals sign, JavaBayes means by "observed false" the value that was seen.
	bifProperty = input.Pattern(`(?s)^property\s*"?\s*(\w+)\s*=\s*(.*?)[\s"]*$`)
	bifWord     = input.Pattern(`"[^"]*"|[^\s,"]+`)
	// A state of bnlearn is not quoted, and may have spaces, or be an interval such as (0,5].
	bifState = input.Pattern(`"[^"]*"|[(\[][^,]*,[^,]*[)\]]|[^\s,][^,]*`)
)

// IsBIF reports whether a text declares a variable as BIF does.
func IsBIF(text string) bool { return bifStart().MatchString(text) }

// bifReader reads BIF.
type bifReader struct {
	*draft.Network
	families []syntax.Located // what stands in the brackets after each "probability"
}

// ParseBIF reads the variables, their numbers of states, and their parents.
func ParseBIF(text string) (*structure.Spec, error) {
	b := bifReader{Network: draft.NewNetwork()}
	c := syntax.NewCursor(withoutBIFComments(text), 0)
	for !c.Done() {
		line := c.Line()
		if err := b.block(&c, line); err != nil {
			return nil, input.At("", line, err)
		}
	}
	// A variable may be declared after a table that names it.
	tabled := map[string]bool{}
	for _, family := range b.families {
		if err := b.family(family, tabled); err != nil {
			return nil, input.At("", family.Line, err)
		}
	}
	for _, node := range b.Nodes {
		if !tabled[node.Text] {
			return nil, input.At("", node.Line, fmt.Errorf(
				"%s has no probability block, so its parents are not known; is the file cut short?",
				input.Quote(node.Text)))
		}
	}
	return b.Finish(1)
}

// afterQuote returns the offset after the string that starts at i. A quote that is not closed on its line is a
// character like any other.
func afterQuote(text string, i int) int {
	if n := strings.IndexAny(text[i+1:], "\"\n"); n >= 0 && text[i+1+n] == '"' {
		return i + n + 2
	}
	return i + 1
}

// withoutBIFComments keeps every line end.
func withoutBIFComments(text string) string {
	var b strings.Builder
	for i := 0; i < len(text); {
		rest := text[i:]
		switch {
		case rest[0] == '"':
			b.WriteString(rest[:afterQuote(rest, 0)])
			i = afterQuote(text, i)
		case strings.HasPrefix(rest, "//") && !strings.HasSuffix(text[:i], ":"): // but not in a web address
			comment, _, _ := strings.Cut(rest, "\n")
			i += len(comment)
		case strings.HasPrefix(rest, "/*"):
			comment, _, _ := strings.Cut(rest[2:], "*/")
			b.WriteString(" " + strings.Repeat("\n", strings.Count(comment, "\n")))
			i += len(comment) + len("/**/")
		default:
			b.WriteByte(rest[0])
			i++
		}
	}
	return b.String()
}

// cutOutside cuts a text at the first of a character that is outside quotes and braces.
func cutOutside(text string, mark byte) (before, after string, found bool) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == mark && depth == 0:
			return text[:i], text[i+1:], true
		case text[i] == '"':
			i = afterQuote(text, i) - 1
		case text[i] == '{':
			depth++
		case text[i] == '}':
			depth--
		}
	}
	return text, "", false
}

// bifName takes the spaces and any quotes from around a name.
func bifName(text string) string {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, `"`) && len(text) > 1 && afterQuote(text, 0) == len(text) {
		return text[1 : len(text)-1]
	}
	return text
}

// block reads a keyword, a heading, and a body in braces.
func (b *bifReader) block(c *syntax.Cursor, line int) error {
	start := c.Scanner
	keyword, _ := c.Bare(input.IsNameRune) // what is no word is no keyword
	if keyword != "network" && keyword != "variable" && keyword != "probability" {
		return fmt.Errorf("not valid BIF: %w", start.Expected("network, variable or probability"))
	}
	heading, rest, _ := cutOutside(c.Rest, '{')
	body, rest, closed := cutOutside(rest, '}')
	if !closed {
		return fmt.Errorf("not valid BIF: the braces of this %s are missing, or not closed", keyword)
	}
	c.Rest = rest
	c.Take(";")
	switch keyword {
	case "variable":
		return b.variable(bifName(heading), body, line)
	case "probability":
		b.families = append(b.families, syntax.Located{Text: strings.TrimSpace(heading), Line: line})
	case "network":
		if len(b.Nodes) > 0 {
			return draft.ErrSeveralGraphs
		}
	}
	return nil
}

// variable declares a node, with its number of states as its outcomes.
func (b *bifReader) variable(name, body string, line int) error {
	properties := draft.NewRecord(line)
	count := ""
	for body != "" {
		var statement string
		statement, body, _ = cutOutside(body, ';')
		statement = strings.TrimSpace(statement)
		if m := bifProperty().FindStringSubmatch(statement); m != nil {
			properties.Set(m[1], strings.Trim(m[2], `"'`))
		} else if statement != "" && !strings.HasPrefix(statement, "property") {
			var err error
			if count, err = stateCount(statement); err != nil {
				return fmt.Errorf("at the variable %s: %w", input.Quote(name), err)
			}
		}
	}
	if count == "" {
		return fmt.Errorf("the variable %s has no type", input.Quote(name))
	}
	if err := b.Declare(name, properties); err != nil {
		return err
	}
	// A latent node may take any number of values.
	if b.Latent&b.Node(name, line) != 0 {
		return nil
	}
	return b.SetOption("outcomes", input.Quote(name)+" = "+count, line)
}

// stateCount returns the number in a statement of type, which must agree with the states that follow it.
func stateCount(statement string) (string, error) {
	m := bifType().FindStringSubmatch(statement)
	if m == nil {
		return "", fmt.Errorf("expected type discrete [ 2 ] { yes, no } at %s", input.Excerpt(statement))
	}
	count, err := strconv.Atoi(m[1])
	if err != nil || count > structure.MaxOutcomes {
		return "", fmt.Errorf("there are more states than the limit of %d", structure.MaxOutcomes)
	}
	if len(bifWord().FindAllString(m[2], count+1)) != count && len(bifState().FindAllString(m[2], count+1)) != count {
		return "", fmt.Errorf("the type announces %d states, but lists another number", count)
	}
	return m[1], nil
}

// family reads ( child | parent, parent ), or the older ( child parent parent ).
func (b *bifReader) family(heading syntax.Located, tabled map[string]bool) error {
	inside, opened := strings.CutPrefix(heading.Text, "(")
	inside, closed := strings.CutSuffix(inside, ")")
	left, right, hasBar := cutOutside(inside, '|')
	names := b.namesIn(left)
	if !opened || !closed || len(names) == 0 || hasBar && len(names) > 1 {
		return fmt.Errorf("expected one variable and its parents, as in ( b | a ), at %s", input.Excerpt(heading.Text))
	}
	names = append(names, b.namesIn(right)...)
	for _, name := range names {
		if !b.Has(name) {
			return fmt.Errorf("%s is not declared as a variable", input.Quote(name))
		}
	}
	child := names[0]
	if tabled[child] {
		return fmt.Errorf("%s has two probability blocks", input.Quote(child))
	}
	tabled[child] = true
	for _, parent := range names[1:] {
		b.Link(b.Node(parent, heading.Line), draft.Forward, b.Node(child, heading.Line), heading.Line)
	}
	return nil
}

// namesIn splits a list at its commas. Spaces split it too, except within a name that is declared with them.
func (b *bifReader) namesIn(list string) (names []string) {
	for list != "" {
		var piece string
		piece, list, _ = cutOutside(list, ',')
		if b.Has(bifName(piece)) {
			names = append(names, bifName(piece))
			continue
		}
		for _, word := range bifWord().FindAllString(piece, -1) {
			names = append(names, bifName(word))
		}
	}
	return names
}
