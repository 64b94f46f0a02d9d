// Package axiom reads the two keys that add to Shannon's inequalities: axioms,
// with the table of the named ones, and copies.
package axiom

import (
	_ "embed"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"sync"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
)

// MaxLetters bounds the letters of an axiom.
const MaxLetters = 6

// Axiom is an inequality that is assumed of any disjoint, non-empty sets of nodes.
type Axiom struct {
	Name    string
	Letters []string
	// Terms add up to at least 0.
	Terms []entropy.Term
	// Copies prove an axiom that is true of all distributions.
	Copies []string
}

// The names.
const (
	ZhangYeung = "zhang-yeung"
	DFZ        = "dfz"
	Ingleton   = "ingleton"
)

const ingleton = "I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D)"

// Sound reports whether an entry of the key axioms is known to be true of all distributions.
func Sound(text string) bool { return text == ZhangYeung || text == DFZ }

// Read returns the inequalities of an entry: a name, or a relation in its own letters.
func Read(text string) ([]Axiom, error) {
	relation := text
	switch names := []string{ZhangYeung, DFZ, Ingleton}; {
	case text == ZhangYeung:
		return table()[:1:1], nil
	case text == DFZ:
		return table(), nil
	case text == Ingleton:
		relation = ingleton
	case !strings.Contains(text, "("):
		return nil, fmt.Errorf("unknown axiom %s%s; an axiom is %s, or a relation in your own letters", input.Excerpt(text), input.Suggest(text, names), strings.Join(names, ", "))
	}
	list, err := entropy.ParseList(relation, nil)
	switch {
	case err != nil:
		return nil, fmt.Errorf("in the axiom %s: %s", input.Excerpt(text), input.Cause(err))
	case len(list.Relations) != 1 || list.Relations[0].Equality || len(list.Variables) > MaxLetters:
		return nil, fmt.Errorf("the axiom %s must be one inequality in at most %d letters", input.Excerpt(text), MaxLetters)
	}
	return []Axiom{{Name: text, Letters: list.Variables, Terms: list.Relations[0].Terms}}, nil
}

//go:embed dfz.txt
var dfz string

// table reads dfz.txt, which a test proves line by line.
var table = sync.OnceValue(func() (all []Axiom) {
	letters := []string{"A", "B", "C", "D"}
	var quantities []entropy.Relation
	for line := range strings.Lines(dfz) {
		numbers, copies, isRow := strings.Cut(strings.TrimSpace(line), ": ")
		if line[0] == '#' {
			continue
		}
		var sum entropy.Relation
		for i, field := range strings.Fields(numbers) {
			if !isRow {
				q, _ := entropy.ParseRelation(field+" >= 0", letters)
				quantities = append(quantities, q)
				continue
			}
			k, _ := strconv.ParseInt(field, 10, 64)
			for _, t := range quantities[i].Terms {
				sum.Terms = append(sum.Terms, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Mul(t.Coefficient, big.NewInt(k))})
			}
		}
		if isRow {
			all = append(all, Axiom{DFZ + " " + strconv.Itoa(len(all)), letters, sum.Normal().Terms, strings.Split(copies, "; ")})
		}
	}
	all[0].Name = ZhangYeung
	return all[:len(all):len(all)]
})
