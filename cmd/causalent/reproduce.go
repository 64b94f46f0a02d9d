package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/report"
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
	f.imposeMemory(ctx)
	if len(names) == 0 {
		names = catalogue.Names()
	}
	var entries []catalogue.Entry
	for _, name := range names {
		entry, err := catalogue.Lookup(strings.TrimSuffix(name, ".toml"))
		if err != nil {
			return err
		}
		entries = append(entries, entry)
	}
	var outcome error
	for _, entry := range entries {
		line, err := reproduceEntry(ctx, entry, f)
		switch {
		case exitCode(err) == exitStopped && ctx.Err() == nil:
			line = "STOPPED  " + option.Flags.Text(err.Error())
		case exitCode(err) > exitNo:
			return err
		}
		if err != nil && exitCode(outcome) != exitNo {
			outcome = err
		}
		if err := emit("", fmt.Appendf(nil, "%-14s %s\n", entry.Name, line)); err != nil {
			return err
		}
	}
	return outcome
}

func reproduceEntry(ctx context.Context, entry catalogue.Entry, f *engineFlags) (string, error) {
	ctx, cancel := withTimeout(ctx, f.timeout)
	defer cancel()
	reference, err := entry.Reference()
	if err != nil {
		return "", err
	}
	c, err := marginal.Compute(ctx, entry.Spec, f.options)
	if err != nil {
		return "", err
	}
	outcome, err := compare.Cones(ctx, compare.Side{List: c.List()}, compare.Side{List: reference}, compare.Options{})
	if err != nil {
		return "", err
	}
	if outcome.Inclusion != compare.Equal {
		return fmt.Sprintf("DIFFERS  %d computed and %d reference lines do not follow from the other list",
			len(outcome.OnlyA), len(outcome.OnlyB)), errNo
	}
	return "ok       " + report.Counts(c), nil
}
