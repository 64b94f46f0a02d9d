package graph

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// GML, as networkx, DoWhy, igraph and yEd write it: keys with values, where a value may be a list of more.

var (
	// Before the graph may come such keys as Creator and Version.
	gmlStart  = input.Pattern(preamble + `(?:[A-Za-z]\w*\s+(?:"[^"]*"|[0-9.]+)\s*(?:#[^\n]*\n\s*)*)*graph\s*\[`)
	gmlJoined = input.Pattern(`\A([0-9]+)(?:node|edge)\s*\[`)
	gmlEntity = input.Pattern(`&(?:[0-9A-Za-z]+|#[0-9]+|#x[0-9A-Fa-f]+);`)
)

// isGML reports whether a text starts as GML does.
func isGML(text string) bool { return gmlStart().MatchString(text) }

// gmlPair is a key with its value, which is a text or a list.
type gmlPair struct {
	key    string
	value  located
	isList bool
	list   []gmlPair
}

// parseGML reads a text that has one graph, and nothing after it but further keys.
func parseGML(text string) (*structure.Spec, error) {
	c := newCursor(text, 0)
	pairs, err := readGMLList(&c, 0)
	if err != nil {
		return nil, input.At("", c.line(), fmt.Errorf("not valid GML: %w", err))
	}
	var graphs []gmlPair
	nameKeys := []string{"label", "name", "id"}
	for _, p := range pairs {
		switch {
		case p.key == "graph" && p.isList:
			graphs = append(graphs, p)
		case p.key == "Creator" && strings.Contains(p.value.text, "igraph"):
			// networkx names a node by its label. To igraph that is only a caption.
			nameKeys = []string{"name", "label", "id"}
		}
	}
	switch {
	case len(graphs) == 0:
		return nil, input.At("", 1, errors.New("not valid GML: expected graph ["))
	case len(graphs) > 1:
		return nil, input.At("", graphs[1].value.line, errSeveralGraphs)
	}
	return gmlSpec(graphs[0], nameKeys)
}

// readGMLList reads pairs through the closing bracket or, at depth 0, to the end of the text.
func readGMLList(c *cursor, depth int) (pairs []gmlPair, err error) {
	if depth > maxDepth {
		return nil, errTooDeep("lists")
	}
	for {
		c.skipComments("#")
		switch {
		case depth == 0 && c.Done(), depth > 0 && c.Take("]"):
			return pairs, nil
		case c.Done():
			return nil, errors.New("a bracket is not closed")
		}
		p := gmlPair{value: located{line: c.line()}}
		if p.key, err = c.Bare(input.IsNameRune); err != nil {
			return nil, c.Expected("a key")
		}
		c.skipComments("#")
		if p.isList = c.Take("["); p.isList {
			p.list, err = readGMLList(c, depth+1)
		} else {
			p.value.text, err = readGMLText(c, p.key)
		}
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, p)
	}
}

// readGMLText reads a string, a number or, where networkx allows one, a bare word.
func readGMLText(c *cursor, key string) (string, error) {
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
func (p gmlPair) record() record {
	r := newRecord(p.value.line)
	for _, attribute := range p.list {
		if !attribute.isList && attribute.value.text != gmlListStart {
			r.set(attribute.key, attribute.value.text)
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
		return p.list[i].value.text
	}
	return ""
}

// gmlSpec names each node by the first of the keys that it has.
func gmlSpec(g gmlPair, nameKeys []string) (*structure.Spec, error) {
	if directed, _ := truthOf(g.record().word("directed")); !directed {
		return nil, input.At("", g.value.line, fmt.Errorf(`the graph lacks "directed 1", and %w`, errUndirected))
	}
	n := newNetwork()
	names := map[string]string{} // by id
	for _, node := range g.all("node") {
		id := node.text("id")
		if len(node.all("id")) != 1 || id == "" || names[id] != "" {
			return nil, input.At("", node.value.line, errors.New("each node needs one id, which no other has"))
		}
		if node.text("isGroup") == "1" {
			return nil, input.At("", node.value.line, errors.New("this node is a group of others; ungroup them"))
		}
		for _, key := range nameKeys {
			names[id] = cmp.Or(names[id], node.text(key))
		}
		if err := n.declare(names[id], node.record()); err != nil {
			return nil, err
		}
	}
	for _, edge := range g.all("edge") {
		if err := addGMLEdge(n, edge, names); err != nil {
			return nil, input.At("", edge.value.line, err)
		}
	}
	var latent []located
	for _, p := range g.list {
		if slices.Contains(latentLists, p.key) && p.value.text != gmlListStart {
			latent = append(latent, p.value)
		}
	}
	if err := n.hideListed(latent); err != nil {
		return nil, err
	}
	return n.finish(g.value.line)
}

// addGMLEdge takes the names of the nodes by their ids.
func addGMLEdge(n *network, edge gmlPair, names map[string]string) error {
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
			r.set("dir", "both")
		case hasHead("sourceArrow"):
			r.set("dir", "back")
		}
	}
	return n.connect(ends[0], ends[1], r)
}
