package causalent

import (
	"cmp"
	"errors"
	"strconv"
	"time"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/marginal/compare"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/task"
)

// Premises change what is assumed of a spec.
type Premises struct {
	// Literal uses the graph as written, without the normal form.
	Literal bool
	// Latents, unless empty, makes every latent node "classical" or "quantum".
	Latents string
	// Axioms are assumed besides the spec's own: "zhang-yeung", "dfz", "ingleton" or an inequality.
	Axioms []string
}

// Run computes the entropic inequalities of a structure.
type Run struct {
	Spec Input
	Premises
	// Notation is "h" for joint entropies, the default, or "i" for informations.
	Notation string
	// Classes reports one inequality of each symmetry class.
	Classes bool
	// Rays reports the extreme rays too, and Realise seeks a linear model of each
	// for at most SearchTime, by default 9 s.
	Rays, Realise bool
	SearchTime    time.Duration
	// Certificate asks for [Result.Certificate].
	Certificate bool
}

func (t Run) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Run(task.RunRequest{
		Spec:       t.Spec.source(),
		Premises:   task.Premises(t.Premises),
		Engine:     engine,
		Notation:   task.Notation(t.Notation),
		Classes:    t.Classes,
		Rays:       t.Rays,
		Realise:    t.Realise,
		SearchTime: t.SearchTime,
	})
	if result == nil {
		return err
	}
	return errors.Join(r.take(w, result, t.Certificate), err)
}

// take enters a result, with its certificate if that is wanted.
func (r *Result) take(w *task.Work, result task.Certified, certify bool) (err error) {
	r.inner = result
	if certify {
		r.Certificate, err = w.Certify(result)
	}
	return err
}

// Implications lists what a graph of any size implies, without its whole cone.
type Implications struct {
	Spec Input
	// UpTo is the most observed nodes in a set whose cone is computed, by default 4.
	UpTo int
	// Notation is "i" for informations, the default, or "h" for joint entropies.
	Notation string
}

func (t Implications) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Implications(task.ImplicationsRequest{
		Spec:     t.Spec.source(),
		UpTo:     t.UpTo,
		Threads:  engine.Threads,
		Notation: task.Notation(t.Notation),
	})
	if result != nil {
		r.inner = result
	}
	return err
}

// Prove decides whether one relation follows from a spec, or finds its best constant.
type Prove struct {
	// Spec may be empty. The variables are then those that the relations name.
	Spec Input
	Premises
	// Relation may have a ? for one coefficient, which asks for [Result.Constant].
	Relation string
	// Given are further relations or Markov chains to assume.
	Given []string
	// Witness seeks a distribution that breaks the relation, for at most SearchTime.
	Witness    bool
	SearchTime time.Duration
}

func (t Prove) perform(w *task.Work, _ project.Options, r *Result) error {
	result, err := w.Prove(task.ProveRequest{
		Spec:     t.Spec.source(),
		Premises: task.Premises(t.Premises),
		Relation: t.Relation,
		Given:    t.Given,
		Witness:  witnessRequest(t.Witness, t.SearchTime),
	})
	if result == nil {
		return err
	}
	r.inner = result
	r.Witness = result.Witness
	if best := result.Answer.Best; best != nil {
		r.Constant = best.Constant
	}
	return err
}

func witnessRequest(wanted bool, searchTime time.Duration) task.WitnessRequest {
	if !wanted {
		return task.WitnessRequest{}
	}
	return task.WitnessRequest{Place: "Result.Witness", SearchTime: searchTime}
}

// Compare says whether two cones are equal, nested or incomparable.
type Compare struct {
	// A and B are each a spec, a list or a certificate.
	A, B Input
	// Latents may have a value for each side, as in "classical,quantum". B may then
	// be empty, and stands for A.
	Premises
	// Relabel, Symmetric and WithShannon are as in shannon.CompareOptions.
	Relabel, Symmetric, WithShannon bool
	// Witness seeks a distribution that tells the sides apart, for at most SearchTime.
	Witness    bool
	SearchTime time.Duration
}

