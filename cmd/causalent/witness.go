package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

// searchFlags bound a search for linear models.
type searchFlags struct {
	witness string
	limit   time.Duration
}

func (f *searchFlags) add(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&f.limit, "search-time", task.DefaultSearchTime,
		"give up the search for linear models after this `DURATION`")
}

func (f *searchFlags) addWitness(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.witness, "witness", "",
		"seek a distribution that breaks the relation, and write it to `FILE.csv`")
	f.add(cmd)
}

// time is never 0, which a request would take for the default.
func (f *searchFlags) time() time.Duration { return max(f.limit, time.Nanosecond) }

func (f *searchFlags) request() task.WitnessRequest {
	return task.WitnessRequest{Place: f.witness, SearchTime: f.time()}
}

// save writes the table of a witness, unless that is nil.
func (f *searchFlags) save(table []byte) error {
	if table == nil {
		return nil
	}
	return emit(f.witness, table)
}
