package task

// Reading a side of a comparison, which may be a spec, a list or a certificate.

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
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/proof/checker"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

type side struct {
	compare.Side
	label string
	// text is that of a list, and empty for a spec.
	text string
}

// partialMark starts the list of a run that was stopped.
const partialMark = "# " + report.Incomplete

func (s side) partial() bool { return strings.HasPrefix(s.text, partialMark) }

// under returns a copy of the side with other premises.
func (s side) under(premises Premises) (side, error) {
	if s.Spec == nil {
		return s, nil
	}
	s.Spec = new(*s.Spec)
	return s, premises.Apply(s.Spec)
}

var (
	// A spec starts with a key or a graph, and a list with a quantity or a number.
	specStart = input.Pattern(`\A(?:\s*(?:#|//).*\n)*\s*` +
		`(?:["']?[A-Za-z]{2,}["']?\s*=|\[|[A-Za-z]{3,}[^(\n]*\s*\{|[^(\n]*dagitty\s*\()`)
	entropyTerm      = input.Pattern(`(?m)^[^#"']*\b[HI]\s*\(`)
	certificateStart = input.Pattern(`\A\s*\{(?s:.*?)"format"\s*:\s*"` + checker.Format)
)

func looksLikeSpec(text string) bool {
	return specStart().MatchString(text) || graph.Recognised(text) && !entropyTerm().MatchString(text)
}

// loadSide tells the three kinds apart by their contents.
func (w *Work) loadSide(s Source, premises Premises) (side, error) {
	spec, err := w.known(s)
	if err != nil {
		return side{}, err
	}
	if spec != nil {
		return w.specSide(s, spec, premises)
	}

	limit := int64(input.MaxText)
	if s.hasExtension(".json") {
		limit = checker.MaxSize
	}
	data, err := s.read(limit)
	if err != nil {
		return side{}, err
	}
	text, err := input.Decode(data)
	switch {
	case err != nil:
		return side{}, input.At(s.label(), 0, err)
	case certificateStart().MatchString(text):
		return certifiedSide(s.label(), data)
	case !s.hasExtension(".toml") && !looksLikeSpec(text):
		return w.listSide(s.label(), text)
	}
	spec, err = graph.Parse(s.label(), data)
	if err != nil {
		return side{}, err
	}
	return w.specSide(s, spec, premises)
}

func (w *Work) specSide(s Source, spec *structure.Spec, premises Premises) (side, error) {
	if err := w.admit(s, spec); err != nil {
		return side{}, input.At(s.label(), 0, err)
	}
	s.lendName(spec)
	err := premises.Apply(spec)
	if err == nil {
		// Refuse a spec that is too large before the other side's cone is computed.
		_, err = model.ForCone(spec)
	}
	loaded := compare.Side{List: entropy.List{Variables: spec.Variables}, Spec: spec}
	return side{Side: loaded, label: s.label()}, input.At(s.label(), 0, err)
}

func (w *Work) listSide(label, text string) (side, error) {
	list, err := entropy.ParseList(text, nil)
	if err == nil && len(list.Relations) == 0 {
		err = input.At("", 1, errors.New("the list has no relations"))
	}
	s := side{Side: compare.Side{List: list}, label: label, text: text}
	if s.partial() {
		w.note(label + " is from a run that was stopped, so its cone may be too large")
	}
	return s, input.At(label, 0, err)
}

// certifiedSide reads the lines of a certificate as a list, without checking them.
func certifiedSide(label string, data []byte) (side, error) {
	c, err := checker.Read(label, data)
	if err != nil {
		return side{}, err
	}
	if c.Structure == nil {
		subject := "a polyhedron"
		if c.Probabilities != nil {
			subject = "probabilities"
		}
		return side{}, input.At(
			label,
			0,
			fmt.Errorf("the certificate is of %s, and has no entropies to compare", subject),
		)
	}
	relations, err := certifiedRelations(c)
	if err != nil {
		return side{}, input.At(label, 0, err)
	}

	// Going through text leaves out the variables that no line names, as for any list.
	var text strings.Builder
	if c.Elimination == nil && c.Generators == nil {
		text.WriteString(partialMark + "\n")
	}
	for _, r := range relations {
		text.WriteString(r.Text(c.Structure.Variables) + "\n")
	}
	list, err := entropy.ParseList(text.String(), nil)
	return side{Side: compare.Side{List: list}, label: label, text: text.String()}, input.At(label, 0, err)
}

// checkNames catches a list's slips before they become variables of their own:
// papers run names together, as in H(AB).
func (w *Work) checkNames(list *side, other compare.Side, relabel bool) error {
	var unknown []string
	for _, name := range list.Variables {
		if !slices.Contains(other.Variables, name) {
			unknown = append(unknown, name)
		}
	}
	// With relabelling, unknown names are expected, unless they are known ones run together.
	if other.Spec != nil && len(unknown) > 0 && (!relabel || runTogether(unknown, other.Variables) != "") {
		sharesNone := len(unknown) == len(list.Variables)
		err := list.rereadWith(other.Variables)
		if fault, ok := errors.AsType[*input.Error](err); ok && sharesNone && !relabel {
			fault.Cause += fmt.Sprintf("; %v tries the renamings", option.Relabel)
		}
		return input.At(list.label, 0, err)
	}
	name := runTogether(list.Variables, list.Variables)
	if name != "" && (other.Spec == nil || len(unknown) > 0) {
		w.note(fmt.Sprintf("%s: %s is read as one variable; a set needs commas", list.label, input.Quote(name)))
	}
	return nil
}

// runTogether returns the first of the names that is made of several of the parts, or "".
func runTogether(names, parts []string) string {
	for _, name := range names {
		others := slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == name })
		if len(input.SplitInto(name, others)) > 1 {
			return name
		}
	}
	return ""
}

// rereadWith reads the list again with known variables, which lets the parser split
// AB into A and B. The list keeps just the variables that it names.
func (s *side) rereadWith(variables []string) error {
	read, err := entropy.ParseList(s.text, variables)
	if err != nil {
		return err
	}
	used := model.Mentioned(read.Relations...)
	places := model.Places(used, len(read.Variables))
	s.List = entropy.List{Variables: used.Names(read.Variables)}
	for _, r := range read.Relations {
		s.Relations = append(s.Relations, r.Rename(places))
	}
	return nil
}
