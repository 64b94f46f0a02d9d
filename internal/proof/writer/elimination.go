package writer

import (
	"context"
	"errors"
	"slices"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

func (j Job) elimination(ctx context.Context) (*checker.Elimination, error) {
	p := j.Outcome.Problem
	trail, err := j.Outcome.Trail(ctx)
	if err != nil {
		return nil, err
	}
	columns := make([]int, p.Dim)
	for c, col := range p.Columns {
		columns[c] = j.Columns[col]
	}
	e := j.substitution(columns)
	rows := trail[0]
	for _, row := range rows {
		e.Rows = append(e.Rows, Pairs(row, columns))
	}
	var system []exact.Row
	for _, row := range p.Problem.Inequalities {
		system = append(system, p.Import(row))
	}
	if e.Lemmas, err = j.lemmas(ctx, rows, system, p.Dim, p.Interior); err != nil {
		return nil, err
	}
	for t, col := range j.Outcome.Order {
		step := checker.Step{Column: columns[col], Keep: [][2]int{}}
		var dropped []exact.Row
		rows, dropped = takeStep(&step, rows, col, trail[t+1])
		if step.Lemmas, err = j.lemmas(ctx, rows, dropped, p.Dim, p.Interior); err != nil {
			return nil, err
		}
		e.Steps = append(e.Steps, step)
	}
	d := p.Describe(rows)
	for _, row := range d.Equalities {
		d.Inequalities = append(d.Inequalities, row, row.Neg())
	}
	given := make([]exact.Row, len(j.Lines))
	for k, row := range j.Lines {
		given[k] = row.Primitive()
	}
	e.Closing, err = j.lemmas(ctx, given, d.Inequalities, len(j.Columns), nil)
	return e, err
}

// substitution writes every column of the certificate in the reduced ones.
func (j Job) substitution(columns []int) *checker.Elimination {
	p := j.Outcome.Problem
	scale, images := p.Images()
	e := &checker.Elimination{Scale: Number(scale), Substitution: []checker.Substitution{}, Rows: []checker.Pairs{}, Steps: []checker.Step{}}
	for col, form := range j.Forms {
		row := exact.Sum(form, images).Rename(columns)
		if (col > 0 || len(form) > 0) && !row.Equal(exact.Unit(col).Scale(scale)) {
			e.Substitution = append(e.Substitution, checker.Substitution{Column: col, Row: Pairs(row, nil)})
		}
	}
	return e
}

// takeStep returns the facets after a step, in the checker's order, and the
// other rows that the step makes.
func takeStep(step *checker.Step, rows []exact.Row, col int, facets []exact.Row) (next, dropped []exact.Row) {
	var wanted exact.RowSet
	for _, row := range facets {
		wanted.Add(row)
	}
	var positive, negative []int
	for k, row := range rows {
		switch row.At(col).Sign() {
		case 1:
			positive = append(positive, k)
		case -1:
			negative = append(negative, k)
		default:
			next = append(next, row)
		}
	}
	for _, i := range positive {
		for _, k := range negative {
			if row := exact.Cancel(rows[i], rows[k], col); wanted.Index(row) >= 0 {
				next, step.Keep = append(next, row), append(step.Keep, [2]int{i, k})
			} else {
				dropped = append(dropped, row)
			}
		}
	}
	return next, dropped
}

// lemmas derives the goals from the given primitive rows. With a point where
// all are positive, a goal that is the sum of two others needs no LP: taken by
// their values there, the parts come before their sum.
func (j Job) lemmas(ctx context.Context, given, goals []exact.Row, dim int, interior exact.Vector) ([]checker.Pairs, error) {
	var known exact.RowSet
	for _, row := range given {
		known.Add(row)
	}
	goals = slices.DeleteFunc(exact.Distinct(goals), func(row exact.Row) bool { return known.Index(row) >= 0 })
	lemmas := make([]checker.Pairs, len(goals))
	if len(goals) == 0 {
		return lemmas, nil
	}
	var sums *cone.Sums
	if interior != nil {
		slices.SortFunc(goals, func(a, b exact.Row) int { return a.Dot(interior).Cmp(b.Dot(interior)) })
		sums = cone.NewSums(slices.Concat(given, goals), dim)
	}
	team := lp.Backend{}.NewTeam(lp.NewMatrix(given, dim, nil), j.Outcome.Threads)
	defer team.Close()
	return lemmas, pace.For(ctx, j.Outcome.Threads, len(goals), func(ctx context.Context, worker, k int) error {
		if sums != nil {
			if parts := sums.Split(goals[k], 2, -1, -1); parts != nil {
				lemmas[k] = Pairs(exact.NewRow([]exact.Term{{Col: int(parts[0]), Val: exact.One}, {Col: int(parts[1]), Val: exact.One}}), nil)
				return nil
			}
		}
		v, err := team.Solver(worker).Decide(ctx, goals[k], lp.NoFreeRow)
		if err == nil && !v.Member {
			err = errors.New("a dropped row does not follow from those kept")
		}
		lemmas[k] = Pairs(v.Weights.Primitive(), nil)
		return err
	})
}
