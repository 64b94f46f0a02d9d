package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// The words of a check, which all its formats share.

// Check is what the data say of one structure.
type Check struct {
	*stats.Report
	// Label is that of the spec's source.
	Label string
	// UnusedAxioms are not known to hold for all distributions.
	UnusedAxioms []string
	Spelling     option.Spelling
}

// The verdicts, as one row of several has them.
const (
	ruledOut      = "ruled out"
	incomplete    = "incomplete"
	canProduce    = "can produce the data"
	nextToNothing = "next to nothing tested"
	noViolation   = "no violation"
)

func (c Check) verdict() string {
	switch {
	case c.Tally().Violations > 0:
		return ruledOut
	case !c.Complete || c.Untested > 0:
		return incomplete
	case c.NextToNothing():
		return nextToNothing
	case c.CanProduce() && !c.Table.MayBeCounts:
		return canProduce
	}
	return noViolation
}

// headline returns the verdict as a sentence or two.
func (c Check) headline() string {
	title, tally := Title(c.Spec), c.Tally()
	level, within := "", ""
	switch {
	case !c.Table.Exact:
		level = fmt.Sprintf(" at the level %g", c.Level)
		within = ", as far as these samples can tell"
	case c.Table.Rounding != nil && (c.Distance == nil || c.Distance.Bits > 0):
		within = ", to within their rounding"
	}
	tested := Count(len(c.Findings()), "relation", "relations")
	passed := "No violation of " + title + " is found" + level
	produces := "The structure can produce these data" + within + ", which does not make it the true one."
	switch verdict := c.verdict(); {
	case verdict == ruledOut:
		return "The data rules out " + title + ": " + Count(
			tally.Violations,
			"relation is",
			"relations are",
		) + " violated" + level + "."
	case !c.Complete:
		return Incomplete + ": the check of " + title + " did not finish, and gives no verdict. " +
			"It tested " + tested + ", of an unknown number."
	case verdict == incomplete:
		return Incomplete + ": no violation of " + title + " is found" + level +
			", but the data can test only " + tested + "."
	case verdict == nextToNothing:
		return passed + ", but this check could test next to nothing: " + c.whyNextToNothing() + "."
	case verdict == canProduce:
		return passed + ". " + produces
	case c.Table.Exact && within != "":
		passed += ", once the rounding of the data is allowed for"
	case c.Table.MayBeCounts:
		doubt := ", but each row was taken as one sample. If a column holds counts, name it with "
		return passed + c.Spelling.Text(doubt+option.Weight.String()+".")
	}
	return passed + ". That is no evidence for the structure: these tests can only rule one out."
}

func (c Check) whyNextToNothing() string {
	tally := c.Tally()
	switch {
	case tally.Sparse > 0:
		return "the samples are too few for the number of values"
	case tally.LeftOut > 0:
		return "a district had to be left out"
	case c.Spec != c.Tested:
		return "the graph implies no relation that is tested here for the binned values"
	case slices.ContainsFunc(c.Districts, lacksVariety):
		return "the data have too few different values to test a district"
	case c.CanProduce():
		return "the structure can produce any data"
	case len(c.Families) < len(stats.Families):
		return "the structure has no relation of the kinds that were chosen"
	}
	return "the structure implies no relation that is tested here"
}

// lacksVariety reports whether a district has relations, but none among the values that occur.
func lacksVariety(d *stats.DistrictFinding) bool {
	return !d.Trivial() && d.Equalities.State == stats.NothingToTest && d.Inequalities.State == stats.NothingToTest
}

// reasons returns the plainest violations, as clauses: the strongest pair, and those of one district.
func (c Check) reasons() (clauses []string) {
	if len(c.Pairs) > 0 && c.Pairs[0].Violated {
		clauses = append(clauses, c.pairReason(c.Pairs[0]))
	}
	for _, d := range c.Districts {
		// A pair has said it more plainly than an equality can.
		if d.Equalities.Violated && clauses == nil {
			clauses = append(clauses, breachReason(d, d.Equalities.Breach))
		}
		if d.Inequalities.Violated {
			return append(clauses, breachReason(d, d.Inequalities.Breach))
		}
	}
	if clauses != nil {
		return clauses
	}
	for _, f := range c.Findings() {
		if f.Violated {
			return []string{"the entropies break " + f.Formula.Text(f.Names)}
		}
	}
	return nil
}

func (c Check) pairReason(p stats.Pair) string {
	text := input.QuoteAll(p.Nodes[:], " and ") + " are dependent"
	if len(p.Given) > 0 {
		text += " given " + input.QuoteAll(p.Given, ", ")
	}
	if c.signals(p.Nodes[0], p.Nodes[1]) || c.signals(p.Nodes[1], p.Nodes[0]) {
		return text + ", which is signalling"
	}
	return text + ", although the graph separates them"
}

// signals reports whether the first node is a setting, and the second is not below it.
func (c Check) signals(setting, other string) bool {
	d := c.Spec.Drawn()
	s := entropy.Set(1) << slices.Index(d.Names, setting)
	below := model.NewLineage(c.Spec.WrittenGraph()).Descendants(s)
	return d.SettingNodes()&s != 0 && below>>slices.Index(d.Names, other)&1 == 0
}

func breachReason(d *stats.DistrictFinding, b *stats.Breach) string {
	return wordsOf(d).factor(d.District) + " breaks " + b.Kind()
}

