package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/graph"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// A spec starts with a key or a graph, and a list with a quantity or a number.
var specStart = input.Pattern(`\A(?:\s*(?:#|//).*\n)*\s*(?:["']?[A-Za-z]{2,}["']?\s*=|\[|[A-Za-z]{3,}[^(\n]*\s*\{|[^(\n]*dagitty\s*\()`)

var quantity = input.Pattern(`(?m)^[^#"']*\b[HI]\s*\(`)

var certificateStart = input.Pattern(`\A\s*\{(?s:.*?)"format"\s*:\s*"` + checker.Format)

func limitFor(path string) int64 {
	if strings.HasSuffix(strings.ToLower(path), ".json") {
		return checker.MaxSize
	}
	return input.MaxText
}

// certifiedSide reads the lines of a certificate as a list, without checking them.
func certifiedSide(label string, data []byte) (side compare.Side, text string, err error) {
	c, err := checker.Read(label, data)
	if err != nil {
		return side, "", err
	} else if c.Structure == nil {
		return side, "", input.At(label, 0, errors.New("the certificate is of a polyhedron, and has no entropies to compare"))
	}
	relations, err := certifiedRelations(c)
	var b strings.Builder
	if c.Elimination == nil && c.Generators == nil {
		b.WriteString("# " + report.Incomplete + "\n")
	}
	for _, r := range relations {
		b.WriteString(r.Text(c.Structure.Variables) + "\n")
	}
	if err == nil {
		side.List, err = entropy.ParseList(b.String(), nil)
	}
	return side, b.String(), input.At(label, 0, err)
}

// load reads a spec, or a list with its text.
func (f *compareFlags) load(arg string, premises premiseFlags) (side compare.Side, text string, err error) {
	ofSpec := func(spec *structure.Spec, err error) (compare.Side, string, error) {
		if err != nil {
			return side, "", err
		}
		remark(notes(f.quiet), arg, spec)
		nameAfter(arg, spec)
		if err = premises.apply(spec); err == nil {
			_, err = model.ForCone(spec)
		}
		if err != nil {
			return side, "", input.At(input.Label(arg), 0, err)
		}
		return compare.Side{List: entropy.List{Variables: spec.Variables}, Spec: spec}, "", nil
	}
	if entry, ok, err := catalogued(arg, notes(f.quiet)); ok || err != nil {
		return ofSpec(entry.Spec, err)
	}
	label := input.Label(arg)
	data, err := input.ReadFile(arg, limitFor(arg))
	if err == nil {
		text, err = input.Decode(data)
	}
	if err != nil {
		return side, "", input.At(label, 0, err)
	}
	if certificateStart().MatchString(text) {
		return certifiedSide(label, data)
	}
	if strings.HasSuffix(strings.ToLower(arg), ".toml") || specStart().MatchString(text) || graph.Recognised(text) && !quantity().MatchString(text) {
		return ofSpec(graph.Parse(label, data))
	}
	if side.List, err = entropy.ParseList(text, nil); err == nil && len(side.Relations) == 0 {
		err = input.At("", 1, errors.New("the list has no relations"))
	}
	if strings.HasPrefix(text, "# "+report.Incomplete) {
		note(notes(f.quiet), fmt.Sprintf("%s is from a run that was stopped, so its cone may be too large", label))
	}
	return side, text, input.At(label, 0, err)
}

// checkNames catches a list's slips before they become variables of their own:
// papers run names together, as in H(AB).
func (f *compareFlags) checkNames(label, text string, list *compare.Side, other compare.Side) error {
	strange := slices.DeleteFunc(slices.Clone(list.Variables), func(name string) bool { return slices.Contains(other.Variables, name) })
	joined := func(among []string) func(string) bool {
		return func(name string) bool {
			return len(input.SplitInto(name, slices.DeleteFunc(slices.Clone(among), func(n string) bool { return n == name }))) > 1
		}
	}
	if other.Spec != nil && len(strange) > 0 && (!f.reading.Relabel || slices.ContainsFunc(strange, joined(other.Variables))) {
		read, err := entropy.ParseList(text, other.Variables)
		if err == nil { // the names are single letters
			used := model.Mentioned(read.Relations...)
			list.List = entropy.List{Variables: used.Names(read.Variables)}
			for _, r := range read.Relations {
				list.Relations = append(list.Relations, r.Rename(model.Places(used, len(read.Variables))))
			}
		}
		if e, ok := errors.AsType[*input.Error](err); ok && len(strange) == len(list.Variables) && !f.reading.Relabel {
			e.Cause += "; --relabel tries the renamings"
		}
		return input.At(label, 0, err)
	}
	if i := slices.IndexFunc(list.Variables, joined(list.Variables)); i >= 0 && (other.Spec == nil || len(strange) > 0) {
		note(notes(f.quiet), fmt.Sprintf("%s: %s is read as one variable; a set needs commas", label, input.Quote(list.Variables[i])))
	}
	return nil
}
