package graph

import (
	"fmt"
	"regexp"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/syntax"
)

// Formats of text that are known, but not read. They are looked for only once a file has failed to be read.

const (
	viaNetworkx = "load it with networkx or igraph, and save it as GML"
	viaBIF      = "load it with pgmpy or bnlearn, and save it as BIF"
	byHand      = "write each edge on a line, as in A -> B"
)

// xmlRoot matches the start of XML, up to the name of an element.
const xmlRoot = `(?is)\A\s*(?:<\?xml|<!).*<|\A\s*<`

var unreadFormats = []struct {
	sign         func() *regexp.Regexp
	name, wayOut string
}{
	{input.Pattern(`\A\s*(?:---\n(?s:.*?)\n---\s*)?(?:%%[^\n]*\s*)*` +
		`(?:(?:graph|flowchart)[ \t]+(?:TB|TD|BT|LR|RL)\b[ \t]*(?:[;\n]|\z|\w)|flowchart\s*\n)`),
		"a Mermaid diagram", byHand + ", without the heading"},
	{xmlElement("graphml"), "GraphML", viaNetworkx},
	{xmlElement("gexf"), "GEXF", viaNetworkx},
	{xmlElement("bif"), "XMLBIF", viaBIF},
	{xmlElement("smile"), "GeNIe's XDSL", viaBIF},
	{xmlElement("svg|mxfile|mxGraphModel"), "a drawing", byHand},
	{xmlElement("html"), "a web page", "save the graph's own file instead"},
	{input.Pattern(`\A\s*<\?xml`), "XML", "export the graph as GML, BIF or an edge list"},
	{input.Pattern(`\A(?:\s*%[^\n]*\n)*\s*(?:net|class\s+\w+)\s*\{(?s:.*)\bnode\s+\S+\s*\{`), "Hugin's .net", viaBIF},
	{input.Pattern(syntax.Preamble + `belief\s+network\b`), "the format .dsc", viaBIF},
	{input.Pattern(`\A\s*(?:BAYES|MARKOV)\s+[0-9]`), "the format UAI", viaBIF},
	{input.Pattern(`(?i)\A(?:\s*%[^\n]*\n)*\s*\*(?:network|vertices)\b`), "Pajek's format", viaNetworkx},
	{input.Pattern(`\A#[^\n]*\n# GMT `), "an adjacency list of networkx", viaNetworkx},
	{input.Pattern(`\A%%MatrixMarket`), "the format Matrix Market", "save the matrix as CSV, with the nodes' names"},
	{input.Pattern(`\\begin\{tikz(?:picture|cd)\}|\\xymatrix|\A\s*\\(?:tikz|node|draw|path)\b`),
		"a LaTeX drawing", byHand},
	{input.Pattern(`\A\s*@startuml`), "a PlantUML diagram", byHand},
	{input.Pattern(`\A\s*\{(?s:.*)"elements"\s*:\s*[{\[]`), "Cytoscape's JSON", viaNetworkx},
	{input.Pattern(`\A\s*\{(?s:.*)"nbformat"\s*:`), "a notebook", "save the graph, or the code that makes it, alone"},
	{input.Pattern(`\A\s*\{\s*'directed':`), "a dictionary as Python prints it", "save it with json.dump"},
	{input.Pattern(`\A\s*(?:\w+View\()?\[\s*\(`), "a list as Python prints it",
		"if it has the edges, put nx.DiGraph( ) around the list"},
	{input.Pattern(`\A\s*\[\s*\{\s*"`), "a list of records in JSON", "save the edges as CSV, under source,target"},
}

// xmlElement matches XML that has one of some elements.
func xmlElement(names string) func() *regexp.Regexp {
	return input.Pattern(`(?:` + xmlRoot + `)(?i:` + names + `)[\s>]`)
}

// signLength is how much of a text is searched for the sign of a format.
const signLength = 1 << 16

// unread returns the refusal of a text in a format that is known, or nil.
func unread(text string) error {
	for _, format := range unreadFormats {
		if format.sign().MatchString(text[:min(len(text), signLength)]) {
			return input.At("", 1, fmt.Errorf("this is %s, which causalent does not read; %s",
				format.name, format.wayOut))
		}
	}
	return nil
}
