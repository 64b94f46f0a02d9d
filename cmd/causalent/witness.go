package main

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/entropy"
	"github.com/causalent/causalent/internal/linear"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/proof/derive"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
)

// searchFlags bound a search for linear models.
type searchFlags struct {
	witness string
	limit   time.Duration
}

func (f *searchFlags) add(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&f.limit, "search-time", 9*time.Second, "give up the search for linear models after this `DURATION`")
}

func (f *searchFlags) addWitness(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.witness, "witness", "", "seek a distribution that breaks the relation, and write it to `FILE.csv`")
	f.add(cmd)
}

func (f *searchFlags) options(threads int) linear.Options {
	return linear.Options{Seed: 1, Limit: f.limit, Threads: cmp.Or(threads, runtime.GOMAXPROCS(0))}
}

// against seeks a witness against a relation that has no proof, if one is wanted.
func (f *searchFlags) against(ctx context.Context, v *derive.Verdict) (*report.Witness, error) {
	if f.witness == "" || len(v.Proofs) > 0 {
		return nil, nil
	}
	c, named := linear.Challenge{Relation: v.Relation}, model.Mentioned(v.Relation)
	for _, t := range v.Relation.Terms {
		c.Hint.Sets = append(c.Hint.Sets, t.Set)
	}
	if v.Spec.AcrossRuns(c.Hint.Sets...) {
		return nil, usageError("--witness: no table can show copies for different values of a setting together")
	}
	if named.Len() <= 6 && v.Spec.Quantum == 0 {
		c.Hint.Sets = structure.SubsetsOf(named)
	}
	for _, set := range c.Hint.Sets {
		c.Hint.Entropies = append(c.Hint.Entropies, v.Entropy(set))
	}
	m, _ := linear.Witness(ctx, v.Spec, []linear.Challenge{c}, f.options(1))
	if m == nil {
		return &report.Witness{}, nil
	}
	return &report.Witness{Model: m, Relation: v.Relation.Text(v.Spec.Variables), File: f.witness}, emit(f.witness, m.Table(named))
}

// between seeks a distribution of one side that breaks a line of the other.
func (f *searchFlags) between(ctx context.Context, c *report.Comparison) error {
	if f.witness == "" || c.Inclusion == compare.Equal {
		return nil
	}
	c.Witness = &report.Witness{}
	lines, o := [2][]compare.Difference{c.OnlyB, c.OnlyA}, f.options(1)
	if c.Inclusion == compare.Incomparable {
		o.Limit /= 2
	}
	for maker, side := range c.Sides {
		if side.Spec == nil {
			continue
		}
		to := make([]int, len(c.Variables))
		for i, name := range [2][]string{c.Variables, c.Renamed}[maker] {
			to[i] = slices.Index(side.Spec.Variables, name)
		}
		var sets []entropy.Set
		for _, set := range c.Coordinates {
			sets = append(sets, set.Rename(to))
		}
		var challenges []linear.Challenge
		for _, d := range lines[maker] {
			challenges = append(challenges, linear.Challenge{Relation: d.Rename(to), Hint: linear.Target{Sets: sets, Entropies: d.Ray}})
		}
		if m, i := linear.Witness(ctx, side.Spec, challenges, o); m != nil {
			c.Witness, c.Maker = &report.Witness{Model: m, Relation: lines[maker][i].Text(c.Variables), File: f.witness}, maker
			return emit(f.witness, m.Table(model.Union(sets)))
		}
	}
	return nil
}
