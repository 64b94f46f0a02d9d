package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// GML, as networkx, DoWhy, igraph and yEd write it: keys with values, where a value may be a list of more.

var (
	// Before the graph may come such keys as Creator and Version.
	gmlStart  = input.Pattern(syntax.Preamble + `(?:[A-Za-z]\w*\s+(?:"[^"]*"|[0-9.]+)\s*(?:#[^\n]*\n\s*)*)*graph\s*\[`)
	gmlJoined = input.Pattern(`\A([0-9]+)(?:node|edge)\s*\[`)
	gmlEntity = input.Pattern(`&(?:[0-9A-Za-z]+|#[0-9]+|#x[0-9A-Fa-f]+);`)
)

// IsGML reports whether a text starts as GML does.
func IsGML(text string) bool { return gmlStart().MatchString(text) }

// gmlPair is a key with its value, which is a text or a list.
type gmlPair struct {
	key    string
	value  syntax.Located
	isList bool
	list   []gmlPair
}

// ParseGML reads a text that has one graph, and nothing after it but further keys.
func ParseGML(text string) (*structure.Spec, error) {
	c := syntax.NewCursor(text, 0)
	pairs, err := readGMLList(&c, 0)
	if err != nil {
		return nil, input.At("", c.Line(), fmt.Errorf("not valid GML: %w", err))
	}
	var graphs []gmlPair
	nameKeys := []string{"label", "name", "id"}
	for _, p := range pairs {
		switch {
		case p.key == "graph" && p.isList:
			graphs = append(graphs, p)
		case p.key == "Creator" && strings.Contains(p.value.Text, "igraph"):
			// networkx names a node by its label. To igraph that is only a caption.
			nameKeys = []string{"name", "label", "id"}
		}
	}
	switch {
	case len(graphs) == 0:
		return nil, input.At("", 1, errors.New("not valid GML: expected graph ["))
	case len(graphs) > 1:
		return nil, input.At("", graphs[1].value.Line, draft.ErrSeveralGraphs)
	}
	return gmlSpec(graphs[0], nameKeys)
}

// readGMLList reads pairs through the closing bracket or, at depth 0, to the end of the text.
func readGMLList(c *syntax.Cursor, depth int) (pairs []gmlPair, err error) {
	if depth > syntax.MaxDepth {
		return nil, syntax.ErrTooDeep("lists")
	}
	for {
		c.SkipComments("#")
		switch {
		case depth == 0 && c.Done(), depth > 0 && c.Take("]"):
			return pairs, nil
		case c.Done():
			return nil, errors.New("a bracket is not closed")
		}
		p := gmlPair{value: syntax.Located{Line: c.Line()}}
		if p.key, err = c.Bare(input.IsNameRune); err != nil {
			return nil, c.Expected("a key")
		}
		c.SkipComments("#")
		if p.isList = c.Take("["); p.isList {
			p.list, err = readGMLList(c, depth+1)
		} else {
			p.value.Text, err = readGMLText(c, p.key)
		}
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, p)
	}
}

// readGMLText reads a string, a number or, where networkx allows one, a bare word.
func readGMLText(c *syntax.Cursor, key string) (string, error) {
	if c.Take(`"`) {
		// A string has no escapes but the entities of HTML.
		text, rest, closed := strings.Cut(c.Rest, `"`)
		if !closed {
			return "", errors.New("a quote is not closed")
		}
		c.Rest = rest
		if strings.Contains(text, "&") {
			text = input.Clean(gmlEntity().ReplaceAllStringFunc(text, html.UnescapeString))
		}
		return text, nil
	}
	// A whole number may run into the next list, as in "directed 1node[".
	if joined := gmlJoined().FindStringSubmatch(c.Rest[:min(len(c.Rest), 64)]); joined != nil {
		c.Take(joined[1])
		return joined[1], nil
	}
	before := c.Scanner
	word, err := c.Bare(func(r rune) bool { return input.IsNameRune(r) || strings.ContainsRune("+-.", r) })
	// Any other word is more likely the next key, after one that lacks its value.
	if err == nil && (strings.ContainsRune("+-.0123456789", rune(word[0])) ||
		slices.Contains([]string{"id", "label", "source", "target"}, key) ||
		slices.Contains([]string{"nan", "inf"}, strings.ToLower(word))) {
		return word, nil
	}
	c.Scanner = before
	return "", c.Expected("a number, a string in double quotes or a list after " + input.Excerpt(key))
}

