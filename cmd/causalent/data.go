package main

import (
	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/task"
)

// dataFlags say how a table is read and tested.
type dataFlags struct {
	options table.Options
	columns map[string]string
	level   float64
	seed    uint64
}

func (f *dataFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.options.Weight, "weight", "", "the `COLUMN` of counts or probabilities")
	flags.BoolVar(
		&f.options.Probabilities,
		"probabilities",
		false,
		"take the weights as proportional to exact probabilities",
	)
	flags.BoolVar(
		&f.options.Unrounded,
		"exact",
		false,
		"take probabilities as they stand, with no allowance for rounding",
	)
	flags.BoolVar(&f.options.DropMissing, "drop-missing", false, "skip the rows with a missing value")
	flags.Var(positive{&f.options.Bins}, "bins", "cut continuous columns into this many bins, at their quantiles")
	flags.StringToStringVar(&f.columns, "columns", nil, "which column holds which node, as in `X=offer,Z=dose`")
	flags.Float64Var(&f.level, "level", task.DefaultLevel, "for samples: the chance of any false alarm")
	flags.Uint64Var(&f.seed, "seed", task.DefaultSeed, "for samples: the seed of the resampling")
}

func (f *dataFlags) reading(cmd *cobra.Command) table.Options {
	reading := f.options
	reading.Weight = input.Clean(reading.Weight)
	// An empty --weight says that no column has weights.
	reading.Unweighted = cmd.Flags().Changed("weight")
	return reading
}
