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
	// Searched says that there was a line to break.
	Searched bool
	// Bare says that the broken line needs none of its side's constraints or unsound axioms.
	Bare bool
	// Spelling is that of the front end, for the remarks.
	Spelling option.Spelling
}

func (c Comparison) label(i int) string { return input.OneLine(c.Labels[i]) }

// Only returns the relations of side i that the other side does not imply.
func (c Comparison) Only(i int) []compare.Difference {
	if i == 0 {
		return c.OnlyA
	}
	return c.OnlyB
}

func (c Comparison) verdict() string {
	if i := slices.Index(c.Partial[:], true); i >= 0 {
		return Incomplete + ": " + c.label(i) + " is only a part of a list, so this is no verdict on its structure. " +
			"As it stands, the answer is " + c.inclusion()
	}
	return c.inclusion()
}

func (c Comparison) inclusion() string {
	a, b := c.label(0), c.label(1)
	switch c.Inclusion {
	case compare.Equal:
		return "equal: " + a + " and " + b + " describe the same cone."
	case compare.Subset:
		return "subset: the cone of " + a + " lies strictly inside that of " + b + "."
	case compare.Superset:
		return "superset: the cone of " + b + " lies strictly inside that of " + a + "."
	}
	return "incomparable: neither of the cones of " + a + " and " + b + " contains the other."
}

// specs returns those of the sides that are structures, and not plain lists.
func (c Comparison) specs() (specs []*structure.Spec) {
	for _, side := range c.Sides {
		if side.Spec != nil {
			specs = append(specs, side.Spec)
		}
	}
	return specs
}

// remarks returns what the verdict means, the renaming, and what a plain list seems to lack.
func (c Comparison) remarks() []string {
	return slices.Concat(c.meaning(), c.premises(), c.renaming(), c.lacks(0), c.lacks(1))
}

// meaning says what the verdict on the cones shows of the distributions.
func (c Comparison) meaning() []string {
	if c.Witness.found() {
		return []string{c.witnessed()}
	}
	var out []string
	if c.Witness != nil {
		out = c.unwitnessed()
	}
	switch structures := len(c.specs()); {
	case structures > 0 && c.Inclusion != compare.Equal:
		out = append(out, "These are outer bounds. "+
			"That they differ does not by itself show that two structures give different distributions.")
	case structures == 2:
		out = append(out, "These are outer bounds. "+
			"That they agree does not show that the structures give the same distributions.")
	}
	return out
}

// premises says what the sides assume, and what follows if only one has quantum causes.
func (c Comparison) premises() (out []string) {
	if specs := c.specs(); len(specs) > 0 {
		sentence, shared := assumedByAll(specs)
		out = []string{sentence}
		if !shared {
			own := func(i int) string { return "For " + c.label(i) + ": " + assumed(specs[i]) }
			out = []string{own(0), own(1)}
		}
	}
	onlyClassical := c.unprovable(0) && len(c.OnlyA) > 0 || c.unprovable(1) && len(c.OnlyB) > 0
	if onlyClassical && !c.Witness.found() {
		out = append(out, "A line that is not provable for quantum causes is not yet a quantum violation: "+
			"no quantum model is known here to break it.")
	}
	return out
}

func (c Comparison) renaming() (out []string) {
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
	return out
}

// lacks says which kind of relation side i is missing. A published list often leaves
// out Shannon's inequalities, or all but one of each class, and an option allows for each.
func (c Comparison) lacks(i int) []string {
	missing := c.Only(1 - i)
	if len(missing) == 0 {
		return nil
	}
	isList := c.Sides[i].Spec == nil
	if !slices.ContainsFunc(missing, func(d compare.Difference) bool { return kind(d) != kindCausal }) {
		text := c.label(i) + " lacks only causal inequalities, which are listed below."
		if isList && c.Sides[1-i].Spec != nil && !c.Options.Symmetric {
			text += " If it gives one of each class, use " + c.Spelling.Text(option.Symmetric.String()) + "."
		}
		return []string{text}
	}
	if isList && !c.Options.WithShannon {
		advice := "If it leaves those out on purpose, use " + c.Spelling.Text(option.WithShannon.String()) + "."
		return []string{c.label(i) + " lacks Shannon inequalities or equalities. " + advice}
	}
	return nil
}

// unprovable reports whether side i is classical and the other has quantum causes.
func (c Comparison) unprovable(i int) bool {
	own, other := c.Sides[i].Spec, c.Sides[1-i].Spec
	return own != nil && other != nil && own.Quantum == 0 && other.Quantum != 0
}

// onlyHeading introduces the relations that only side i has.
func (c Comparison) onlyHeading(i int) string {
	n := len(c.Only(i))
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

// assignments writes a vector as "H(A)=1", and so on.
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
	for i := range c.Sides {
		if len(c.Only(i)) > 0 {
			fmt.Fprintf(&b, "\n%s:\n", c.onlyHeading(i))
		}
		for _, d := range c.Only(i) {
			ray := assignments(c.Coordinates, d.Ray, c.Variables)
			fmt.Fprintf(&b, "  %s    # %s: %s\n", d.Text(c.Variables), kind(d), c.short(d).Text(c.Variables))
			fmt.Fprintf(&b, "    broken by the ray %s\n", strings.Join(ray, " "))
		}
	}
	return b.Bytes()
}

type differenceJSON struct {
	Kind string `json:"kind"`
	relationJSON
	Ray []*big.Int `json:"ray"`
}

type comparisonJSON struct {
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
}

func (c Comparison) differencesJSON(only []compare.Difference) []differenceJSON {
	out := make([]differenceJSON, len(only))
	for i, d := range only {
		relation := newRelationJSON(d.Relation, c.short(d), c.Variables)
		out[i] = differenceJSON{Kind: kind(d), relationJSON: relation, Ray: d.Ray}
	}
	return out
}

// JSON writes the same for programs.
func (c Comparison) JSON() []byte {
	doc := comparisonJSON{
		header:      header{"causalent-comparison", 1},
		Relation:    c.Inclusion,
		A:           c.Labels[0],
		B:           c.Labels[1],
		Variables:   neverNull(c.Variables),
		VariablesB:  c.Renamed,
		Coordinates: coordinatesJSON(c.Coordinates, c.Variables),
		OnlyA:       c.differencesJSON(c.OnlyA),
		OnlyB:       c.differencesJSON(c.OnlyB),
		Complete:    !c.Partial[0] && !c.Partial[1],
		Remarks:     neverNull(c.remarks()),
		witnessJSON: c.Witness.json(),
	}
	if c.Witness.found() {
		doc.Witness.StructuresDiffer = new(c.decisive())
	}
	for i, side := range c.Sides {
		if side.Spec != nil {
			doc.Assumptions[i] = new(assumptions(side.Spec))
		}
	}
	return encode(doc)
}
