package writer

// Completeness by elimination.
//
// The engine remembers only the facets after each step. The checker wants more: the
// pair that made each new facet, and a lemma that derives each row that was dropped.
// This file takes the steps again to find them. docs/reference/certificate-format.md has the format.

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/causalent/causalent/internal/exact"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project/cone"
	"github.com/causalent/causalent/internal/project/elimination/pool"
	"github.com/causalent/causalent/internal/project/lp"
	"github.com/causalent/causalent/internal/proof/checker"
)

func (c completeness) elimination(ctx context.Context) (*checker.Elimination, error) {
	p := c.outcome.Problem
	// trail[t] has the facets after t steps, in the columns that the presolve leaves.
	trail, err := c.outcome.Trail(ctx)
	if err != nil {
		return nil, err
	}
	toCertificate := make([]int, p.Dim)
	for reduced, col := range p.Columns {
		toCertificate[reduced] = c.columns[col]
	}

	// The first facets imply the substituted system.
	e := c.substitution(toCertificate)
	rows := trail[0]
	for _, row := range rows {
		e.Rows = append(e.Rows, pairs(row.Rename(toCertificate)))
	}
	rays := pool.New(rows)
	var system []exact.Row
	for _, row := range p.Problem.Inequalities {
		system = append(system, p.Import(row))
	}
	e.Lemmas, err = c.lemmas(ctx, rows, system, p.Dim, p.Interior, rays)
	if err != nil {
		return nil, err
	}

	// The facets after each step imply the other rows that it makes.
	for t, col := range c.outcome.Order {
		next, origins, dropped := retakeStep(rows, col, trail[t+1])
		rays = rays.After(next, func(k int) (i, j int32) { return int32(origins[k][0]), int32(origins[k][1]) })
		lemmas, err := c.lemmas(ctx, next, dropped, p.Dim, p.Interior, rays)
		if err != nil {
			return nil, err
		}
		keep := slices.DeleteFunc(origins, func(pair [2]int) bool { return pair[0] == pair[1] })
		e.Steps = append(e.Steps, checker.Step{Column: toCertificate[col], Keep: keep, Lemmas: lemmas})
		rows = next
	}

	// The lines imply the last facets, and the equalities among the kept columns.
	result := p.Describe(rows)
	goals := result.Inequalities
	for _, row := range result.Equalities {
		goals = append(goals, row, row.Neg())
	}
	lines := make([]exact.Row, len(c.lines))
	for k, row := range c.lines {
		lines[k] = row.Primitive()
	}
	e.Closing, err = c.lemmas(ctx, lines, goals, len(c.columns), nil, pool.New(lines))
	return e, err
}

// substitution writes every column of the certificate in the reduced ones.
func (c completeness) substitution(toCertificate []int) *checker.Elimination {
	scale, images := c.outcome.Problem.Images()
	e := &checker.Elimination{
		Scale:        number(scale),
		Substitution: []checker.Substitution{},
		Rows:         []checker.Pairs{},
		Steps:        []checker.Step{},
	}
	for col, form := range c.forms {
		row := exact.Sum(form, images).Rename(toCertificate)
		isEmptySet := col == 0 && len(form) == 0 // no row of a structure has that column
		isItself := row.Equal(exact.Unit(col).Scale(scale))
		if !isEmptySet && !isItself {
			e.Substitution = append(e.Substitution, checker.Substitution{Column: col, Row: pairs(row)})
		}
	}
	return e
}

