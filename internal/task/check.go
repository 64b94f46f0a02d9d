package task

import (
	"cmp"
	"context"
	"slices"

	"github.com/causalent/causalent/internal/data/stats"
	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/structure/axiom"
)

// CheckRequest asks whether data rule some structures out.
type CheckRequest struct {
	// Specs has at least one. A folder stands for the specs in it.
	Specs    []Source
	Data     Source
	Premises Premises
	Engine   project.Options
	Reading  table.Options
	// Columns has the header of each node's column, where that is not the node's name.
	Columns map[string]string
	// Tests defaults to all the families.
	Tests []string
	// Lines defaults to AutoLines.
	Lines Lines
	// Level is the chance of any false alarm, for each spec. It has no default; see DefaultLevel.
	Level float64
	// Seed is that of the resampling.
	Seed uint64

	// allColumns demands one for each node, even if no test needs it.
	allColumns bool
}

// The level and the seed that the front ends start from.
const (
	DefaultLevel = 0.05
	DefaultSeed  = 1
)

// CheckResult is what the data say of each structure.
type CheckResult struct {
	Checks []report.Check
	// several asks for a row for each spec, even if a folder had only one.
	several bool
}

func (r CheckRequest) validate() error {
	// Written so that NaN is refused too.
	if !(r.Level >= 1e-4 && r.Level <= 0.5) {
		return refuse("%v must lie between 0.0001 and 0.5", option.Level)
	}
	if bins := r.Reading.Bins; bins < 0 || bins == 1 || bins > table.MaxLevels {
		return refuse("%v must lie between 2 and %d", option.Bins, table.MaxLevels)
	}
	for _, name := range r.Tests {
		if !slices.Contains(stats.Families, stats.Family(name)) {
			return notOneOf(option.Tests, stats.Family(name), stats.Families...)
		}
	}
	if len(r.Specs) == 0 {
		return refuse("there is no spec to check")
	}
	return cmp.Or(oneOf(option.Lines, r.Lines, AutoLines, ConeLines, ImpliedLines), noCheckpoint(r.Engine))
}

func (r CheckRequest) families() (families []stats.Family) {
	for _, family := range stats.Families {
		if len(r.Tests) == 0 || slices.Contains(r.Tests, string(family)) {
			families = append(families, family)
		}
	}
	return families
}

// candidate is one spec of a check.
type candidate struct {
	plan *stats.Plan
	// label is that of its source.
	label        string
	unusedAxioms []string
}

// Check holds a table against each spec. A violation stands even if the check is stopped.
func (w *Work) Check(r CheckRequest) (*CheckResult, error) {
	threads, err := cores(r.Engine.Threads)
	if err = cmp.Or(err, r.validate()); err != nil {
		return nil, err
	}
	candidates, several, err := w.loadCandidates(r)
	if err != nil {
		return nil, err
	}
	// The file and the columns are looked at before the long work.
	file, err := r.Data.open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	headers, err := headersOf(nodesOf(candidates), r.Columns)
	if err != nil {
		return nil, err
	}

	// The lines say which columns are needed.
	var stopped error
	for _, c := range candidates {
		err := w.findLines(c.plan, r)
		if err != nil && !Stopped(err) {
			return nil, c.blame(err, several)
		}
		stopped = cmp.Or(stopped, err)
	}

	// After a stop, a moment more may test the lines that are known. Past that there is
	// no partial result to wait for, since the table may be a pipe that never ends.
	w.finishing.Store(true)
	grace, cancel := pace.Outlast(w.ctx, gracePeriod)
	defer cancel()
	context.AfterFunc(grace, func() { w.finishing.Store(false) })
	t, err := w.readTable(grace, file, r, candidates, headers)
	if err != nil {
		return nil, cmp.Or(context.Cause(w.ctx), err)
	}

	result := &CheckResult{several: several}
	for _, c := range candidates {
		check, err := w.checkOne(grace, c, t, r, stats.Options{Level: r.Level, Seed: r.Seed, Threads: threads})
		if err != nil && !Stopped(err) {
			return nil, c.blame(err, several)
		}
		stopped = cmp.Or(stopped, err)
		result.Checks = append(result.Checks, check)
	}
	return result, stopped
}

// blame says which of several specs a fault of the input is in.
func (c candidate) blame(err error, several bool) error {
	if several && BadInput(err) {
		return input.At(c.label, 0, err)
	}
	return err
}

func (w *Work) loadCandidates(r CheckRequest) (candidates []candidate, several bool, err error) {
	var sources []Source
	for _, s := range r.Specs {
		inside, err := specsIn(s)
		if err != nil {
			return nil, false, err
		}
		several = several || inside != nil || len(r.Specs) > 1
		if inside == nil {
			inside = []Source{s}
		}
		sources = append(sources, inside...)
	}
	specs := make([]*structure.Spec, len(sources))
	for i, s := range sources {
		if specs[i], err = w.specAsWritten(s); err != nil {
			return nil, false, candidate{label: s.label()}.blame(err, several)
		}
	}
	if err := checkHidden(sources, specs); err != nil {
		return nil, false, err
	}
	for i, s := range sources {
		spec := specs[i]
		c := candidate{label: s.label(), plan: &stats.Plan{Spec: spec, Tested: spec, Families: r.families()}}
		if err := cmp.Or(w.admit(s, spec), r.Premises.Apply(spec)); err != nil {
			return nil, false, c.blame(err, several)
		}
		s.lendName(spec)
		c.unusedAxioms = dropUnsoundAxioms(spec)
		candidates = append(candidates, c)
	}
	return candidates, several, nil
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

// checkOne returns a report even with the error of a stop.
func (w *Work) checkOne(
	ctx context.Context,
	c candidate,
	t *table.Table,
	r CheckRequest,
	o stats.Options,
) (report.Check, error) {
	// Only the table says which columns were cut, and so which graph is true of it.
	binned, err := stats.Binned(c.plan.Spec, t)
	if err != nil {
		return report.Check{}, err
	}
	var stopped error
	if binned != c.plan.Spec {
		c.plan.Tested = binned
		stopped = w.findLines(c.plan, r)
		if stopped != nil && !Stopped(stopped) {
			return report.Check{}, stopped
		}
	}

	w.announce("testing the data")
	findings, err := stats.Check(ctx, c.plan, t, o)
	switch {
	case err != nil && (findings == nil || w.ctx.Err() == nil):
		return report.Check{}, err
	case err != nil:
		stopped = context.Cause(w.ctx)
	case stats.HasGaps(c.plan.Spec) && !findings.Partial:
		w.note("every row has all the variables, so the data is a joint distribution: it cannot violate the lines " +
			"that only say that one exists; leave the cells that were not measured empty")
	}
	return report.Check{
		Report:       findings,
		Label:        c.label,
		UnusedAxioms: c.unusedAxioms,
		Spelling:     w.host.Spelling,
	}, stopped
}

// Yes says that no violation is found, of any spec.
func (r *CheckResult) Yes() bool {
	return !slices.ContainsFunc(r.Checks, func(c report.Check) bool { return c.Tally().Violations > 0 })
}

// Report writes the findings, or a row for each of several specs, as Text, JSON or HTML.
func (r *CheckResult) Report(format Format) ([]byte, error) {
	if r.several {
		rows := report.Checks(r.Checks)
		return writers{Text: rows.Text, JSON: rows.JSON, HTML: rows.HTML}.write(format, Text)
	}
	c := r.Checks[0]
	return writers{Text: c.Text, JSON: c.JSON, HTML: c.HTML}.write(format, Text)
}
