// Package axiom reads the two keys that add to Shannon's inequalities: axioms,
// with the table of the named ones, and copies.
//
// The table shows what each named axiom does. It has the facets and rays of the cones
// of four free variables and of the triangle, and the best constant c in
// I(A;B) - I(A;B|C) - I(A;B|D) - I(C;D) <= c H(A,B,C,D).
//
//	axiom        four variables  triangle  c
//	none         28, 41          16, 10    1/4
//	zhang-yeung  40, 89          17, 25    1/6
//	dfz          -               -         3/19
//	ingleton     34, 35          7, 7      0
//
// With dfz the triangle is unfinished after 20 s, with 8,030 valid lines.
package axiom

import (
	_ "embed"
	"fmt"
	"math/big"
	"slices"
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
	Name string
	// Letters are the variables of the Terms.
	Letters []string
	// Terms add up to at least 0.
	Terms []entropy.Term
	// Copies prove an axiom that is true of all distributions.
	Copies []string
}

// The entries of the key axioms that stand for known inequalities.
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
	switch text {
	case ZhangYeung:
		return table()[:1:1], nil
	case DFZ:
		return table(), nil
	case Ingleton:
		return readRelation(text, ingleton)
	}
	// Every relation has a bracket, so this was meant as a name.
	if !strings.Contains(text, "(") {
		names := []string{ZhangYeung, DFZ, Ingleton}
		return nil, fmt.Errorf("unknown axiom %s%s; an axiom is %s, or a relation in your own letters",
			input.Excerpt(text), input.Suggest(text, names), strings.Join(names, ", "))
	}
	return readRelation(text, text)
}

func readRelation(name, relation string) ([]Axiom, error) {
	list, err := entropy.ParseList(relation, nil)
	if err != nil {
		return nil, fmt.Errorf("in the axiom %s: %s", input.Excerpt(name), input.Cause(err))
	}
	if len(list.Relations) != 1 || list.Relations[0].Equality || len(list.Variables) > MaxLetters {
		return nil, fmt.Errorf("the axiom %s must be one inequality in at most %d letters",
			input.Excerpt(name), MaxLetters)
	}
	return []Axiom{{Name: name, Letters: list.Variables, Terms: list.Relations[0].Terms}}, nil
}

//go:embed dfz.txt
var dfz string

// table returns the inequalities of dfz.txt, with Zhang and Yeung's first. The file
// is embedded and a test proves it line by line, so it is read without checks.
var table = sync.OnceValue(func() (all []Axiom) {
	letters := []string{"A", "B", "C", "D"}
	var quantities []entropy.Relation
	for line := range strings.Lines(dfz) {
		if line[0] == '#' {
			continue
		}
		coefficients, copies, isRow := strings.Cut(strings.TrimSpace(line), ": ")
		if !isRow {
			// The heading names the quantity of each column.
			for _, field := range strings.Fields(line) {
				q, _ := entropy.ParseRelation(field+" >= 0", letters)
				quantities = append(quantities, q)
			}
			continue
		}
		all = append(all, Axiom{
			Name:    DFZ + " " + strconv.Itoa(len(all)),
			Letters: letters,
			Terms:   combination(strings.Fields(coefficients), quantities),
			Copies:  strings.Split(copies, "; "),
		})
	}
	all[0].Name = ZhangYeung
	return slices.Clip(all)
})

// combination returns the sum of the quantities, each times its coefficient.
func combination(coefficients []string, quantities []entropy.Relation) []entropy.Term {
	var sum entropy.Relation
	for i, text := range coefficients {
		k, _ := new(big.Int).SetString(text, 10)
		for _, t := range quantities[i].Terms {
			sum.Terms = append(sum.Terms, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Mul(t.Coefficient, k)})
		}
	}
	return sum.Normal().Terms
}
