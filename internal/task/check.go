package task

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/model"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// CheckRequest asks whether data rule a structure out.
type CheckRequest struct {
	Spec, Data Source
	Premises   Premises
	Engine     project.Options
	Reading    table.Options
	// Columns has the header of each node's column, where that is not the node's name.
	Columns map[string]string
	// Lines defaults to AutoLines.
	Lines Lines
	// Level is the chance of any false alarm. It has no default; see DefaultLevel.
	Level float64
	// Seed is that of the resampling.
	Seed uint64
}

// DefaultLevel is the level that the front ends start from.
const DefaultLevel = 0.05

// CheckResult is what the data say of the structure.
type CheckResult struct{ Findings *stats.Report }

func (r CheckRequest) validate() error {
	// Written so that NaN is refused too.
	if !(r.Level >= 1e-4 && r.Level <= 0.5) {
		return refuse("%v must lie between 0.0001 and 0.5", option.Level)
	}
	if bins := r.Reading.Bins; bins < 0 || bins == 1 || bins > table.MaxLevels {
		return refuse("%v must lie between 2 and %d", option.Bins, table.MaxLevels)
	}
	return oneOf(option.Lines, r.Lines, AutoLines, ConeLines, ImpliedLines)
}

// Check holds a table against a spec. A violation stands even if the check is stopped.
func (w *Work) Check(r CheckRequest) (*CheckResult, error) {
	threads, err := cores(r.Engine.Threads)
	if err = cmp.Or(err, r.validate()); err != nil {
		return nil, err
	}
	spec, err := w.loadSpec(r.Spec, r.Premises)
	if err != nil {
		return nil, err
	}
	unusedAxioms := dropUnsoundAxioms(spec)

	// The file and the columns are looked at before the long work.
	file, err := r.Data.open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	headers, err := headersOf(stats.NewLayout(spec, spec.Observed()|model.Union(spec.Keep)).Nodes, r.Columns)
	if err != nil {
		return nil, err
	}
	cone, implied, stopped := w.linesToTest(spec, r)
	if cone == nil {
		return nil, stopped
	}

	// After a stop, a moment more may test the lines that are known. Past that the
	// task may be left, since the table may be a pipe that never ends.
	grace, cancel := pace.Outlast(w.ctx, gracePeriod)
	defer cancel()
	defer context.AfterFunc(grace, func() { w.finishing.Store(false) })()
	layout := stats.NewLayout(spec, stats.Tested(cone))
	r.Reading.Gaps = layout.Gaps && !r.Reading.DropMissing
	var wanted []string
	for _, node := range layout.Nodes {
		wanted = append(wanted, headers[node])
	}
	w.announce("")
	t, err := table.Read(grace, cmp.Or(r.Data.Name, r.Data.label()), file, wanted, r.Reading)
	if err != nil {
		return nil, cmp.Or(context.Cause(w.ctx), err)
	}
	if len(t.Ignored) > 0 {
		w.note("columns not used: " + input.OneLine(input.QuoteAll(t.Ignored, ", ")))
	}

	w.announce("resampling")
	options := stats.Options{Level: r.Level, Seed: r.Seed, Threads: threads}
	findings, err := stats.Check(grace, cone, layout, t, options)
	if err != nil && w.ctx.Err() == nil {
		return nil, err
	}
	if err != nil {
		stopped = context.Cause(w.ctx)
		cone.Complete = false
		findings = &stats.Report{Table: t, Cone: cone, Layout: layout, Options: options}
	}
	findings.Implied = implied
	findings.Spelling = w.host.Spelling
	for _, text := range unusedAxioms {
		t.Doubts = append(t.Doubts, "The axiom "+input.Excerpt(text)+" is not used: it is not known to be true of all distributions.")
	}
	if layout.Gaps && !findings.Partial {
		w.note("every row has all the variables, so the data is a joint distribution: it cannot violate the lines " +
			"that only say that one exists; leave the cells that were not measured empty")
	}
	return &CheckResult{findings}, stopped
}

// dropUnsoundAxioms removes, and returns, the axioms that some distribution may
// break. Data that break such an axiom say nothing against the structure.
func dropUnsoundAxioms(spec *structure.Spec) (dropped []string) {
	var sound []string
	for _, text := range spec.Axioms {
		if axiom.Sound(text) {
			sound = append(sound, text)
		} else {
			dropped = append(dropped, text)
		}
	}
	spec.Axioms = sound
	return dropped
}

// headersOf returns the header of each node's column.
func headersOf(nodes []string, chosen map[string]string) (map[string]string, error) {
	headers := slices.Clone(nodes)
	for _, node := range slices.Sorted(maps.Keys(chosen)) {
		i, err := input.Find(strings.TrimSpace(input.Clean(node)), nodes)
		if err != nil {
			return nil, input.At(option.Columns.String(), 0, err)
		}
		headers[i] = strings.TrimSpace(input.Clean(chosen[node]))
	}
	byNode := map[string]string{}
	for i, header := range headers {
		if first := slices.Index(headers, header); first < i {
			return nil, refuse("%v: %s and %s would both be the column %s",
				option.Columns, input.Quote(nodes[first]), input.Quote(nodes[i]), input.Quote(header))
		}
		byNode[nodes[i]] = header
	}
	return byNode, nil
}

// Yes says that no violation is found.
func (r *CheckResult) Yes() bool { return r.Findings.Violations == 0 }

// Report writes the findings as Text, JSON or HTML.
func (r *CheckResult) Report(format Format) ([]byte, error) {
	return writers{
		Text: func() []byte { return report.Findings(r.Findings) },
		JSON: func() []byte { return report.FindingsJSON(r.Findings) },
		HTML: func() []byte { return report.FindingsHTML(r.Findings) },
	}.write(format, Text)
}
