package model

import (
	"context"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/perm"
	"github.com/causalent/causalent/internal/project/cone"
)

// System is a model as linear rows, with most of its equalities substituted.
//
// If I(i;j|K) is 0, then H(ijK) = H(iK) + H(jK) - H(K) expresses a set by
// smaller ones, and so does H(i|K) = 0. Applying one such rule to each set that
// has one leaves a few hundred of the 2ⁿ coordinates, with no matrix over the
// others.
type System struct {
	Model   *Model
	Problem cone.Problem

	Coordinates             // the Problem's columns
	Kept        []int       // the column of each of the spec's kept coordinates
	Forms       []exact.Row // by set: H(set) in the columns without a rule

	// What each of the Problem's rows stands for. Its equalities go on with the
	// definitions of the kept sets that have a rule, which need no premise.
	Equalities, Inequalities []Premise

	zeros *zeros
	rules []entropy.Information // by set: the vanishing quantity that expresses it, if any
}

// System spells the model out.
func (m *Model) System(ctx context.Context) (*System, error) { return m.build(ctx, true) }

// Unsubstituted is System with every equality left as a row. Proofs found among
// those rows are usually shorter.
func (m *Model) Unsubstituted(ctx context.Context) (*System, error) { return m.build(ctx, false) }

// build adds the rows in a fixed order, which checkpoints depend on.
func (m *Model) build(ctx context.Context, substitute bool) (*System, error) {
	zeros, err := findZeros(ctx, m, substitute && !m.Literal)
	if err != nil {
		return nil, err
	}
	s := &System{Model: m, zeros: zeros, rules: make([]entropy.Information, 1<<len(m.Names))}
	s.Problem.LastFirst = true // small sets are in most rows, so taking them first swells at once
	if substitute {
		s.chooseRules()
	}
	s.chooseColumns()
	s.applyRules()
	if m.history != nil {
		err = s.addQuantum(ctx)
	} else {
		err = s.addElemental(ctx)
	}
	if err != nil {
		return nil, err
	}
	s.addAssumptions()
	s.addDefinitions()
	return s, nil
}

// chooseRules gives each set the first zero that expresses it by smaller ones. But
// H(i|K) = 0 displaces an independence, since it gives H(iK) the very form of H(K),
// and not a sum of three.
func (s *System) chooseRules() {
	all := s.Model.all()
	for given := range all {
		for i := range (all &^ given).Members() {
			for j := range s.zeros.at(i, given).Members() {
				rule := &s.rules[given|1<<i|1<<j]
				if rule.A == 0 || i == j && rule.B != 0 {
					*rule = newElemental(i, j, given).information()
				}
			}
		}
	}
}

// chooseColumns gives a column to each set that has an entropy and no rule. A kept
// set gets one even if it has a rule, since the answer must speak of it.
func (s *System) chooseColumns() {
	sets := slices.Clone(s.Model.Keep)
	for set, rule := range s.rules {
		if set != 0 && rule.A == 0 && s.Model.Exists(entropy.Set(set)) {
			sets = append(sets, entropy.Set(set))
		}
	}
	s.Coordinates = NewCoordinates(sets)
	s.Problem.Keep = make([]bool, len(s.Sets))
	for _, set := range s.Model.Keep {
		s.Problem.Keep[s.column[set]] = true
		s.Kept = append(s.Kept, s.column[set])
	}
	for _, set := range s.Sets {
		s.Problem.Names = append(s.Problem.Names, entropy.Information{A: set}.Text(s.Model.Names))
	}
}

// applyRules computes the Forms. A rule refers only to subsets, which come earlier.
func (s *System) applyRules() {
	s.Forms = make([]exact.Row, len(s.rules))
	for set, rule := range s.rules {
		switch {
		case rule.B != 0:
			both := exact.Combine(exact.One, s.Forms[rule.A|rule.Given], exact.One, s.Forms[rule.B|rule.Given])
			s.Forms[set] = exact.Combine(exact.One, both, exact.NewInt(-1), s.Forms[rule.Given])
		case rule.A != 0:
			s.Forms[set] = s.Forms[rule.Given]
		case set != 0 && s.Model.Exists(entropy.Set(set)):
			s.Forms[set] = exact.Unit(s.column[entropy.Set(set)])
		}
	}
}