// gmlListStart is the value that networkx puts before the only element of a list.
const gmlListStart = "_networkx_list_start"

// record returns the attributes of a node or an edge.
func (p gmlPair) record() draft.Record {
	r := draft.NewRecord(p.value.Line)
	for _, attribute := range p.list {
		if !attribute.isList && attribute.value.Text != gmlListStart {
			r.Set(attribute.key, attribute.value.Text)
		}
	}
	return r
}

// all returns the pairs of a list that have a key.
func (p gmlPair) all(key string) (found []gmlPair) {
	for _, member := range p.list {
		if member.key == key {
			found = append(found, member)
		}
	}
	return found
}

// text returns the first value of a key in a list, or "".
func (p gmlPair) text(key string) string {
	if i := slices.IndexFunc(p.list, func(member gmlPair) bool { return member.key == key }); i >= 0 {
		return p.list[i].value.Text
	}
	return ""
}

// gmlSpec names each node by the first of the keys that it has.
func gmlSpec(g gmlPair, nameKeys []string) (*structure.Spec, error) {
	if directed, _ := draft.TruthOf(g.record().Word("directed")); !directed {
		return nil, input.At("", g.value.Line, fmt.Errorf(`the graph lacks "directed 1", and %w`, draft.ErrUndirected))
	}
	n := draft.NewNetwork()
	names := map[string]string{} // by id
	for _, node := range g.all("node") {
		id := node.text("id")
		if len(node.all("id")) != 1 || id == "" || names[id] != "" {
			return nil, input.At("", node.value.Line, errors.New("each node needs one id, which no other has"))
		}
		if node.text("isGroup") == "1" {
			return nil, input.At("", node.value.Line, errors.New("this node is a group of others; ungroup them"))
		}
		for _, key := range nameKeys {
			names[id] = cmp.Or(names[id], node.text(key))
		}
		if err := n.Declare(names[id], node.record()); err != nil {
			return nil, err
		}
	}
	for _, edge := range g.all("edge") {
		if err := addGMLEdge(n, edge, names); err != nil {
			return nil, input.At("", edge.value.Line, err)
		}
	}
	var latent []syntax.Located
	for _, p := range g.list {
		if slices.Contains(draft.LatentLists, p.key) && p.value.Text != gmlListStart {
			latent = append(latent, p.value)
		}
	}
	if err := n.HideListed(latent); err != nil {
		return nil, err
	}
	return n.Finish(g.value.Line)
}

// addGMLEdge takes the names of the nodes by their ids.
func addGMLEdge(n *draft.Network, edge gmlPair, names map[string]string) error {
	var ends [2]string
	for i, key := range []string{"source", "target"} {
		if len(edge.all(key)) != 1 {
			return fmt.Errorf("an edge needs one %s", key)
		}
		if ends[i] = names[edge.text(key)]; ends[i] == "" {
			return fmt.Errorf("the %s %s is not the id of a node", key, input.Excerpt(edge.text(key)))
		}
	}
	r := edge.record()
	// yEd may draw an arrowhead at the source, whichever way the edge was dragged.
	for _, graphics := range edge.all("graphics") {
		hasHead := func(key string) bool { return cmp.Or(graphics.text(key), "none") != "none" }
		switch {
		case hasHead("sourceArrow") && hasHead("targetArrow"):
			r.Set("dir", "both")
		case hasHead("sourceArrow"):
			r.Set("dir", "back")
		}
	}
	return n.Connect(ends[0], ends[1], r)
}
