package model

import (
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
)

// Coordinates numbers some joint entropies as columns, small sets first.
type Coordinates struct {
	Sets   []entropy.Set
	column map[entropy.Set]int
}

// NewCoordinates numbers the distinct sets.
func NewCoordinates(sets []entropy.Set) Coordinates {
	c := Coordinates{Sets: slices.Compact(slices.SortedFunc(slices.Values(sets), entropy.Set.Compare))}
	c.column = make(map[entropy.Set]int, len(c.Sets))
	for i, set := range c.Sets {
		c.column[set] = i
	}
	return c
}

// Has reports whether H(s) is a column, or is 0.
func (c Coordinates) Has(s entropy.Set) bool {
	_, ok := c.column[s]
	return ok || s == 0
}

// Row returns the sum of r's terms, whose sets must all be columns.
func (c Coordinates) Row(r entropy.Relation) exact.Row {
	terms := make([]exact.Term, len(r.Terms))
	for i, t := range r.Terms {
		terms[i] = exact.Term{Col: c.column[t.Set], Val: exact.FromBig(t.Coefficient)}
	}
	return exact.NewRow(terms)
}

// Information returns the row of m, whose sets must all be columns.
func (c Coordinates) Information(m entropy.Information) exact.Row {
	terms := make([]exact.Term, 0, 4)
	add := func(set entropy.Set, sign int64) {
		if set != 0 {
			terms = append(terms, exact.Term{Col: c.column[set], Val: exact.NewInt(sign)})
		}
	}
	add(m.A|m.Given, 1)
	add(m.Given, -1)
	if m.B != 0 {
		add(m.B|m.Given, 1)
		add(m.A|m.B|m.Given, -1)
	}
	return exact.NewRow(terms)
}

// Relation returns what a row says, in normal form.
func (c Coordinates) Relation(row exact.Row, equality bool) entropy.Relation {
	r := entropy.Relation{Terms: make([]entropy.Term, len(row)), Equality: equality}
	for i, t := range row {
		r.Terms[i] = entropy.Term{Set: c.Sets[t.Col], Coefficient: t.Val.Big()}
	}
	return r.Normal()
}

// Column returns the number of a set that is a column.
func (c Coordinates) Column(s entropy.Set) int { return c.column[s] }

// maxPairwise bounds the kept coordinates whose pairs are all examined. They then
// have two million pairs, as many as the largest system has elemental quantities.
const maxPairwise = 2000

// Basic returns informations that use only the kept coordinates and are never
// negative: the elemental ones of each jointly observable set, and, if some
// kept set has a subset that is not kept, all that two kept sets make.
func (c Coordinates) Basic() []entropy.Information {
	var out []entropy.Information
	all := Union(c.Sets)
	closed := true
	for _, s := range c.Sets {
		// H(j | the rest of s) is elemental only if s cannot grow.
		maximal := true
		for i := range (all &^ s).Members() {
			maximal = maximal && !c.Has(s|1<<i)
		}
		for j := range s.Members() {
			rest := s &^ (1 << j)
			if !c.Has(rest) {
				closed = false
				continue
			}
			if maximal {
				out = append(out, entropy.Information{A: 1 << j, Given: rest})
			}
			for i := range (s & (1<<j - 1)).Members() {
				if given := rest &^ (1 << i); c.Has(given) && c.Has(given|1<<j) {
					out = append(out, entropy.Information{A: 1 << i, B: 1 << j, Given: given})
				}
			}
		}
	}
	if closed || len(c.Sets) > maxPairwise {
		return out
	}
	return append(out, c.Pairwise()...)
}

// Pairwise returns every entropy, conditional entropy and conditional mutual
// information that has only c's coordinates.
func (c Coordinates) Pairwise() (out []entropy.Information) {
	for k, t := range c.Sets {
		out = append(out, entropy.Information{A: t})
		// The sets are sorted by size, so s never contains t.
		for _, s := range c.Sets[:k] {
			if s&^t == 0 {
				out = append(out, entropy.Information{A: t &^ s, Given: s})
			} else if c.Has(s|t) && c.Has(s&t) {
				out = append(out, entropy.Information{A: s &^ t, B: t &^ s, Given: s & t})
			}
		}
	}
	return out
}

// WeakMonotonicity returns each H(A|K) + H(A|K') ≥ 0 that two kept sets with quantum
// variables make. Any state obeys these.
func (c Coordinates) WeakMonotonicity(quantum entropy.Set) (out []entropy.Formula) {
	if quantum == 0 || len(c.Sets) > maxPairwise {
		return nil
	}
	for k, s := range c.Sets {
		for _, t := range c.Sets[:k] {
			// A takes all the quantum variables that the sets share, so that the two
			// conditions have only classical ones in common.
			a := s & t & quantum
			if a == 0 || !c.Has(s|t) || !c.Has(s&^a) || !c.Has(t&^a) {
				continue
			}
			f := entropy.Information{A: a, Given: t &^ a}.Formula(false)
			f.Summands = append(f.Summands, entropy.Information{A: a, Given: s &^ a}.Formula(false).Summands...)
			out = append(out, f)
		}
	}
	return out
}
