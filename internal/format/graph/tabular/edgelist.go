package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph/draft"
	"github.com/causalent/causalent/internal/structure"
)

// Edge lists: a row for each edge.

// endHeadings are the headings of an edge's tail and head.
var endHeadings = [][2]string{
	{"source", "target"}, {"from", "to"}, {"parent", "child"}, {"cause", "effect"},
	{"src", "dst"}, {"source", "destination"}, {"tail", "head"},
}

var (
	// weightHeadings are those of a number, where zero may mean that there is no edge.
	weightHeadings = []string{"weight", "strength", "value", "coef", "coefficient", "estimate", "beta", "sign"}
	// captionHeadings are those of columns that do not bear on the structure.
	captionHeadings = []string{
		"", "unnamed: 0", "x", "index", "id", "key", "name", "label", "color", "colour", "width",
		"comment", "comments", "note", "notes", "description", "reference", "references", "evidence",
		"remark", "remarks", "annotation", "rationale", "citation", "doi", "url", "title",
	}

	headingSuffix = input.Pattern(`[ _.-]?(?:node|node[ _.-]?id|id|name|var|variable)$`)
	plainName     = input.Pattern(`^[\pL\pN_][\pL\pM\pN_ .'/-]*$`)
	rowNumber     = input.Pattern(`^[0-9]+$|^\[[0-9]+,\]$`)
	// An entry of a dictionary of Python, with its key and its value.
	dictionaryEntry = input.Pattern(`['"](\w+)['"]\s*:\s*(?:['"]([^'"]*)['"]|([^,}]*))`)
)

// endsIn returns the columns of the tail and the head.
func endsIn(header row) (tail, head int, found bool) {
	var words []string
	for _, cell := range header.cells {
		words = append(words, headingSuffix().ReplaceAllString(strings.ToLower(strings.TrimPrefix(cell, "#")), ""))
	}
	for _, pair := range endHeadings {
		if tail, head = slices.Index(words, pair[0]), slices.Index(words, pair[1]); tail >= 0 && head >= 0 {
			return tail, head, true
		}
	}
	return 0, 0, false
}

func isEdgeHeader(header row, _ []row) bool {
	tail, head, found := endsIn(header)
	// A comment is a header only if it has nothing but headings, unlike "# the edges from a to b".
	if found && header.start == '#' {
		_, err := headingsOf(header, tail, head)
		return err == nil
	}
	return found
}

func (s sheet) hasEdgeHeader() bool {
	_, _, found := s.findHeader(isEdgeHeader)
	return found
}

// hasDictionaries recognises what networkx's write_edgelist writes.
func (s sheet) hasDictionaries() bool {
	rows := s.below(0)
	return len(rows) > 0 && rows[0].data != "" && len(rows[0].cells) > 1
}

// edgeList reads a list with a header.
func (s sheet) edgeList() (*structure.Spec, error) {
	header, body, found := s.findHeader(isEdgeHeader)
	if !found {
		return nil, input.At("", 1, errNoGraph)
	}
	if hasRowNumbers(header, body) {
		header.cells = slices.Insert(header.cells, 0, "")
	}
	tail, head, _ := endsIn(header)
	headings, err := headingsOf(header, tail, head)
	if err != nil {
		return nil, input.At("", header.line, err)
	}
	return newEdgeList(tail, head, headings).read(body, header.line)
}

// hasRowNumbers recognises R's first column, which has no heading. Among numbered nodes it may as well be the last
// column that lacks one, so there it must be in quotes.
func hasRowNumbers(header row, body []row) bool {
	return len(body) > 0 && !slices.ContainsFunc(body, func(r row) bool {
		return len(r.cells) != len(header.cells)+1 || !rowNumber().MatchString(r.cells[0]) ||
			r.start != '"' && r.start != '[' && rowNumber().MatchString(r.cells[1])
	})
}

// headingsOf returns the headings in lower case, and empty for the two ends. It refuses one that is not understood.
func headingsOf(header row, tail, head int) ([]string, error) {
	var headings []string
	for _, cell := range header.cells {
		headings = append(headings, strings.ToLower(cell))
	}
	headings[tail], headings[head] = "", ""
	if slices.Contains(headings, "strength") && slices.Contains(headings, "direction") {
		return nil, errors.New("strength and direction rate every possible edge, and are not yet a graph; " +
			"in bnlearn, save arcs(averaged.network(…))")
	}
	known := slices.Concat(weightHeadings, captionHeadings, draft.KindKeys, []string{"directed", "bidirected"})
	for i, heading := range headings {
		if !slices.Contains(known, heading) {
			return nil, fmt.Errorf("the column %s may change what an edge means, so remove it; "+
				"if the table is data, it goes after the spec", input.Excerpt(header.cells[i]))
		}
	}
	return headings, nil
}

// isBareEdgeList reports whether rows without a header can only be edges: pairs of names that are not all numbers,
// perhaps with a weight, and each pair once. A name of the first row must come again, or that may be a header.
func isBareEdgeList(rows []row) bool {
	seen := map[[2]string]bool{}
	recurs, named := false, false
	for i, r := range rows {
		if len(r.cells) != len(rows[0].cells) || len(r.cells) < 2 || len(r.cells) > 3 {
			return false
		}
		pair := [2]string{r.cells[0], r.cells[1]}
		if seen[pair] || pair[0] == pair[1] || len(r.cells) == 3 && !numeral().MatchString(r.cells[2]) {
			return false
		}
		seen[pair] = true
		for _, name := range pair {
			// Punctuation shows some other notation, such as (a, b) or a: b.
			if !plainName().MatchString(name) {
				return false
			}
			_, isValue := weightOf(name)
			named = named || i > 0 && !isValue
			recurs = recurs || i > 0 && slices.Contains(rows[0].cells[:2], name)
		}
	}
	return recurs && named
}

