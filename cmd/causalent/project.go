package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report"
)

type projectFlags struct {
	engineFlags
	keep, eliminate []string
	format, output  string
	point, bounds   bool
	rays            bool
}

func newProject() *cobra.Command {
	var f projectFlags
	cmd := &cobra.Command{
		Use:   "project FILE",
		Short: "Project any polyhedron, from an .ine, .ieq or .vlp file",
		Long: `Eliminate variables from a system of linear inequalities and equalities, and
print the minimal description of what is left. FILE is in the .ine format of
cddlib and lrslib or the .ieq format of PORTA. Variables are numbered from 1.
Without --keep or --eliminate, the file's own job is done.

FILE may also be a multi-objective linear program in the .vlp format of Bensolve
and inner. The result is its upper image, or its lower image if it maximises,
and --keep and --eliminate choose among its objectives.`,
		Example: `  causalent project box.ine --keep 1,2 --format text
  causalent project job.ieq --order fixed --stats steps.csv
  causalent project box.ine --point
  causalent project problem.vlp --rays`,
		Args: arguments("a FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.keep, "keep", nil, "the variables to keep, as in `1,2,3`")
	flags.StringArrayVar(&f.eliminate, "eliminate", nil, "the variables to eliminate, as in `4,5`")
	flags.BoolVar(&f.point, "point", false, "also give a solution of the whole system, or say that there is none")
	flags.BoolVar(&f.rays, "rays", false, "print the vertices, rays and lines instead of the inequalities")
	flags.BoolVar(&f.bounds, "bounds", false, "add an .ieq file's LOWER_BOUNDS and UPPER_BOUNDS to the system")
	addOptional(cmd, &f.format, "format", "output format (default: ieq for an .ieq file, otherwise ine)", "ine", "ieq", "text")
	addOutput(cmd, &f.output)
	f.add(cmd)
	return cmd
}

func (f *projectFlags) run(ctx context.Context, path string) error {
	if f.rays && f.format == "ieq" {
		return usageError("--rays has no ieq form, since that format holds only inequalities: use --format ine or text")
	}
	f.impose(ctx)
	data, err := input.ReadFile(path, input.MaxText)
	if err != nil {
		return err
	}
	job, err := polyfile.Read(input.Label(path), data)
	if err != nil {
		return err
	}
	for _, text := range job.Notes {
		note(notes(f.quiet), text)
	}
	keep, err := f.settle(job)
	if err != nil {
		return err
	}
	w, err := f.begin(ctx, path, f.output)
	if err != nil {
		return err
	}
	defer w.close()
	if w.options.Order == elimination.Fixed {
		for _, i := range job.Eliminate {
			w.options.Replay = append(w.options.Replay, job.Variables[i])
		}
	}
	p, stopped := polyhedron.Project(w.ctx, job.System, keep, w.options)
	if p == nil {
		return stopped
	}
	d := polyfile.Document{System: p.System, Comments: []string{summarise(p)}}
	if f.point && stopped == nil {
		var solution string
		if solution, stopped = f.solve(w.ctx, job.System); stopped == nil {
			d.Comments = append(d.Comments, solution)
		}
	}
	var generators *polyhedron.Generators
	if f.rays && stopped == nil {
		w.shown.set("enumerating the vertices and rays")
		generators, stopped = p.Generators(w.ctx)
	}
	if generators != nil && !p.Empty {
		d.Comments[0] = summariseGenerators(generators)
	} else if f.rays && generators == nil && p.Complete {
		d.Comments[0] = report.Incomplete + ": the vertices and rays are left out, but these rows are all there are. " + d.Comments[0]
	}
	porta := f.format == "ieq" || f.format == "" && job.Porta && !f.rays
	if porta && stopped == nil {
		d.Valid, stopped = job.ValidPoint(w.ctx, p, f.pointOptions())
	} else if porta && job.HasValid() {
		d.Valid = job.Valid
	}
	recorded := w.finish(input.Label(path), p.Method)
	if p.Empty {
		note(notes(f.quiet), "the set is empty")
	}
	var result []byte
	columns := "columns, by their names in the input: " + strings.Join(p.Variables, " ")
	switch {
	case generators != nil && f.format == "text":
		d.Comments = append(d.Comments, columns)
		result = d.ExtText(generators)
	case generators != nil:
		d.Comments = append(d.Comments, columns)
		result = d.Ext(generators)
	case f.format == "text":
		result = d.Text()
	case porta:
		result = ieq(d, job, keep)
	default:
		d.Comments = append(d.Comments, columns)
		result = d.Ine()
	}
	return errors.Join(emit(f.output, result), recorded, w.certify(p.Certificate), stopped)
}

// ieq writes d for PORTA, which calls every variable x. Of a .vlp file only the
// objectives count.
func ieq(d polyfile.Document, job *polyfile.Job, keep []int) []byte {
	dim := cmp.Or(job.Objectives, len(job.Variables))
	names := polyfile.Numbered(dim)
	d.Variables, d.Valid = nil, d.Valid[:min(dim, len(d.Valid))]
	for _, i := range keep {
		d.Variables = append(d.Variables, names[i])
	}
	return d.Ieq(dim)
}

// settle applies the flags to the job and returns the variables to keep.
func (f *projectFlags) settle(job *polyfile.Job) ([]int, error) {
	choices := cmp.Or(job.Objectives, len(job.Variables))
	list := func(flag string, texts []string) ([]int, error) {
		if texts == nil {
			return nil, nil
		}
		indices, err := polyfile.Indices(strings.Fields(strings.ReplaceAll(strings.Join(texts, ","), ",", " ")), choices, "variable")
		return indices, input.At("--"+flag, 0, err)
	}
	keep, badKeep := list("keep", f.keep)
	eliminate, badEliminate := list("eliminate", f.eliminate)
	switch {
	case badKeep != nil || badEliminate != nil:
		return nil, errors.Join(badKeep, badEliminate)
	case keep != nil && eliminate != nil:
		return nil, usageError("--keep and --eliminate cannot be used together")
	case keep != nil || eliminate != nil:
		job.Keep, job.Eliminate = keep, eliminate
	case job.Keep == nil && job.Eliminate == nil && !f.point:
		note(notes(f.quiet), "no variable is named for elimination, so only redundant rows are removed")
	}
	if f.bounds {
		job.Constraints = append(job.Constraints, job.Bounds...)
	} else if len(job.Bounds) > 0 {
		note(notes(f.quiet), "as in PORTA, LOWER_BOUNDS and UPPER_BOUNDS are not part of the system; --bounds adds them")
	}
	if job.Valid != nil && !job.HasValid() {
		note(notes(f.quiet), "the VALID point is skipped: it does not satisfy the system")
	}
	if job.Keep != nil {
		return job.Keep, nil
	}
	gone := make([]bool, choices)
	for _, i := range job.Eliminate {
		gone[i] = true
	}
	for i := range gone {
		if !gone[i] {
			keep = append(keep, i)
		}
	}
	return keep, nil
}

func summarise(p *polyhedron.Projection) string {
	equalities := 0
	for _, c := range p.Constraints {
		if c.Equality {
			equalities++
		}
	}
	summary := report.Count(len(p.Constraints)-equalities, "inequality", "inequalities") + ", " + report.Count(equalities, "equality", "equalities")
	switch {
	case p.Empty:
		summary = "The set is empty: the system has no solution."
	case !p.Complete:
		summary = report.Incomplete + ": " + summary + "; all are valid, but some may be missing and some redundant"
	case len(p.Constraints) == 0:
		summary = "The projection is the whole space: " + summary
	}
	return summary
}

func summariseGenerators(g *polyhedron.Generators) string {
	return report.Count(len(g.Vertices), "vertex", "vertices") + ", " + report.Count(len(g.Rays), "ray", "rays") + ", " + report.Count(len(g.Lines), "line", "lines")
}

// pointOptions leaves out what belongs to the projection's own record.
func (f *projectFlags) pointOptions() project.Options {
	return project.Options{Threads: f.options.Threads, Memory: f.options.Memory, LP: f.options.LP}
}

func (f *projectFlags) solve(ctx context.Context, s polyhedron.System) (string, error) {
	point, ok, err := polyhedron.Point(ctx, s, f.pointOptions())
	if !ok {
		return "solution: none", err
	}
	values := make([]string, len(point))
	for i, v := range point {
		values[i] = fmt.Sprintf("%s = %s", s.Variables[i], v.RatString())
	}
	return "solution: " + strings.Join(values, ", "), nil
}
