package code

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/code/script"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/option"
)

// A call of the inflation package's InflationProblem.

// inflationParameters are those of InflationProblem, in the order of the package's version 2.
var inflationParameters = []string{
	"dag", "outcomes_per_party", "settings_per_party", "inflation_level_per_source", "classical_sources",
	"nonclassical_intermediate_latents", "classical_intermediate_latents", "order", "verbose",
}

// inflationCall is a call of InflationProblem that is being read.
type inflationCall struct {
	*writtenGraph
	known     *constants
	arguments map[string]*script.Node
	err       error // the first
}

func (w *writtenGraph) readInflation(call *script.Node, known *constants) error {
	arguments, err := bindArguments(call, inflationParameters...)
	if err != nil {
		return err
	}
	c := &inflationCall{writtenGraph: w, known: known, arguments: arguments}
	outcomes, settings := c.counts("outcomes_per_party"), c.counts("settings_per_party")
	n := c.families(len(outcomes))
	quantum := c.intermediateLatents(n, "nonclassical_intermediate_latents")
	classical := c.intermediateLatents(n, "classical_intermediate_latents")
	parties := c.parties(n, slices.Concat(quantum, classical))
	if c.err != nil {
		return c.err
	}
	for _, party := range parties {
		w.Node(party, n.lines[party])
	}
	roots := n.draw(&w.Sketch)
	if err := draft.CheckNodeCount(w.Nodes); err != nil {
		return err
	}
	for _, name := range classical {
		if slices.Contains(quantum, name) {
			c.fail("classical_intermediate_latents", fmt.Errorf("%s is also listed as nonclassical", input.Quote(name)))
		}
	}
	for _, name := range slices.Concat(quantum, classical) {
		w.Latent |= w.Node(name, w.line)
	}
	c.markQuantum(append(c.quantumSources(roots), quantum...))
	for i, count := range c.perParty("outcomes_per_party", outcomes, parties) {
		c.AddItem("outcomes", c.line, parties[i], strconv.Itoa(count))
	}
	c.addSettings(c.perParty("settings_per_party", settings, parties), parties)
	return c.err
}

func (c *inflationCall) fail(parameter string, err error) {
	line := c.line
	if argument := c.arguments[parameter]; argument != nil {
		line = argument.Line
	}
	if c.err == nil {
		c.err = inArgument(parameter, input.At("", line, err))
	}
}

// value returns an argument. Each is empty by default.
func (c *inflationCall) value(parameter string) syntax.Literal {
	if argument := c.arguments[parameter]; argument != nil {
		v, err := c.known.value(argument)
		if err == nil {
			return v
		}
		c.fail(parameter, err)
	}
	return syntax.Literal{IsList: true}
}

// names returns the distinct names in an argument, in their order.
func (c *inflationCall) names(parameter string) (distinct []string) {
	names, err := nodeNames(c.value(parameter), script.Python)
	c.fail(parameter, err)
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name.Text] {
			distinct = append(distinct, name.Text)
		}
		seen[name.Text] = true
	}
	return distinct
}

func (c *inflationCall) counts(parameter string) (counts []int) {
	v := c.value(parameter)
	for _, entry := range v.Elements() {
		count, ok := entry.Count()
		if !ok || count < 1 || !v.IsList {
			c.fail(parameter, errors.New("expected a list of whole numbers from 1 up, one for each party"))
		}
		counts = append(counts, count)
	}
	return counts
}

