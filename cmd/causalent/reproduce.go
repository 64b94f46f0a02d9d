package main

import (
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/task"
)

func newReproduce() *cobra.Command {
	var f engineFlags
	cmd := &cobra.Command{
		Use:   "reproduce [NAME...]",
		Short: "Recompute catalogue entries and compare them with their reference lists",
		Long: `Recompute the named entries, or all of them, and compare each result with the
entry's reference list as a cone. The exit code is 1 if any differs. --timeout
applies to each entry.`,
		Example: `  causalent reproduce
  causalent reproduce triangle ring5 --engine fm`,
		ValidArgsFunction: completeSpecs(math.MaxInt),
		RunE:              func(cmd *cobra.Command, args []string) error { return reproduce(cmd.Context(), args, &f) },
	}
	f.addMethod(cmd)
	return cmd
}

func reproduce(ctx context.Context, names []string, f *engineFlags) error {
	j, err := f.untimed().begin(ctx, nil)
	if err != nil {
		return err
	}
	defer j.end()
	result, err := j.Reproduce(task.ReproduceRequest{
		Names:   names,
		Engine:  f.options,
		Timeout: f.Timeout,
		OnLine:  func(line []byte) error { return emit("", line) },
	})
	if result == nil {
		return err
	}
	return outcome(result, err)
}
