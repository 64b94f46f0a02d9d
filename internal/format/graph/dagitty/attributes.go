package dagitty

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
)

// The attributes of nodes, of edges and of the whole graph.

// attributes reads through the closing bracket.
func (d *parser) attributes(use func(key, value string) error) error {
	for !d.takeNext("]") {
		key, err := d.word()
		value := ""
		if err == nil && d.Take("=") {
			value, err = d.value()
		}
		if err == nil {
			err = use(key, value)
		}
		if err != nil {
			return err
		}
		d.Take(",")
	}
	return nil
}

// value reads the value of an attribute, which may be a negative number.
func (d *parser) value() (string, error) {
	sign := ""
	if d.takeNext("-") {
		sign = "-"
	}
	word, err := d.word()
	return sign + word, err
}

var (
	// LatentWords are the marks that make a node latent.
	LatentWords  = []string{"latent", "unobserved", "l", "u"}
	refusedWords = []string{"selected", "s"}
	ignoredWords = []string{
		"pos", "bb", "exposure", "e", "source", "outcome", "o", "target",
		"label", "beta", "eps", "style", "color", "shape",
	}
)

// mark applies an attribute. An unknown one is an error, since it may be a
// misspelt latent.
func (d *parser) mark(nodes entropy.Set, isNode bool, key, value string) error {
	switch word := strings.ToLower(key); {
	case slices.Contains(refusedWords, word):
		return fmt.Errorf("the attribute %s is not supported: %s", key, draft.WhyNoSelection)
	case word == "adjusted" || word == "a":
		if isNode {
			d.adjusted = append(d.adjusted, d.mentions[len(d.mentions)-1])
		}
	case word == "pos" && isNode:
		d.place(value)
	case slices.Contains(ignoredWords, word):
	case !slices.Contains(LatentWords, word):
		hint := input.Suggest(key, slices.Concat([]string{"latent", "unobserved"}, ignoredWords))
		return fmt.Errorf("unknown attribute %s%s", input.Excerpt(key), hint)
	case !isNode:
		return fmt.Errorf("%s belongs after a single node, as in U [latent], not after an edge or a group", key)
	case !slices.Contains([]string{"", "1", "true"}, strings.ToLower(value)):
		return fmt.Errorf("%s takes no value; leave it out for an observed node", key)
	default:
		d.Latent |= nodes
		if key != word && len(d.Notes) == 0 {
			d.Notes = append(d.Notes, fmt.Sprintf(
				"line %d: %s makes the node latent here, but dagitty knows only the lower-case %s",
				d.Line(), key, word))
		}
	}
	return nil
}

// place notes where the last node is drawn. A position that is no pair of moderate numbers is of no use.
func (d *parser) place(value string) {
	const farthest = 1e9
	var x, y float64
	_, err := fmt.Sscanf(value, "%g,%g", &x, &y)
	usable := err == nil && math.Abs(x)+math.Abs(y) < farthest // false for NaN too
	if !usable {
		return
	}
	if d.Positions == nil {
		d.Positions = map[string][2]float64{}
	}
	d.Positions[d.mentions[len(d.mentions)-1]] = [2]float64{x, y}
}

func (d *parser) graphAttribute(key string) error {
	value, err := d.value()
	if err != nil {
		return err
	}
	return d.option(key, value)
}

// option reads the graph attributes that carry the rest of a spec. dagitty
// ignores them, as we ignore its own.
func (d *parser) option(key, value string) error {
	switch {
	case slices.Contains(draft.OptionKeys, key):
		return d.SetOption(key, value, d.Line())
	case slices.Contains([]string{"bb", "pos", "label", "layout", "rankdir"}, key):
		return nil
	}
	hint := input.Suggest(key, append([]string{"bb"}, draft.OptionKeys...))
	return fmt.Errorf("unknown graph attribute %s%s", input.Excerpt(key), hint)
}
