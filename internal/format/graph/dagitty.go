package graph

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// dagitty reads the graph language of dagitty.net.
type dagitty struct {
	sketch
	cursor
	spacing  spacing
	mentions []string // every use of a node, so that a group is a stretch of them
	adjusted []string
}

// parseBare reads statements that lack their dag { }.
func parseBare(text string) (*structure.Spec, error) { return parseDagitty("dag {" + text + "\n}") }

func parseDagitty(text string) (*structure.Spec, error) {
	s, err := readDagitty(text)
	if err != nil {
		return nil, err
	}
	return s.spec(1 + strings.Count(graphStart().FindString(text), "\n"))
}

func readDagitty(text string) (sketch, error) {
	start := graphStart().FindStringSubmatch(text)
	d := &dagitty{sketch: newSketch(), cursor: newCursor(text, len(start[0]))}
	if kind := strings.ToLower(start[1]); kind != "dag" {
		return sketch{}, input.At("", d.line(), fmt.Errorf("the graph type %s is not supported: only dag describes one causal structure", kind))
	}
	_, err := d.block(0)
	if d.skip(); err == nil && !d.Done() {
		err = d.Expected("nothing after the graph")
	}
	if d.notes = append(d.spacing.notes(d.mentions), d.notes...); len(d.adjusted) > 0 {
		d.notes = append(d.notes, "the mark adjusted is ignored, and "+input.QuoteAll(d.adjusted, ", ")+" taken as observed like any other")
	}
	return d.sketch, input.At("", d.line(), err)
}

// skip passes semicolons, which dagitty takes for space, and comments.
func (d *dagitty) skip() {
	for {
		if d.Take("#", "//") {
			_, d.Rest, _ = strings.Cut(d.Rest, "\n")
		} else if !d.Take(";") {
			return
		}
	}
}

var errComma = errors.New("a comma beside an edge and a lone name is ambiguous: write A -> {B C} for a group, and a semicolon between statements")

// block reads statements through the closing brace, and returns their nodes.
func (d *dagitty) block(depth int) (all entropy.Set, err error) {
	if depth > maxDepth {
		return 0, fmt.Errorf("braces are nested deeper than the limit of %d", maxDepth)
	}
	var afterEdge, afterName bool // and a comma
	for d.skip(); !d.Take("}"); d.skip() {
		if d.Done() {
			return 0, errors.New("a brace is not closed")
		}
		links, line, before := len(d.links), d.line(), d.Rest
		nodes, err := d.statement(depth)
		if err != nil {
			return 0, err
		}
		all |= nodes
		// dagitty takes a comma for space, where A -> B, C was surely meant as a group.
		edge := len(d.links) > links
		name := !edge && !strings.ContainsAny(before[:len(before)-len(d.Rest)], "[=")
		if edge && afterName || name && afterEdge {
			return 0, input.At("", line, errComma)
		}
		comma := d.Take(",")
		afterEdge, afterName = comma && edge, comma && name
	}
	return all, nil
}

func (d *dagitty) statement(depth int) (entropy.Set, error) {
	before := d.Scanner
	bare := !strings.HasPrefix(d.Rest, `"`)
	key, err := d.word()
	if err == nil && d.Take("=") {
		return 0, d.graphAttribute(key)
	} else if err == nil && bare && key == "graph" && d.Take("[") {
		return 0, d.attributes(func(key, value string) error { return d.option(key, value) })
	}
	d.Scanner = before
	isNode := !strings.HasPrefix(d.Rest, "{")
	start, first := len(d.mentions), d.line()
	left, err := d.operand(depth, false)
	all := left
	for err == nil {
		d.skip()
		if d.Take("--", "—", "@-", "<-@") {
			return 0, errUndirected
		}
		a := readArrow(&d.Scanner)
		if a == noArrow {
			break
		}
		line, middle := d.line(), len(d.mentions)
		var right entropy.Set
		right, err = d.operand(depth, true)
		if a == bidirected {
			d.confoundings = append(d.confoundings, confounding{d.mentions[start:middle], d.mentions[middle:]})
		}
		start = middle
		d.links, left, all, isNode = append(d.links, link{left, right, a, line}), right, all|right, false
	}
	if err == nil && isNode && bare && (key == "graph" || key == "node") {
		return 0, input.At("", first, fmt.Errorf("%s is a keyword of dagitty: a node of that name needs double quotes", key))
	}
	if err != nil || !d.Take("[") {
		return all, err
	}
	return all, d.attributes(func(key, value string) error { return d.mark(all, isNode, key, value) })
}

