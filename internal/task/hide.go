package task

import (
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/structure"
)

// Hidden names nodes that are taken as latent, whatever a spec says. Of several specs, each hides those that it has.
type Hidden []string

// Apply hides the nodes that a spec has, and adds a note on the others. It changes nothing that the spec points to.
func (h Hidden) Apply(spec *structure.Spec) error {
	written := spec.Drawn().Names
	var nodes entropy.Set
	for _, name := range h.names() {
		v := slices.Index(written, name)
		switch copied := slices.Index(spec.Variables, name); {
		case v >= 0:
			nodes |= 1 << v
		case copied >= 0:
			return refuse("%v: %s is one copy of %s; hide the whole node, or leave the copy out of marginals",
				option.Hide, input.Quote(name), input.Quote(written[spec.Origin(copied)]))
		default:
			spec.Notes = append(slices.Clip(spec.Notes),
				fmt.Sprintf("there is no node %s to hide here%s", input.Quote(name), input.Suggest(name, written)))
		}
	}
	if nodes != 0 {
		isAnswered := func(note string) bool { return note == graph.AllObserved }
		spec.Notes = slices.DeleteFunc(slices.Clone(spec.Notes), isAnswered)
	}
	if err := spec.Hide(nodes); err != nil {
		return refuse("%v: %v", option.Hide, err)
	}
	return nil
}

// Check refuses a name that none of the specs has.
func (h Hidden) Check(specs ...*structure.Spec) error {
	if len(h) > 0 && len(specs) == 0 {
		return refuse("%v needs a spec", option.Hide)
	}
	for _, name := range h.names() {
		has := func(spec *structure.Spec) bool {
			return slices.Contains(spec.Drawn().Names, name) || slices.Contains(spec.Variables, name)
		}
		if slices.ContainsFunc(specs, has) {
			continue
		}
		var nodes []string
		for _, spec := range specs {
			nodes = appendNew(nodes, spec.Drawn().Names)
		}
		_, err := input.Find(name, nodes)
		return input.At(option.Hide.String(), 0, err)
	}
	return nil
}

// names returns the names as a reader of files would have them.
func (h Hidden) names() (names []string) {
	for _, name := range h {
		names = append(names, strings.TrimSpace(input.Clean(name)))
	}
	return names
}

// checkHidden refuses a name that is in none of the specs that it is to be hidden in. Each source has its spec, which
// is nil for a list.
func checkHidden(sources []Source, specs []*structure.Spec) error {
	var names Hidden
	for _, s := range sources {
		names = appendNew(names, s.Hide)
	}
	for _, name := range names {
		var asked []*structure.Spec
		for i, s := range sources {
			if specs[i] != nil && slices.Contains(s.Hide, name) {
				asked = append(asked, specs[i])
			}
		}
		if err := (Hidden{name}).Check(asked...); err != nil {
			return err
		}
	}
	return nil
}

// Hideable returns the nodes of a spec that are neither latent nor settings, or none if it cannot be read.
func Hideable(s Source) []string {
	spec, err := new(Work).specAsWritten(s)
	if err != nil {
		return nil
	}
	d := spec.Drawn()
	return (d.Observed() &^ d.SettingNodes()).Names(d.Names)
}
