package checker

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/causalent/causalent/internal/file/input"
)

// Statement spells out the system that a certificate is about, as the checker
// reads it, so that a referee can hold it against the paper.
func (c *Certificate) Statement() string {
	var out statement
	if c.Probabilities != nil {
		if n, err := readNetwork(c); err == nil {
			out.describeProbabilities(n, c.Probabilities)
		}
		return out.String()
	}
	s, err := rebuild(c)
	if err != nil {
		return ""
	}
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
	if st.Inherit {
		out.say("premises", "each copy inherits the symmetries of the steps before it")
	}
	if st.Normal {
		out.say("proofs", s.normalText())
	}
}

func (out *statement) describeProbabilities(n *network, p *Probabilities) {
	out.say("variables", input.QuoteAll(p.Variables, ", "))
	out.say("edges", edgeList(p.Graph.Edges))
	var outcomes, latent []string
	for v, size := range p.Outcomes {
		if name := input.QuoteAll(p.Variables[v:v+1], ""); size == 0 {
			latent = append(latent, name)
		} else {
			outcomes = append(outcomes, fmt.Sprintf("%s = %d", name, size))
		}
	}
	out.say("outcomes", strings.Join(outcomes, ", "))
	if len(latent) > 0 {
		out.say("latent", strings.Join(latent, ", "))
	}
	if len(p.Quantum) > 0 {
		out.say("quantum", input.QuoteAll(p.Quantum, ", "))
	}
	for _, d := range n.listed {
		out.describeDistrict(n, d)
	}
	for _, members := range n.districts() {
		if !n.lists(members) {
			out.say("left out", "the district {"+n.setText(members)+"}")
		}
	}
	if len(n.faces) == 0 {
		out.say("districts", "all are single nodes, which have no lines")
	}
}

func (out *statement) describeDistrict(n *network, d district) {
	factor := input.QuoteAll(d.Nodes, ",")
	if len(d.Given) > 0 {
		factor += "|" + input.QuoteAll(d.Given, ",")
	}
	out.say("district", "Q("+factor+")")
	var functions []string
	for _, v := range d.nodes {
		functions = append(functions, n.setText(1<<v)+"("+n.setText(n.parents[v])+")")
	}
	out.say("strategy", "a choice of the functions "+strings.Join(functions, ", "))

	switch {
	case !d.Complete:
		out.say("claim", "the lines hold for all mixtures of strategies, and some may be missing")
	case n.isQuantum(d):
		out.say("claim", "the lines span the equalities that hold for all mixtures of strategies")
	default:
		out.say("claim", "the lines hold for the mixtures of strategies, and for nothing else")
	}
	switch {
	case n.isQuantum(d):
		out.say("scope", "a cause is quantum, so only the equalities of the mixtures hold: an outer bound")
	case slices.Contains(n.faces, d.members):
		out.say("scope", "one latent cause reaches all the nodes, so the mixtures are exact")
	default:
		out.say("scope", "several latent causes count as one, so the mixtures are an outer bound")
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
