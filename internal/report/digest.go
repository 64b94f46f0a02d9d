package report

import "github.com/causalent/causalent/internal/exact"

// Digest is what a reader must not miss of a result that is longer than the screen.
type Digest struct {
	// Summary has the verdict, or the counts.
	Summary []string
	// Lines has the first of those that come from the structure, one of each class. Heading introduces them.
	Heading string
	Lines   []string
}

// mostInDigest keeps a digest short on any screen.
const mostInDigest = 8

// add takes a line if there is room, and reports whether there was.
func (d *Digest) add(line string) bool {
	room := len(d.Lines) < mostInDigest
	if room {
		d.Lines = append(d.Lines, line)
	}
	return room
}

// digestHeading calls no line causal that may follow from Shannon's inequalities or from positivity.
func digestHeading(causal bool, count exact.Int) string {
	if causal {
		return "Inequalities from the causal structure (" + count.String() + "); the first classes, by one line each:"
	}
	return "Valid inequalities that may come from the causal structure (" + count.String() + "); the first:"
}

// Digest has the lines in informations, which are shorter.
func (l Listing) Digest() Digest {
	d := Digest{Summary: []string{l.headline(), l.remarks[0]}}
	count := 0
	for _, s := range l.sections {
		if s.kind == kindEquality || s.familiar() {
			continue
		}
		count += s.total
		for i, shown := range s.lines {
			// The members of a class are next to each other.
			repeats := i > 0 && shown.class > 0 && shown.class == s.lines[i-1].class
			if !repeats && !d.add(shown.short.Text(l.spec.Variables)) {
				break
			}
		}
	}
	d.Heading = digestHeading(l.constrained != nil, exact.NewInt(int64(count)))
	if hasFurtherPremises(l.spec) {
		d.Summary = append(d.Summary, assumed(l.spec))
	}
	return d
}

// Digest has the lines of the first districts that have any.
func (p Polytope) Digest() Digest {
	d := Digest{Summary: []string{p.headline()}}
	p.Classes = true
	var count exact.Int
	for _, f := range p.Districts {
		words := numberedWords(p.Spec).writer()
		others := p.sections(f)[2]
		count = count.Add(others.total)
		for _, line := range others.heads {
			// A stopped run may have found 1 >= 0.
			if len(line.Terms()) > 0 && !d.add(p.lineText(words, line)) {
				break
			}
		}
	}
	d.Heading = digestHeading(p.Complete(), count)
	return d
}

// Digest has the verdict.
func (c Comparison) Digest() Digest { return Digest{Summary: []string{c.verdict()}} }

// Digest has the verdict.
func (c Check) Digest() Digest { return Digest{Summary: []string{c.headline()}} }

// Digest has the count of each verdict.
func (cs Checks) Digest() Digest { return Digest{Summary: []string{cs.headline()}} }

// Digest has the counts.
func (p Projection) Digest() Digest { return Digest{Summary: []string{p.summary()}} }