func (t Compare) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Compare(task.CompareRequest{
		A:        t.A.source(),
		B:        t.B.source(),
		Premises: task.Premises(t.Premises),
		Engine:   engine,
		Reading:  compare.Options{Relabel: t.Relabel, Symmetric: t.Symmetric, WithShannon: t.WithShannon},
		Witness:  witnessRequest(t.Witness, t.SearchTime),
	})
	if result != nil {
		r.inner = result
		r.Witness = result.Witness
	}
	return err
}

// Reading says how a table in CSV is read and tested.
type Reading struct {
	// Columns has the header of each node's column, where that is not the node's name.
	Columns map[string]string
	// Weight names a column of counts or probabilities. Unweighted says instead
	// that a column that looks like one is not.
	Weight     string
	Unweighted bool
	// Probabilities takes the weights as proportional to probabilities, and Exact
	// makes no allowance for their rounding.
	Probabilities, Exact bool
	// DropMissing skips the rows with a missing value.
	DropMissing bool
	// Bins, unless 0, cuts continuous columns into so many, at their quantiles.
	Bins int
	// Level is the chance of any false alarm, by default 0.05.
	Level float64
	// Seed is that of the resampling, by default 1.
	Seed uint64
}

func (r Reading) table() table.Options {
	return table.Options{
		Weight:        input.Clean(r.Weight),
		Unweighted:    r.Unweighted,
		Probabilities: r.Probabilities,
		Unrounded:     r.Exact,
		DropMissing:   r.DropMissing,
		Bins:          r.Bins,
	}
}

// Check sees whether data rule a structure out.
type Check struct {
	// Data is a table in CSV, with a column for each observed node.
	Spec, Data Input
	// Others are further specs. The report then has a row for each, as it has if Spec names a folder.
	Others []Input
	// Tests has some of "pairs", "entropies" and "probabilities", by default all.
	Tests []string
	Premises
	// Lines is "cone", "implications" or, by default, "auto".
	Lines string
	Reading
}

func (t Check) perform(w *task.Work, engine project.Options, r *Result) error {
	specs := []task.Source{t.Spec.source()}
	for _, other := range t.Others {
		specs = append(specs, other.source())
	}
	result, err := w.Check(task.CheckRequest{
		Specs:    specs,
		Tests:    t.Tests,
		Data:     t.Data.source(),
		Premises: task.Premises(t.Premises),
		Engine:   engine,
		Columns:  t.Columns,
		Reading:  t.table(),
		Lines:    task.Lines(t.Lines),
		Level:    cmp.Or(t.Level, task.DefaultLevel),
		Seed:     cmp.Or(t.Seed, task.DefaultSeed),
	})
	if result != nil {
		r.inner = result
	}
	return err
}

// Polytope computes the equalities and facets among each district's probabilities.
type Polytope struct {
	Spec Input
	// Latents is as in [Premises].
	Latents string
	// Outcomes overrules the spec's numbers of values. An entry is "X=3" for one node,
	// or "3" for all but the settings.
	Outcomes []string
	// Classes reports one inequality of each symmetry class.
	Classes bool
	// Certificate asks for [Result.Certificate].
	Certificate bool
}

func (t Polytope) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Polytope(task.PolytopeRequest{
		Spec:     t.Spec.source(),
		Premises: task.Premises{Latents: t.Latents},
		Engine:   engine,
		Outcomes: t.Outcomes,
		Classes:  t.Classes,
	})
	if result == nil {
		return err
	}
	return errors.Join(r.take(w, result, t.Certificate), err)
}

