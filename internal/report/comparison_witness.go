package report

// What a witness shows of a comparison, and why there may be none.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/structure"
)

// Names returns side i's own name for each variable.
func (c Comparison) Names(i int) []string {
	if i == 0 {
		return c.Variables
	}
	return c.Renamed
}

// inSpec returns a set of the comparison's variables as one of side i's spec.
func (c Comparison) inSpec(i int, set entropy.Set) (own entropy.Set) {
	for _, name := range set.Names(c.Names(i)) {
		own |= 1 << slices.Index(c.Sides[i].Spec.Variables, name)
	}
	return own
}

// Shows reports whether a table can show the entropy of a set.
func (c Comparison) Shows(set entropy.Set) bool { return c.hides(set) == "" }

// hides returns what keeps a table from showing the entropy of a set, or "".
func (c Comparison) hides(set entropy.Set) string {
	for i, side := range c.Sides {
		if side.Spec == nil {
			continue
		}
		own := c.inSpec(i, set)
		// A list may speak of a latent node, and then a column for that node can refute it.
		if own&^side.Spec.Observed() != 0 && len(c.specs()) == 2 {
			return "latent nodes"
		}
		if side.Spec.AcrossRuns(own) {
			return "copies for different values of a setting, which no run has together"
		}
	}
	return ""
}

// decisive reports whether the line that the witness breaks holds for every table of the other side's structure.
func (c Comparison) decisive() bool {
	other := c.Sides[1-c.Maker].Spec
	return other != nil && (c.Bare || sound(other) && len(other.Constraints) == 0)
}

// witnessed says what a witness shows.
func (c Comparison) witnessed() string {
	maker, other := c.label(c.Maker), c.label(1-c.Maker)
	var lead, caveat string
	switch {
	case !c.decisive():
		lead = "The bound of " + other + " fails for " + maker
		caveat = " That tells no two structures apart, since " + c.doubt(1-c.Maker) + "."
	case c.Options.Relabel || !c.sameColumns():
		lead = "With the variables matched in this way, these structures differ"
	default:
		lead = "These structures differ"
	}
	return fmt.Sprintf("%s: %s makes a distribution that breaks %s. %s%s",
		lead, maker, c.Witness.Relation, c.Witness.description(), caveat)
}

// doubt says why a line of side i is not known to hold for a structure.
func (c Comparison) doubt(i int) string {
	spec := c.Sides[i].Spec
	if spec == nil {
		return c.label(i) + " is only a list"
	}
	var premises []string
	if len(spec.Constraints) > 0 {
		premises = append(premises, "constraints")
	}
	if !sound(spec) {
		premises = append(premises, "axioms")
	}
	return "the line may rest on the " + strings.Join(premises, " or ") + " of " + c.label(i)
}

// sameColumns reports whether two specs find each variable in the same column and the same rows of a table.
func (c Comparison) sameColumns() bool {
	a, b := c.Sides[0].Spec, c.Sides[1].Spec
	if a.Settings == nil && b.Settings == nil {
		return true
	}
	for i := range c.Variables {
		if !slices.Equal(source(a, c.Variables[i]), source(b, c.Renamed[i])) {
			return false
		}
	}
	return true
}

// source returns the node as written that a variable is a copy of, and then the settings above it.
func source(spec *structure.Spec, variable string) []string {
	v := slices.Index(spec.Variables, variable)
	written := spec.Drawn().Names
	names := []string{written[spec.Origin(v)]}
	if spec.Settings != nil {
		for setting, value := range spec.Settings.Choice[v] {
			if value >= 0 {
				names = append(names, written[setting])
			}
		}
	}
	return names
}

// unwitnessed says why there is no witness.
func (c Comparison) unwitnessed() []string {
	out := []string{"No witness can be sought, and no file is written."}
	if c.Searched {
		out = []string{noWitness}
	}
	for i := range c.Sides {
		var causes []string
		for _, d := range c.Only(i) {
			for _, t := range d.Terms {
				if cause := c.hides(t.Set); cause != "" && !slices.Contains(causes, cause) {
					causes = append(causes, cause)
				}
			}
		}
		own, other := c.label(i), c.label(1-i)
		switch {
		case len(c.Only(i)) > 0 && c.Sides[1-i].Spec == nil:
			out = append(out, other+" is only a list, so it makes no distribution to break a line of "+own+".")
		case causes != nil:
			out = append(out, "Of "+own+", no table can show the lines that have "+strings.Join(causes, ", or ")+".")
		}
	}
	return out
}