// bareEdgeList reads a list without a header.
func (s sheet) bareEdgeList() (*structure.Spec, error) {
	rows := s.below(0)
	l := newEdgeList(0, 1, []string{"", ""})
	if rows[0].data == "" {
		l.headings = append(l.headings, "weight")[:len(rows[0].cells)]
		l.Notes = []string{fmt.Sprintf("read as an edge list without a header, so that line %d is %s -> %s",
			rows[0].line, input.Quote(rows[0].cells[0]), input.Quote(rows[0].cells[1]))}
	}
	return l.read(rows, rows[0].line)
}

// edgeList reads the rows of a list.
type edgeList struct {
	*draft.Network
	tail, head int
	headings   []string          // in lower case, and empty for the two ends
	lines      map[[2]string]int // of each arrow so far
	repeats    int
}

func newEdgeList(tail, head int, headings []string) *edgeList {
	return &edgeList{
		Network:  draft.NewNetwork(),
		tail:     tail,
		head:     head,
		headings: headings,
		lines:    map[[2]string]int{},
	}
}

func (l *edgeList) read(rows []row, first int) (*structure.Spec, error) {
	distinct := map[string]bool{}
	for _, r := range rows {
		if len(r.cells) > max(l.tail, l.head) {
			distinct[r.cells[l.tail]+"\n"+r.cells[l.head]] = true
		}
	}
	// An edge may be listed again by a slip, but samples repeat all the time.
	if len(rows) > 2*len(distinct) && len(distinct) > 0 {
		return nil, input.At("", first, errors.New("most rows repeat another, so this is a table of data, "+
			"and not of edges; data go after the spec"))
	}
	for _, r := range rows {
		if err := l.readRow(r); err != nil {
			return nil, input.At("", r.line, err)
		}
	}
	if l.repeats > 0 {
		l.Notes = append(l.Notes, "an edge that is listed again counts once")
	}
	l.noteDoubtfulNames()
	return l.Finish(first)
}

// noteDoubtfulNames points out names that may not be meant as nodes.
// A list declares none that they could be held against.
func (l *edgeList) noteDoubtfulNames() {
	joined := l.Joined()
	names := map[string]string{}
	for i, node := range l.Nodes[:min(len(l.Nodes), dag.MaxNodes)] {
		name := input.Quote(node.Text)
		plain := strings.ToLower(strings.TrimRight(node.Text, ".,;:"))
		switch {
		case names[plain] != "":
			l.Notes = append(l.Notes, names[plain]+" and "+name+" are read as two nodes")
		case strings.ContainsAny(plain, ",;"):
			l.Notes = append(l.Notes, name+" is read as one node")
		case joined != 0 && joined>>i&1 == 0:
			l.Notes = append(l.Notes, name+" is read as a node with no edge")
		}
		names[plain] = name
	}
}

func (l *edgeList) readRow(r row) error {
	attributes, err := l.attributes(r)
	if err != nil {
		return err
	}
	from, to := r.cells[l.tail], r.cells[l.head]
	for _, name := range []string{from, to} {
		if numeral().MatchString(name) && strings.ContainsAny(name, ".,") {
			return fmt.Errorf("%s looks like a measurement, and not a node; data go after the spec", name)
		}
		if name == "NA" {
			return errors.New("NA may be a node or a missing value; rename the node, or leave the cell empty")
		}
	}
	// A row with one end declares a node, which may have no edge.
	if from == "" || to == "" {
		l.Node(cmp.Or(from, to), r.line)
		return nil
	}
	if err := checkWeights(attributes); err != nil {
		return err
	}
	if from == to {
		return fmt.Errorf("%s would cause itself; if the table is data, it goes after the spec", input.Quote(from))
	}
	if a, _ := attributes.Arrow(); a == draft.Forward {
		if line, reversed := l.lines[[2]string{to, from}]; reversed {
			return fmt.Errorf("line %d has this edge the other way round, and %w", line, draft.ErrUndirected)
		}
		if l.lines[[2]string{from, to}] > 0 {
			l.repeats++
		}
		l.lines[[2]string{from, to}] = r.line
	}
	return l.Connect(from, to, attributes)
}

// attributes returns what a row has besides its ends.
func (l *edgeList) attributes(r row) (draft.Record, error) {
	attributes := draft.NewRecord(r.line)
	if r.start == '#' {
		return attributes, errors.New("this row may be a comment or an edge; remove it, or put the name in quotes")
	}
	if len(r.cells) <= max(l.tail, l.head) || len(withoutEmptyEnd(r.cells)) > len(l.headings) {
		return attributes, fmt.Errorf("expected %d cells, but found %d; a name that has the delimiter needs quotes",
			len(l.headings), len(r.cells))
	}
	for i, heading := range l.headings[:min(len(l.headings), len(r.cells))] {
		if heading != "" {
			attributes.Set(heading, r.cells[i])
		}
	}
	for _, m := range dictionaryEntry().FindAllStringSubmatch(r.data, draft.MaxEntries) {
		attributes.Set(m[1], m[2]+m[3])
	}
	return attributes, nil
}

// checkWeights refuses a weight that leaves open whether there is an edge.
func checkWeights(attributes draft.Record) error {
	for _, heading := range weightHeadings {
		cell := attributes.Values[heading]
		if nonzero, isNumber := weightOf(cell); isNumber && !nonzero {
			return fmt.Errorf("the %s is %s, which may mean that there is no edge; remove the row, or the column",
				heading, cell)
		}
	}
	return nil
}
