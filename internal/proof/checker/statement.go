package checker

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/causalent/causalent/internal/file/input"
)

// Statement spells out the system that a certificate is about, as the checker
// reads it, so that a referee can hold it against the paper.
func (c *Certificate) Statement() string {
	s, err := rebuild(c)
	if err != nil {
		return ""
	}
	var b strings.Builder
	say := func(label, text string) { fmt.Fprintf(&b, "  %-11s%s\n", label+":", escaped(text)) }
	if c.Polyhedron != nil {
		say("variables", fmt.Sprint(c.Polyhedron.Variables))
		say("kept", strings.Trim(fmt.Sprint(c.Polyhedron.Keep), "[]"))
		for _, r := range s.constraints[1:] {
			say("given", linear(r))
		}
		return b.String()
	}
	say("variables", input.QuoteAll(s.written.names, ", "))
	if g := c.Structure.Graph; g != nil {
		say("edges", edgeList(g.Edges))
	}
	say("kept", s.keptText())
	for _, r := range s.constraints[1:s.stated] {
		say("assumed", s.text(r))
	}
	if s.quantum == nil {
		say("premises", "classical variables, and Shannon's inequalities")
	} else {
		say("quantum", input.QuoteAll(c.Structure.Quantum, ", "))
		for _, copies := range c.Structure.Alternatives {
			say("one of", input.QuoteAll(copies, ", "))
		}
		say("premises", "strong subadditivity, weak monotonicity, monotonicity of classical systems, and data processing")
	}
	for k, a := range s.axioms {
		letters := &system{names: strings.Fields("a b c d e f"), written: written{named: []int{0, 1, 2, 3, 4, 5}}}
		say("axiom", letters.text(relation{form: a.form})+", called "+c.Structure.Axioms[k].Name)
	}
	for _, step := range c.Structure.Copies {
		var old []string
		for _, set := range step.Old {
			old = append(old, "("+s.members(set)+")")
		}
		say("copy", input.QuoteAll(step.New, ",")+" = "+strings.Join(old, ",")+" over {"+s.members(step.Over)+"}")
	}
	if c.Structure.Normal {
		say("proofs", s.normalText())
	}
	return b.String()
}

// escaped shows control and invisible characters, which could hide or forge a line.
func escaped(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// Listed is a line in the statement's own columns.
type Listed struct {
	Columns      []uint32
	Coefficients []*big.Int
	Equality     bool
}

// List returns the lines as the checker reads them, without checking their proofs.
func (c *Certificate) List() ([]Listed, error) {
	s, err := rebuild(c)
	if err != nil {
		return nil, err
	}
	list := make([]Listed, len(c.Lines))
	for k, l := range c.Lines {
		f, ok := readForm(l.Row, s.width)
		if !ok || slices.ContainsFunc(f, func(t term) bool { return !s.kept[t.col] }) {
			return nil, fmt.Errorf("line %d uses a column that is not kept", k+1)
		}
		list[k].Equality = l.Equality
		for _, t := range f {
			col := uint32(t.col)
			if c.Structure != nil {
				col = s.variables(t.col)
			}
			list[k].Columns, list[k].Coefficients = append(list[k].Columns, col), append(list[k].Coefficients, t.val.wide())
		}
	}
	return list, nil
}

func edgeList(edges [][]string) string {
	var texts []string
	for _, e := range edges {
		texts = append(texts, input.QuoteAll(e, " -> "))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (s *system) normalText() string {
	text := "use the normal form, with nodes [" + input.QuoteAll(s.names, ", ") + "]"
	if s.parents == nil {
		return text
	}
	var edges [][]string
	for tail, name := range s.names {
		for head, parents := range s.parents {
			if parents>>tail&1 == 1 {
				edges = append(edges, []string{name, s.names[head]})
			}
		}
	}
	return text + " and edges " + edgeList(edges)
}

func (s *system) members(set int) string {
	var names []string
	for v, name := range s.names {
		if set>>v&1 == 1 {
			names = append(names, name)
		}
	}
	return input.QuoteAll(slices.Compact(names), ",") // the parts of a variable all have its name
}

// variables returns those that the nodes of a set belong to.
func (s *system) variables(set int) uint32 {
	return symmetry(s.written.named).image(uint32(set))
}

func (s *system) keptText() string {
	var all, maximal []string
	closed := true
	for _, set := range s.keep {
		largest := true
		for _, v := range s.written.named {
			other := set ^ int(s.written.renumber(1<<v))
			closed = closed && (other > set || other == 0 || s.kept[other])
			largest = largest && (other < set || !s.kept[other])
		}
		if all = append(all, "H("+s.members(set)+")"); largest {
			maximal = append(maximal, "{"+s.members(set)+"}")
		}
	}
	if closed {
		return "every subset of " + strings.Join(maximal, ", ")
	}
	return strings.Join(all, ", ")
}

// linear writes a relation of a polyhedron.
func linear(r relation) string {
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

// text writes a line of a structure as run prints it.
func (s *system) text(r relation) string {
	if s.names == nil {
		return ""
	}
	var sides [2][]string
	for _, t := range slices.SortedFunc(slices.Values(r.form), func(a, b term) int {
		x, y := s.variables(a.col), s.variables(b.col)
		return cmp.Or(bits.OnesCount32(x)-bits.OnesCount32(y), cmp.Compare(bits.Reverse32(y), bits.Reverse32(x)))
	}) {
		factor := strings.TrimPrefix(string(t.val.appendTo(nil)), "-") + " "
		side := &sides[(t.val.sign()+1)/2]
		*side = append(*side, strings.TrimPrefix(factor, "1 ")+"H("+s.members(t.col)+")")
	}
	sign := " <= "
	if len(sides[0]) == 0 {
		sides[0], sides[1], sign = sides[1], nil, " >= "
	}
	if r.equality {
		sign = " = "
	}
	for i := range sides {
		if len(sides[i]) == 0 {
			sides[i] = []string{"0"}
		}
	}
	return strings.Join(sides[0], " + ") + sign + strings.Join(sides[1], " + ")
}
