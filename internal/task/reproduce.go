package task

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/causalent/causalent/internal/catalogue"
	"github.com/causalent/causalent/internal/marginal"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
)

// ReproduceRequest asks whether catalogue entries still give their reference lists.
type ReproduceRequest struct {
	// Names defaults to the whole catalogue.
	Names  []string
	Engine project.Options
	// Timeout, unless 0, limits each entry.
	Timeout time.Duration
	// OnLine, if set, gets each line of the report as soon as it is known. Its error ends the task.
	OnLine func(line []byte) error
}

// ReproduceResult has a line for each entry that was tried.
type ReproduceResult struct {
	// Differing counts the entries whose cone is not that of the reference.
	Differing int
	lines     []byte
}

// Reproduce recomputes the entries. One that reaches its own limit does not end the
// task, but its error is returned at the end.
func (w *Work) Reproduce(r ReproduceRequest) (*ReproduceResult, error) {
	entries, err := entriesNamed(r.Names)
	if err = cmp.Or(err, noCheckpoint(r.Engine)); err != nil {
		return nil, err
	}
	r.Engine.Memory = cmp.Or(r.Engine.Memory, w.memory)
	result := new(ReproduceResult)
	var stopped error
	for _, entry := range entries {
		outcome, differs, err := w.reproduceEntry(entry, r)
		switch {
		case Stopped(err) && w.ctx.Err() == nil:
			stopped = err
			outcome = "STOPPED  " + w.host.Spelling.Text(err.Error())
		case err != nil:
			return nil, err
		case differs:
			result.Differing++
		}
		line := fmt.Appendf(nil, "%-14s %s\n", entry.Name, outcome)
		result.lines = append(result.lines, line...)
		if r.OnLine == nil {
			continue
		}
		if err := r.OnLine(line); err != nil {
			return nil, err
		}
	}
	return result, stopped
}

func entriesNamed(names []string) (entries []catalogue.Entry, err error) {
	if len(names) == 0 {
		names = catalogue.Names()
	}
	for _, name := range names {
		entry, err := catalogue.Lookup(strings.TrimSuffix(name, ".toml"))
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func (w *Work) reproduceEntry(entry catalogue.Entry, r ReproduceRequest) (outcome string, differs bool, err error) {
	ctx, cancel := WithTimeout(w.ctx, r.Timeout)
	defer cancel()
	reference, err := entry.Reference()
	if err != nil {
		return "", false, err
	}
	c, err := marginal.Compute(ctx, entry.Spec, r.Engine)
	if err != nil {
		return "", false, err
	}
	comparison, err := compare.Cones(
		ctx,
		compare.Side{List: c.List()},
		compare.Side{List: reference},
		compare.Options{},
	)
	if err != nil {
		return "", false, err
	}
	if comparison.Inclusion != compare.Equal {
		const text = "DIFFERS  %d computed and %d reference lines do not follow from the other list"
		return fmt.Sprintf(text, len(comparison.OnlyA), len(comparison.OnlyB)), true, nil
	}
	return "ok       " + report.Counts(c), false, nil
}

// Yes says that no entry differs.
func (r *ReproduceResult) Yes() bool { return r.Differing == 0 }

// Report writes a line of Text for each entry.
func (r *ReproduceResult) Report(format Format) ([]byte, error) {
	return writers{Text: func() []byte { return r.lines }}.write(format, Text)
}
