// Package entropic bounds a sum of entropies, which may name latent nodes, by the
// entropies that a spec keeps.
//
//	quantity.go  reads the sum, and chooses the model
//	line.go      what a bound is
//	formulas.go  all the bounds, by projection
//	wording.go   a short form for each of those
//	numbers.go   the best bounds at a table's entropies
//	programme.go the LPs that propose them
package entropic

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Quantity is a positive Scale times the sum of some Terms, whose coefficients are coprime.
type Quantity struct {
	Spec  *structure.Spec
	Terms []entropy.Term
	Scale *big.Rat
}

var quotedName = input.Pattern(`"(?:[^"\\]|\\.)*"`)

// Parse reads a sum of entropies of a spec's variables. It refuses one whose sets have
// no entropy, or whose model would be too large.
func Parse(spec *structure.Spec, text string) (*Quantity, error) {
	q, err := parse(spec, text)
	if err != nil {
		return nil, input.At("the quantity", 0, err)
	}
	_, err = q.model(q.keep())
	return q, err
}

func parse(spec *structure.Spec, text string) (*Quantity, error) {
	switch bare := quotedName().ReplaceAllString(text, "_"); {
	case strings.TrimSpace(bare) == "":
		return nil, errors.New("it is empty")
	case strings.ContainsAny(bare, "<>=≤≥⩽⩾≦≧?"):
		return nil, fmt.Errorf("it must be a sum of entropies, with no relation sign and no ?; %v decides a relation",
			option.Prove)
	case strings.ContainsAny(bare, "#%"):
		return nil, errors.New("it cannot have a comment")
	}
	// The parser clears a relation of its denominators. So the text is set against a
	// marked term with the coefficient 1, which then shows the factor.
	marked := "? " + entropy.Information{A: 1}.Text(spec.Variables) + " <= "
	b, err := entropy.ParseBound(marked+text, spec.Variables)
	if err != nil && strings.HasPrefix(err.Error(), "expected") {
		err = errors.New(err.Error() + "; a quantity is a sum of multiples of H(…) and I(…)")
	}
	if err != nil {
		return nil, err
	}
	factor := new(big.Int).Neg(b.Scaled[0].Coefficient)
	sum := entropy.Relation{Terms: b.Fixed}.Normal()
	q := &Quantity{Spec: spec, Terms: sum.Terms, Scale: new(big.Rat).SetFrac(content(b.Fixed), factor)}
	return q, spec.CoexistIn(sum)
}

// Sum returns the relation that says that the quantity is at least 0.
func (q *Quantity) Sum() entropy.Relation { return entropy.Relation{Terms: q.Terms} }

// keep returns the spec's coordinates or, if those are too many to list, their union.
func (q *Quantity) keep() []entropy.Set {
	if q.Spec.Keep == nil {
		return []entropy.Set{q.Spec.Observed()}
	}
	return q.Spec.Keep
}

// model returns one that names the nodes of the quantity and of some sets. The normal
// form leaves named nodes as they are, so it assumes nothing of a latent one among them.
func (q *Quantity) model(sets []entropy.Set) (*model.Model, error) {
	return model.ForRelation(q.Spec, entropy.Relation{Terms: slices.Concat(q.Terms, sumOf(sets))})
}

// sumOf returns the sum of the sets' entropies.
func sumOf(sets []entropy.Set) (terms []entropy.Term) {
	for _, set := range sets {
		terms = append(terms, entropy.Term{Set: set, Coefficient: big.NewInt(1)})
	}
	return terms
}

// content returns the greatest common divisor of the coefficients, or 1 if there are none.
func content(terms []entropy.Term) *big.Int {
	if len(terms) == 0 {
		return big.NewInt(1)
	}
	divisor := new(big.Int)
	for _, t := range terms {
		divisor.GCD(nil, nil, divisor, t.Coefficient)
	}
	return divisor
}

func times(terms []entropy.Term, k *big.Int) (out []entropy.Term) {
	for _, t := range terms {
		out = append(out, entropy.Term{Set: t.Set, Coefficient: new(big.Int).Mul(t.Coefficient, k)})
	}
	return out
}

// termsOf returns the sum of entropies that has a row's entry for each of the sets.
func termsOf(row exact.Row, sets []entropy.Set) (terms []entropy.Term) {
	for _, t := range row {
		terms = append(terms, entropy.Term{Set: sets[t.Col], Coefficient: t.Val.Big()})
	}
	return terms
}
