package checker

// Completeness by elimination.
//
// Take any values of the kept columns that satisfy the lines. They satisfy the
// rows that the last step leaves. Going backwards, every row that a step could
// make holds, so each lower bound on its column is below each upper bound, and
// the column has a value that satisfies the rows before the step. At the start,
// the substitution completes these values to a solution of the whole system.

import (
	"errors"
	"fmt"
	"slices"
)

func (a *audit) checkElimination(e *Elimination, lines []relation) error {
	rows := make([]form, len(e.Rows))
	for k, row := range e.Rows {
		f, ok := readForm(row, a.width)
		if !ok {
			return fmt.Errorf("row %d has an unknown column", k)
		}
		rows[k] = f.primitive()
	}
	// The goals are what the lines must imply in the end.
	values, goals, err := a.readSubstitution(e)
	if err != nil {
		return err
	}
	if err := a.checkFirstRows(rows, e.Lemmas, values); err != nil {
		return err
	}
	for k, step := range e.Steps {
		rows, err = a.checkStep(step, rows)
		if err != nil {
			return fmt.Errorf("step %d: %w", k+1, err)
		}
	}
	for _, f := range rows {
		goals = append(goals, relation{form: f})
	}
	return a.checkClosing(lines, e.Closing, goals)
}

// readSubstitution returns the value of each column, times the scale, and the
// equalities that must hold for the kept columns to keep their values.
func (s *system) readSubstitution(e *Elimination) (values []form, equalities []relation, err error) {
	if e.Scale.sign() <= 0 {
		return nil, nil, errors.New("the scale of the substitution is not positive")
	}
	values = make([]form, s.width)
	for col := range values {
		values[col] = form{{col, e.Scale}}
	}
	for _, sub := range e.Substitution {
		f, ok := readForm(sub.Row, s.width)
		if !ok || sub.Column < 0 || sub.Column >= s.width {
			return nil, nil, errors.New("the substitution has an unknown column")
		}
		values[sub.Column] = f
		if s.kept[sub.Column] {
			difference := f.scaledOnto([]term{{sub.Column, e.Scale}}, minusOne)
			equalities = append(equalities, relation{collect(difference), true})
		}
	}
	return values, equalities, nil
}

// checkFirstRows checks that rows imply the system, once each column has its value.
func (a *audit) checkFirstRows(rows []form, lemmas []Pairs, values []form) error {
	known, err := a.derive(rows, lemmas)
	if err != nil {
		return err
	}
	var terms []term
	for r := range a.relations() {
		terms = terms[:0]
		for _, t := range r.form {
			terms = values[t.col].scaledOnto(terms, t.val)
		}
		if !known.has(relation{collect(terms), r.equality}) {
			return errors.New("the first rows do not imply the system")
		}
		if err := a.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// checkStep returns the rows after a step, once they are shown to imply every row that it could make.
func (a *audit) checkStep(step Step, rows []form) ([]form, error) {
	col := step.Column
	if col < 0 || col >= a.width || a.kept[col] {
		return nil, errors.New("its column is unknown or kept")
	}
	var positive, negative, next []form
	for _, f := range rows {
		switch f.at(col).sign() {
		case 1:
			positive = append(positive, f)
		case -1:
			negative = append(negative, f)
		default:
			next = append(next, f)
		}
	}
	hasSign := func(row, sign int) bool { return row >= 0 && row < len(rows) && rows[row].at(col).sign() == sign }
	for _, pair := range step.Keep {
		if !hasSign(pair[0], 1) || !hasSign(pair[1], -1) {
			return nil, errors.New("it keeps a pair that is not a positive and a negative row")
		}
		next = append(next, cancel(rows[pair[0]], rows[pair[1]], col))
	}
	known, err := a.derive(next, step.Lemmas)
	if err != nil {
		return nil, err
	}
	for _, p := range positive {
		for _, n := range negative {
			if !known[cancel(p, n, col).key()] {
				return nil, errors.New("it drops a row that it does not show to be redundant")
			}
		}
		if err := a.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// checkClosing checks that the lines imply the goals.
func (a *audit) checkClosing(lines []relation, lemmas []Pairs, goals []relation) error {
	var rows []form
	for _, l := range lines {
		rows = append(rows, l.primitive())
		if l.equality {
			rows = append(rows, l.neg().primitive())
		}
	}
	known, err := a.derive(rows, lemmas)
	if err != nil {
		return err
	}
	for _, goal := range goals {
		if !known.has(goal) {
			return errors.New("the lines do not imply all that the elimination leaves")
		}
	}
	return nil
}

// implied holds some rows and their consequences, by key.
type implied map[string]bool

func (known implied) has(r relation) bool {
	return known[r.form.key()] && (!r.equality || known[r.neg().key()])
}

// derive returns rows with their lemmas, each a non-negative combination of the
// rows and the lemmas before it.
func (a *audit) derive(rows []form, lemmas []Pairs) (implied, error) {
	rows = slices.Clone(rows)
	for k, lemma := range lemmas {
		weights, ok := readForm(lemma, len(rows))
		if !ok || slices.ContainsFunc(weights, func(w term) bool { return w.val.sign() < 0 }) {
			return nil, fmt.Errorf("lemma %d has a negative weight or an unknown row", k+1)
		}
		var terms []term
		for _, w := range weights {
			terms = rows[w.col].scaledOnto(terms, w.val)
		}
		rows = append(rows, collect(terms).primitive())
		if err := a.ctx.Err(); err != nil {
			return nil, err
		}
	}
	known := implied{zeroKey: true}
	for _, f := range rows {
		known[f.key()] = true
	}
	return known, nil
}
