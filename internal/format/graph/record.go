package graph

// What GML, node-link JSON, BIF and edge lists share: nodes and edges that are records of attributes.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// AllObserved is the note on a graph whose file says of no node whether it is latent.
var AllObserved = "the file marks no node as latent, so all are taken as observed; " +
	option.Hide.String() + " names those that are not"

// record has the attributes of a node or an edge, by their keys in lower case.
type record struct {
	line   int
	values map[string]string
}

func newRecord(line int) record { return record{line: line, values: map[string]string{}} }

// set adds an attribute. The values of a repeated key are joined, since that is how GML writes a list.
func (r record) set(key, value string) {
	key = strings.ToLower(key)
	if before, repeated := r.values[key]; repeated {
		if len(before) > input.MaxName {
			return
		}
		value = before + ", " + value
	}
	r.values[key] = value
}

// word returns a value in lower case, or "" if there is none.
func (r record) word(key string) string { return strings.ToLower(strings.TrimSpace(r.values[key])) }

// truthOf reads a word for yes or no, in lower case.
func truthOf(word string) (truth, ok bool) {
	truth = slices.Contains([]string{"yes", "true", "1", "1.0"}, word)
	return truth, truth || slices.Contains([]string{"no", "false", "0", "0.0"}, word)
}

// network is a sketch whose nodes and edges come as records.
type network struct {
	sketch
	marked  bool     // some node says whether it is latent
	guessed []string // the nodes that only look latent
}

func newNetwork() *network { return &network{sketch: newSketch()} }

var (
	// The keys that say yes or no, each with the answer that makes a node latent.
	latentAnswers = []struct {
		key    string
		latent bool
	}{
		{"observed", false}, {"is_observed", false}, {"observable", false}, {"measured", false},
		{"latent", true}, {"is_latent", true}, {"unobserved", true}, {"unmeasured", true}, {"hidden", true},
	}
	// The keys that give a node's role in words. pgmpy has the first two.
	roleKeys = []string{"role", "roles", "type", "node_type", "nodetype", "kind", "status"}

	latentRole   = input.Pattern(`(?i)(?:\b|_)(?:latents?|unobserved|unmeasured|hidden)(?:\b|_)`)
	selectedRole = input.Pattern(`\bselect(?:ed|ion)\b`)
	latentLabel  = input.Pattern(`(?i)\b(?:unobserved|unmeasured|latent)\b`)
)

// declare adds a node, which must be new.
func (n *network) declare(name string, r record) error {
	if n.has(name) {
		return input.At("", r.line, fmt.Errorf("%s is declared twice", input.Quote(name)))
	}
	node := n.node(name, r.line)
	latent, stated, err := r.latency()
	if err != nil {
		return input.At("", r.line, fmt.Errorf("at the node %s: %w", input.Quote(name), err))
	}
	// As in DOT, the way that a node is drawn counts only if nothing says so in words.
	style := r.word("style")
	broken := strings.Contains(style, "dashed") || strings.Contains(style, "dotted")
	if !stated && node != 0 && (broken || latentLabel().MatchString(r.values["label"])) {
		latent = true
		n.guessed = append(n.guessed, name)
	}
	if latent {
		n.latent |= node
	}
	n.marked = n.marked || stated || latent
	return nil
}

// latency reports whether a node's attributes make it latent, and whether they speak of that at all.
func (r record) latency() (latent, stated bool, err error) {
	var observed bool
	for _, answer := range latentAnswers {
		word := r.word(answer.key)
		// igraph writes NaN where a node lacks a number that others have.
		if word == "" || word == "nan" {
			continue
		}
		truth, ok := truthOf(word)
		if !ok {
			return false, false, fmt.Errorf("%s takes yes or no, not %s", answer.key, input.Excerpt(word))
		}
		latent = latent || truth == answer.latent
		observed = observed || truth != answer.latent
	}
	for _, key := range roleKeys {
		if selectedRole().MatchString(r.word(key)) {
			return false, false, fmt.Errorf("its %s says that the data are selected on it, which is not supported", key)
		}
		latent = latent || latentRole().MatchString(r.word(key))
	}
	return latent, latent || observed, nil
}

// kindKeys are the attributes that may say what kind an edge is.
var kindKeys = []string{
	"type", "edge_type", "edgetype", "edge type", "edge", "kind", "arrow", "dir", "direction", "interaction",
}

// edgeKinds has the values of those attributes that are understood.
var edgeKinds = map[string]arrow{
	"directed": forward, "forward": forward, "causal": forward, "causes": forward,
	"->": forward, "-->": forward, "→": forward,
	"back": backward, "backward": backward, "<-": backward, "<--": backward, "←": backward,
	"bidirected": bidirected, "both": bidirected, "<->": bidirected, "↔": bidirected,
	"undirected": noArrow, "none": noArrow, "-": noArrow, "--": noArrow, "---": noArrow,
	"o->": noArrow, "<-o": noArrow, "o-o": noArrow,
}

// arrow returns the kind of an edge, which is forward unless an attribute says otherwise.
func (r record) arrow() (arrow, error) {
	if truth, _ := truthOf(cmp.Or(r.word("directed"), "yes")); !truth || r.word("arrowhead") == "none" {
		return noArrow, errUndirected
	}
	a := forward
	if truth, _ := truthOf(r.word("bidirected")); truth {
		a = bidirected
	}
	// A caption, or the key of an edge in a multigraph, is free text, so only the plainest words count.
	for _, key := range []string{"key", "label"} {
		switch r.word(key) {
		case "undirected":
			return noArrow, errUndirected
		case "bidirected", "<->":
			a = bidirected
		}
	}
	for _, key := range kindKeys {
		kind, known := edgeKinds[cmp.Or(r.word(key), "directed")]
		switch {
		case !known:
			return noArrow, fmt.Errorf("the edge's %s is %s, which may not be a causal arrow; "+
				"write directed or bidirected, or leave it out", key, input.Excerpt(r.values[key]))
		case kind == noArrow:
			return noArrow, errUndirected
		case kind != forward:
			a = kind
		}
	}
	return a, nil
}

// connect adds an edge, and any end of it that is new.
func (n *network) connect(from, to string, r record) error {
	a, err := r.arrow()
	if err != nil {
		return input.At("", r.line, err)
	}
	n.link(n.node(from, r.line), a, n.node(to, r.line), r.line)
	return nil
}

// hideListed makes latent the nodes in a list that belongs to the whole graph.
func (n *network) hideListed(names []located) error {
	for _, name := range names {
		if !n.has(name.text) {
			return input.At("", name.line, fmt.Errorf("the latent node %s is not in the graph", input.Quote(name.text)))
		}
		n.latent |= n.node(name.text, name.line)
		n.marked = true
	}
	return nil
}

// latentLists are the attributes of a graph that list its latent nodes.
var latentLists = []string{"latent", "latents", "unobserved", "hidden"}

// finish returns the spec. first is the line where the graph starts.
func (n *network) finish(first int) (*structure.Spec, error) {
	if len(n.guessed) > 0 {
		n.notes = append(n.notes,
			"read as latent, for a broken outline or their label: "+input.QuoteAll(n.guessed, ", "))
	}
	if len(n.links) == 0 {
		n.notes = append(n.notes, "the graph has no edges, so its nodes are independent")
	}
	spec, err := n.spec(first)
	if err == nil && !n.marked {
		spec.Notes = append(spec.Notes, AllObserved)
	}
	return spec, err
}
