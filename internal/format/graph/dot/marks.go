package dot

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
)

// What the attributes of one node or edge of DOT say about the structure.

// Marks are those attributes of a node or an edge that bear on the structure. An empty value is the same as none.
// They are shared, and so never changed.
type Marks map[string]string

var drawingKeys = []string{
	"label", "style", "shape", "dir", "arrowhead", "arrowtail", "color", "penwidth", "bidirected",
}

// MarkKey returns the key of an attribute in [Marks]. It keeps Latent apart from latent, as Graphviz does, but lets
// one spelling stand for all with a capital.
func MarkKey(key string) string {
	if key == strings.ToLower(key) {
		return key
	}
	return strings.ToUpper(key)
}

// with returns the marks overridden by others.
func (m Marks) with(others Marks) Marks {
	switch {
	case len(others) == 0:
		return m
	case len(m) == 0:
		return others
	}
	both := maps.Clone(m)
	maps.Copy(both, others)
	return both
}

// latentStatus reports whether the marks say in words that a node is latent, and whether they say either way.
func (m Marks) latentStatus() (latent, stated bool, err error) {
	r := draft.NewRecord(0)
	// The lower case comes last, and so wins.
	for _, key := range slices.Sorted(maps.Keys(m)) {
		if m[key] != "" {
			r.Values[strings.ToLower(key)] = m[key]
		}
	}
	return r.LatentStatus()
}

var (
	lineStyle = input.Pattern(`\b(?:solid|dashed|dotted)\b`)
	labelEnds = strings.NewReplacer(`\\`, " ", `\n`, " ", `\l`, " ", `\r`, " ") // of its lines
)

// looksLatent reports a broken outline, or a label that says so. Of several styles of line, the last is drawn.
func (m Marks) looksLatent() bool {
	styles := lineStyle().FindAllString(m["style"], -1)
	broken := len(styles) > 0 && styles[len(styles)-1] != "solid"
	return broken || draft.LabelSaysLatent(labelEnds.Replace(m["label"]))
}

func (m Marks) invisible() bool { return strings.Contains(m["style"], "invis") }

// arrow goes by an attribute that says so in words, as networkx writes them, or else by the ends that Graphviz draws.
func (m Marks) arrow() (draft.Arrow, error) {
	if truth, _ := draft.TruthOf(m["bidirected"]); truth || m["type"] == "bidirected" {
		return draft.Bidirected, nil
	}
	dir := cmp.Or(m["dir"], "forward")
	if !slices.Contains([]string{"forward", "back", "both", "none"}, dir) {
		return draft.NoArrow, fmt.Errorf("dir takes forward, back or both, not %s", input.Excerpt(dir))
	}
	head, headErr := hasArrow(m["arrowhead"], dir == "forward" || dir == "both")
	tail, tailErr := hasArrow(m["arrowtail"], dir == "back" || dir == "both")
	switch err := cmp.Or(headErr, tailErr); {
	case err != nil:
		return draft.NoArrow, err
	case head && tail:
		return draft.Bidirected, nil
	case head:
		return draft.Forward, nil
	case tail:
		return draft.Backward, nil
	}
	return draft.NoArrow, draft.ErrUndirected
}

// An end of an edge is a row of up to four shapes, each perhaps open or halved.
var arrowShapes = input.Pattern(`^(?:(?:[oelr]|half)*` +
	`(?:normal|inv|vee|tee|crow|box|diamond|i?curve|none|open|empty)){0,4}$`)

// hasArrow reports whether one end of an edge has an arrow.
func hasArrow(shape string, drawn bool) (bool, error) {
	switch {
	case !drawn || shape == "none":
		return false, nil
	case strings.Contains(shape, "dot"):
		return false, draft.ErrUndirected // a circle leaves the direction open
	case !arrowShapes().MatchString(shape):
		return false, fmt.Errorf("%s is no shape of an arrow in Graphviz", input.Excerpt(shape))
	}
	return true, nil
}
