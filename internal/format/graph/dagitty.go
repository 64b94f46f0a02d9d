package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/format/input"
)

var (
	// A graph may come inside the R call that dagitty's pages show.
	rCall      = input.Pattern(`(?s)\A((?:\s*#[^\n]*\n)*\s*(?:[\w.]+\s*(?:<-|=)\s*)?(?:dagitty::)?dagitty\s*\(\s*)(?:'(.*)'|"(.*)")\s*\)\s*;?\s*\z`)
	graphStart = input.Pattern(`(?i)\A(?:\s*(?:#|//)[^\n]*\n)*\s*(?:strict\s+)?(dag|mag|pdag|pag|digraph|graph)(?:\s*"[^"\n]*"|\s+[^\s{=]+)?[\s;]*\{`)
)

// unwrap returns the graph in a text, on its original lines, if it is dagitty's.
func unwrap(text string) (string, bool) {
	if m := rCall().FindStringSubmatch(text); m != nil {
		text = strings.Repeat("\n", strings.Count(m[1], "\n")) + m[2] + strings.ReplaceAll(m[3], `\"`, `"`)
	}
	return text, graphStart().MatchString(text)
}

// dagitty reads the graph language of dagitty.net. Nodes are numbered as they
// appear, and the edges wait until it is known which nodes are latent.
type dagitty struct {
	input.Scanner
	rest    string // Rest, when line was last brought up to date
	lineNow int

	nodes   []located
	index   map[string]int
	latent  entropy.Set
	links   []link
	doc     map[string]*field // what graph attributes add to the spec
	spacing spacing
	notes   []string

	// These count the nodes of a graph that is past the limit.
	mentions     []string // every use of a node, so that a group is a stretch of them
	confoundings []confounding
}

type link struct {
	left, right entropy.Set
	arrow       arrow
	line        int
}

func parseDagitty(text string) (*Spec, error) {
	start := graphStart().FindStringSubmatch(text)
	d := &dagitty{Scanner: input.Scanner{Rest: text[len(start[0]):]}, rest: text, lineNow: 1, index: map[string]int{}, doc: map[string]*field{}}
	first := d.line()
	if kind := strings.ToLower(start[1]); kind != "dag" {
		return nil, input.At("", first, fmt.Errorf("the graph type %s is not supported: only dag describes one causal structure", kind))
	}
	_, err := d.block(0)
	if d.skip(); err == nil && !d.Done() {
		err = d.Expected("nothing after the graph")
	}
	if err != nil {
		return nil, input.At("", d.line(), err)
	}
	if len(d.nodes) > dag.MaxNodes {
		return nil, tooManyNodes(d.nodes, d.confoundings)
	}

	var observed, latent []located
	for i, node := range d.nodes {
		if d.latent>>i&1 == 1 {
			latent = append(latent, node)
		} else {
			observed = append(observed, node)
		}
	}
	if len(observed) == 0 {
		return nil, input.At("", first, errors.New("the graph has no observed node"))
	}
	var b builder
	if err := b.declare(observed, latent); err != nil {
		return nil, err
	}
	to := make([]int, len(d.nodes))
	for i, node := range d.nodes {
		to[i] = slices.Index(b.names, node.text)
	}
	for _, l := range d.links {
		if err := b.join(l.left.Rename(to), l.arrow, l.right.Rename(to), l.line); err != nil {
			return nil, input.At("", l.line, err)
		}
	}
	if err := checkExclusive(d.doc); err != nil {
		return nil, err
	}
	spec, err := b.spec(d.doc, true)
	if notes := append(d.spacing.notes(d.mentions), d.notes...); err == nil && len(notes) > 0 {
		spec.Notes = append(spec.Notes, strings.Join(notes, "; "))
	}
	return spec, err
}

func (d *dagitty) line() int {
	d.lineNow += strings.Count(d.rest[:len(d.rest)-len(d.Rest)], "\n")
	d.rest = d.Rest
	return d.lineNow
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
		return 0, d.attributes(func(key, value string) error { return d.setOption(key, value) })
	}
	d.Scanner = before
	isNode := !strings.HasPrefix(d.Rest, "{")
	start, first := len(d.mentions), d.line()
	left, err := d.operand(depth, false)
	all := left
	for err == nil {
		d.skip()
		if d.Take("--", "—", "@-", "<-@") {
			return 0, errors.New("undirected and partially directed edges are not supported: they describe many structures, not one")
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
	i, known := d.index[name]
	if !known {
		i = len(d.nodes)
		d.index[name], d.nodes = i, append(d.nodes, located{name, d.line()})
	}
	d.mentions = append(d.mentions, name)
	return 1 << i, nil // empty past the limit, where nodes are only counted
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
	refusedWords = []string{"selected", "s", "adjusted", "a"}
	ignoredWords = []string{"pos", "bb", "exposure", "e", "source", "outcome", "o", "target", "label", "beta", "eps", "style", "color", "shape"}
)

// mark applies an attribute. An unknown one is an error, since it may be a
// misspelt latent.
func (d *dagitty) mark(nodes entropy.Set, isNode bool, key, value string) error {
	switch word := strings.ToLower(key); {
	case slices.Contains(refusedWords, word):
		return fmt.Errorf("the attribute %s is not supported: conditioning on a node asks another question than the graph alone", key)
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
	return d.setOption(key, value)
}

// setOption reads the graph attributes that carry the rest of a spec. dagitty
// ignores them, as we ignore its own.
func (d *dagitty) setOption(key, value string) error {
	at := d.line()
	it := item{texts: []located{{value, at}}, line: at}
	switch key {
	case "marginals":
		it.texts = nil
		for s := (input.Scanner{Rest: value}); len(it.texts) == 0 || !s.Done(); s.Take(",") {
			name, err := s.Name()
			if err != nil {
				return err
			}
			it.texts = append(it.texts, located{name, at})
		}
	case "settings":
		s := input.Scanner{Rest: value}
		name, err := s.Name()
		if err != nil || !s.Take("=") {
			return errors.New(`a setting must look like settings="X = 2"`)
		}
		it.texts = []located{{name, at}, {strings.TrimSpace(s.Rest), at}}
	case "name", "description", "source", "keep", "constraints", "quantum", "axioms", "copies":
	case "bb", "pos", "label", "layout", "rankdir":
		return nil
	default:
		return fmt.Errorf("unknown graph attribute %s%s", input.Excerpt(key), input.Suggest(key, []string{"bb", "name", "marginals", "keep", "constraints", "settings", "quantum"}))
	}
	if d.doc[key] == nil {
		d.doc[key] = &field{line: at}
	}
	d.doc[key].items = append(d.doc[key].items, it)
	return nil
}
