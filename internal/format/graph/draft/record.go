package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// What the attributes of a node or an edge say in words: whether it is latent, and which way it points.

// Record has the attributes of a node or an edge, by their keys in lower case.
type Record struct {
	line   int
	Values map[string]string
}

// NewRecord returns a record with no attribute.
func NewRecord(line int) Record { return Record{line: line, Values: map[string]string{}} }

// Set adds an attribute. The values of a repeated key are joined, since that is how GML writes a list.
func (r Record) Set(key, value string) {
	key = strings.ToLower(key)
	if before, repeated := r.Values[key]; repeated {
		if len(before) > input.MaxName {
			return
		}
		value = before + ", " + value
	}
	r.Values[key] = value
}

// Word returns a value in lower case, or "" if there is none.
func (r Record) Word(key string) string { return strings.ToLower(strings.TrimSpace(r.Values[key])) }

// TruthOf reads a word for yes or no, in any letter case.
func TruthOf(word string) (truth, ok bool) {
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

// IsStatusKey reports a key that may say in words whether a node is latent. It may be in any letter case.
func IsStatusKey(key string) bool {
	key = strings.ToLower(key)
	for _, answer := range latentAnswers {
		if answer.key == key {
			return true
		}
	}
	return slices.Contains(roleKeys, key)
}

// LabelSaysLatent reports a caption with a word such as unobserved.
func LabelSaysLatent(label string) bool { return latentLabel().MatchString(label) }

// LatentStatus reports whether a node's attributes make it latent, and whether they speak of that at all.
func (r Record) LatentStatus() (latent, stated bool, err error) {
	var observed bool
	for _, answer := range latentAnswers {
		word := r.Word(answer.key)
		// igraph writes NaN where a node lacks a number that others have.
		if word == "" || word == "nan" {
			continue
		}
		truth, ok := TruthOf(word)
		if !ok {
			return false, false, fmt.Errorf("%s takes yes or no, not %s", answer.key, input.Excerpt(word))
		}
		latent = latent || truth == answer.latent
		observed = observed || truth != answer.latent
	}
	for _, key := range roleKeys {
		if selectedRole().MatchString(r.Word(key)) {
			return false, false, fmt.Errorf("its %s says that the data are selected on it, which is not supported", key)
		}
		latent = latent || latentRole().MatchString(r.Word(key))
	}
	return latent, latent || observed, nil
}

// KindKeys are the attributes that may say what kind an edge is.
var KindKeys = []string{
	"type", "edge_type", "edgetype", "edge type", "edge", "kind", "arrow", "dir", "direction", "interaction",
}

// edgeKinds has the values of those attributes that are understood.
var edgeKinds = map[string]Arrow{
	"directed": Forward, "forward": Forward, "causal": Forward, "causes": Forward,
	"->": Forward, "-->": Forward, "→": Forward,
	"back": Backward, "backward": Backward, "<-": Backward, "<--": Backward, "←": Backward,
	"bidirected": Bidirected, "both": Bidirected, "<->": Bidirected, "↔": Bidirected,
	"undirected": NoArrow, "none": NoArrow, "-": NoArrow, "--": NoArrow, "---": NoArrow,
	"o->": NoArrow, "<-o": NoArrow, "o-o": NoArrow,
}

// Arrow returns the kind of an edge, which is forward unless an attribute says otherwise.
func (r Record) Arrow() (Arrow, error) {
	if truth, _ := TruthOf(cmp.Or(r.Word("directed"), "yes")); !truth || r.Word("arrowhead") == "none" {
		return NoArrow, ErrUndirected
	}
	a := Forward
	if truth, _ := TruthOf(r.Word("bidirected")); truth {
		a = Bidirected
	}
	// A caption, or the key of an edge in a multigraph, is free text, so only the plainest words count.
	for _, key := range []string{"key", "label"} {
		switch r.Word(key) {
		case "undirected":
			return NoArrow, ErrUndirected
		case "bidirected", "<->":
			a = Bidirected
		}
	}
	for _, key := range KindKeys {
		kind, known := edgeKinds[cmp.Or(r.Word(key), "directed")]
		switch {
		case !known:
			return NoArrow, fmt.Errorf("the edge's %s is %s, which may not be a causal arrow; "+
				"write directed or bidirected, or leave it out", key, input.Excerpt(r.Values[key]))
		case kind == NoArrow:
			return NoArrow, ErrUndirected
		case kind != Forward:
			a = kind
		}
	}
	return a, nil
}