// retakeStep eliminates col from rows, knowing the facets that result. It returns
// them in the checker's order, the pair that makes each, and the rows that the other
// pairs make. A row that stays is paired with itself.
func retakeStep(
	rows []exact.Row, col int, facets []exact.Row,
) (next []exact.Row, origins [][2]int, dropped []exact.Row) {
	var isFacet exact.RowSet
	for _, row := range facets {
		isFacet.Add(row)
	}
	origins = [][2]int{}
	var positive, negative []int
	for k, row := range rows {
		switch row.At(col).Sign() {
		case 1:
			positive = append(positive, k)
		case -1:
			negative = append(negative, k)
		default:
			next = append(next, row)
			origins = append(origins, [2]int{k, k})
		}
	}
	for _, i := range positive {
		for _, k := range negative {
			row := exact.Cancel(rows[i], rows[k], col)
			if isFacet.Index(row) < 0 {
				dropped = append(dropped, row)
				continue
			}
			next = append(next, row)
			origins = append(origins, [2]int{i, k})
		}
	}
	return next, origins, dropped
}

// lemmas derives the goals from the given primitive rows. interior, if it is not
// nil, is a point where all are positive. rays is a pool for the given rows.
func (c completeness) lemmas(
	ctx context.Context, given, goals []exact.Row, dim int, interior exact.Vector, rays *pool.Pool,
) ([]checker.Pairs, error) {
	var known exact.RowSet
	for _, row := range given {
		known.Add(row)
	}
	goals = slices.DeleteFunc(exact.Distinct(goals), func(row exact.Row) bool { return known.Index(row) >= 0 })
	lemmas := make([]checker.Pairs, len(goals))
	if len(goals) == 0 {
		return lemmas, nil
	}
	// A goal that is the sum of two others needs no LP, but a lemma may cite only those
	// before it. In the order of their values at the interior point, parts precede their sum.
	var sums *cone.Sums
	if interior != nil {
		slices.SortFunc(goals, func(a, b exact.Row) int { return a.Dot(interior).Cmp(b.Dot(interior)) })
		sums = cone.NewSums(slices.Concat(given, goals), dim)
	}
	team := lp.Backend{}.NewTeam(lp.NewMatrix(given, dim, nil), c.outcome.Threads)
	defer team.Close()
	d := deriver{team: team, rays: rays, dim: dim}
	err := pace.For(ctx, c.outcome.Threads, len(goals), func(ctx context.Context, worker, k int) error {
		if weights := sumOfTwo(sums, goals[k]); weights != nil {
			lemmas[k] = pairs(weights)
			return nil
		}
		verdict, err := d.derive(ctx, worker, goals[k])
		if err != nil {
			return err
		}
		if !verdict.Member {
			return errors.New("a dropped row does not follow from those kept")
		}
		lemmas[k] = pairs(verdict.Weights.Primitive())
		return nil
	})
	return lemmas, err
}

// deriver finds the weights with which some rows make each of many goals.
type deriver struct {
	team *lp.Team
	rays *pool.Pool
	dim  int
	lps  atomic.Int64 // so far
}

// derive uses only the rows that the pool leaves, once that pays.
func (d *deriver) derive(ctx context.Context, worker int, goal exact.Row) (lp.Verdict, error) {
	if d.rays.Pays(int(d.lps.Add(1)), d.dim) {
		suspects := d.rays.OfRow(goal, nil)
		if d.rays.Charge(len(suspects)) {
			if err := d.rays.Grow(ctx, d.team.Prover(worker), goal, suspects); err != nil {
				return lp.Verdict{}, err
			}
		}
		if len(suspects) <= pool.MaxSuspects {
			return d.team.DecideAmong(ctx, worker, goal, lp.NoFreeRow, suspects)
		}
	}
	return d.team.Solver(worker).Decide(ctx, goal, lp.NoFreeRow)
}

// sumOfTwo returns the weight 1 on each of two rows that add up to goal, or nil.
func sumOfTwo(sums *cone.Sums, goal exact.Row) exact.Row {
	if sums == nil {
		return nil
	}
	const noRow = -1 // none is barred from being a part
	parts := sums.Split(goal, 2, noRow, noRow)
	if parts == nil {
		return nil
	}
	return exact.NewRow([]exact.Term{{Col: int(parts[0]), Val: exact.One}, {Col: int(parts[1]), Val: exact.One}})
}