// Bound gives the least and the greatest value of a quantity that cannot be observed.
type Bound struct {
	Spec Input
	Premises
	// Quantity is a sum of entropies, or of probabilities with do(…).
	Quantity string
	// Outcomes is as in [Polytope].
	Outcomes []string
	// Data may be empty. The bounds are then formulas, and otherwise numbers.
	Data Input
	Reading
}

func (t Bound) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Bound(task.BoundRequest{
		Spec:     t.Spec.source(),
		Premises: task.Premises(t.Premises),
		Engine:   engine,
		Quantity: t.Quantity,
		Outcomes: t.Outcomes,
		Data:     t.Data.source(),
		Reading:  t.table(),
		Columns:  t.Columns,
		Level:    cmp.Or(t.Level, task.DefaultLevel),
		Seed:     cmp.Or(t.Seed, task.DefaultSeed),
	})
	if result != nil {
		r.inner = result
	}
	return err
}

// Verify checks a certificate, in integers and with none of the engines' code.
type Verify struct {
	Certificate Input
	// List, unless empty, must have exactly the certified lines.
	List Input
	// Complete demands that the lines be shown complete, and not only valid.
	Complete bool
}

func (t Verify) perform(w *task.Work, _ project.Options, r *Result) error {
	result, err := w.Verify(task.VerifyRequest{
		Certificate: t.Certificate.source(),
		List:        t.List.source(),
		Complete:    t.Complete,
	})
	if result != nil {
		r.inner = result
	}
	return err
}

// Project eliminates variables from a polyhedron in an .ine, .ext, .ieq, .poi or .vlp file.
// The report "ieq" has PORTA's VALID point only if the file is an .ieq file too, or lists a point.
type Project struct {
	File Input
	// Keep or Eliminate numbers some variables, from 1 as in the file. If both are
	// nil, the file's own job is done.
	Keep, Eliminate []int
	// Bounds adds PORTA's LOWER_BOUNDS and UPPER_BOUNDS to the system.
	Bounds bool
	// Point also gives a solution of the whole system.
	Point bool
	// Rays reports the vertices, rays and lines instead of the inequalities.
	Rays bool
	// Certificate asks for [Result.Certificate].
	Certificate bool
	// Classes reports one inequality, or with Rays one vertex or ray, of each symmetry class, with its size.
	Classes bool
}

func (t Project) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Project(task.ProjectRequest{
		File:      t.File.source(),
		Engine:    engine,
		Keep:      numerals(t.Keep),
		Eliminate: numerals(t.Eliminate),
		Bounds:    t.Bounds,
		Point:     t.Point,
		Rays:      t.Rays,
		Classes:   t.Classes,
	})
	if result == nil {
		return err
	}
	return errors.Join(r.take(w, result, t.Certificate), err)
}

// numerals keeps nil apart from an empty list, which keeps or eliminates nothing.
func numerals(numbers []int) []string {
	if numbers == nil {
		return nil
	}
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
	}
	return words
}

// System writes a structure's system before projection, for other tools.
type System struct{ Spec Input }

func (t System) perform(w *task.Work, _ project.Options, r *Result) error {
	result, err := w.System(task.SystemRequest{Spec: t.Spec.source()})
	if result != nil {
		r.inner = result
	}
	return err
}

// Atlas looks up a structure with four observed nodes, and those that share its cone.
type Atlas struct{ Spec Input }

func (t Atlas) perform(w *task.Work, _ project.Options, r *Result) error {
	result, err := w.Atlas(task.AtlasRequest{Spec: t.Spec.source()})
	if result != nil {
		r.inner = result
	}
	return err
}

// Reproduce recomputes catalogue entries, and compares them with their reference lists.
type Reproduce struct {
	// Names defaults to the whole catalogue.
	Names []string
}

func (t Reproduce) perform(w *task.Work, engine project.Options, r *Result) error {
	result, err := w.Reproduce(task.ReproduceRequest{Names: t.Names, Engine: engine})
	if result != nil {
		r.inner = result
	}
	return err
}
