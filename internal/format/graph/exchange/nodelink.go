package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/format/graph/syntax"
	"github.com/causalent/causalent/internal/structure"
)

// Node-link JSON, as networkx and d3 have it: an array of nodes, and one of links between them.

var (
	objectStart = input.Pattern(syntax.Preamble + `\{\s*"`)
	nodesKey    = input.Pattern(`"nodes"\s*:\s*\[`)
	// A dictionary of the inflation package may have the key nodes too, but none of these.
	nodeLinkSign = input.Pattern(`"nodes"\s*:\s*\[\s*[{0-9]|"(?:links|edges|arcs)"\s*:\s*\[\s*[{\[]` +
		`|"directed"\s*:\s*(?:true|false)`)
)

// IsNodeLink reports whether a text is JSON with nodes, and links between them.
func IsNodeLink(text string) bool {
	return objectStart().MatchString(text) && nodesKey().MatchString(text) && nodeLinkSign().MatchString(text)
}

// nodeLinkReader reads the format.
type nodeLinkReader struct {
	*draft.Network
	byID     map[string]int // the place of each node, by its id as JSON writes it
	numbered bool           // some id is a number
}

// ParseNodeLink reads a graph in node-link JSON.
func ParseNodeLink(text string) (*structure.Spec, error) {
	whole, err := validJSON(text)
	if err != nil {
		return nil, err
	}
	top, err := whole.object()
	if err != nil {
		return nil, err
	}
	links, err := linksOf(top)
	if err != nil {
		return nil, input.At("", whole.line, err)
	}
	g := nodeLinkReader{Network: draft.NewNetwork(), byID: map[string]int{}}
	if directed, given := top["directed"]; !given {
		g.Notes = []string{`the file lacks "directed": true; each link is read as an arrow from source to target`}
	} else if truth, _ := draft.TruthOf(directed.text()); !truth {
		return nil, input.At("", directed.line, fmt.Errorf("the graph is not directed, and %w", draft.ErrUndirected))
	}
	if err := eachElement(top["nodes"], g.readNode); err != nil {
		return nil, err
	}
	if err := eachElement(links, g.readLink); err != nil {
		return nil, err
	}
	if err := g.readLatentLists(top); err != nil {
		return nil, err
	}
	return g.Finish(whole.line)
}

// linksOf finds the array of edges. networkx has called it links, and then edges.
func linksOf(top map[string]jsonValue) (links jsonValue, err error) {
	found := 0
	for _, key := range slices.Sorted(maps.Keys(top)) {
		switch {
		case key == "links", key == "edges", key == "arcs":
			links = top[key]
			found++
		case strings.Contains(key, "edges"), strings.Contains(key, "links"), strings.HasSuffix(key, "directed") &&
			key != "directed":
			return links, input.At("", top[key].line, fmt.Errorf(
				"the key %s may hold further edges; put them all in one array", input.Excerpt(key)))
		}
	}
	if _, hasNodes := top["nodes"]; found != 1 || !hasNodes {
		return links, errors.New("this JSON is not in node-link form, which has the array nodes, " +
			"and either links or edges; write it with networkx's node_link_data")
	}
	return links, nil
}

func eachElement(array jsonValue, read func(jsonValue) error) error {
	elements, err := array.array()
	for _, element := range elements {
		if err := read(element); err != nil {
			return input.At("", element.line, err)
		}
	}
	return err
}

// identity keeps the number 1 apart from the string "1".
func (v jsonValue) identity() string {
	if v.startsWith(`"`) {
		return `"` + v.text()
	}
	return strings.Join(strings.Fields(v.raw), "")
}

// readNode reads an object, or an id alone. A node whose id is a number, or missing, goes by its name or label.
func (g *nodeLinkReader) readNode(v jsonValue) (err error) {
	object := map[string]jsonValue{"id": v}
	if v.startsWith("{") {
		if object, err = v.object(); err != nil {
			return err
		}
	}
	id := cmp.Or(object["id"], object["name"], object["label"])
	name := id.text()
	if !id.startsWith(`"`) {
		name = cmp.Or(object["name"].text(), object["label"].text(), name)
		g.numbered = true
	}
	if _, taken := g.byID[id.identity()]; taken || name == "" || id.startsWith("[{") {
		return errors.New("each node needs an id or a name: a string or a number that no other has")
	}
	g.byID[id.identity()] = len(g.Nodes)
	return g.Declare(name, recordOf(object, v.line))
}

// readLink reads an object, or a pair of ends.
func (g *nodeLinkReader) readLink(v jsonValue) error {
	object, err := v.object()
	if v.startsWith("[") {
		var pair []jsonValue
		if pair, err = v.array(); len(pair) != 2 {
			return errors.New(`an edge given as an array has two nodes, as in ["A", "B"]`)
		}
		object = map[string]jsonValue{"source": pair[0], "target": pair[1]}
	}
	if err != nil {
		return err
	}
	from, err := g.nameOf(cmp.Or(object["source"], object["from"]))
	if err != nil {
		return err
	}
	to, err := g.nameOf(cmp.Or(object["target"], object["to"]))
	if err != nil {
		return err
	}
	return g.Connect(from, to, recordOf(object, v.line))
}

// nameOf finds a node by its id or, as in d3, by its place among nodes that have no numbers of their own.
func (g *nodeLinkReader) nameOf(v jsonValue) (string, error) {
	if v.raw == "" {
		return "", errors.New("an edge needs a source and a target")
	}
	if i, known := g.byID[v.identity()]; known {
		return g.Nodes[i].Text, nil
	}
	place, err := strconv.Atoi(v.raw)
	if err != nil || g.numbered || place < 0 || place >= len(g.Nodes) {
		return "", fmt.Errorf("%s is not the id of a node", input.Excerpt(v.text()))
	}
	if i, known := g.byID[`"`+v.raw]; known && i != place {
		return "", fmt.Errorf("%d may be a node's id or its place; put the id in quotes", place)
	}
	return g.Nodes[place].Text, nil
}

// readLatentLists looks beside the nodes, and among the attributes of the graph.
func (g *nodeLinkReader) readLatentLists(top map[string]jsonValue) error {
	attributes, _ := top["graph"].object() // d3 has none, and early networkx an array
	hide := func(v jsonValue) error {
		name, err := g.nameOf(v)
		if err != nil {
			return err
		}
		return g.HideListed([]syntax.Located{{Text: name, Line: v.line}})
	}
	for _, key := range draft.LatentLists {
		for _, list := range []jsonValue{top[key], attributes[key]} {
			if list.text() == "" {
				continue
			}
			if err := eachElement(list, hide); err != nil {
				return err
			}
		}
	}
	return nil
}
