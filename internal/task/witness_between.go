package task

// A witness for a comparison. It shows that two structures differ only if it breaks a line that a table can show, and
// that every table of the other structure obeys.

import (
	"context"
	"slices"
	"time"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// attempt is one search for a distribution of the maker that breaks a line of the other side.
type attempt struct {
	maker int
	// challenges are in the maker's variables.
	challenges []linear.Challenge
	// decisive says that the lines hold for the other structure, whatever else its spec assumes.
	decisive bool
}

// witnessBetween enters the outcome of the search in c, and returns the table.
func (w *Work) witnessBetween(c *report.Comparison, r WitnessRequest, threads int) []byte {
	w.announce("seeking a witness")
	search := r.search()
	deadline := time.Now().Add(search.Limit)
	c.Witness = &report.Witness{}

	// Further cones may take half the time.
	ctx, cancel := context.WithTimeout(w.ctx, search.Limit/2)
	defer cancel()
	var decisive, others []attempt
	for maker := range c.Sides {
		for _, a := range newRivalry(c, maker).attempts(ctx, threads) {
			if a.decisive {
				decisive = append(decisive, a)
			} else {
				others = append(others, a)
			}
		}
	}

	attempts := slices.Concat(decisive, others)
	c.Searched = len(attempts) > 0
	for i, a := range attempts {
		spec := c.Sides[a.maker].Spec
		search.Limit = time.Until(deadline) / time.Duration(len(attempts)-i)
		m, broken := linear.Witness(w.ctx, spec, a.challenges, search)
		if m == nil {
			continue
		}
		line := a.challenges[broken].Rename(placesIn(c.Names(a.maker), spec.Variables))
		c.Witness = &report.Witness{Model: m, Relation: line.Text(c.Variables), File: r.Place}
		c.Maker, c.Bare = a.maker, a.decisive
		return m.Table(model.Union(spec.Keep))
	}
	return nil
}

// placesIn returns where each of some names stands in a list, or -1.
func placesIn(list, names []string) []int {
	places := make([]int, len(names))
	for i, name := range names {
		places[i] = slices.Index(list, name)
	}
	return places
}

// rivalry is a comparison as seen from the side that is to make the witness.
type rivalry struct {
	*report.Comparison
	maker, other int
}

func newRivalry(c *report.Comparison, maker int) rivalry { return rivalry{c, maker, 1 - maker} }

// toSpec maps the comparison's variables to those of a side's spec.
func (r rivalry) toSpec(side int) []int { return placesIn(r.Sides[side].Spec.Variables, r.Names(side)) }

// attempts returns the searches that have any line to break.
func (r rivalry) attempts(ctx context.Context, threads int) (attempts []attempt) {
	if r.Sides[r.maker].Spec == nil || len(r.Only(r.other)) == 0 {
		return nil
	}
	add := func(lines []compare.Difference, coordinates []entropy.Set, decisive bool) {
		if len(lines) > 0 {
			attempts = append(attempts, attempt{r.maker, r.challenges(lines, coordinates), decisive})
		}
	}
	listed := slices.DeleteFunc(slices.Clone(r.Only(r.other)), func(d compare.Difference) bool {
		return slices.ContainsFunc(d.Terms, func(t entropy.Term) bool { return !r.Shows(t.Set) })
	})
	other := r.Sides[r.other].Spec
	if other == nil {
		add(listed, r.Coordinates, false)
		return attempts
	}

	// A line that a table can show may be a sum of lines that none can, and a line of the structure may be hidden
	// by stronger ones from its constraints. The cone of what a table can show of the bare structure has them all.
	bare := r.bare()
	assumesMore := len(bare.Constraints) < len(other.Constraints) || len(bare.Axioms) < len(other.Axioms)
	if len(bare.Keep) > 0 && (assumesMore || len(bare.Keep) < len(other.Keep)) {
		if again := r.compareWith(ctx, bare, threads); again != nil {
			add(again.OnlyB, again.Coordinates, true)
		}
	}
	if assumesMore || len(attempts) == 0 {
		add(listed, r.Coordinates, !assumesMore)
	}
	return attempts
}

// bare returns the other side's spec with only the coordinates that a table can show, no constraints, and only the
// axioms that every distribution obeys.
func (r rivalry) bare() *structure.Spec {
	bare := *r.Sides[r.other].Spec
	bare.Constraints = nil
	dropUnsoundAxioms(&bare)
	fromSpec := placesIn(r.Names(r.other), bare.Variables)
	isHidden := func(set entropy.Set) bool { return !r.Shows(set.Rename(fromSpec)) }
	bare.Keep = slices.DeleteFunc(slices.Clone(bare.Keep), isHidden)
	return &bare
}

// compareWith compares the maker's cone with that of a spec in the other side's variables. It is nil if time runs out.
func (r rivalry) compareWith(ctx context.Context, spec *structure.Spec, threads int) *compare.Comparison {
	cone, err := marginal.Compute(ctx, spec, project.Options{Threads: threads})
	if err != nil {
		return nil
	}
	renamed := func(side int, list entropy.List) compare.Side {
		out := entropy.List{Variables: r.Variables}
		fromSpec := placesIn(r.Names(side), list.Variables)
		for _, line := range list.Relations {
			out.Relations = append(out.Relations, line.Rename(fromSpec))
		}
		return compare.Side{List: out}
	}
	own, other := renamed(r.maker, r.Sides[r.maker].List), renamed(r.other, cone.List())
	c, _ := compare.Cones(ctx, own, other, compare.Options{}) // the sides match, so only a stop is an error
	return c
}

// challenges puts lines, each with the ray that breaks it, into the maker's variables.
func (r rivalry) challenges(lines []compare.Difference, coordinates []entropy.Set) (out []linear.Challenge) {
	toSpec := r.toSpec(r.maker)
	var sets []entropy.Set
	for _, set := range coordinates {
		sets = append(sets, set.Rename(toSpec))
	}
	for _, d := range lines {
		hint := linear.Target{Sets: sets, Entropies: d.Ray}
		out = append(out, linear.Challenge{Relation: d.Rename(toSpec), Hint: hint})
	}
	return out
}
