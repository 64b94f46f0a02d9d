package shannon

import (
	"context"
	"slices"

	"github.com/causalent/causalent/dag"
	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/cone"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
)

// system is a spec as a linear system, with most d-separations substituted.
//
// If K d-separates i from j, then H(ijK) = H(iK) + H(jK) - H(K) expresses a
// set by smaller ones. Applying one such rule to each set that has one leaves
// a few hundred of the 2ⁿ coordinates, with no matrix over the others.
type system struct {
	cone.Problem
	spec *instances.Spec

	coordinates                       // the Problem's columns
	rules       []entropy.Information // by set: the d-separation used, if any
	forms       []exact.Row           // by set: H(set) in the columns without a rule
	separated   []uint16              // at K×n+i: the nodes that K d-separates from i

	// What each of the Problem's rows stands for. The equalities go on with the
	// definitions of the kept sets that have a rule, which need no premise.
	equalities, inequalities []premise

	basic      []entropy.Information // in the kept coordinates
	generators [][]int               // of the spec's symmetries
}

// premise is an elemental inequality, a d-separation or one of the constraints.
type premise struct {
	entropy.Information
	constraint int // from 1; 0 for an Information
}

func newSystem(ctx context.Context, spec *instances.Spec) (*system, error) {
	return buildSystem(ctx, spec, true)
}

// buildSystem leaves every d-separation as an equality, unless told to substitute.
func buildSystem(ctx context.Context, spec *instances.Spec, substitute bool) (*system, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	s := &system{spec: spec}
	s.LastFirst = true // small sets are in most rows, so taking them first swells at once
	if err := s.findRules(ctx); err != nil {
		return nil, err
	}
	if !substitute {
		clear(s.rules)
	}
	s.chooseColumns()
	if err := s.addElemental(ctx); err != nil {
		return nil, err
	}
	for i, c := range spec.Constraints {
		s.add(s.substitute(c), c.Equality, premise{constraint: i + 1})
	}
	for _, set := range spec.Keep {
		if s.rules[set].A != 0 {
			s.Equalities = append(s.Equalities, exact.Combine(exact.NewInt(-1), s.forms[set], exact.One, exact.Unit(s.column[set])))
		}
	}
	return s, nil
}

// prepareProjection adds what the hull methods can use.
func (s *system) prepareProjection() {
	s.basic, s.generators = basic(newCoordinates(s.spec.Keep)), symmetries(s.spec)
	const maxKnown = 50_000 // past this, scanning them costs more than an LP
	for i := 0; i < len(s.basic) && len(s.basic) <= maxKnown; i++ {
		s.Known = append(s.Known, s.information(s.basic[i]))
	}
	for _, p := range s.generators {
		s.Symmetries = append(s.Symmetries, s.relabelling(p, s.spec.Keep))
	}
}

func (s *system) findRules(ctx context.Context) error {
	n := len(s.spec.Variables)
	all := entropy.Set(1)<<n - 1
	s.rules, s.separated = make([]entropy.Information, all+1), make([]uint16, n<<n)
	if s.spec.Graph == nil {
		return nil
	}
	for given := range all {
		if err := pace.Check(ctx); err != nil {
			return err
		}
		for i := range (all &^ given).Members() {
			apart := all &^ given &^ entropy.Set(s.spec.Graph.Connected(1<<i, dag.Mask(given)))
			s.separated[int(given)*n+i] = uint16(apart)
			for j := range apart.Members() {
				if rule := &s.rules[given|1<<i|1<<j]; rule.A == 0 {
					*rule = entropy.Information{A: 1 << i, B: 1 << j, Given: given}
				}
			}
		}
	}
	return nil
}

// independent reports whether the graph makes the information m vanish.
func (s *system) independent(m entropy.Information) bool {
	for i := range m.A.Members() {
		if m.B&^entropy.Set(s.separated[int(m.Given)*len(s.spec.Variables)+i]) != 0 {
			return false
		}
	}
	return m.B != 0
}

func (s *system) chooseColumns() {
	sets := slices.Clone(s.spec.Keep)
	for set, rule := range s.rules {
		if set != 0 && rule.A == 0 {
			sets = append(sets, entropy.Set(set))
		}
	}
	s.coordinates = newCoordinates(sets)
	s.Keep = make([]bool, len(s.sets))
	for _, set := range s.spec.Keep {
		s.Keep[s.column[set]] = true
	}
	for _, set := range s.sets {
		s.Names = append(s.Names, entropy.Information{A: set}.Text(s.spec.Variables))
	}
	s.forms = make([]exact.Row, len(s.rules))
	for set, m := range s.rules {
		if m.A != 0 {
			both := exact.Combine(exact.One, s.forms[m.A|m.Given], exact.One, s.forms[m.B|m.Given])
			s.forms[set] = exact.Combine(exact.One, both, exact.NewInt(-1), s.forms[m.Given])
		} else if set != 0 {
			s.forms[set] = exact.Unit(s.column[entropy.Set(set)])
		}
	}
}

// substitute returns the sum of r's terms in the columns without a rule.
func (s *system) substitute(r entropy.Relation) exact.Row {
	weights := make(exact.Row, len(r.Terms))
	for i, t := range r.Terms {
		weights[i] = exact.Term{Col: int(t.Set), Val: exact.FromBig(t.Coefficient)}
	}
	return exact.Sum(weights, s.forms)
}

func (s *system) add(row exact.Row, equality bool, p premise) {
	if equality {
		s.Equalities, s.equalities = append(s.Equalities, row), append(s.equalities, p)
	} else {
		s.Inequalities, s.inequalities = append(s.Inequalities, row), append(s.inequalities, p)
	}
}

func (s *system) isKept(set entropy.Set) bool {
	col, ok := s.column[set]
	return ok && s.Keep[col]
}
