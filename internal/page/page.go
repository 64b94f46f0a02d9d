// Package page is the web page's front end in Go. It takes requests as JSON, passes them through the one
// door, and returns what the page shows. web/src/protocol.ts declares the same messages.
//
// Nothing here knows of JavaScript, so all of it is tested as ordinary Go.
package page

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/causalent/causalent/internal/file/input"
	"github.com/causalent/causalent/internal/option"
	"github.com/causalent/causalent/internal/pace"
	"github.com/causalent/causalent/internal/task"
)

// Memory is the budget of a task. WebAssembly has at most 4 GiB, and a phone allows far less.
const Memory = 1 << 30

// Session answers the requests of one page. They may run side by side.
type Session struct {
	calls atomic.Int64

	mu     sync.Mutex
	latest kept
}

// request has the fields of all tasks.
type request struct {
	Task        string        `json:"task"`
	Spec        string        `json:"spec"`
	Other       string        `json:"other"`
	Relation    string        `json:"relation"`
	Graph       drawing       `json:"graph"`
	Renamed     [2]string     `json:"renamed"`
	Format      task.Format   `json:"format"`
	Notation    task.Notation `json:"notation"`
	File        string        `json:"file"`
	Weight      string        `json:"weight"`
	Unweighted  bool          `json:"unweighted"`
	Bins        int           `json:"bins"`
	DropMissing bool          `json:"dropMissing"`
}

// call is a request under way.
type call struct {
	request
	*task.Work
	session *Session
	number  int64 // in the order of arrival
	// contents are those of the request's File.
	contents []byte
}

type reply struct {
	Answer json.RawMessage `json:"answer"`
	Fault  *fault          `json:"fault"`
	Notes  []string        `json:"notes"`
}

type fault struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Cause   string `json:"cause"`
}

// perform returns the answer as JSON, which is nil if there is none. A stopped task may have an answer and an error.
//
// A call must never become an interface or a type argument. The linker would then keep every method of its Work,
// and the page would load the tasks that it does not use.
func (c call) perform() (json.RawMessage, error) {
	switch c.Task {
	case "catalogue":
		return encoded(listCatalogue(), nil)
	case "decode":
		return encoded(c.decode())
	case "read":
		return encoded(c.read())
	case "redraw":
		return encoded(c.redraw())
	case "run":
		return encoded(c.run())
	case "implications":
		return encoded(c.implications())
	case "save":
		return encoded(c.save())
	case "prove":
		return encoded(c.prove())
	case "compare":
		return encoded(c.compare())
	case "check":
		return encoded(c.check())
	}
	return nil, errors.New("there is no task " + input.Excerpt(c.Task))
}

func encoded[Answer any](answer *Answer, err error) (json.RawMessage, error) {
	if answer == nil {
		return nil, err
	}
	text, unencoded := json.Marshal(answer)
	return text, errors.Join(err, unencoded)
}

// Answer returns the reply to a request, whose file has the given contents. Once the work has begun, begun
// receives the function that tells how far it has come.
func (s *Session) Answer(ctx context.Context, text, contents []byte, begun func(status func() task.Status)) []byte {
	// A note may come from any goroutine, even after the task has returned.
	var mu sync.Mutex
	out := reply{Notes: []string{}}
	note := func(text string) {
		mu.Lock()
		defer mu.Unlock()
		out.Notes = append(out.Notes, text)
	}

	// A source with nil contents would be read from the file of its name.
	if contents == nil {
		contents = []byte{}
	}
	var answer json.RawMessage
	err := pace.Guard(func() (err error) {
		c := call{session: s, number: s.calls.Add(1), contents: contents}
		if err := json.Unmarshal(text, &c.request); err != nil {
			return err
		}
		c.Work, err = task.Begin(ctx, task.Limits{Memory: Memory}, task.Host{Spelling: option.Flags, Note: note})
		if err != nil {
			return err
		}
		defer c.End()
		begun(c.Status)
		answer, err = c.perform()
		return err
	})

	mu.Lock()
	defer mu.Unlock()
	out.Answer, out.Fault = answer, faultOf(err)
	text, _ = json.Marshal(out) // it holds only texts, numbers and valid JSON
	return text
}

// faultOf words an error as the command does.
func faultOf(err error) *fault {
	if err == nil {
		return nil
	}
	kind := "internal"
	switch {
	case task.BadInput(err):
		kind = "input"
	case task.Stopped(err):
		kind = "stopped"
	}
	parts := option.Flags.Parts(err)
	message := option.Flags.Text(err.Error())
	return &fault{Kind: kind, Message: message, File: parts.File, Line: parts.Line, Cause: parts.Cause}
}

// source is a text of the page as a task's input. It is never taken for the name of a file.
func source(name, text string) task.Source {
	return task.Source{Name: name, Data: append([]byte{}, text...)}
}

func (r request) spec() task.Source { return source("spec", r.Spec) }
