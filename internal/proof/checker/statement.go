package checker

import (
	"fmt"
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
	var out statement
	if c.Polyhedron != nil {
		out.describePolyhedron(s, c.Polyhedron)
	} else {
		out.describeStructure(s, c.Structure)
	}
	return out.String()
}

// statement is the text of a Statement, as labelled lines.
type statement struct{ strings.Builder }

func (out *statement) say(label, text string) {
	fmt.Fprintf(&out.Builder, "  %-11s%s\n", label+":", escaped(text))
}

func (out *statement) describePolyhedron(s *system, p *Polyhedron) {
	out.say("variables", fmt.Sprint(p.Variables))
	out.say("kept", strings.Trim(fmt.Sprint(p.Keep), "[]"))
	for _, r := range s.constraints[1:] {
		out.say("given", linearText(r))
	}
}

func (out *statement) describeStructure(s *system, st *Structure) {
	out.say("variables", input.QuoteAll(s.written.names, ", "))
	if st.Graph != nil {
		out.say("edges", edgeList(st.Graph.Edges))
	}
	out.say("kept", s.keptText())
	for _, r := range s.constraints[1:s.stated] {
		out.say("assumed", s.text(r))
	}
	if s.quantum == nil {
		out.say("premises", "classical variables, and Shannon's inequalities")
	} else {
		out.say("quantum", input.QuoteAll(st.Quantum, ", "))
		for _, copies := range st.Alternatives {
			out.say("one of", input.QuoteAll(copies, ", "))
		}
		out.say("premises",
			"strong subadditivity, weak monotonicity, monotonicity of classical systems, and data processing")
	}
	// An axiom is written as a relation of a system whose nodes are the letters.
	letters := &system{names: strings.Fields("a b c d e f"), written: written{named: []int{0, 1, 2, 3, 4, 5}}}
	for k, a := range s.axioms {
		out.say("axiom", letters.text(relation{form: a.form})+", called "+st.Axioms[k].Name)
	}
	for _, step := range st.Copies {
		var old []string
		for _, set := range step.Old {
			old = append(old, "("+s.members(set)+")")
		}
		out.say("copy", input.QuoteAll(step.New, ",")+" = "+strings.Join(old, ",")+" over {"+s.members(step.Over)+"}")
	}
	if st.Normal {
		out.say("proofs", s.normalText())
	}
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
			if has(parents, tail) {
				edges = append(edges, []string{name, s.names[head]})
			}
		}
	}
	return text + " and edges " + edgeList(edges)
}

// keptText lists the kept sets. If they include all their subsets, the maximal ones suffice.
func (s *system) keptText() string {
	var all, maximal []string
	hasSubsets := true
	for _, set := range s.keep {
		isMaximal := true
		for _, v := range s.written.named {
			nodes := int(s.written.renumber(1 << v))
			if smaller := set &^ nodes; smaller != 0 && !s.kept[smaller] {
				hasSubsets = false
			}
			if larger := set | nodes; larger != set && s.kept[larger] {
				isMaximal = false
			}
		}
		all = append(all, "H("+s.members(set)+")")
		if isMaximal {
			maximal = append(maximal, "{"+s.members(set)+"}")
		}
	}
	if hasSubsets {
		return "every subset of " + strings.Join(maximal, ", ")
	}
	return strings.Join(all, ", ")
}
