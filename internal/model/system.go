package model

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/exact"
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
	rules []entropy.Information // by set: the zero used, if any
}

// System spells the model out.
func (m *Model) System(ctx context.Context) (*System, error) { return m.build(ctx, true) }

// Unsubstituted is System with every equality left as a row. Proofs found among
// those rows are usually shorter.
func (m *Model) Unsubstituted(ctx context.Context) (*System, error) { return m.build(ctx, false) }

func (m *Model) build(ctx context.Context, substitute bool) (s *System, err error) {
	s = &System{Model: m, rules: make([]entropy.Information, 1<<len(m.Names))}
	s.Problem.LastFirst = true // small sets are in most rows, so taking them first swells at once
	if s.zeros, err = findZeros(ctx, m, substitute && !m.Literal); err != nil {
		return nil, err
	}
	if substitute {
		s.chooseRules()
	}
	s.chooseColumns()
	addBasic := s.addElemental
	if m.history != nil {
		addBasic = s.addQuantum
	}
	if err := addBasic(ctx); err != nil {
		return nil, err
	}
	var exchanged exact.Echelon // most exchanges follow from others
	for _, p := range m.assumptions() {
		if row := s.Substitute(m.Terms(p)); p.Kind != Exchange || exchanged.Add(row) {
			s.add(row, m.Vanishes(p), p)
		}
	}
	for _, set := range m.Keep {
		if s.rules[set].A != 0 {
			s.Problem.Equalities = append(s.Problem.Equalities, exact.Combine(exact.NewInt(-1), s.Forms[set], exact.One, exact.Unit(s.column[set])))
		}
	}
	return s, nil
}

// chooseRules prefers a function, whose form is no longer than one before it.
func (s *System) chooseRules() {
	all := entropy.Set(len(s.rules) - 1)
	for given := range all {
		for i := range (all &^ given).Members() {
			for j := range s.zeros.at(i, given).Members() {
				if rule := &s.rules[given|1<<i|1<<j]; rule.A == 0 || i == j && rule.B != 0 {
					*rule = newAtom(i, j, given).information()
				}
			}
		}
	}
}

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
		s.Problem.Keep[s.column[set]], s.Kept = true, append(s.Kept, s.column[set])
	}
	for _, set := range s.Sets {
		s.Problem.Names = append(s.Problem.Names, entropy.Information{A: set}.Text(s.Model.Names))
	}
	s.Forms = make([]exact.Row, len(s.rules))
	for set, m := range s.rules {
		switch {
		case m.B != 0:
			both := exact.Combine(exact.One, s.Forms[m.A|m.Given], exact.One, s.Forms[m.B|m.Given])
			s.Forms[set] = exact.Combine(exact.One, both, exact.NewInt(-1), s.Forms[m.Given])
		case m.A != 0:
			s.Forms[set] = s.Forms[m.Given]
		case set != 0 && s.Model.Exists(entropy.Set(set)):
			s.Forms[set] = exact.Unit(s.column[entropy.Set(set)])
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
		s.Problem.Equalities, s.Equalities = append(s.Problem.Equalities, row), append(s.Equalities, p)
	} else {
		s.Problem.Inequalities, s.Inequalities = append(s.Problem.Inequalities, row), append(s.Inequalities, p)
	}
}

// Advise tells the hull methods the basic informations of the kept coordinates,
// and the symmetries. Both are in the spec's own variables.
func (s *System) Advise(kept Coordinates, basic []entropy.Information, symmetries [][]int) {
	const maxKnown = 50_000 // past this, scanning them costs more than an LP
	for i := 0; i < len(basic) && len(basic) <= maxKnown; i++ {
		s.Problem.Known = append(s.Problem.Known, kept.Information(basic[i]).Rename(s.Kept))
	}
	for _, p := range symmetries {
		to := make([]int, len(s.Sets))
		for col := range to {
			to[col] = col
		}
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
	if s.Model.history == nil {
		return s.Forms[len(s.Forms)-1:]
	}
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

// Account takes weights with which some premises add up to scale × claim after
// the substitution, and returns weights with which they do so before it. Only
// premises that vanish then have negative ones.
func (s *System) Account(claim entropy.Relation, scale exact.Int, weights map[Premise]exact.Int) (map[Premise]exact.Int, error) {
	// rest is what the premises so far leave of the claim, by set.
	rest := make(exact.Vector, len(s.Forms))
	subtract := func(terms []entropy.Term, w exact.Int) {
		for _, t := range terms {
			rest[t.Set] = rest[t.Set].Sub(w.Mul(exact.FromBig(t.Coefficient)))
		}
	}
	subtract(claim.Terms, scale.Neg())
	for p, w := range weights {
		subtract(s.Model.Terms(p), w)
	}
	// A rule has its own set, and otherwise smaller ones.
	for set := len(rest) - 1; set > 0; set-- {
		if rule, w := (Premise{Information: s.rules[set]}), rest[set]; !w.IsZero() && rule.A != 0 {
			if rule.B != 0 {
				w = w.Neg()
			}
			weights[rule] = weights[rule].Add(w)
			subtract(s.Model.Terms(rule), w)
		}
		if !rest[set].IsZero() {
			return nil, errUnsound
		}
	}
	s.zeros.justify(weights)
	named := map[Premise]exact.Int{}
	for p, w := range weights {
		if p.Kind == Shannon {
			p = s.Model.Name(p.Information)
		}
		if named[p] = named[p].Add(w); w.Sign() < 0 && !s.Model.Vanishes(p) {
			return nil, errUnsound
		}
	}
	return named, nil
}

var errUnsound = errors.New("a proof does not add up")
