package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// What the attributes of a node or an edge say in words: whether it is latent, and which way it points.

// record has the attributes of a node or an edge, by their keys in lower case.
type record struct {
	line   int
	values map[string]string
}

// newRecord returns a record with no attribute.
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

// truthOf reads a word for yes or no, in any letter case.
func truthOf(word string) (truth, ok bool) {
	word = strings.ToLower(word)
	truth = slices.Contains([]string{"yes", "true", "1", "1.0"}, word)
	return truth, truth || slices.Contains([]string{"no", "false", "0", "0.0"}, word)
}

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

// isStatusKey reports a key that may say in words whether a node is latent. It may be in any letter case.
func isStatusKey(key string) bool {
	key = strings.ToLower(key)
	for _, answer := range latentAnswers {
		if answer.key == key {
			return true
		}
	}
	return slices.Contains(roleKeys, key)
}

// labelSaysLatent reports a caption with a word such as unobserved.
func labelSaysLatent(label string) bool { return latentLabel().MatchString(label) }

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
