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

// implied holds some rows and their consequences, by key.
type implied map[string]bool

// derive returns rows with their lemmas, each a non-negative combination of the
// rows and the lemmas before it.
func (c *audit) derive(rows []form, lemmas []Pairs) (implied, error) {
	rows = slices.Clone(rows)
	for k, lemma := range lemmas {
		weights, ok := readForm(lemma, len(rows))
		var terms []term
		for _, w := range weights {
			terms, ok = rows[w.col].scaledOnto(terms, w.val), ok && w.val.sign() > 0
		}
		if !ok {
			return nil, fmt.Errorf("lemma %d has a negative weight or an unknown row", k+1)
		}
		if rows = append(rows, collect(terms).primitive()); c.ctx.Err() != nil {
			return nil, c.ctx.Err()
		}
	}
	known := implied{"": true}
	for _, f := range rows {
		known[f.key()] = true
	}
	return known, nil
}

func (known implied) has(r relation) bool {
	return known[r.form.key()] && (!r.equality || known[r.neg().key()])
}

func (c *audit) checkElimination(e *Elimination, lines []relation) error {
	rows := make([]form, len(e.Rows))
	for k, row := range e.Rows {
		f, ok := readForm(row, c.width)
		if !ok {
			return fmt.Errorf("row %d has an unknown column", k)
		}
		rows[k] = f.primitive()
	}
	goals, err := c.checkSubstitution(e, rows)
	if err != nil {
		return err
	}
	for k, step := range e.Steps {
		if rows, err = c.checkStep(step, rows); err != nil {
			return fmt.Errorf("step %d: %w", k+1, err)
		}
	}
	for _, f := range rows {
		goals = append(goals, relation{form: f})
	}
	var given []form
	for _, l := range lines {
		if given = append(given, l.primitive()); l.equality {
			given = append(given, l.neg().primitive())
		}
	}
	known, err := c.derive(given, e.Closing)
	if err == nil && slices.ContainsFunc(goals, func(r relation) bool { return !known.has(r) }) {
		err = errors.New("the lines do not imply all that the elimination leaves")
	}
	return err
}

// checkSubstitution checks that rows imply the substituted system. It returns
// the equalities that must hold for the kept columns to keep their values.
func (c *audit) checkSubstitution(e *Elimination, rows []form) (goals []relation, err error) {
	if e.Scale.sign() <= 0 {
		return nil, errors.New("the scale of the substitution is not positive")
	}
	values := make([]form, c.width)
	for col := range values {
		values[col] = form{{col, e.Scale}}
	}
	for _, sub := range e.Substitution {
		f, ok := readForm(sub.Row, c.width)
		if !ok || sub.Column < 0 || sub.Column >= c.width {
			return nil, errors.New("the substitution has an unknown column")
		}
		if values[sub.Column] = f; c.kept[sub.Column] {
			goals = append(goals, relation{collect(f.scaledOnto([]term{{sub.Column, e.Scale}}, minusOne)), true})
		}
	}
	known, err := c.derive(rows, e.Lemmas)
	if err != nil {
		return nil, err
	}
	var terms []term
	for r := range c.relations() {
		terms = terms[:0]
		for _, t := range r.form {
			terms = values[t.col].scaledOnto(terms, t.val)
		}
		if !known.has(relation{collect(terms), r.equality}) {
			return nil, errors.New("the first rows do not imply the system")
		}
		if err := c.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return goals, nil
}

func (c *audit) checkStep(step Step, rows []form) ([]form, error) {
	col := step.Column
	if col < 0 || col >= c.width || c.kept[col] {
		return nil, errors.New("its column is unknown or kept")
	}
	var bySign [3][]form
	for _, f := range rows {
		side := &bySign[f.at(col).sign()+1]
		*side = append(*side, f)
	}
	combine := func(p, n form) form {
		return collect(n.scaledOnto(p.scaledOnto(make([]term, 0, len(p)+len(n)), n.at(col).neg()), p.at(col))).primitive()
	}
	next := bySign[1]
	for _, pair := range step.Keep {
		if i, j := pair[0], pair[1]; min(i, j) < 0 || max(i, j) >= len(rows) || rows[i].at(col).sign() <= 0 || rows[j].at(col).sign() >= 0 {
			return nil, errors.New("it keeps a pair that is not a positive and a negative row")
		}
		next = append(next, combine(rows[pair[0]], rows[pair[1]]))
	}
	known, err := c.derive(next, step.Lemmas)
	if err != nil {
		return nil, err
	}
	for _, p := range bySign[2] {
		for _, n := range bySign[0] {
			if !known[combine(p, n).key()] {
				return nil, errors.New("it drops a row that it does not show to be redundant")
			}
		}
		if err := c.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return next, nil
}
