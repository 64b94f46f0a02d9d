package report

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Comparison is the outcome of comparing two sides, with what they were.
type Comparison struct {
	*compare.Comparison
	Labels  [2]string
	Sides   [2]compare.Side
	Options compare.Options
	// Partial marks a list from a run that was stopped.
	Partial [2]bool
	// Witness is set if one was sought. The side numbered Maker makes it.
	Witness *Witness
	Maker   int
	// Spelling is that of the front end, for the remarks.
	Spelling option.Spelling
}

func (c Comparison) label(i int) string { return input.OneLine(c.Labels[i]) }

func (c Comparison) verdict() string {
	a, b, mark := c.label(0), c.label(1), ""
	if i := slices.Index(c.Partial[:], true); i >= 0 {
		mark = Incomplete + ": " + c.label(i) + " is only a part of a list, so this is no verdict on its structure. As it stands, the answer is "
	}
	return mark + map[compare.Inclusion]string{
		compare.Equal:        "equal: " + a + " and " + b + " describe the same cone.",
		compare.Subset:       "subset: the cone of " + a + " lies strictly inside that of " + b + ".",
		compare.Superset:     "superset: the cone of " + b + " lies strictly inside that of " + a + ".",
		compare.Incomparable: "incomparable: neither of the cones of " + a + " and " + b + " contains the other.",
	}[c.Inclusion]
}

func (c Comparison) specs() (specs []*structure.Spec) {
	for _, side := range c.Sides {
		if side.Spec != nil {
			specs = append(specs, side.Spec)
		}
	}
	return specs
}

// remarks returns what the verdict means, the renaming, and what a plain list seems to lack.
func (c Comparison) remarks() (out []string) {
	specs := c.specs()
	if c.Witness != nil && !c.Witness.found() {
		out = append(out, noWitness)
	}
	switch {
	case c.Witness.found():
		lead := "The bound of " + c.label(1-c.Maker) + " fails for " + c.label(c.Maker)
		if other := c.Sides[1-c.Maker].Spec; other != nil && sound(other) && c.Options.Relabel {
			lead = "With the variables matched in this way, these structures differ"
		} else if other != nil && sound(other) {
			lead = "These structures differ"
		}
		out = append(out, lead+": "+c.label(c.Maker)+" makes a distribution that breaks "+c.Witness.Relation+". "+c.Witness.description())
	case len(specs) > 0 && c.Inclusion != compare.Equal:
		out = append(out, "These are outer bounds. That they differ does not by itself show that two structures give different distributions.")
	case len(specs) == 2:
		out = append(out, "These are outer bounds. That they agree does not show that the structures give the same distributions.")
	}
	if len(specs) == 2 && assumed(specs[0]) != assumed(specs[1]) {
		out = append(out, "For "+c.label(0)+": "+assumed(specs[0]), "For "+c.label(1)+": "+assumed(specs[1]))
	} else if len(specs) > 0 {
		out = append(out, assumed(specs[0]))
	}
	if !c.Witness.found() && (c.unprovable(0) && len(c.OnlyA) > 0 || c.unprovable(1) && len(c.OnlyB) > 0) {
		out = append(out, "A line that is not provable for quantum causes is not yet a quantum violation: no quantum model is known here to break it.")
	}
	var renamed []string
	for i, name := range c.Renamed {
		if name != c.Variables[i] {
			renamed = append(renamed, input.Quote(name)+" as "+input.Quote(c.Variables[i]))
		}
	}
	if len(renamed) > 0 {
		out = append(out, "The variables of "+c.label(1)+" are read: "+strings.Join(renamed, ", ")+".")
	}
	if c.Options.Relabel && c.Inclusion == compare.Incomparable {
		out = append(out, "No renaming makes them comparable.")
	}
	for i, missing := range [2][]compare.Difference{c.OnlyB, c.OnlyA} {
		switch {
		case len(missing) == 0:
		case !slices.ContainsFunc(missing, func(d compare.Difference) bool { return d.Shannon || d.Equality }):
			text := c.label(i) + " lacks only causal inequalities, which are listed below."
			if c.Sides[i].Spec == nil && c.Sides[1-i].Spec != nil && !c.Options.Symmetric {
				text += " If it gives one of each class, use " + c.Spelling.Text(option.Symmetric.String()) + "."
			}
			out = append(out, text)
		case c.Sides[i].Spec == nil && !c.Options.WithShannon:
			out = append(out, c.label(i)+" lacks Shannon inequalities or equalities. If it leaves those out on purpose, use "+c.Spelling.Text(option.WithShannon.String())+".")
		}
	}
	return out
}

