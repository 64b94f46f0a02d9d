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
	// definitions of the kept sets that are not free, which need no premise.
	Equalities, Inequalities []Premise

	zeros   *zeros
	rules   []entropy.Information // by set: the vanishing quantity that expresses it, if any
	section section
	bytes   int64 // of the elemental rows so far, and of the outline that a section is cut from
}

// Outline is a System that still lacks its inequalities, which are most of its cost.
type Outline struct{ system System }

// System spells the model out.
func (m *Model) System(ctx context.Context) (*System, error) {
	o, err := m.Outline(ctx)
	if err != nil {
		return nil, err
	}
	return o.System(ctx)
}

// Outline chooses the columns of the model's System.
func (m *Model) Outline(ctx context.Context) (*Outline, error) { return m.outline(ctx, true) }

// Unsubstituted is Outline with every equality left as a row. Proofs found among
// those rows are usually shorter.
func (m *Model) Unsubstituted(ctx context.Context) (*Outline, error) { return m.outline(ctx, false) }

func (m *Model) outline(ctx context.Context, substitute bool) (*Outline, error) {
	zeros, err := findZeros(ctx, m, substitute && !m.Literal)
	if err != nil {
		return nil, err
	}
	s := System{Model: m, zeros: zeros, rules: make([]entropy.Information, 1<<len(m.Names))}
	if substitute {
		s.chooseRules()
	}
	return s.outline(ctx)
}

// outline adds the columns and the equalities to a system that has only its rules and its
// section. Rows are added in a fixed order, here and in System, which checkpoints depend on.
func (s System) outline(ctx context.Context) (o *Outline, err error) {
	s.Problem.LastFirst = true // small sets are in most rows, so taking them first swells at once
	s.chooseColumns()
	s.applyRules()
	if s.Model.history != nil {
		err = s.addQuantum(ctx) // which adds its inequalities too
	} else {
		err = s.addElemental(ctx, vanishing)
	}
	if err != nil {
		return nil, err
	}
	s.addAssumptions(vanishing)
	s.addDefinitions()
	return &Outline{s}, nil
}

// Model returns the model that o outlines.
func (o *Outline) Model() *Model { return o.system.Model }

// Columns returns the number of the system's columns.
func (o *Outline) Columns() int { return len(o.system.Sets) }

// System adds the inequalities.
func (o *Outline) System(ctx context.Context) (*System, error) {
	s := o.system
	s.Inequalities = slices.Clip(s.Inequalities)
	s.Problem.Inequalities = slices.Clip(s.Problem.Inequalities)
	if s.Model.history == nil {
		if err := s.addElemental(ctx, nonNegative); err != nil {
			return nil, err
		}
	}
	s.addAssumptions(nonNegative)
	return &s, nil
}

// The two kinds of row, as the value of an argument named equality.
const vanishing, nonNegative = true, false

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

// isFree reports whether a set has an entropy that neither a rule nor the section expresses.
func (s *System) isFree(set entropy.Set) bool {
	return set != 0 && s.rules[set].A == 0 && s.Model.Exists(set) && s.section.keeps(set)
}

// chooseColumns gives a column to each free set. A kept set gets one even if it is not
// free, since the answer must speak of it.
func (s *System) chooseColumns() {
	sets := slices.Clone(s.Model.Keep)
	for set := range s.Model.all() + 1 {
		if s.isFree(set) {
			sets = append(sets, set)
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

// applyRules computes the Forms. A rule refers only to subsets, which come earlier, and
// the section too refers only to earlier sets.
func (s *System) applyRules() {
	s.Forms = make([]exact.Row, len(s.rules))
	for set, rule := range s.rules {
		switch {
		case !s.section.keeps(entropy.Set(set)):
			s.Forms[set] = s.section.form(entropy.Set(set), s.Forms)
		case rule.B != 0:
			both := exact.Combine(exact.One, s.Forms[rule.A|rule.Given], exact.One, s.Forms[rule.B|rule.Given])
			s.Forms[set] = exact.Combine(exact.One, both, exact.NewInt(-1), s.Forms[rule.Given])
		case rule.A != 0:
			s.Forms[set] = s.Forms[rule.Given]
		case s.isFree(entropy.Set(set)):
			s.Forms[set] = exact.Unit(s.column[entropy.Set(set)])
		}
	}
}

// tableBytes estimates the memory of the tables that go by set or by column.
func (s *System) tableBytes() int64 {
	const perSet, perColumn = 64, 96 // a column has a name, and an entry in a map
	bytes := int64(len(s.Forms))*int64(perSet+2*len(s.Model.Names)) + int64(len(s.Sets))*perColumn
	for _, form := range s.Forms {
		bytes += form.Bytes()
	}
	return bytes
}

// addAssumptions adds one kind of row of the constraints, the functions and the exchanges.
func (s *System) addAssumptions(equality bool) {
	var exchanges exact.Echelon
	for _, p := range s.Model.assumptions() {
		if s.Model.Vanishes(p) != equality {
			continue
		}
		row := s.Substitute(s.Model.Terms(p))
		// Most exchanges follow from earlier ones, and are left out.
		if p.Kind == Exchange && !exchanges.Add(row) {
			continue
		}
		s.add(row, equality, p)
	}
}

// addDefinitions ties the column of each kept set that is not free to its form. No
// other row mentions that column.
func (s *System) addDefinitions() {
	for _, set := range s.Model.Keep {
		if !s.isFree(set) {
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
