package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure/axiom"
)

type checkFlags struct {
	engineFlags
	reading        table.Options
	test           stats.Options
	columns        map[string]string
	source         string
	format, output string
}

func newCheck() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check SPEC DATA.csv",
		Short: "See whether data rules a structure out",
		Long: `Evaluate the structure's inequalities and independences on discrete data, with
one column for each observed node, settings included. Rows are samples, or have
a weight: a count or a probability. Samples get seeded permutation and bootstrap tests.
 The exit code is 1 if
a relation is violated. Passing the check is no evidence for the structure.`,
		Example: `  causalent check triangle samples.csv
  causalent check triangle table.csv --weight p`,
		Args:              arguments("a SPEC", "a DATA.csv"),
		ValidArgsFunction: completeSpecs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			f.reading.Weight, f.reading.Unweighted = input.Clean(f.reading.Weight), cmd.Flags().Changed("weight")
			return f.run(cmd.Context(), args[0], args[1])
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.reading.Weight, "weight", "", "the `COLUMN` of counts or probabilities")
	flags.BoolVar(&f.reading.Probabilities, "probabilities", false, "take the weights as proportional to exact probabilities")
	flags.BoolVar(&f.reading.Unrounded, "exact", false, "take probabilities as they stand, with no allowance for rounding")
	flags.BoolVar(&f.reading.DropMissing, "drop-missing", false, "skip the rows with a missing value")
	flags.Var(positive{&f.reading.Bins}, "bins", "cut continuous columns into this many bins, at their quantiles")
	flags.StringToStringVar(&f.columns, "columns", nil, "which column holds which node, as in `X=offer,Z=dose`")
	flags.Float64Var(&f.test.Level, "level", 0.05, "for samples: the chance of any false alarm")
	flags.Uint64Var(&f.test.Seed, "seed", 1, "for samples: the seed of the resampling")
	addChoice(cmd, &f.format, "format", "output format", "text", "json", "html")
	addChoice(cmd, &f.source, "lines", "test the whole cone, the graph's implications, or the cone if it is within reach", "auto", "cone", "implications")
	addOutput(cmd, &f.output)
	f.addResources(cmd)
	f.premises.add(cmd)
	return cmd
}

func (f *checkFlags) run(ctx context.Context, arg, path string) error {
	f.impose(ctx)
	if !(f.test.Level >= 1e-4 && f.test.Level <= 0.5) {
		return usageError("--level must lie between 0.0001 and 0.5")
	} else if f.reading.Bins == 1 || f.reading.Bins > table.MaxLevels {
		return usageError(fmt.Sprintf("--bins must lie between 2 and %d", table.MaxLevels))
	}
	spec, err := f.premises.load(arg, notes(f.quiet))
	if err != nil {
		return err
	}
	if err := checkOutputs([]string{arg, path}, f.output); err != nil {
		return err
	}
	var unused []string
	spec.Axioms = slices.DeleteFunc(spec.Axioms, func(text string) bool {
		if !axiom.Sound(text) {
			unused = append(unused, text)
		}
		return !axiom.Sound(text)
	})
	file, err := input.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	headers, err := f.headers(stats.NewLayout(spec, spec.Observed()|model.Union(spec.Keep)).Nodes)
	if err != nil {
		return err
	}
	release := sync.OnceFunc(finish(ctx))
	defer release()
	cone, implied, stopped := f.lines(ctx, spec)
	if cone == nil {
		return stopped
	}
	// After a stop, a moment more may test the lines that are known.
	grace, cancel := pace.Outlast(ctx, 400*time.Millisecond)
	defer cancel()
	defer context.AfterFunc(grace, release)() // a pipe may never end
	layout := stats.NewLayout(spec, stats.Tested(cone))
	f.reading.Gaps = layout.Gaps && !f.reading.DropMissing
	var wanted []string
	for _, node := range layout.Nodes {
		wanted = append(wanted, headers[node])
	}
	t, err := table.Read(grace, path, file, wanted, f.reading)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	} else if err != nil {
		return err
	}
	if len(t.Ignored) > 0 {
		note(notes(f.quiet), "columns not used: "+input.OneLine(input.QuoteAll(t.Ignored, ", ")))
	}
	shown := startProgress(f.quiet)
	shown.set("resampling")
	f.test.Threads = cmp.Or(f.options.Threads, runtime.GOMAXPROCS(0))
	r, err := stats.Check(grace, cone, layout, t, f.test)
	if shown.stop(); err != nil && ctx.Err() != nil {
		stopped, cone.Complete = context.Cause(ctx), false
		r = &stats.Report{Table: t, Cone: cone, Layout: layout, Options: f.test}
	} else if err != nil {
		return err
	}
	r.Implied = implied
	for _, text := range unused {
		t.Doubts = append(t.Doubts, "The axiom "+input.Excerpt(text)+" is not used: it is not known to be true of all distributions.")
	}
	if layout.Gaps && !r.Partial {
		note(notes(f.quiet), "every row has all the variables, so the data is a joint distribution: it cannot violate the lines that only say that one exists; leave the cells that were not measured empty")
	}
	write := map[string]func(*stats.Report) []byte{"text": report.Findings, "json": report.FindingsJSON, "html": report.FindingsHTML}[f.format]
	// A violation stands even if the list is partial.
	return cmp.Or(answer(emit(f.output, write(r)), r.Violations == 0), stopped)
}

// headers returns the name of each node's column.
func (f *checkFlags) headers(nodes []string) (map[string]string, error) {
	headers := slices.Clone(nodes)
	for _, node := range slices.Sorted(maps.Keys(f.columns)) {
		i, err := input.Find(strings.TrimSpace(input.Clean(node)), nodes)
		if err != nil {
			return nil, input.At("--columns", 0, err)
		}
		headers[i] = strings.TrimSpace(input.Clean(f.columns[node]))
	}
	for i, header := range headers {
		if k := slices.Index(headers, header); k < i {
			return nil, usageError(fmt.Sprintf("--columns: %s and %s would both be the column %s", input.Quote(nodes[k]), input.Quote(nodes[i]), input.Quote(header)))
		}
	}
	columns := map[string]string{}
	for i, node := range nodes {
		columns[node] = headers[i]
	}
	return columns, nil
}