// families returns the argument dag. By default, one source feeds as many parties as have outcomes.
func (c *inflationCall) families(parties int) families {
	v := c.value("dag")
	if v.Keys == nil {
		if !v.IsList || len(v.Entries) > 0 || parties == 0 || parties >= dag.MaxNodes {
			c.fail("dag", errors.New(`expected a dictionary of each parent's children, such as {"U": ["A", "B"]}`))
			return families{}
		}
		names := c.names("order")
		children := syntax.Literal{IsList: true}
		for i := range parties {
			name := string(rune('A' + i))
			if len(names) == parties {
				name = names[i]
			}
			child := syntax.Literal{Located: syntax.Located{Text: name, Line: c.line}, IsString: true}
			children.Entries = append(children.Entries, child)
		}
		source := syntax.Located{Text: "h_global", Line: c.line}
		v = syntax.Literal{Keys: []syntax.Located{source}, Entries: []syntax.Literal{children}}
	}
	_, err := v.DistinctKeys()
	c.fail("dag", err)
	n, err := readFamilies(v, func(_ syntax.Located, children syntax.Literal) ([]syntax.Located, error) {
		return nodeNames(children, script.Python)
	})
	c.fail("dag", err)
	return n
}

// intermediateLatents returns some intermediate latent nodes.
func (c *inflationCall) intermediateLatents(n families, parameter string) []string {
	names := c.names(parameter)
	for _, name := range names {
		if n.lines[name] == 0 {
			c.fail(parameter, fmt.Errorf("%s is the child of no node", input.Quote(name)))
		}
	}
	return names
}

// parties returns the observed nodes: in the given order if that has just them, and otherwise alphabetically.
func (c *inflationCall) parties(n families, latent []string) []string {
	observed := maps.Clone(n.lines)
	for _, name := range latent {
		delete(observed, name)
	}
	sorted := slices.Sorted(maps.Keys(observed))
	order := c.names("order")
	if slices.Equal(slices.Sorted(slices.Values(order)), sorted) {
		return order
	}
	if order != nil {
		c.Notes = append(c.Notes, "order does not list the parties, so the package takes them alphabetically")
	}
	return sorted
}

// quantumSources returns the roots that are not said to be classical.
func (c *inflationCall) quantumSources(roots []string) []string {
	const parameter = "classical_sources"
	if v := c.value(parameter); v.IsString {
		if !strings.EqualFold(v.Text, "all") {
			c.fail(parameter, errors.New(`expected "all", or a list of sources`))
		}
		return nil
	}
	classical := c.names(parameter)
	for _, name := range classical {
		if !slices.Contains(roots, name) {
			c.fail(parameter, fmt.Errorf("%s is no source, which is a node without parents", input.Quote(name)))
			return nil
		}
	}
	return slices.DeleteFunc(roots, func(root string) bool { return slices.Contains(classical, root) })
}

func (c *inflationCall) markQuantum(names []string) {
	for _, name := range names {
		c.AddItem("quantum", c.line, name)
	}
	if len(names) > 0 {
		c.Notes = append(c.Notes, "as in the inflation package, these nodes are quantum: "+input.QuoteAll(names, ", ")+
			"; for classical ones, say "+option.Latents.Set("classical"))
	}
}

// perParty returns some counts, if there is one for each party.
func (c *inflationCall) perParty(parameter string, counts []int, parties []string) []int {
	if len(counts) > 0 && len(counts) != len(parties) {
		c.fail(parameter, fmt.Errorf("expected a number for each of the parties %s, but there are %d",
			input.QuoteAll(parties, ", "), len(counts)))
		return nil
	}
	return counts
}

// addSettings gives a node of its own to the setting of each party that has a choice.
func (c *inflationCall) addSettings(counts []int, parties []string) {
	var added []string
	for i, count := range counts {
		if count == 1 {
			continue
		}
		name := "X_" + parties[i]
		for c.Has(name) {
			name += "_"
		}
		c.Link(c.Node(name, c.line), draft.Forward, c.Node(parties[i], c.line), c.line)
		c.AddItem("settings", c.line, name, strconv.Itoa(count))
		added = append(added, input.Quote(name)+" for "+input.Quote(parties[i]))
	}
	if added != nil {
		c.Notes = append(c.Notes, "the settings are called "+strings.Join(added, ", "))
	}
}