// operand reads a node or a group in braces.
func (d *dagitty) operand(depth int, afterArrow bool) (entropy.Set, error) {
	if d.skip(); d.Take("{") {
		return d.block(depth + 1)
	}
	from := d.Rest
	name, err := d.word()
	if err != nil {
		return 0, err
	}
	if ahead := d.Scanner; from[0] != '"' {
		d.spacing.add(from, d.Rest, len(d.mentions), d.line(), afterArrow || readArrow(&ahead) != noArrow)
	}
	d.mentions = append(d.mentions, name)
	return d.node(name, d.line()), nil
}

// word reads a quoted string, or a name that may also have points in it.
func (d *dagitty) word() (string, error) {
	if d.Take(`"`) {
		return d.quoted()
	}
	return d.Bare(func(r rune) bool { return r == '.' || input.IsNameRune(r) })
}

// quoted reads strings joined by +, in which a backslash may continue a line.
func (d *dagitty) quoted() (string, error) {
	var text strings.Builder
	for {
		part, err := d.Quoted()
		text.WriteString(strings.ReplaceAll(part, "\\\n", ""))
		ahead := d.Scanner
		if err != nil || !ahead.Take("+") || !ahead.Take(`"`) {
			return text.String(), err
		}
		d.Scanner = ahead
	}
}

func (d *dagitty) value() (string, error) {
	sign := ""
	if d.skip(); d.Take("-") {
		sign = "-"
	}
	word, err := d.word()
	return sign + word, err
}

// attributes reads through the closing bracket.
func (d *dagitty) attributes(use func(key, value string) error) error {
	for d.skip(); !d.Take("]"); d.skip() {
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

var (
	latentWords  = []string{"latent", "unobserved", "l", "u"}
	refusedWords = []string{"selected", "s"}
	ignoredWords = []string{"pos", "bb", "exposure", "e", "source", "outcome", "o", "target", "label", "beta", "eps", "style", "color", "shape"}
)

// mark applies an attribute. An unknown one is an error, since it may be a
// misspelt latent.
func (d *dagitty) mark(nodes entropy.Set, isNode bool, key, value string) error {
	switch word := strings.ToLower(key); {
	case slices.Contains(refusedWords, word):
		return fmt.Errorf("the attribute %s is not supported: conditioning on a node asks another question than the graph alone", key)
	case word == "adjusted" || word == "a":
		d.adjusted = append(d.adjusted, d.mentions[len(d.mentions)-1])
	case word == "pos" && isNode:
		d.place(value)
	case slices.Contains(ignoredWords, word):
	case !slices.Contains(latentWords, word):
		return fmt.Errorf("unknown attribute %s%s", input.Excerpt(key), input.Suggest(key, slices.Concat(latentWords[:2], ignoredWords)))
	case !isNode:
		return fmt.Errorf("%s belongs after a single node, as in U [latent], not after an edge or a group", key)
	case !slices.Contains([]string{"", "1", "true"}, strings.ToLower(value)):
		return fmt.Errorf("%s takes no value; leave it out for an observed node", key)
	default:
		if d.latent |= nodes; key != word && len(d.notes) == 0 {
			d.notes = append(d.notes, fmt.Sprintf("line %d: %s makes the node latent here, but dagitty knows only the lower-case %s", d.line(), key, word))
		}
	}
	return nil
}

func (d *dagitty) graphAttribute(key string) error {
	value, err := d.value()
	if err != nil {
		return err
	}
	return d.option(key, value)
}

// option reads the graph attributes that carry the rest of a spec. dagitty
// ignores them, as we ignore its own.
func (d *dagitty) option(key, value string) error {
	switch {
	case slices.Contains(options, key):
		return d.setOption(key, value, d.line())
	case slices.Contains([]string{"bb", "pos", "label", "layout", "rankdir"}, key):
		return nil
	}
	return fmt.Errorf("unknown graph attribute %s%s", input.Excerpt(key), input.Suggest(key, append([]string{"bb"}, options...)))
}

// place notes where a node is drawn. A position that is no pair of numbers is of no use.
func (d *dagitty) place(value string) {
	var at [2]float64
	if _, err := fmt.Sscanf(value, "%g,%g", &at[0], &at[1]); err == nil && math.Abs(at[0])+math.Abs(at[1]) < 1e9 {
		if d.positions == nil {
			d.positions = map[string][2]float64{}
		}
		d.positions[d.mentions[len(d.mentions)-1]] = at
	}
}