func wordsOf(d *stats.DistrictFinding) vocabulary { return vocabulary{d.Names, d.Labels} }

// reason is one clause or two, and empty if there is no violation.
func (c Check) reason() string { return input.OneLine(strings.Join(c.reasons(), ", and ")) }

// lead returns what the reader must see after the headline.
func (c Check) lead() (sentences []string) {
	if reason := c.reason(); reason != "" {
		sentences = append(sentences, "The reason: "+reason+".")
	}
	if leftOut := c.Tally().LeftOut; leftOut > 0 && c.verdict() == noViolation {
		sentences = append(sentences,
			"But "+Count(leftOut, "test", "tests")+" of probabilities could not be made; see the warnings.")
	}
	if c.verdict() == ruledOut && !c.Complete {
		tested := Count(len(c.Findings()), "relation", "relations")
		sentences = append(sentences, Incomplete+": the run was stopped, and only the "+tested+" below were tested.")
	}
	return sentences
}

// method says what was assumed and tested, and on what.
func (c Check) method() []string {
	sentences := []string{assumed(c.Spec), "Graph: " + graphText(c.Spec)}
	if c.Tested != c.Spec {
		sentences = append(sentences, "Graph of the binned values: "+graphText(c.Tested))
	}
	sentences = append(sentences, "Columns: "+strings.Join(c.columns(), ", "), c.dataText())
	switch {
	case !slices.Contains(c.Families, stats.Entropies):
	case c.Implied:
		sentences = append(sentences, "Tested: the graph's implications, which are valid but not the whole cone.")
	case c.Complete:
		sentences = append(sentences, "Tested: the whole cone.")
	}
	if len(c.Families) < len(stats.Families) {
		sentences = append(sentences, "Only these tests were chosen: "+strings.Trim(fmt.Sprint(c.Families), "[]")+".")
	}
	return append(sentences, c.remarks()...)
}

func (c Check) dataText() string {
	t := c.Table
	outcomes := Count(len(t.Cells), "outcome", "outcomes")
	switch {
	case !t.Exact:
		return fmt.Sprintf("%.0f samples with %s, allowing for noise, bias and the number of relations (seed %d).",
			t.Total, Count(len(t.Cells), "distinct outcome", "distinct outcomes"), c.Seed)
	case t.Rounding != nil:
		return "A table of probabilities with " + outcomes + ", allowing for their rounding; " +
			c.Spelling.Text(option.Exact.String()) + " takes them as they stand."
	}
	return "A table of probabilities with " + outcomes + "."
}

// remarks say how the rows were read, and what could not be tested.
func (c Check) remarks() (out []string) {
	for _, setting := range c.Legend {
		out = append(out, "Setting: "+setting+".")
	}
	if c.Partial && c.Legend == nil {
		out = append(out, "Each entropy is taken over the rows that measure its variables. "+
			"That assumes that which ones a row measures does not depend on their values.")
	}
	if c.Untested > 0 {
		out = append(out, "Not tested, since no row measures some of their variables together: "+
			Count(c.Untested, "relation", "relations")+".")
	}
	if sparse := c.Tally().Sparse; sparse > 0 {
		out = append(out, "Warning: for "+Count(sparse, "relation", "relations")+
			" the data are too sparse to detect even a large violation. Merge values, or gather more samples.")
	}
	for _, d := range c.Districts {
		for _, test := range testsOf(d) {
			if why := whyLeftOut[test.State]; why != "" {
				out = append(
					out,
					"Warning: the "+test.name+" of "+wordsOf(d).factor(d.District)+" are left out: "+why+".",
				)
			}
		}
	}
	out = slices.Concat(out, c.Table.Changes, c.Spelling.Texts(c.Table.Doubts))
	for _, text := range c.UnusedAxioms {
		out = append(
			out,
			"The axiom "+input.Excerpt(text)+" is not used: it is not known to be true of all distributions.",
		)
	}
	return out
}

// graphText writes the edges, and names the latent nodes.
func graphText(spec *structure.Spec) string {
	if spec.Graph == nil {
		return "none is assumed"
	}
	d := spec.Drawn()
	text := cmp.Or(strings.Join(d.Arrows(), "; "), "no edges")
	if d.Latent != 0 {
		text += " (latent: " + input.QuoteAll(d.Latent.Names(d.Names), ", ") + ")"
	}
	return text
}

// columns writes each node with the column that holds it.
func (c Check) columns() (out []string) {
	for i, node := range c.Table.Names {
		out = append(out, input.Quote(node)+"="+input.OneLine(input.Quote(c.Table.Headers[i])))
	}
	return out
}

// findingNote says what a finding's value amounts to, and is empty if it plainly holds.
func (c Check) findingNote(f *stats.Finding) string {
	seemsToFail := f.Value < 0 || f.Value > 0 && f.Formula.Equality
	switch {
	case f.Violated:
		return c.violated(f.P)
	case f.Sparse:
		return "not significant; too sparse"
	case !seemsToFail:
		return ""
	case f.Shannon:
		return "not tested; the terms come from different rows"
	case c.Table.Exact:
		return "within rounding"
	}
	return "not significant"
}

func (c Check) violated(p float64) string {
	if c.Table.Exact {
		return "violated"
	}
	// A smaller one may have underflowed.
	return fmt.Sprintf("violated (p <= %.2g)", max(p, 1e-300))
}
