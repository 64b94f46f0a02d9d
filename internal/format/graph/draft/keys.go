package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/structure"
)

// The keys that add to a spec whose nodes are known. Each is checked as it is applied, so that an error has its line.

// unfold applies the key settings, whose items are a name and a number.
func unfold(s *structure.Spec, f *Field) (err error) {
	if f == nil || len(f.Items) == 0 {
		return nil
	}
	if s.Graph == nil {
		return input.At("", f.Line, errors.New("settings need a graph: use observed and edges"))
	}
	values := make([]int, len(s.Variables))
	for _, it := range f.Items {
		v, err := input.Find(it.Texts[0].Text, s.Variables)
		if err != nil {
			return input.At("", it.Line, fmt.Errorf("in settings: %w", err))
		}
		n, err := strconv.Atoi(it.Texts[1].Text)
		if err != nil || n < 1 || values[v] != 0 {
			name := input.Quote(s.Variables[v])
			return input.At("", it.Line, fmt.Errorf("the setting %s needs one number of values, from 1 up", name))
		}
		values[v] = n
	}
	if s.Graph, s.Settings, err = s.Graph.Unfold(values); err != nil {
		return input.At("", f.Line, err)
	}
	s.Variables = structure.NamesOf(s.Graph)
	// The name of a copy is longer than that of its node, and may be past the limit.
	for _, name := range s.Variables {
		if err := input.CheckName(name); err != nil {
			return input.At("", f.Line, err)
		}
	}
	if s.Observed() == 0 {
		return input.At("", f.Line, errors.New("every observed node is a setting, so nothing is left to observe"))
	}
	return nil
}

// readQuantum applies the key quantum. A name as written, or that of one copy,
// stands for all the node's copies.
func readQuantum(s *structure.Spec, f *Field) error {
	drawn := s.Drawn()
	for _, name := range f.strings() {
		origin, err := input.Find(name.Text, drawn.Names)
		if v := slices.Index(s.Variables, name.Text); v >= 0 {
			origin, err = s.Origin(v), nil
		}
		if err != nil {
			return input.At("", name.Line, fmt.Errorf("in quantum: %w", err))
		}
		if drawn.Latent>>origin&1 == 0 {
			return input.At("", name.Line, fmt.Errorf(
				"%s is observed, so it is classical; only a latent node can be quantum", input.Quote(name.Text)))
		}
		for v := range s.Variables {
			if s.Origin(v) == origin {
				s.Quantum |= 1 << v
			}
		}
	}
	return nil
}

// readOutcomes applies the key outcomes, whose items are a name as written and a number.
func readOutcomes(s *structure.Spec, f *Field) error {
	if f == nil || len(f.Items) == 0 {
		return nil
	}
	s.Outcomes = map[string]int{}
	for _, it := range f.Items {
		name := it.Texts[0].Text
		count, _ := strconv.Atoi(it.Texts[1].Text) // what is no number is out of range
		err := s.CheckOutcomes(name, count)
		if _, repeated := s.Outcomes[name]; repeated {
			err = fmt.Errorf("%s is given twice", input.Quote(name))
		}
		if err != nil {
			return input.At("", it.Line, fmt.Errorf("in outcomes: %w", err))
		}
		s.Outcomes[name] = count
	}
	return nil
}

// readConstraints applies the key constraints.
func readConstraints(s *structure.Spec, f *Field, names []string) error {
	for _, entry := range f.strings() {
		relations, err := structure.ReadConstraints(entry.Text, names)
		for _, r := range relations {
			err = cmp.Or(err, s.CoexistIn(r))
		}
		if err != nil {
			cause := "in the constraint " + input.Excerpt(entry.Text) + ": " + err.Error()
			return &input.Error{Line: entry.Line, Cause: cause}
		}
		s.Constraints = append(s.Constraints, relations...)
	}
	return nil
}

// maxAxioms bounds the entries of axioms, and those of copies, where each is checked with all before it.
const maxAxioms = 500

// readAxioms applies the keys axioms and copies.
func readAxioms(s *structure.Spec, doc Document) error {
	add := func(list *[]string, f *Field) error {
		for _, entry := range f.strings() {
			*list = append(*list, strings.TrimSpace(entry.Text))
			if len(*list) > maxAxioms {
				return input.At("", entry.Line, fmt.Errorf("there are more than %d entries", maxAxioms))
			}
			// An axiom stands alone, so only the latest is checked. A copy may use the variables of earlier ones.
			latest := structure.Spec{
				Variables: s.Variables,
				Quantum:   s.Quantum,
				Axioms:    s.Axioms[max(len(s.Axioms)-1, 0):],
				Copies:    s.Copies,
			}
			if _, _, err := latest.Extensions(); err != nil {
				return input.At("", entry.Line, err)
			}
		}
		return nil
	}
	if err := add(&s.Axioms, doc["axioms"]); err != nil {
		return err
	}
	return add(&s.Copies, doc["copies"])
}
