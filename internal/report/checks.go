package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// Checks are those of several specs against one table.
type Checks []Check

// rowReason says in a clause why the verdict is what it is.
func (c Check) rowReason() string {
	tally := c.Tally()
	switch verdict := c.verdict(); {
	case verdict == ruledOut:
		return c.reason()
	case !c.Complete:
		return "the check was stopped"
	case verdict == incomplete:
		return "no row can test " + Count(c.Untested, "relation", "relations")
	case verdict == nextToNothing:
		return c.whyNextToNothing()
	}
	text := "passes " + Count(tally.Tests, "test", "tests")
	if tally.Sparse > 0 {
		text += fmt.Sprintf(", %d of them on sparse data", tally.Sparse)
	}
	if tally.LeftOut > 0 {
		text += fmt.Sprintf("; %d more could not be made", tally.LeftOut)
	}
	return text
}

func (c Check) distanceText() string {
	switch {
	case c.Distance == nil:
		return "-"
	case c.Distance.LowerBound:
		return ">= " + significant(c.Distance.Bits)
	}
	return significant(c.Distance.Bits)
}

func (cs Checks) count(verdict string) (n int) {
	for _, c := range cs {
		if c.verdict() == verdict {
			n++
		}
	}
	return n
}

func (cs Checks) headline() string {
	text := fmt.Sprintf("The data rules out %d of %s", cs.count(ruledOut), Count(len(cs), "structure", "structures"))
	if !cs[0].Table.Exact {
		text += fmt.Sprintf(", each at the level %g", cs[0].Level)
	}
	if n := cs.count(incomplete); n > 0 {
		return Incomplete + ": " + Count(n, "check is", "checks are") + " not whole. " + text + "."
	}
	return text + ". Passing is no evidence for a structure."
}

// remarks has those that are the same for all specs, and then each one's warnings.
func (cs Checks) remarks() []string {
	first := cs[0]
	out := []string{
		first.dataText(),
		"The distance is the relative entropy from the data to the nearest distribution of the structure, " +
			"in bits a sample. Noise adds to it, and more so for a structure that allows less.",
	}
	out = slices.Concat(out, first.Table.Changes, first.Spelling.Texts(first.Table.Doubts))
	var specs []*structure.Spec
	for _, c := range cs {
		specs = append(specs, c.Spec)
	}
	if sentence, shared := assumedByAll(specs); shared {
		return append(out, sentence)
	}
	for _, c := range cs {
		out = append(out, "For "+input.OneLine(c.Label)+": "+assumed(c.Spec))
	}
	return out
}

// Text writes a row for each spec.
func (cs Checks) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s\n\n", cs.headline())
	rows := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	// A buffer takes everything.
	_, _ = fmt.Fprintln(rows, "spec\tverdict\tdistance\treason")
	for _, c := range cs {
		_, _ = fmt.Fprintf(
			rows,
			"%s\t%s\t%s\t%s\n",
			input.OneLine(c.Label),
			c.verdict(),
			c.distanceText(),
			c.rowReason(),
		)
	}
	_ = rows.Flush()
	fmt.Fprintf(&b, "\n%s\n", strings.Join(cs.remarks(), "\n"))
	return b.Bytes()
}

type checkRowJSON struct {
	Spec string `json:"spec"`
	Name string `json:"name"`
	checkJSON
}

// JSON writes the whole check of each spec.
func (cs Checks) JSON() []byte {
	doc := struct {
		header
		Violated bool           `json:"violated"`
		Complete bool           `json:"complete"`
		Specs    []checkRowJSON `json:"specs"`
	}{header: header{"causalent-checks", 1}, Violated: cs.count(ruledOut) > 0, Complete: true}
	for _, c := range cs {
		row := checkRowJSON{Spec: c.Label, Name: Title(c.Spec), checkJSON: c.document()}
		doc.Complete = doc.Complete && row.Complete
		doc.Specs = append(doc.Specs, row)
	}
	return encode(doc)
}

// verdictRow is one spec's row of a page.
type verdictRow struct {
	Spec, Verdict, Distance, Reason string
	Violated                        bool
}

// mostPictures bounds the graphs on a page, since a folder may hold thousands of specs.
const mostPictures = 24

// HTML writes a page with the rows, and below them the graphs with their suspect pairs.
func (cs Checks) HTML() []byte {
	p := page{
		Title:   Count(len(cs), "structure", "structures") + " against one table",
		Summary: cs.headline(),
		Method:  cs.remarks(),
	}
	for i, c := range cs {
		p.Verdicts = append(p.Verdicts, verdictRow{
			Spec:     c.Label,
			Verdict:  c.verdict(),
			Distance: strings.Replace(c.distanceText(), ">=", "≥", 1),
			Reason:   c.rowReason(),
			Violated: c.verdict() == ruledOut,
		})
		if i < mostPictures {
			drawn := c.panel(c.Label + ": " + c.verdict())
			drawn.Spec = ""
			p.Panels = append(p.Panels, drawn)
		}
	}
	return newComposer(nil).render(p)
}
