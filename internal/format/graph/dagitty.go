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
	adjusted []string // the nodes with that mark, for a note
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
		return sketch{}, input.At("", d.line(), fmt.Errorf(
			"the graph type %s is not supported: only dag describes one causal structure", kind))
	}
	_, err := d.block(0)
	d.skip()
	if err == nil && !d.Done() {
		err = d.Expected("nothing after the graph")
	}
	d.notes = append(d.spacing.notes(d.mentions), d.notes...)
	if len(d.adjusted) > 0 {
		d.notes = append(d.notes,
			"the mark adjusted is ignored, and "+input.QuoteAll(d.adjusted, ", ")+" taken as observed like any other")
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

// takeNext is Take after any semicolons and comments.
func (d *dagitty) takeNext(token string) bool {
	d.skip()
	return d.Take(token)
}

var errComma = errors.New("a comma beside an edge and a lone name is ambiguous: " +
	"write A -> {B C} for a group, and a semicolon between statements")

// block reads statements through the closing brace, and returns their nodes.
func (d *dagitty) block(depth int) (all entropy.Set, err error) {
	if depth > maxDepth {
		return 0, errTooDeep("braces")
	}
	var afterEdge, afterName bool // the last statement was of this kind, and a comma followed it
	for !d.takeNext("}") {
		if d.Done() {
			return 0, errors.New("a brace is not closed")
		}
		links := len(d.links)
		line := d.line()
		before := d.Rest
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

// statement reads an attribute of the graph, or a chain with its attributes, and returns the nodes in it.
func (d *dagitty) statement(depth int) (entropy.Set, error) {
	// The first word tells which. For a chain, the scanner is put back.
	before := d.Scanner
	bare := !strings.HasPrefix(d.Rest, `"`)
	word, err := d.word()
	if err == nil && d.Take("=") {
		return 0, d.graphAttribute(word)
	}
	if err == nil && bare && word == "graph" && d.Take("[") {
		return 0, d.attributes(d.option)
	}
	d.Scanner = before

	isGroup := strings.HasPrefix(d.Rest, "{")
	line := d.line()
	nodes, hasArrow, err := d.chain(depth)
	if err != nil {
		return 0, err
	}
	isNode := !isGroup && !hasArrow
	if isNode && bare && (word == "graph" || word == "node") {
		err := fmt.Errorf("%s is a keyword of dagitty: a node of that name needs double quotes", word)
		return 0, input.At("", line, err)
	}
	if !d.Take("[") {
		return nodes, nil
	}
	return nodes, d.attributes(func(key, value string) error { return d.mark(nodes, isNode, key, value) })
}

// chain reads one operand, or several with arrows between them.
func (d *dagitty) chain(depth int) (all entropy.Set, hasArrow bool, err error) {
	leftStart := len(d.mentions)
	left, err := d.operand(depth, false)
	if err != nil {
		return 0, false, err
	}
	all = left
	for {
		d.skip()
		if d.Take("--", "—", "@-", "<-@") {
			return 0, false, errUndirected
		}
		a := readArrow(&d.Scanner)
		if a == noArrow {
			return all, hasArrow, nil
		}
		line := d.line()
		rightStart := len(d.mentions)
		right, err := d.operand(depth, true)
		if err != nil {
			return 0, false, err
		}
		d.link(left, a, right, line)
		if a == bidirected {
			// By name too, in case the graph has more nodes than a set can hold.
			pair := confounding{d.mentions[leftStart:rightStart], d.mentions[rightStart:]}
			d.confoundings = append(d.confoundings, pair)
		}
		all |= right
		hasArrow = true
		left, leftStart = right, rightStart
	}
}

// operand reads a node or a group in braces.
func (d *dagitty) operand(depth int, afterArrow bool) (entropy.Set, error) {
	if d.takeNext("{") {
		return d.block(depth + 1)
	}
	from := d.Rest
	name, err := d.word()
	if err != nil {
		return 0, err
	}
	if from[0] != '"' {
		ahead := d.Scanner // a copy, to look for an arrow without taking it
		onEdge := afterArrow || readArrow(&ahead) != noArrow
		d.spacing.add(from, d.Rest, len(d.mentions), d.line(), onEdge)
	}
	d.mentions = append(d.mentions, name)
	return d.node(name, d.line()), nil
}

// word reads a quoted string, or a name that may also have points in it.
func (d *dagitty) word() (string, error) {
	if d.Take(`"`) {
		return d.quoted()
	}
	return d.Bare(isDottedNameRune)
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

// value reads the value of an attribute, which may be a negative number.
func (d *dagitty) value() (string, error) {
	sign := ""
	if d.takeNext("-") {
		sign = "-"
	}
	word, err := d.word()
	return sign + word, err
}

// attributes reads through the closing bracket.
func (d *dagitty) attributes(use func(key, value string) error) error {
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

var (
	latentWords  = []string{"latent", "unobserved", "l", "u"}
	refusedWords = []string{"selected", "s"}
	ignoredWords = []string{
		"pos", "bb", "exposure", "e", "source", "outcome", "o", "target",
		"label", "beta", "eps", "style", "color", "shape",
	}
)

// anotherQuestion is why a selected node is refused.
const anotherQuestion = "conditioning on a node asks another question than the graph alone"

// mark applies an attribute. An unknown one is an error, since it may be a
// misspelt latent.
func (d *dagitty) mark(nodes entropy.Set, isNode bool, key, value string) error {
	switch word := strings.ToLower(key); {
	case slices.Contains(refusedWords, word):
		return fmt.Errorf("the attribute %s is not supported: %s", key, anotherQuestion)
	case word == "adjusted" || word == "a":
		if isNode {
			d.adjusted = append(d.adjusted, d.mentions[len(d.mentions)-1])
		}
	case word == "pos" && isNode:
		d.place(value)
	case slices.Contains(ignoredWords, word):
	case !slices.Contains(latentWords, word):
		hint := input.Suggest(key, slices.Concat([]string{"latent", "unobserved"}, ignoredWords))
		return fmt.Errorf("unknown attribute %s%s", input.Excerpt(key), hint)
	case !isNode:
		return fmt.Errorf("%s belongs after a single node, as in U [latent], not after an edge or a group", key)
	case !slices.Contains([]string{"", "1", "true"}, strings.ToLower(value)):
		return fmt.Errorf("%s takes no value; leave it out for an observed node", key)
	default:
		d.latent |= nodes
		if key != word && len(d.notes) == 0 {
			d.notes = append(d.notes, fmt.Sprintf(
				"line %d: %s makes the node latent here, but dagitty knows only the lower-case %s",
				d.line(), key, word))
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
	hint := input.Suggest(key, append([]string{"bb"}, options...))
	return fmt.Errorf("unknown graph attribute %s%s", input.Excerpt(key), hint)
}

// place notes where the last node is drawn. A position that is no pair of moderate numbers is of no use.
func (d *dagitty) place(value string) {
	const farthest = 1e9
	var x, y float64
	_, err := fmt.Sscanf(value, "%g,%g", &x, &y)
	usable := err == nil && math.Abs(x)+math.Abs(y) < farthest // false for NaN too
	if !usable {
		return
	}
	if d.positions == nil {
		d.positions = map[string][2]float64{}
	}
	d.positions[d.mentions[len(d.mentions)-1]] = [2]float64{x, y}
}