// addAssumptions adds the rows of the constraints, the functions and the exchanges.
func (s *System) addAssumptions() {
	var exchanges exact.Echelon
	for _, p := range s.Model.assumptions() {
		row := s.Substitute(s.Model.Terms(p))
		// Most exchanges follow from earlier ones, and are left out.
		if p.Kind == Exchange && !exchanges.Add(row) {
			continue
		}
		s.add(row, s.Model.Vanishes(p), p)
	}
}

// addDefinitions ties the column of each kept set that has a rule to its form. No
// other row mentions that column.
func (s *System) addDefinitions() {
	for _, set := range s.Model.Keep {
		if s.rules[set].A != 0 {
			definition := exact.Combine(exact.NewInt(-1), s.Forms[set], exact.One, exact.Unit(s.column[set]))
			s.Problem.Equalities = append(s.Problem.Equalities, definition)
		}
	}
}

// Substitute returns the sum of terms in the columns without a rule.
func (s *System) Substitute(terms []entropy.Term) exact.Row {
	weights := make(exact.Row, len(terms))
	for i, t := range terms {
		weights[i] = exact.Term{Col: int(t.Set), Val: exact.FromBig(t.Coefficient)}
	}
	return exact.Sum(weights, s.Forms)
}

func (s *System) add(row exact.Row, equality bool, p Premise) {
	if equality {
		s.Problem.Equalities = append(s.Problem.Equalities, row)
		s.Equalities = append(s.Equalities, p)
	} else {
		s.Problem.Inequalities = append(s.Problem.Inequalities, row)
		s.Inequalities = append(s.Inequalities, p)
	}
}

// maxKnown is the most basic informations that the hull methods are told of, since
// they scan the list for each ray. Twelve variables have 67,596 and eleven have 28,171.
const maxKnown = 50_000

// Advise tells the hull methods the basic informations of the kept coordinates,
// and the symmetries. Both are in the spec's own variables.
func (s *System) Advise(kept Coordinates, basic []entropy.Information, symmetries [][]int) {
	if len(basic) <= maxKnown {
		for _, m := range basic {
			s.Problem.Known = append(s.Problem.Known, kept.Information(m).Rename(s.Kept))
		}
	}
	// A relabelling of the variables permutes the kept columns. The others stay put.
	for _, p := range symmetries {
		to := perm.Identity(len(s.Sets))
		for i, set := range kept.Sets {
			to[s.Kept[i]] = s.Kept[kept.Column(set.Rename(p))]
		}
		s.Problem.Symmetries = append(s.Problem.Symmetries, to)
	}
}

// Export returns a description with its columns numbered as the spec's Keep.
func (s *System) Export(d cone.Description) cone.Description {
	to := make([]int, len(s.Sets))
	for i, col := range s.Kept {
		to[col] = i
	}
	rename := func(rows []exact.Row) []exact.Row {
		out := make([]exact.Row, len(rows))
		for i, row := range rows {
			out[i] = row.Rename(to)
		}
		return out
	}
	d = cone.Description{Equalities: rename(d.Equalities), Inequalities: rename(d.Inequalities)}
	// A quantum variable counts once in the spec, and by its parts here. That can
	// change the order of the columns, and so the canonical form.
	if !slices.IsSorted(s.Kept) {
		span := exact.Span(d.Equalities)
		for i, row := range d.Inequalities {
			d.Inequalities[i] = span.Reduce(row)
		}
		d.Equalities = span.Rows()
		slices.SortFunc(d.Inequalities, exact.Compare)
	}
	return d
}

// Size returns rows that are never negative, and are 0 together only at the origin.
func (s *System) Size() (rows []exact.Row) {
	// Classically, the entropy of all nodes bounds every other.
	if s.Model.history == nil {
		return s.Forms[len(s.Forms)-1:]
	}
	// A quantum state can be pure as a whole, but subadditivity still holds.
	for i := range s.Model.Names {
		rows = append(rows, s.Forms[1<<i])
	}
	return rows
}

// Entropies returns H of every set of nodes at a point.
func (s *System) Entropies(x exact.Vector) exact.Vector {
	h := make(exact.Vector, len(s.Forms))
	for set, form := range s.Forms {
		h[set] = form.Dot(x)
	}
	return h
}