// unprovable reports whether side i is classical and the other has quantum causes.
func (c Comparison) unprovable(i int) bool {
	own, other := c.Sides[i].Spec, c.Sides[1-i].Spec
	return own != nil && other != nil && own.Quantum == 0 && other.Quantum != 0
}

// onlyHeading introduces the relations that only side i has.
func (c Comparison) onlyHeading(i, n int) string {
	if c.unprovable(i) {
		return fmt.Sprintf("Of %s, and not provable for %s (%d)", c.label(i), c.label(1-i), n)
	}
	return fmt.Sprintf("Of %s, and not implied by %s (%d)", c.label(i), c.label(1-i), n)
}

// short writes a difference in informations that the coordinates determine.
func (c Comparison) short(d compare.Difference) entropy.Formula {
	return d.ShortWithin(func(s entropy.Set) bool {
		_, ok := slices.BinarySearchFunc(c.Coordinates, s, entropy.Set.Compare)
		return ok
	})
}

func kind(d compare.Difference) string {
	switch {
	case d.Equality:
		return kindEquality
	case d.Shannon:
		return kindShannon
	}
	return kindCausal
}

// assignments writes a vector as "H(A) = 1", and so on.
func assignments(sets []entropy.Set, values []*big.Int, names []string) []string {
	out := make([]string, len(sets))
	for i, set := range sets {
		out[i] = entropy.Information{A: set}.Text(names) + "=" + values[i].String()
	}
	return out
}

// Text writes the verdict, and each relation that tells the sides apart.
func (c Comparison) Text() []byte {
	var b bytes.Buffer
	fmt.Fprintln(&b, strings.Join(append([]string{c.verdict()}, c.remarks()...), "\n"))
	for i, only := range [2][]compare.Difference{c.OnlyA, c.OnlyB} {
		if len(only) > 0 {
			fmt.Fprintf(&b, "\n%s:\n", c.onlyHeading(i, len(only)))
		}
		for _, d := range only {
			fmt.Fprintf(&b, "  %s    # %s: %s\n    broken by the ray %s\n", d.Text(c.Variables), kind(d), c.short(d).Text(c.Variables),
				strings.Join(assignments(c.Coordinates, d.Ray, c.Variables), " "))
		}
	}
	return b.Bytes()
}

type differenceJSON struct {
	Kind string `json:"kind"`
	relationJSON
	Ray []*big.Int `json:"ray"`
}

// JSON writes the same for programs.
func (c Comparison) JSON() []byte {
	list := func(only []compare.Difference) []differenceJSON {
		out := make([]differenceJSON, len(only))
		for i, d := range only {
			out[i] = differenceJSON{kind(d), newRelationJSON(d.Relation, c.short(d), c.Variables), d.Ray}
		}
		return out
	}
	var assumes [2]*assumptionsJSON
	for i, side := range c.Sides {
		if side.Spec != nil {
			assumes[i] = new(assumptions(side.Spec))
		}
	}
	return encode(struct {
		header
		Relation    compare.Inclusion   `json:"relation"`
		A           string              `json:"a"`
		B           string              `json:"b"`
		Variables   []string            `json:"variables"`
		VariablesB  []string            `json:"variables_b"`
		Coordinates [][]string          `json:"coordinates"`
		OnlyA       []differenceJSON    `json:"only_a"`
		OnlyB       []differenceJSON    `json:"only_b"`
		Complete    bool                `json:"complete"`
		Assumptions [2]*assumptionsJSON `json:"assumptions"` // null for a list
		Remarks     []string            `json:"remarks"`
		*witnessJSON
	}{
		header{"causalent-comparison", 1}, c.Inclusion, c.Labels[0], c.Labels[1], append([]string{}, c.Variables...), c.Renamed,
		coordinatesJSON(c.Coordinates, c.Variables), list(c.OnlyA), list(c.OnlyB),
		c.Partial == [2]bool{}, assumes, append([]string{}, c.remarks()...), c.Witness.json(),
	})
}
