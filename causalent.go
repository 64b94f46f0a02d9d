// Package causalent does what the command causalent does, with the same limits and
// the same rules of soundness. Describe a task, pass it to [Do], and write the
// result in one of the command's formats:
//
//	result, err := causalent.Do(ctx, causalent.Run{Spec: causalent.Input{Name: "triangle"}}, fm.Options{})
//	text, err := result.Report("latex")
//
// A task's fields are the command's arguments and flags, under the same names. The
// packages shannon and fm return cones, proofs and projections as Go values instead.
package causalent

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/causalent/causalent/fm"
	"github.com/causalent/causalent/instances"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/project"
	"github.com/causalent/causalent/internal/structure"
	"github.com/causalent/causalent/internal/task"
)

// Input is a spec, a list, a table, a polyhedron or a certificate.
type Input struct {
	// Name is the path of a file or, for a spec, a name from the catalogue or the
	// atlas. With Data or Spec it is only what messages call the input.
	Name string
	// Data, unless nil, is the contents.
	Data []byte
	// Spec, unless nil, is a spec that is read already. It is not changed.
	Spec *instances.Spec
	// Hide names nodes of a spec that are taken as latent, whatever it says. Where several
	// inputs of a task have the same name here, one of their specs must have the node.
	Hide []string
}

func (in Input) source() task.Source {
	return task.Source{Name: in.Name, Data: in.Data, Spec: (*structure.Spec)(in.Spec), Hide: in.Hide}
}

// Task is one of the types of this package that are named after a command.
type Task interface {
	// perform fills in the result, unless it fails before there is one.
	perform(w *task.Work, engine project.Options, r *Result) error
}

// Result is the outcome of a task.
type Result struct {
	// Yes is true where the command exits with 0: the task is complete and, if it asks
	// a question, the relation is proved, the cones are equal, no violation is found,
	// or the certificate is right. False is not always a refutation; the report says
	// what is known.
	Yes bool
	// Notes are the remarks that the command writes to standard error.
	Notes []string
	// Constant is the best one, for a relation with a ? that has one.
	Constant *big.Rat
	// Witness is a table in CSV, if one was asked for and found.
	Witness []byte
	// Certificate is the evidence for [Verify], if it was asked for.
	Certificate []byte

	inner task.Result
}

// Report writes the result in one of the formats that the command has for the task,
// such as "text", "json", "latex" or "html". A list also has "csv", "mathematica" and "align".
// The empty format is the default.
func (r *Result) Report(format string) ([]byte, error) {
	if r.inner == nil {
		return nil, errors.New("only a result from Do has a report")
	}
	text, err := r.inner.Report(task.Format(format))
	return text, option.Fields.Error(err)
}

// Do performs a task. The options choose how it projects, and their Threads and
// Memory hold for any task. Memory also bounds the growth of the whole heap while
// the task runs, so tasks that run at once count against each other.
//
// If ctx ends or memory runs out, [fm.Stopped] reports true of the error. Do may
// then also return a partial result, whose report says that it is one.
func Do(ctx context.Context, t Task, options fm.Options) (*Result, error) {
	if t == nil {
		return nil, errors.New("there is no task to do")
	}
	if err := options.Validate(); err != nil {
		return nil, err
	}
	var notes notebook
	w, err := task.Begin(ctx, task.Limits{Memory: options.Memory}, task.Host{Spelling: option.Fields, Note: notes.add})
	if err != nil {
		return nil, option.Fields.Error(err)
	}
	defer w.End()

	r := new(Result)
	err = option.Fields.Error(t.perform(w, project.FromLibrary(options), r))
	if r.inner == nil {
		return nil, err
	}
	r.Yes = err == nil && r.inner.Yes()
	r.Notes = notes.all()
	return r, err
}

// notebook collects notes, which a timer may add at any moment.
type notebook struct {
	mu    sync.Mutex
	notes []string
}

func (n *notebook) add(text string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.notes = append(n.notes, text)
}

func (n *notebook) all() []string {
	n.mu.Lock()
	defer n.mu.Unlock()
	return slices.Clone(n.notes)
}
