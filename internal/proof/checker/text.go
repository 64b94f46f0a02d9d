package checker

// Relations as text.

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
)

// text writes a line of a structure as run prints it, with the negative terms on the
// left. The lines of a polyhedron have no text.
func (s *system) text(r relation) string {
	if !s.isStructure() {
		return ""
	}
	var negative, positive []string
	for _, t := range slices.SortedFunc(slices.Values(r.form), s.compareTerms) {
		if t.val.sign() < 0 {
			negative = append(negative, s.entropyText(t.val.neg(), t.col))
		} else {
			positive = append(positive, s.entropyText(t.val, t.col))
		}
	}
	left, sign, right := negative, " <= ", positive
	if len(negative) == 0 {
		left, sign, right = positive, " >= ", nil
	}
	if r.equality {
		sign = " = "
	}
	return sumText(left) + sign + sumText(right)
}

// compareTerms puts smaller sets first, and those of one size in dictionary order.
func (s *system) compareTerms(a, b term) int {
	x, y := s.variables(a.col), s.variables(b.col)
	// Reversed, the set with the lowest variable that the other lacks is the larger number.
	return cmp.Or(bits.OnesCount32(x)-bits.OnesCount32(y), cmp.Compare(bits.Reverse32(y), bits.Reverse32(x)))
}

func (s *system) entropyText(factor Number, set int) string {
	text := "H(" + s.members(set) + ")"
	if factor == one {
		return text
	}
	return string(factor.appendTo(nil)) + " " + text
}

func sumText(terms []string) string {
	if len(terms) == 0 {
		return "0"
	}
	return strings.Join(terms, " + ")
}

// members names the variables of a set of nodes.
func (s *system) members(set int) string {
	var names []string
	for v, name := range s.names {
		if has(set, v) {
			names = append(names, name)
		}
	}
	return input.QuoteAll(slices.Compact(names), ",") // the parts of a variable all have its name
}

// variables returns those that the nodes of a set belong to.
func (s *system) variables(set int) uint32 {
	return image(uint32(set), s.written.named)
}

// linearText writes a relation of a polyhedron.
func linearText(r relation) string {
	text := r.at(0).appendTo(nil)
	for _, t := range r.form {
		if t.col > 0 {
			text = fmt.Appendf(text, " %+d x%d", t.val.wide(), t.col)
		}
	}
	if r.equality {
		return string(text) + " = 0"
	}
	return string(text) + " >= 0"
}
