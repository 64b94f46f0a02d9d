package task

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/format/polyfile"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/polyhedron"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/project/elimination"
	"github.com/causalent/causalent/internal/report"
)

// ProjectRequest asks for the projection of a polyhedron in a file.
type ProjectRequest struct {
	File   Source
	Engine project.Options
	// Keep or Eliminate numbers some variables, from 1. If both are nil, the file's
	// own job is done.
	Keep, Eliminate []string
	// Bounds adds PORTA's LOWER_BOUNDS and UPPER_BOUNDS to the system.
	Bounds bool
	// Point asks for a solution of the whole system too.
	Point bool
	// Rays asks for the vertices, rays and lines instead of the inequalities.
	Rays bool
	// Classes asks for one inequality, vertex or ray of each symmetry class.
	Classes bool
	// Format is the default of Report. If it is empty too, that is Ieq for the
	// inequalities of an .ieq or .poi file, and otherwise Ine. Only with Ieq here
	// does the result have a VALID point.
	Format Format
}

// ProjectResult is a projection, whole or in part.
type ProjectResult struct {
	Projection report.Projection
	usual      Format // the default of Report
}

// Project eliminates variables from a system of linear inequalities, or from a convex hull.
func (w *Work) Project(r ProjectRequest) (*ProjectResult, error) {
	if r.Rays && r.Format == Ieq {
		const cause = "%v has no ieq form, since that format holds only inequalities: use %s or text"
		return nil, refuse(cause, option.Rays, option.Format.Set("ine"))
	}
	job, err := w.loadJob(r)
	if err != nil {
		return nil, err
	}
	options, err := w.startEngines(r.Engine)
	if err != nil {
		return nil, err
	}
	// The fixed order is that of the file.
	if options.Order == elimination.Fixed {
		for _, i := range job.Eliminate {
			options.Replay = append(slices.Clip(options.Replay), job.Variables[i])
		}
	}

	keep := keptVariables(job)
	p, err := polyhedron.Find(w.ctx, job.System, keep, options)
	if p == nil {
		return nil, err
	}
	if p.Empty {
		w.note("the set is empty")
	}
	result := &ProjectResult{
		Projection: report.Projection{Projection: p, Job: job, Keep: keep, WantsGenerators: r.Rays},
		usual:      cmp.Or(r.Format, Ine),
	}
	if r.Format == "" && job.Porta && !r.Rays {
		result.usual = Ieq
	}
	if !r.Rays {
		err = cmp.Or(err, w.addInequalities(&result.Projection, r.Classes))
	}
	if err == nil {
		err = w.addPoints(result, r, options)
	}
	// The inequalities stand in for rays that were not reached.
	if r.Rays && result.Projection.Generators == nil {
		err = cmp.Or(err, w.addInequalities(&result.Projection, false))
	}
	return result, err
}

// addInequalities lists those of a projection, or their classes.
func (w *Work) addInequalities(p *report.Projection, byClass bool) (err error) {
	if byClass {
		p.ByClass, err = p.Classes(w.ctx)
		if p.ByClass != nil {
			return err
		}
	}
	rest, unlisted := p.Listing(w.ctx)
	p.Rest = rest
	return cmp.Or(err, unlisted)
}

// addPoints adds what is asked for beside a complete projection.
func (w *Work) addPoints(result *ProjectResult, r ProjectRequest, options project.Options) (err error) {
	p := &result.Projection
	// These are projections of their own, which must not touch the first one's records.
	options = project.Options{Threads: options.Threads, Memory: options.Memory, LP: options.LP}
	if r.Point {
		p.Solution, err = w.solve(p.Job, options)
	}
	if err == nil && r.Rays {
		w.announce("enumerating the vertices and rays")
		enumerate := p.Projection.Generators
		if r.Classes {
			enumerate = p.GeneratorClasses
		}
		p.Generators, err = enumerate(w.ctx)
	}
	if err == nil && result.usual == Ieq {
		p.Valid, err = p.Job.ValidPoint(w.ctx, p.Projection, options)
	}
	return err
}

// solve seeks a solution of the whole system.
func (w *Work) solve(job *polyfile.Job, options project.Options) (*report.Solution, error) {
	// The weights of a mixture are not in the file, so they mean nothing to its author.
	n := len(job.Variables)
	if job.Hull {
		n = job.Coordinates()
	}
	point, found, err := polyhedron.PartOfPoint(w.ctx, job.System, n, options)
	if err != nil {
		return nil, err
	}
	return &report.Solution{Found: found, Point: point}, nil
}

// loadJob reads the file, and lets the request overrule its job.
func (w *Work) loadJob(r ProjectRequest) (*polyfile.Job, error) {
	data, err := r.File.read(input.MaxText)
	if err != nil {
		return nil, err
	}
	job, err := polyfile.Read(r.File.label(), data)
	if err != nil {
		return nil, err
	}
	for _, text := range job.Notes {
		w.note(text)
	}

	keep, badKeep := variablesOf(job, option.Keep, r.Keep)
	eliminate, badEliminate := variablesOf(job, option.Eliminate, r.Eliminate)
	switch {
	case badKeep != nil || badEliminate != nil:
		return nil, errors.Join(badKeep, badEliminate)
	case keep != nil && eliminate != nil:
		return nil, refuse("%v and %v cannot be used together", option.Keep, option.Eliminate)
	case keep != nil || eliminate != nil:
		job.Keep, job.Eliminate = keep, eliminate
	case job.Keep == nil && job.Eliminate == nil && !r.Point && !job.Hull:
		w.note("no variable is named for elimination, so only redundant rows are removed")
	}

	if r.Bounds {
		job.Constraints = append(job.Constraints, job.Bounds...)
	} else if len(job.Bounds) > 0 {
		const note = "as in PORTA, LOWER_BOUNDS and UPPER_BOUNDS are not part of the system; %v adds them"
		w.note(fmt.Sprintf(note, option.Bounds))
	}
	if job.Valid != nil && !job.HasValid() {
		w.note("the VALID point is skipped: it does not satisfy the system")
	}
	return job, nil
}

// variablesOf turns numbers from 1 into indices. nil stays nil.
func variablesOf(job *polyfile.Job, name option.Name, numbers []string) ([]int, error) {
	if numbers == nil {
		return nil, nil
	}
	indices, err := polyfile.Indices(numbers, job.Coordinates(), "variable")
	return indices, input.At(name.String(), 0, err)
}

func keptVariables(job *polyfile.Job) (keep []int) {
	if job.Keep != nil {
		return job.Keep
	}
	eliminated := make([]bool, job.Coordinates())
	for _, i := range job.Eliminate {
		eliminated[i] = true
	}
	for i, gone := range eliminated {
		if !gone {
			keep = append(keep, i)
		}
	}
	return keep
}

// Yes is always true.
func (*ProjectResult) Yes() bool { return true }

// Report writes the projection as Ine, Text or JSON, and its inequalities also as Ieq.
func (r *ProjectResult) Report(format Format) ([]byte, error) { return wholeReport(r, format) }

// Stream is Report, for a list of any length.
func (r *ProjectResult) Stream(ctx context.Context, format Format) (func(io.Writer) error, error) {
	p := r.Projection
	formats := streams{Ine: p.WriteIne, Text: p.WriteText, JSON: p.WriteJSON}
	if !p.WantsGenerators {
		formats[Ieq] = p.WriteIeq
	}
	return formats.choose(ctx, format, r.usual)
}

func (r *ProjectResult) certificate(ctx context.Context) ([]byte, error) {
	return r.Projection.Certificate(ctx)
}
