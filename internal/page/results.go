package page

// The tasks that compute.

import (
	"cmp"
	"errors"

	"github.com/causalent/causalent/internal/data/table"
	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/report"
	"github.com/causalent/causalent/internal/task"
)

// mostLines is how many of a section are typeset. A download has them all.
const mostLines = 5000

// listed is the result of a task that gives a list.
type listed interface {
	Listing() report.Listing
}

// kept is the latest list, so that a download need not compute it again.
type kept struct {
	number int64 // of its call
	spec   string
	result listed
}

// show keeps a list, and typesets it.
func (c call) show(result listed) *report.ListView {
	view := result.Listing().View(mostLines)
	c.session.mu.Lock()
	defer c.session.mu.Unlock()
	// A task that was stopped for the sake of a newer one may end after it.
	if c.number > c.session.latest.number {
		c.session.latest = kept{c.number, c.Spec, result}
	}
	return &view
}

func (c call) run() (*report.ListView, error) {
	result, err := c.Run(task.RunRequest{Spec: c.spec()})
	if result == nil {
		return nil, err
	}
	return c.show(result), err
}

func (c call) implications() (*report.ListView, error) {
	result, err := c.Implications(task.ImplicationsRequest{Spec: c.spec()})
	if result == nil {
		return nil, err
	}
	return c.show(result), err
}

// certificate is asked for as if it were one more format.
const certificate task.Format = "certificate"

func (c call) save() (*string, error) {
	c.session.mu.Lock()
	latest := c.session.latest
	c.session.mu.Unlock()
	if latest.result == nil || latest.spec != c.Spec {
		return nil, input.Fault(errors.New("the list of this spec has not been computed yet"))
	}
	var data []byte
	var err error
	switch certified, canCertify := latest.result.(task.Certified); {
	case c.Format != certificate:
		listing := latest.result.Listing()
		listing.Informations = c.Notation == task.Informations
		data, err = task.WriteListing(listing, c.Format)
	case canCertify:
		data, err = c.Certify(certified)
	default:
		err = input.Fault(errors.New("only a whole cone has a certificate, and this list is of implications"))
	}
	if data == nil {
		return nil, err
	}
	return new(string(data)), err
}

func (c call) prove() (*report.ProofView, error) {
	result, err := c.Prove(task.ProveRequest{Spec: c.spec(), Relation: c.Relation})
	if result == nil {
		return nil, err
	}
	return new(result.Answer.View()), err
}

// written is a report in two formats.
type written struct {
	Yes  bool   `json:"yes"`
	Text string `json:"text"`
	Page string `json:"page"`
}

// write takes the error that came with the result, and passes it on.
func write(result task.Result, stopped error) (*written, error) {
	text, textErr := result.Report(task.Text)
	page, pageErr := result.Report(task.HTML)
	if err := cmp.Or(textErr, pageErr); err != nil {
		return nil, err
	}
	return &written{result.Yes(), string(text), string(page)}, stopped
}

func (c call) compare() (*written, error) {
	result, err := c.Compare(task.CompareRequest{A: c.spec(), B: source("other", c.Other)})
	if result == nil {
		return nil, err
	}
	return write(result, err)
}

func (c call) check() (*written, error) {
	result, err := c.Check(task.CheckRequest{
		Specs:   []task.Source{c.spec()},
		Data:    task.Source{Name: c.File, Data: c.contents},
		Reading: table.Options{Weight: c.Weight, Unweighted: c.Unweighted, Bins: c.Bins, DropMissing: c.DropMissing},
		Level:   task.DefaultLevel,
		Seed:    task.DefaultSeed,
	})
	if result == nil {
		return nil, err
	}
	return write(result, err)
}
